//! The states that a question starts from. Each looks only at the part of the graph that it can reach.

use super::free::Region;
use super::levels::Measure;
use super::prune::Pruner;
use super::rules::Rules;
use super::state::{ArcsLeft, Need, Nested, Plan, Walks};
use super::vertex_set::VertexSet;
use crate::engine::Vertex;

impl Rules<'_> {
    /// V at a vertex, which must not be usable.
    pub fn dressed_vertex(
        &mut self,
        pruner: &mut Pruner<'_>,
        (at, level): (Vertex, usize),
        usable: &dyn Fn(Vertex) -> bool,
        order: u32,
    ) -> Need {
        debug_assert!(!usable(at), "a dressed vertex is already in use");
        if self.levels.signature.is_maximal() && self.levels.measure == Measure::Dressing {
            let distances = pruner.distances_to(at, order, usable).into_iter().collect();
            return self.free.add(Region { distances, takes_loops: true }, at, order);
        }
        let around = |span| pruner.corridor((at, at), span, usable, usize::MAX);
        self.dressed(at, self.levels.clamped(level), order, around)
    }

    /// The irreducible walks between two vertices; `None` if none is short enough.
    pub fn irreducible_walks(
        &mut self,
        pruner: &mut Pruner<'_>,
        from: Vertex,
        to: Vertex,
        order: u32,
    ) -> Option<Need> {
        let signature = self.levels.signature;
        if signature.resums_loops_at_most() && self.levels.measure == Measure::BareCores {
            let distances = pruner.distances_to(to, order, |_| true).into_iter().collect();
            return Some(self.free.add(Region { distances, takes_loops: signature.ends_by(0) }, from, order));
        }
        let around = self.on_cores(pruner, (from, from), order).unwrap_or(VertexSet::EMPTY);
        if from == to {
            return Some(self.hedge(pruner, from, 0, &around, order));
        }
        // The first hedge comes back to `from`, so its vertices need not reach `to` without it.
        let onward = self.on_cores(pruner, (from, to), order)?;
        let mut usable: Vec<Vertex> = onward.iter().chain(around.iter()).collect();
        let plan = Plan { goal: to, arcs: ArcsLeft::ANY, nested: Nested::Hedges(0) };
        Some(Need::new(Walks::Visit(plan), from, VertexSet::of(&mut usable), order))
    }

    /// The cycles off a vertex that are irreducible at a level; `None` if there can be none.
    pub fn irreducible_cycles(
        &self,
        pruner: &mut Pruner<'_>,
        at: Vertex,
        level: usize,
        order: u32,
    ) -> Option<Need> {
        if self.levels.signature.is_maximal() {
            return None;
        }
        let usable = self.on_cores(pruner, (at, at), order)?;
        Some(Need::new(Walks::Irreducible(self.levels.clamped(level)), at, usable, order))
    }

    /// The vertices that matter to cores between two ends that do not pass the first on the way.
    fn on_cores(&self, pruner: &mut Pruner<'_>, ends: (Vertex, Vertex), order: u32) -> Option<VertexSet> {
        let span = self.levels.core_span(order);
        Some(pruner.corridor(ends, span, |vertex| vertex != ends.0, usize::MAX)?.vertices)
    }
}
