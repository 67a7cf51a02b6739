//! What can be reached from where.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

use super::Graph;
use crate::engine::Vertex;

/// The strongly connected parts of bare arcs, such as a matrix's entries, that have no [`Graph`].
pub(in crate::engine) fn strong_components(
    vertices: usize,
    arcs: impl Iterator<Item = (u32, u32)>,
) -> Vec<Vec<u32>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(vertices, 0);
    for _ in 0..vertices {
        graph.add_node(());
    }
    graph.extend_with_edges(arcs);
    let indices = |component: Vec<NodeIndex>| component.into_iter().map(|node| node.index() as u32).collect();
    kosaraju_scc(&graph).into_iter().map(indices).collect()
}

impl Graph {
    /// By Kosaraju's algorithm, because petgraph's Tarjan recurses, and a long path would overflow the stack.
    pub(crate) fn strong_components(&self) -> Vec<Vec<Vertex>> {
        kosaraju_scc(self)
    }

    /// Removes vertices that no arc enters for as long as there are any. Only a cycle can stop that.
    pub(crate) fn is_acyclic(&self) -> bool {
        if self.vertices().any(|vertex| self.has_arc(vertex, vertex)) {
            return false;
        }
        let mut in_degrees = vec![0_u32; self.vertex_count()];
        for (_, to, _) in self.arcs() {
            in_degrees[to as usize] += 1;
        }
        let mut sources: Vec<Vertex> =
            self.vertices().filter(|&vertex| in_degrees[vertex as usize] == 0).collect();
        while let Some(source) = sources.pop() {
            for &next in self.successors(source) {
                in_degrees[next as usize] -= 1;
                if in_degrees[next as usize] == 0 {
                    sources.push(next);
                }
            }
        }
        in_degrees.iter().all(|&degree| degree == 0)
    }

    /// The vertices that walks from `from` reach, nearest first, each with its distance.
    pub(crate) fn by_distance(&self, from: Vertex) -> impl Iterator<Item = (Vertex, usize)> {
        let mut seen = FxHashSet::from_iter([from]);
        let mut queue = VecDeque::from([(from, 0)]);
        std::iter::from_fn(move || {
            let (at, distance) = queue.pop_front()?;
            for &next in self.successors(at) {
                if seen.insert(next) {
                    queue.push_back((next, distance + 1));
                }
            }
            Some((at, distance))
        })
    }

    /// The length of a shortest walk. The search stops at `to`.
    pub(crate) fn distance(&self, from: Vertex, to: Vertex) -> Option<usize> {
        self.by_distance(from).find(|&(at, _)| at == to).map(|(_, distance)| distance)
    }

    /// For each vertex, whether repeated `steps` lead to it from the `starts`, through open vertices alone.
    /// It stops once all of those are reached, which in a dense graph is soon.
    pub(super) fn reached(
        &self,
        starts: impl IntoIterator<Item = Vertex>,
        is_open: &[bool],
        steps: impl Fn(Vertex, &mut dyn FnMut(Vertex)),
    ) -> Vec<bool> {
        let mut is_reached = vec![false; self.vertex_count()];
        let mut enter = |vertex: Vertex| {
            is_open[vertex as usize] && !std::mem::replace(&mut is_reached[vertex as usize], true)
        };
        let mut found: Vec<Vertex> = starts.into_iter().filter(|&start| enter(start)).collect();
        let open = is_open.iter().filter(|&&is_open| is_open).count();
        let mut done = 0;
        while done < found.len() && found.len() < open {
            steps(found[done], &mut |next| found.extend(enter(next).then_some(next)));
            done += 1;
        }
        is_reached
    }

    /// For each vertex, whether it is one of these.
    pub(crate) fn marking(&self, vertices: impl IntoIterator<Item = Vertex>) -> Vec<bool> {
        let mut is_marked = vec![false; self.vertex_count()];
        vertices.into_iter().for_each(|vertex| is_marked[vertex as usize] = true);
        is_marked
    }

    /// The open vertices that walks from the `starts` reach, by arcs that weigh something.
    pub(crate) fn ahead_of(&self, starts: impl IntoIterator<Item = Vertex>, is_open: &[bool]) -> Vec<bool> {
        self.reached(starts, is_open, |at, reach| self.for_each_float(at, |next, _| reach(next)))
    }

    /// The open vertices from which such walks reach the `ends`.
    pub(crate) fn behind(&self, ends: impl IntoIterator<Item = Vertex>, is_open: &[bool]) -> Vec<bool> {
        self.reached(ends, is_open, |at, reach| {
            let mut step = |last| {
                if self.float(last, at) != 0.0 {
                    reach(last)
                }
            };
            match self.dense {
                Some(_) => self.vertices().for_each(step),
                None => self.predecessors(at).iter().for_each(|&last| step(last)),
            }
        })
    }
}
