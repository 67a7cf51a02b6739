//! The weights of paths at `max`, by elimination alone. A dressed vertex is a pivot, if its path is eliminated
//! last and backwards. Nothing is subtracted, and a path of any length takes linear time.

use crate::engine::flow::network::{Elimination, Network, OutArcs, Pivoting};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::dual::Dual;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Graph, Job, Result, Vertex};

/// The weights of paths between their first and last vertices, with their moments.
pub(super) struct Pivots<'a, S> {
    graph: &'a Graph,
    /// It has the same weight on every cycle as the graph.
    network: Network<Dual<S>>,
    /// What a step out of each vertex adds to a moment.
    costs: Vec<S>,
}

impl<'a, S: Scalar> Pivots<'a, S> {
    /// `row` gives the arcs out of a vertex, with its deficit.
    pub fn new(
        graph: &'a Graph,
        costs: Vec<S>,
        pivoting: Pivoting,
        row: impl Fn(Vertex) -> OutArcs<S>,
    ) -> Self {
        let dual = |(at, cost): (Vertex, &S)| {
            let OutArcs { arcs, loop_weight, deficit } = row(at);
            let arcs = arcs.into_iter().map(|(next, weight)| (next, Dual::costing(weight, cost))).collect();
            OutArcs { arcs, loop_weight: Dual::costing(loop_weight, cost), deficit: Dual::arc(deficit) }
        };
        Self { graph, network: Network::new((0..).zip(&costs).map(dual).collect(), pivoting), costs }
    }

    /// Paths that are sorted share most of their vertices, so each half shares the elimination of all the others.
    pub fn weigh(&self, paths: &[Vec<Vertex>], job: &Job) -> Result<Vec<Dual<S>>> {
        self.weigh_on(&self.network, paths, job)
    }

    fn weigh_on(&self, network: &Network<Dual<S>>, paths: &[Vec<Vertex>], job: &Job) -> Result<Vec<Dual<S>>> {
        let network = network.censored(paths.iter().flatten().copied(), job)?;
        let [path] = paths else {
            let (front, back) = paths.split_at(paths.len() / 2);
            return Ok([self.weigh_on(&network, front, job)?, self.weigh_on(&network, back, job)?].concat());
        };
        let mut elimination = Elimination::new(network);
        let mut cell = Dual::one();
        for (position, &vertex) in path.iter().enumerate().rev() {
            cell = elimination.eliminate(elimination.network.place(vertex), job)?.loop_sum.then(&cell);
            if let Some(&last) = path[..position].last() {
                cell = Dual::costing(S::of(&self.graph.number(last, vertex)), &self.costs[last as usize])
                    .then(&cell);
            }
        }
        Ok(vec![cell])
    }
}
