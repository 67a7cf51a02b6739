//! The guide at `max`, where the cores are the simple paths.
//!
//! With G_k the resolvent without a path's first k vertices, its dressed vertices are `G_k[v_k][v_k]`,
//! and all that can follow weighs `G_k[v_k][last]`. Both come from G's entries on the path, by Schur
//! complements. Those subtract, so they are worked in intervals, and where an interval grows wide, the
//! resolvent is found afresh without the path so far.

use rustc_hash::FxHashMap;

use super::chain::{Chain, Goal};
use super::frontier::{Guide, Prefix, Step};
use super::size::{Size, TINY};
use super::solver::{Solution, Solver};
use crate::engine::{Job, Result, Vertex};

/// About how many columns of a resolvent a search asks for.
const USUAL_COLUMNS: usize = 100;
/// The whole diagonal of the resolvent is found first, if it takes no more work than this.
const DIAGONAL_WORK: usize = 50_000_000;
/// The relative width past which a dressed vertex is worked out afresh.
const WIDE: f64 = 1e-4;
/// The work of holding an entry of a column, or of a border, which keeps memory within bounds.
const HOLDING_WORK: usize = 10;
/// Covers the rounding of a product and a difference.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// Holds a number that is known not to be negative.
#[derive(Clone, Copy)]
struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    /// Takes off the product of each pair.
    fn less(self, pairs: impl Iterator<Item = (Self, Self)>) -> Self {
        let Self { mut low, mut high } = self;
        let slack = ROUNDING * high;
        for (a, b) in pairs {
            low -= a.high * b.high + slack;
            high -= a.low * b.low - slack;
        }
        Self { low: low.max(0.0), high }
    }

    /// A chance of reaching a vertex: the walks to it, over the closed walks off it, which weigh 1 or more.
    fn over(self, closed: Self) -> Self {
        let high = self.high / closed.low.max(1.0) * (1.0 + ROUNDING);
        Self { low: self.low / closed.high * (1.0 - ROUNDING), high: high.min(1.0) }
    }
}

/// The resolvent of the chain without some vertices, a column at a time.
struct Resolvent {
    solver: Solver<f64>,
    columns: FxHashMap<Vertex, Solution<f64>>,
}

impl Resolvent {
    fn new(solver: Solver<f64>) -> Self {
        Self { solver, columns: FxHashMap::default() }
    }

    fn find_column(&mut self, to: Vertex, job: &Job) -> Result<()> {
        if !self.columns.contains_key(&to) {
            job.advance(HOLDING_WORK * self.solver.network.rows.len())?;
            self.columns.insert(to, self.solver.column(to as usize, job)?);
        }
        Ok(())
    }

    fn entry(&self, from: Vertex, to: Vertex) -> Interval {
        let column = &self.columns[&to];
        let sum = column.sums[from as usize];
        let error = sum * column.error() + TINY;
        Interval { low: (sum - error).max(0.0), high: sum + error }
    }
}

/// What a path's vertex v adds to the triangular factors of the resolvent on that path.
struct Border {
    vertex: Vertex,
    /// For each earlier vertex u of the same [`Trace`], in the graph without those before u: the
    /// walks from u to v, and the chance of reaching u from v.
    earlier: Vec<(Interval, Interval)>,
    dressing: Interval,
    to_end: Interval,
    trace: Trace,
    /// The resolvent without the whole path, once that is needed.
    fresh: Option<usize>,
}

/// A resolvent, and the last of the path's vertices that it still has.
#[derive(Clone, Copy, Default)]
pub(super) struct Trace {
    resolvent: usize,
    border: Option<usize>,
}

pub(super) struct Paths<'a> {
    chain: &'a Chain,
    onward: Vec<Size>,
    resolvents: Vec<Resolvent>,
    borders: Vec<Border>,
}

impl<'a> Paths<'a> {
    pub fn new(chain: &'a Chain, job: &Job) -> Result<Self> {
        let count = chain.leaving.len();
        let mut whole = Resolvent::new(chain.solver.clone());
        whole.solver.prepare(USUAL_COLUMNS, job)?;
        let mut dressings = vec![Size::UNBOUNDED; count];
        if count.saturating_mul(whole.solver.cost() + HOLDING_WORK * count) <= DIAGONAL_WORK {
            for (vertex, dressing) in (0..).zip(&mut dressings) {
                whole.find_column(vertex, job)?;
                *dressing = Size::at_least(whole.entry(vertex, vertex).high);
            }
        }
        let goal = Goal { vertex: chain.ends.1, last: Size::UNBOUNDED, is_passable: false };
        let onward = chain.onward(goal, &dressings, &chain.to_end.caps(), false, job)?;
        Ok(Self { chain, onward, resolvents: vec![whole], borders: Vec::new() })
    }

    fn border(&mut self, vertex: Vertex, trace: Trace, job: &Job) -> Result<Border> {
        let end = self.chain.ends.1;
        let resolvent = &mut self.resolvents[trace.resolvent];
        resolvent.find_column(vertex, job)?;
        resolvent.find_column(end, job)?;
        let before = |border: &Option<usize>| border.map(|index| &self.borders[index]);
        let mut path: Vec<&Border> =
            std::iter::successors(before(&trace.border), |last| before(&last.trace.border)).collect();
        path.reverse();
        job.advance(path.len() * (2 * path.len() + 4 * HOLDING_WORK))?;

        let mut earlier: Vec<(Interval, Interval)> = Vec::with_capacity(path.len());
        for other in &path {
            let both = || other.earlier.iter().zip(&earlier);
            let inward =
                resolvent.entry(other.vertex, vertex).less(both().map(|(its, mine)| (its.1, mine.0)));
            let outward =
                resolvent.entry(vertex, other.vertex).less(both().map(|(its, mine)| (mine.1, its.0)));
            earlier.push((inward, outward.over(other.dressing)));
        }
        let dressing = resolvent.entry(vertex, vertex).less(earlier.iter().copied());
        let by_the_path = earlier.iter().zip(&path).map(|(mine, other)| (mine.1, other.to_end));
        let to_end = resolvent.entry(vertex, end).less(by_the_path);
        Ok(Border { vertex, earlier, dressing, to_end, trace, fresh: None })
    }

    /// The resolvent without a path, whose last vertex has this border.
    fn without(&mut self, path: &[Vertex], border: usize, job: &Job) -> Result<usize> {
        if let Some(fresh) = self.borders[border].fresh {
            return Ok(fresh);
        }
        let network = &self.chain.solver.network;
        job.advance(4 * HOLDING_WORK * network.size())?;
        let mut is_removed = vec![false; network.rows.len()];
        for &vertex in path {
            is_removed[vertex as usize] = true;
        }
        let solver = Solver::new(network.without(&is_removed), USUAL_COLUMNS, job)?;
        self.resolvents.push(Resolvent::new(solver));
        Ok(*self.borders[border].fresh.insert(self.resolvents.len() - 1))
    }
}

impl Guide for Paths<'_> {
    type State = Trace;

    fn steps(
        &mut self,
        prefix: &Prefix<'_>,
        trace: Trace,
        steps: &mut Vec<Step<Trace>>,
        job: &Job,
    ) -> Result<Size> {
        let at = prefix.last();
        let mut border = self.border(at, trace, job)?;
        if let Some(last) = trace.border
            && border.dressing.high > border.dressing.low * (1.0 + WIDE)
        {
            let resolvent = self.without(&prefix.vertices[..prefix.vertices.len() - 1], last, job)?;
            border = self.border(at, Trace { resolvent, border: None }, job)?;
        }
        let dressing = Size::at_least(border.dressing.high);
        if at == self.chain.ends.1 {
            steps.push(Step { next: None, factor: dressing, onward: Size::ONE });
            return Ok(dressing);
        }
        let trace = Trace { border: Some(self.borders.len()), ..border.trace };
        for &(next, arc) in &self.chain.leaving[at as usize] {
            if prefix.visits[next as usize] == 0 {
                steps.push(Step {
                    next: Some((next, trace)),
                    factor: dressing * arc,
                    onward: self.onward[next as usize],
                });
            }
        }
        let most = Size::at_least(border.to_end.high);
        self.borders.push(border);
        Ok(most)
    }
}
