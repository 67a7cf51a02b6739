//! Finds the cycles that may hold more than some share of the time.
//!
//! A cycle is rooted at its most visited vertex. Its turns are the weight of a route of first return to
//! that root, times the share of the walks that touch it; so a branch of those routes bounds the turns of all
//! the cycles in it. A turn takes no longer than its path and the mean return, or than all the vertices
//! that are visited as often as it turns.

use std::sync::Arc;

use super::short_cycles::ShortCycles;
use super::turns::CycleCounter;
use crate::engine::flow::branches::Branches;
use crate::engine::flow::chain::Chain;
use crate::engine::flow::network::Direction;
use crate::engine::flow::systems::FloatSystem;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{End, Job, Result, Vertex};

/// The relative error past which a dressed vertex is worked out afresh.
const WIDE: f64 = 1e-4;
/// The work of taking an arc's weight as an exact fraction.
const EXACT_WEIGHT_WORK: usize = 200;

/// Covers the rounding of the bounds themselves.
const SAFETY: f64 = 1.0 + 1e-11;

/// A path from the root.
struct Prefix {
    last: Vertex,
    length: usize,
    cost: f64,
    /// Bounds on the share of the walks that touch it, and on how often any walk can go along it.
    touched: f64,
    turns: f64,
}

pub(super) struct Search<'a> {
    counter: &'a CycleCounter,
    chain: &'a Arc<Chain>,
    branches: Branches<FloatSystem>,
    /// For each vertex, a bound on how often a mean walk visits it.
    visits: Vec<f64>,
    /// For each vertex, a bound on its walks to the end, as a share of the total.
    onward: Vec<f64>,
    /// For each vertex, the share of a mean walk's time that one visit takes.
    costs: Vec<f64>,
    /// The roots in turn, and each vertex's place among them.
    order: Vec<Vertex>,
    ranks: Vec<usize>,
    /// For each root, a bound on its cycles that have not been given.
    bounds: Vec<f64>,
}

/// What bounds the cycles of one root.
struct Reach {
    /// One for the root and for each later vertex, the most visited first.
    rows: Vec<ReachRow>,
    /// The share of the walks that touch any.
    touched: f64,
}

struct ReachRow {
    visits: f64,
    /// The cost of one visit to this vertex and to each before it.
    cost: f64,
    /// The greatest product of those two, from this row on.
    share: f64,
}

impl Reach {
    /// A bound on the share of a cycle that turns at most so often. It can use only vertices that are visited as often.
    fn share(&self, turns: f64) -> f64 {
        let frequent = self.rows.partition_point(|row| row.visits >= turns);
        let cost = frequent.checked_sub(1).map_or(0.0, |last| self.rows[last].cost);
        self.rows.get(frequent).map_or(0.0, |row| row.share).max(turns * cost)
    }
}

impl<'a> Search<'a> {
    /// The counter's weights have no signs. `time` is the least that shares are taken of, for a mean walk, and
    /// `greatest` is a bound on any share.
    pub fn new(
        counter: &'a CycleCounter,
        chain: &'a Arc<Chain>,
        time: f64,
        greatest: f64,
        job: &Job,
    ) -> Result<Self> {
        let model = &counter.model;
        chain.solver.invert(job)?;
        let mut branches =
            Branches::new(&model.walks, model.live(), FloatSystem::of_chain(chain), WIDE, job)?;
        let total = branches.total();
        let onward: Vec<f64> =
            branches.to_end().iter().map(|sum| sum.upper_bound() / (total.centre - total.radius)).collect();
        let visits: Vec<f64> = branches
            .visits(job)?
            .iter()
            .zip(&onward)
            .map(|(sum, onward)| sum.upper_bound() * onward)
            .collect();
        let costs = counter
            .graph
            .vertices()
            .map(|vertex| SAFETY * branches.cost(vertex).upper_bound() / time)
            .collect();
        let mut order: Vec<Vertex> =
            counter.graph.vertices().filter(|&vertex| model.live()[vertex as usize]).collect();
        let key = |vertex: Vertex| {
            if Some(vertex) == counter.home { f64::INFINITY } else { visits[vertex as usize] }
        };
        order.sort_by(|&a, &b| key(b).total_cmp(&key(a)));
        let mut ranks = vec![0; visits.len()];
        order.iter().enumerate().for_each(|(rank, &vertex)| ranks[vertex as usize] = rank);
        Ok(Self {
            counter,
            chain,
            branches,
            visits,
            onward,
            costs,
            bounds: vec![greatest; order.len()],
            order,
            ranks,
        })
    }

    /// A bound on the share of any cycle that has not been given.
    pub fn bound(&self) -> f64 {
        self.bounds.iter().copied().fold(0.0, f64::max)
    }

    /// Up to so many short cycles, rooted as those that it finds are, the likeliest to be heavy first.
    pub fn short_cycles(&self, count: usize, job: &Job) -> Result<Vec<Vec<Vertex>>> {
        let Self { counter, order, ranks, visits, costs, .. } = self;
        ShortCycles { graph: &counter.graph, order, ranks, visits, costs }.likeliest(count, job)
    }

    fn reach(&self, rank: usize) -> Reach {
        let (mut rows, mut cost, mut touched) = (Vec::new(), 0.0, 0.0);
        for &vertex in &self.order[rank..] {
            cost += self.costs[vertex as usize];
            touched += self.visits[vertex as usize];
            rows.push(ReachRow { visits: self.visits[vertex as usize], cost, share: 0.0 });
        }
        // Only home can be out of order, and then by no more than a tie.
        let (mut visits, mut share) = (0.0_f64, 0.0_f64);
        for row in rows.iter_mut().rev() {
            visits = visits.max(row.visits);
            share = share.max(visits * row.cost);
            (row.visits, row.share) = (visits, share);
        }
        Reach { rows, touched }
    }

    /// Gives `take` every cycle whose share may pass `least`, which it answers with a new least.
    /// After an error, [`Self::bound`] still holds.
    pub fn find(
        &mut self,
        mut least: f64,
        take: &mut dyn FnMut(&[Vertex]) -> Result<f64>,
        job: &Job,
    ) -> Result<()> {
        for rank in 0..self.order.len() {
            if self.bounds[rank] > least {
                job.advance(self.order.len())?;
                let reach = self.reach(rank);
                let bound = reach.share(reach.rows[0].visits);
                if bound <= least {
                    // No later root can do better.
                    self.bounds[rank..].iter_mut().for_each(|later| *later = later.min(bound));
                    break;
                }
                self.bounds[rank] = self.find_from(rank, &reach, &mut least, take, job)?;
            }
        }
        Ok(())
    }

    /// For each vertex, a bound on the cost of its walks to the root, each by its weight.
    fn return_costs(&self, root: Vertex, job: &Job) -> Result<Vec<f64>> {
        let (sums, root) = (self.branches.to_end(), root as usize);
        let arriving = |vertex: usize| {
            if vertex == root { 0.0 } else { sums[vertex].centre / (1.0 + self.closed(root)) }
        };
        let right_side = (0..sums.len()).map(|vertex| self.costs[vertex] * arriving(vertex)).collect();
        let costs = self.chain.solver.solve(right_side, Direction::ToEnd, job)?;
        // The walks that pass the root and come back to it are taken off. None can pass home.
        let beyond = if Some(root as Vertex) == self.counter.home { 0.0 } else { costs[root] };
        let first_return = |(vertex, cost): (usize, &f64)| {
            self.chain.upper_bound(*cost) * (1.0 + 4.0 * self.chain.error) - arriving(vertex) * beyond
        };
        Ok(costs.iter().enumerate().map(first_return).collect())
    }

    /// The walks from the root back to it that the model has.
    fn closed(&self, root: usize) -> f64 {
        if Some(root as Vertex) == self.counter.home { 0.0 } else { self.branches.to_end()[root].centre }
    }

    /// Gives a bound on the cycles of this root that it has passed by.
    fn find_from(
        &mut self,
        rank: usize,
        reach: &Reach,
        least: &mut f64,
        take: &mut dyn FnMut(&[Vertex]) -> Result<f64>,
        job: &Job,
    ) -> Result<f64> {
        let (graph, root) = (&self.counter.graph, self.order[rank]);
        let closing = self.order.iter().filter(|&&last| graph.float(last, root) > 0.0);
        let closing: End = closing.map(|&last| (last, graph.number(last, root).into())).collect();
        job.advance(EXACT_WEIGHT_WORK * closing.members().len())?;
        if !closing.vertices().any(|last| self.ranks[last as usize] >= rank) {
            return Ok(0.0);
        }
        self.branches.aim(root.into(), closing, job)?;
        let returns = self.return_costs(root, job)?;
        let first = Prefix { last: root, length: 0, cost: 0.0, touched: 0.0, turns: reach.rows[0].visits };
        let (mut pending, mut path, mut passed) = (vec![(f64::INFINITY, first)], Vec::new(), 0.0_f64);
        while let Some((bound, Prefix { last, length, cost, touched, turns })) = pending.pop() {
            if bound <= *least {
                passed = passed.max(bound);
                continue;
            }
            path.truncate(length);
            path.push(last);
            self.branches.go_to(&path, job)?;
            let (cost, touched) = (cost + self.costs[last as usize], touched + self.visits[last as usize]);
            let own = self.branches.own();
            let share = (own.upper_bound() * touched.min(1.0)).min(turns) * cost;
            if own.is_zero() || share <= *least {
                passed = passed.max(if own.is_zero() { 0.0 } else { share });
            } else {
                *least = least.max(take(&path)?);
            }
            let (departing, first_child) = (self.branches.departing().upper_bound(), pending.len());
            for (next, weight) in self.branches.children(f64::INFINITY, job)? {
                if self.ranks[next as usize] > rank && !weight.is_zero() {
                    let (arc, touching) = (graph.float(last, next), reach.touched.min(1.0));
                    let flux = SAFETY * self.visits[last as usize] / self.onward[last as usize]
                        * arc
                        * self.onward[next as usize];
                    let most = turns.min(flux).min(weight.upper_bound() * touching);
                    let by_return =
                        (weight.upper_bound() * cost + departing * arc * returns[next as usize]) * touching;
                    let prefix =
                        Prefix { last: next, length: length + 1, cost, touched, turns: turns.min(flux) };
                    pending.push((reach.share(most).min(by_return), prefix));
                }
            }
            pending[first_child..].sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        Ok(passed)
    }
}
