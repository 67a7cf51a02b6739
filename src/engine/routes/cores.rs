//! The guide at a finite signature, where cores have cycles.
//!
//! A position's dressing depends on the vertices under it on the loop-erasure stack, which the prefix
//! knows, and on its level, which it does not: that is above 0 only on a cycle that is admitted, and
//! stays in the core for what is nested in it. So each step says whether it is on such a cycle, and
//! the cycle must then close as it was promised to. Each core arises in exactly one way.

use rustc_hash::FxHashMap;

use super::chain::{Chain, Goal};
use super::frontier::{Guide, Prefix, Step};
use super::size::Size;
use super::solver::Solver;
use super::weigh::DressingBounds;
use crate::engine::{DressedVertex, Error, Job, Result, Signature, SignatureKind, Vertex};

/// The work that may go into bounding every vertex's dressing before the search begins.
const SURVEY_WORK: u64 = 100_000_000;
/// A bound on the way back to a vertex is worth finding if its walks cost no more than this.
const RETURN_WORK: usize = 200_000;
/// The work of looking up one vertex of the stack.
const STACK_WORK: usize = 20;

/// A position of a core. Others are named by their indices among those that were gone on from.
#[derive(Clone, Copy)]
pub(super) struct Position {
    vertex: Vertex,
    /// The position under it on the stack.
    below: Option<u32>,
    /// That of its dressing, and of the next cycle off it.
    level: u32,
    duty: Duty,
}

/// Where the core must come back to from a position.
#[derive(Clone, Copy)]
enum Duty {
    None,
    /// It is on the base of an admitted cycle off `head`, which can close once it has a cycle in it.
    Close {
        head: u32,
        is_filled: bool,
    },
    /// It is inside a refused cycle off this position, which is on the base of an admitted one.
    Return(u32),
}

impl Position {
    pub fn first(vertex: Vertex) -> Self {
        Self { vertex, below: None, level: 0, duty: Duty::None }
    }

    /// The same place on the stack, once a cycle off it has closed.
    fn revisited(self) -> Self {
        let duty = match self.duty {
            Duty::Close { head, .. } => Duty::Close { head, is_filled: true },
            duty => duty,
        };
        Self { level: 0, duty, ..self }
    }
}

pub(super) struct Cores<'a> {
    chain: &'a Chain,
    signature: &'a Signature,
    bounds: DressingBounds<'a>,
    /// For each vertex, a bound on its dressing at any position.
    dressings: Vec<Size>,
    has_loops: bool,
    onward: Vec<Size>,
    solver: Solver<f64>,
    /// For some vertices, a bound on the way there from each other.
    returns: FxHashMap<Vertex, Vec<Size>>,
    /// Each with a bound on the rest of a core from there.
    positions: Vec<(Position, Size)>,
}

impl<'a> Cores<'a> {
    pub fn new(
        chain: &'a Chain,
        signature: &'a Signature,
        mut bounds: DressingBounds<'a>,
        job: &Job,
    ) -> Result<Self> {
        let mut dressings = vec![Size::UNBOUNDED; chain.leaving.len()];
        let end = job.work_done() + SURVEY_WORK;
        for (vertex, dressing) in (0..).zip(&mut dressings) {
            if job.work_done() > end {
                break;
            }
            match bounds.anywhere(vertex, job) {
                Ok(bound) => *dressing = bound,
                Err(Error::BudgetSpent) => job.check()?,
                Err(error) => return Err(error),
            }
        }
        let resums_every_loop = signature.entries().last() == Some(&1)
            && (signature.kind() == SignatureKind::Inclusive || signature.entries().len() == 1);
        let has_loops = !resums_every_loop;
        let goal = Goal { vertex: chain.ends.1, last: dressings[chain.ends.1 as usize], is_passable: true };
        let onward = chain.onward(goal, &dressings, &chain.to_end.caps(), has_loops, job)?;
        let solver = chain.solver.clone();
        Ok(Self {
            chain,
            signature,
            bounds,
            dressings,
            has_loops,
            onward,
            solver,
            returns: FxHashMap::default(),
            positions: Vec::new(),
        })
    }

    fn position(&self, index: u32) -> Position {
        self.positions[index as usize].0
    }

    /// A bound on the rest of any core from a position.
    fn rest(&mut self, position: Position, job: &Job) -> Result<Size> {
        let direct = self.onward[position.vertex as usize];
        let (Duty::Close { head: owed, .. } | Duty::Return(owed)) = position.duty else { return Ok(direct) };
        let (Position { vertex, .. }, afterwards) = self.positions[owed as usize];
        if !self.returns.contains_key(&vertex) {
            if self.solver.cost() > RETURN_WORK {
                return Ok(direct);
            }
            let caps = self.solver.column(vertex as usize, job)?.caps();
            let goal = Goal { vertex, last: Size::ONE, is_passable: false };
            self.returns
                .insert(vertex, self.chain.onward(goal, &self.dressings, &caps, self.has_loops, job)?);
        }
        Ok(direct.min(self.returns[&vertex][position.vertex as usize] * afterwards))
    }

    /// The position after the arc from the top of the stack back to the one at `height`, if the
    /// cycle that this closes stays in the core, and is what it was promised to be.
    fn closing(&self, stack: &[u32], height: usize) -> Option<Position> {
        let top = self.position(stack[stack.len() - 1]);
        let head = self.position(stack[height]);
        let length = stack.len() - height;
        let is_admitted = self.signature.admits(head.level as usize, length);
        let stays = match top.duty {
            _ if length == 1 => !is_admitted,
            Duty::None => !is_admitted,
            // Positions are numbered upward along the stack.
            Duty::Return(owed) => !is_admitted && stack[height] >= owed,
            Duty::Close { head, is_filled } => is_admitted && is_filled && stack[height] == head,
        };
        stays.then(|| head.revisited())
    }

    /// The position after an arc to a new vertex, on an admitted cycle off the position at `height`,
    /// if that cycle has room for it.
    fn on_admitted(&self, stack: &[u32], height: usize, next: Vertex, is_filled: bool) -> Option<Position> {
        let head = self.position(stack[height]);
        let longest = *self.signature.entries().get(head.level as usize)? as usize;
        let shortest = stack.len() - height + 1;
        let can_close = || self.chain.leaving[next as usize].iter().any(|arc| arc.0 == head.vertex);
        if shortest > longest || (shortest == longest && !can_close()) {
            return None;
        }
        let duty = Duty::Close { head: stack[height], is_filled };
        Some(Position { vertex: next, below: stack.last().copied(), level: head.level + 1, duty })
    }

    /// The positions that an arc from the top of the stack can lead to.
    fn moves(&self, stack: &[u32], next: Vertex, is_visited: bool) -> [Option<Position>; 3] {
        if is_visited
            && let Some(height) = stack.iter().position(|&index| self.position(index).vertex == next)
        {
            return [self.closing(stack, height), None, None];
        }
        let top = stack[stack.len() - 1];
        let opening = self.on_admitted(stack, stack.len() - 1, next, false);
        let plain = |duty| Some(Position { vertex: next, below: Some(top), level: 0, duty });
        match self.position(top).duty {
            Duty::Close { head, is_filled } => {
                let height = stack.partition_point(|&index| index < head);
                [opening, plain(Duty::Return(top)), self.on_admitted(stack, height, next, is_filled)]
            }
            duty => [opening, plain(duty), None],
        }
    }
}

impl Guide for Cores<'_> {
    type State = Position;

    fn steps(
        &mut self,
        prefix: &Prefix<'_>,
        position: Position,
        steps: &mut Vec<Step<Position>>,
        job: &Job,
    ) -> Result<Size> {
        let rest = self.rest(position, job)?;
        let top = self.positions.len() as u32;
        self.positions.push((position, rest));
        let mut stack: Vec<u32> =
            std::iter::successors(Some(top), |&index| self.position(index).below).collect();
        stack.reverse();
        job.advance(STACK_WORK * stack.len())?;

        let mut without: Vec<Vertex> =
            stack[..stack.len() - 1].iter().map(|&index| self.position(index).vertex).collect();
        without.sort_unstable();
        let dressed = DressedVertex { vertex: position.vertex, without, level: position.level as usize };
        let dressing = self.bounds.at(dressed, job)?;
        if position.vertex == self.chain.ends.1 && matches!(position.duty, Duty::None) {
            steps.push(Step { next: None, factor: dressing, onward: Size::ONE });
        }
        for &(next, arc) in &self.chain.leaving[position.vertex as usize] {
            for moved in self.moves(&stack, next, prefix.visits[next as usize] > 0).into_iter().flatten() {
                steps.push(Step {
                    next: Some((next, moved)),
                    factor: dressing * arc,
                    onward: self.rest(moved, job)?,
                });
            }
        }
        Ok(rest)
    }
}
