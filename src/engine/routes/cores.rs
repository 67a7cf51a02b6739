//! The guide at a finite signature, where cores have cycles.
//!
//! A position's dressing depends on the vertices under it on the loop-erasure stack, which the prefix
//! knows, and on its level, which it does not: that is above 0 only on a cycle that is admitted, and
//! stays in the core for what is nested in it. So each step says whether it is on such a cycle, and
//! the cycle must then close as it was promised to. Each core arises in exactly one way.

use rustc_hash::FxHashMap;

use super::bounds::Bounds;
use super::dressings::DressingBounds;
use super::frontier::{Frontier, Guide, Prefix, Step};
use super::size::Size;
use crate::engine::flow::chain::Chain;
use crate::engine::{DressedVertex, Error, Graph, Job, Result, Signature, SignatureKind, Vertex};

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
    fn first(vertex: Vertex) -> Self {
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
    arcs: &'a Bounds,
    signature: &'a Signature,
    bounds: DressingBounds<'a>,
    /// For each vertex, a bound on its dressing at any position.
    dressings: Vec<Size>,
    has_loops: bool,
    onward: Vec<Size>,

    /// For some vertices, a bound on the way there from each other.
    returns: FxHashMap<Vertex, Vec<Size>>,
    /// Each with a bound on the rest of a core from there.
    positions: Vec<(Position, Size)>,
}

impl<'a> Cores<'a> {
    pub fn frontier(
        graph: &'a Graph,
        chain: &'a Chain,
        arcs: &'a Bounds,
        signature: &'a Signature,
        job: &Job,
    ) -> Result<Frontier<Self>> {
        let mut bounds = DressingBounds::new(graph, chain, arcs, signature);
        let mut dressings = vec![Size::UNBOUNDED; arcs.leaving.len()];
        let end = job.work_done() + SURVEY_WORK;
        for (vertex, dressing) in
            (0..).zip(&mut dressings).filter(|(vertex, _)| chain.floats.is_live[*vertex as usize])
        {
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
        let onward = arcs.onward(
            &arcs.goals(&dressings),
            &dressings,
            &chain.caps(&chain.to_end),
            |from, to| has_loops || from != to,
            job,
        )?;
        let first = arcs.first_steps(&onward, Position::first);
        let cores = Self {
            chain,
            arcs,
            signature,
            bounds,
            dressings,
            has_loops,
            onward,
            returns: FxHashMap::default(),
            positions: Vec::new(),
        };
        Ok(Frontier::new(cores, arcs.leaving.len(), &first))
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
            if self.chain.solver.work() > RETURN_WORK {
                return Ok(direct);
            }
            let caps = self.chain.caps(&self.chain.column(vertex, job)?);
            let can_take = |from, to| from != vertex && (self.has_loops || from != to);
            self.returns.insert(
                vertex,
                self.arcs.onward(&[(vertex, Size::ONE)], &self.dressings, &caps, can_take, job)?,
            );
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
        let can_close = || self.arcs.leaving[next as usize].iter().any(|arc| arc.0 == head.vertex);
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
        if matches!(position.duty, Duty::None) {
            steps.push(Step::new(None, dressing, self.arcs.stops[position.vertex as usize]));
        }
        for &(next, arc) in &self.arcs.leaving[position.vertex as usize] {
            for moved in self.moves(&stack, next, prefix.visits[next as usize] > 0).into_iter().flatten() {
                steps.push(Step::new(Some((next, moved)), dressing * arc, self.rest(moved, job)?));
            }
        }
        Ok(rest)
    }
}
