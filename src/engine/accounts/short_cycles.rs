//! Short cycles that are likely to be heavy, for when the search has no time to prove which are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::engine::{Graph, Job, Result, Vertex};

/// Once it has a cycle, it looks at no more arcs than this, and as many again for each arc of the graph.
const WORK: usize = 1_000_000;
const WORK_PER_ARC: usize = 8;

/// The loop and the shortest other cycles of each root. A cycle's root is its first vertex in `order`.
pub(super) struct ShortCycles<'a> {
    /// No weight is negative.
    pub graph: &'a Graph,
    /// The vertices that are on the walks, the most visited first; and each one's place among them.
    pub order: &'a [Vertex],
    pub ranks: &'a [usize],
    pub visits: &'a [f64],
    /// For each vertex, the share of the time that one visit takes.
    pub costs: &'a [f64],
}

/// The last step of a shortest path from the root, with the weight and the cost of the whole path.
#[derive(Clone, Copy)]
struct Step {
    from: Vertex,
    weight: f64,
    cost: f64,
}

impl ShortCycles<'_> {
    /// Up to so many, the likeliest first. There is one at least, if the walks have any cycle.
    pub fn likeliest(&self, count: usize, job: &Job) -> Result<Vec<Vec<Vertex>>> {
        let mut best = BinaryHeap::<Reverse<(u64, Reverse<Vec<Vertex>>)>>::new();
        let (components, mut work) = (self.components(), 0);
        for (rank, &root) in self.order.iter().enumerate() {
            if work > WORK + WORK_PER_ARC * self.graph.arc_count() && !best.is_empty() {
                break;
            }
            let is_open = |next: Vertex| {
                self.ranks[next as usize] > rank && components[next as usize] == components[root as usize]
            };
            let first = Step { from: root, weight: 1.0, cost: self.costs[root as usize] };
            let (mut steps, mut level) = (FxHashMap::from_iter([(root, first)]), vec![root]);
            while !level.is_empty() {
                let mut has_closed = false;
                for &last in level.iter().filter(|&&last| self.graph.float(last, root) > 0.0) {
                    has_closed = last != root;
                    let Step { weight, cost, .. } = steps[&last];
                    // The bits of a size go in the order of the sizes.
                    let share =
                        (self.visits[root as usize] * weight * self.graph.float(last, root) * cost).to_bits();
                    if best.len() < count || best.peek().is_some_and(|Reverse(lightest)| share > lightest.0) {
                        best.push(Reverse((share, Reverse(path_to(last, root, &steps)))));
                    }
                    if best.len() > count {
                        best.pop();
                    }
                }
                for from in std::mem::take(&mut level).into_iter().filter(|_| !has_closed) {
                    let (before, mut arcs) = (steps[&from], 0);
                    self.graph.for_each_float(from, |next, arc| {
                        arcs += 1;
                        if arc > 0.0 && is_open(next) {
                            steps.entry(next).or_insert_with(|| {
                                level.push(next);
                                Step {
                                    from,
                                    weight: before.weight * arc,
                                    cost: before.cost + self.costs[next as usize],
                                }
                            });
                        }
                    });
                    job.advance(arcs)?;
                    work += arcs;
                }
            }
        }
        Ok(best.into_sorted_vec().into_iter().map(|Reverse((_, Reverse(cycle)))| cycle).collect())
    }

    /// For each vertex, a number that all the vertices of any cycle through it share.
    fn components(&self) -> Vec<usize> {
        let mut numbers = vec![0; self.graph.vertex_count()];
        // A dense graph would have to list its arcs, and has short cycles anyway.
        if !self.graph.is_dense() {
            for (number, members) in self.graph.strong_components().iter().enumerate() {
                members.iter().for_each(|&member| numbers[member as usize] = number);
            }
        }
        numbers
    }
}

fn path_to(last: Vertex, root: Vertex, steps: &FxHashMap<Vertex, Step>) -> Vec<Vertex> {
    let mut path: Vec<Vertex> =
        std::iter::successors(Some(last), |at| (*at != root).then(|| steps[at].from)).collect();
    path.reverse();
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    fn likeliest(graph: &Graph, count: usize) -> Vec<Vec<Vertex>> {
        let (order, ranks): (Vec<Vertex>, Vec<usize>) = graph.vertices().zip(0..).unzip();
        let ones = vec![1.0; order.len()];
        let cycles = ShortCycles { graph, order: &order, ranks: &ranks, visits: &ones, costs: &ones };
        cycles.likeliest(count, &Job::new()).unwrap()
    }

    #[test]
    fn the_heaviest_short_cycles_come_first() {
        let entries = vec![0.1, 0.5, 0.0, 0.4, 0.0, 0.1, 0.0, 0.1, 0.3];
        let graph = Graph::of_floats(crate::engine::Names::numbered(3).unwrap(), entries);
        assert_eq!(likeliest(&graph, 3), [vec![0, 1], vec![2], vec![0]]);
    }

    #[test]
    fn a_long_cycle_is_found_where_there_is_no_other() {
        let arcs = (0..50).map(|from| (from, (from + 1) % 50, crate::engine::Weight::ONE));
        let graph = Graph::of_arcs(crate::engine::Names::numbered(50).unwrap(), arcs, true).unwrap();
        assert_eq!(likeliest(&graph, 3), [Vec::from_iter(0..50)]);
    }
}
