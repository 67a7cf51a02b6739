//! Vertices that can trade places without changing the weighted graph, as all do in a complete one.
//!
//! States that differ only by such trades have equal values, so one stands for them all. Its walks
//! are not theirs, so this serves sums, and not lists.

use super::bits::{Bits, members};
use super::state::{State, Walks};
use super::vertex_set::VertexSet;
use crate::engine::{Graph, Vertex};

/// One for each bit of a word.
const MOST_VERTICES: usize = 64;

/// The classes of two or more twins, as bit masks.
#[derive(Default)]
pub(crate) struct Twins(Vec<u64>);

impl Twins {
    /// The ends of a sum are nobody's twins. A graph of more than 64 vertices is not searched.
    pub fn of(graph: &Graph, ends: (Vertex, Vertex)) -> Self {
        if graph.vertex_count() > MOST_VERTICES {
            return Self::default();
        }
        let can_trade = |a: Vertex, b: Vertex| {
            let image = |vertex| {
                if vertex == a {
                    b
                } else if vertex == b {
                    a
                } else {
                    vertex
                }
            };
            graph.vertices().all(|other| {
                graph.weight(a, other) == graph.weight(b, image(other))
                    && graph.weight(other, a) == graph.weight(image(other), b)
            })
        };
        let mut classes: Vec<u64> = Vec::new();
        for vertex in graph.vertices().filter(|&vertex| vertex != ends.0 && vertex != ends.1) {
            match classes.iter_mut().find(|class| can_trade(class.trailing_zeros(), vertex)) {
                Some(class) => *class |= 1 << vertex,
                None => classes.push(1 << vertex),
            }
        }
        classes.retain(|class| class.count_ones() > 1);
        Self(classes)
    }

    /// Within each class, gives the first places to a cycle's head, the current vertex and the usable ones.
    pub(super) fn represent(&self, state: &mut State) {
        for &class in &self.0 {
            let is_twin = |vertex: Vertex| class >> vertex & 1 == 1;
            let mut places = members(class);
            let mut next = || places.next().expect("a state holds each twin at most once");
            let mut is_at_head = false;
            if let Walks::Visit(plan) | Walks::Rest(plan) = &mut state.walks
                && is_twin(plan.goal)
            {
                is_at_head = plan.goal == state.at;
                plan.goal = next();
                if is_at_head {
                    state.at = plan.goal;
                }
            }
            if is_twin(state.at) && !is_at_head {
                state.at = next();
            }
            let Bits([usable]) = state.usable.bits();
            let twins = (0..(usable & class).count_ones()).fold(0, |twins, _| twins | 1 << next());
            state.usable = VertexSet::of_bits(Bits([usable & !class | twins]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Twins;
    use crate::engine::GraphBuilder;

    #[test]
    fn twins_are_found_however_their_weights_are_written() {
        let mut builder = GraphBuilder::new();
        let hub = builder.vertex("hub").unwrap();
        for text in ["0.02", "1/50", "0.03", "2%", "20e-3"] {
            let leaf = builder.vertex(text).unwrap();
            builder.edge(hub, leaf, Some(text.parse().unwrap()), false).unwrap();
        }
        let leaves_of_one_fiftieth = 1 << 1 | 1 << 2 | 1 << 4 | 1 << 5;
        assert_eq!(Twins::of(&builder.build().unwrap(), (hub, hub)).0, [leaves_of_one_fiftieth]);
    }
}
