//! The dressing recursion. This is the only place that knows it.
//!
//! ```text
//! V(v,S,l) = 1 / (1 − Σ cycles off v that l admits, with V(u,·,l+1) at each inner vertex)
//! H(v,S,0) = V / (1 − Q·V)              H(v,S,l) = V + V·Q·H(v,S,0)
//! Q(v,S,l) = Σ cycles that l does not admit, with H(u,·,0) at each inner vertex
//!          + Σ cycles that l admits, with H(u,·,l+1) at each, not all of them empty
//! total    = Σ simple paths, with H(u,·,0) at each vertex
//! ```
//!
//! Sums over cycles and paths are taken an arc at a time, so that all which go on alike share a state.
//! `docs/architecture.md` works an example through.

use super::free::FreeWalks;
use super::levels::{Levels, Measure};
use super::prune::{Corridor, Pruner};
use super::state::{Need, Nested, Plan, Rule, State, Walks};
use super::vertex_set::VertexSet;
use crate::engine::{Graph, Job, Result, Signature, Vertex};

/// A rule that holds less than this is not worth a check of the job's memory.
const SMALL_RULE_BYTES: usize = 1 << 20;

/// The recursion for one graph, signature and measure.
pub(crate) struct Rules<'a> {
    pub graph: &'a Graph,
    pub(super) levels: Levels<'a>,
    pub(super) free: FreeWalks,
    /// For a formula: at `max` too, a dressed vertex is a fraction, and not left to linear algebra.
    pub spells_out: bool,
}

impl<'a> Rules<'a> {
    pub fn new(graph: &'a Graph, signature: &'a Signature, measure: Measure) -> Self {
        Self { graph, levels: Levels::new(signature, measure), free: FreeWalks::default(), spells_out: false }
    }

    pub fn heap_bytes(&self) -> usize {
        self.free.heap_bytes()
    }

    /// A state's walks in terms of smaller states, none of which is needed to a higher order.
    pub fn expand(&self, pruner: &mut Pruner<'_>, need: &Need, job: &Job) -> Result<Rule> {
        let State { walks, at, ref usable } = need.state;
        let mut dressed = |level| self.dressed_within(pruner, at, level, usable, need.order);
        let product = |first, then| Rule::Pairs(vec![(first, then)]);
        let one = || product(Need::TRIVIAL, Need::TRIVIAL);
        Ok(match walks {
            Walks::Trivial => one(),
            Walks::Nothing => Rule::Pairs(Vec::new()),

            // V = 1 / (1 − Σ structured cycles)
            Walks::Dressed(_) if self.levels.signature.is_maximal() && !self.spells_out => Rule::Resolvent,
            Walks::Dressed(level) => self.structured_cycles(pruner, need, level).map_or_else(one, Rule::Star),

            // H(0) = V / (1 − Q·V)
            Walks::Hedge(0) => product(dressed(0), need.with(Walks::Rounds)),
            Walks::Rounds => Rule::Star(need.with(Walks::Round)),
            Walks::Round => product(need.with(Walks::Irreducible(0)), dressed(0)),

            // H(l) = V + V·Q·H(0)
            Walks::Hedge(level) => {
                Rule::Pairs(vec![dressed(level).alone(), need.with(Walks::FilledHedge(level)).alone()])
            }
            Walks::FilledHedge(level) => product(dressed(level), need.with(Walks::FromFirstCycle(level))),
            Walks::FromFirstCycle(level) => {
                product(need.with(Walks::Irreducible(level)), need.with(Walks::Hedge(0)))
            }

            Walks::Irreducible(level) => self.irreducible(pruner, need, level),
            Walks::Visit(plan) => Rule::Pairs(self.visit(pruner, plan, need)),
            Walks::Rest(plan) => self.next_arc(pruner, plan, need, job)?,
            Walks::Free { region, steps: None } => self.free.by_length(region, at, need.order),
            Walks::Free { region, steps: Some(steps) } => {
                self.free.by_first_arc(self.graph, region, at, steps)
            }
        })
    }

    /// The sum that a dressed vertex is the star of.
    pub fn structured_cycles(&self, pruner: &mut Pruner<'_>, dressed: &Need, level: u32) -> Option<Need> {
        let State { at, ref usable, .. } = dressed.state;
        let nested = Nested::Dressed(self.levels.clamped(level as usize + 1));
        let plan = Plan { goal: at, arcs: self.levels.admitted(level)?, nested };
        self.rest(pruner, plan, at, usable, dressed.order).map(|(rest, _)| rest)
    }

    /// Q: a cycle stays in the core because something nested in it does, or because of its length.
    fn irreducible(&self, pruner: &mut Pruner<'_>, need: &Need, level: u32) -> Rule {
        let State { at, ref usable, .. } = need.state;
        let mut pairs = Vec::new();
        let mut add_cycles = |arcs, nested| {
            if let Some((rest, _)) =
                self.rest(pruner, Plan { goal: at, arcs, nested }, at, usable, need.order)
            {
                pairs.push(rest.alone());
            }
        };
        if let Some(admitted) = self.levels.admitted(level) {
            add_cycles(admitted, Nested::SomeFilledHedge(level + 1));
        }
        add_cycles(self.levels.refused(level), Nested::Hedges(0));
        Rule::Pairs(pairs)
    }

    /// V. `around` finds the usable vertices on closed walks up to a length.
    pub(super) fn dressed(
        &self,
        at: Vertex,
        level: u32,
        order: u32,
        around: impl FnOnce(u32) -> Option<Corridor>,
    ) -> Need {
        let marked_arcs = match self.levels.measure {
            Measure::BareCores => return Need::TRIVIAL,
            Measure::Dressing => order,
            Measure::DressedCores => 0,
        };
        match around(self.levels.dressing_span(0, level, order)) {
            Some(corridor) => Need::new(Walks::Dressed(level), at, corridor.vertices, marked_arcs),
            None => Need::TRIVIAL,
        }
    }

    fn dressed_within(
        &self,
        pruner: &mut Pruner<'_>,
        at: Vertex,
        level: u32,
        usable: &VertexSet,
        order: u32,
    ) -> Need {
        self.dressed(at, level, order, |span| pruner.within((at, at), span, usable))
    }

    /// H, or only V where no irreducible cycle fits.
    pub(super) fn hedge(
        &self,
        pruner: &mut Pruner<'_>,
        at: Vertex,
        level: u32,
        usable: &VertexSet,
        order: u32,
    ) -> Need {
        if self.levels.shortest_irreducible(level) <= order
            && let Some(corridor) = pruner.within_reach((at, at), self.levels.core_reach(order), true, usable)
            && corridor.distance <= order
        {
            return Need::new(Walks::Hedge(level), at, corridor.vertices, order);
        }
        self.dressed_within(pruner, at, level, usable, order)
    }

    /// The rest of a base from `at`, and the fewest marked arcs in it. `None` if it cannot end in time.
    fn rest(
        &self,
        pruner: &mut Pruner<'_>,
        plan: Plan,
        at: Vertex,
        usable: &VertexSet,
        order: u32,
    ) -> Option<(Need, u32)> {
        let mut corridor = if plan.arcs.most() == 1 && !usable.contains(plan.goal) {
            // The commonest case by far needs no search: only a cycle's closing arc is left.
            if !self.graph.has_arc(at, plan.goal) {
                return None;
            }
            Corridor { vertices: VertexSet::EMPTY, distance: 1 }
        } else {
            pruner.within_reach((at, plan.goal), self.levels.plan_reach(plan, order), false, usable)?
        };
        if self.levels.is_bare(plan) {
            pruner.drop_pockets((at, plan.goal), &mut corridor);
        }
        let fewest = if self.levels.marks(plan) { corridor.distance.max(plan.arcs.least()) } else { 0 };
        let arcs = plan.arcs.given_room(corridor.vertices.len() as u32 + 1)?;
        if corridor.distance > arcs.most() || fewest.saturating_add(self.levels.owed(plan)) > order {
            return None;
        }
        Some((Need::new(Walks::Rest(Plan { arcs, ..plan }), at, corridor.vertices, order), fewest))
    }

    /// What is nested off one vertex of a base, then the rest of the base.
    fn visit(&self, pruner: &mut Pruner<'_>, plan: Plan, need: &Need) -> Vec<(Need, Need)> {
        let State { at, ref usable, .. } = need.state;
        let Some((rest, fewest)) = self.rest(pruner, plan, at, usable, need.order) else { return Vec::new() };
        let order = need.order - fewest;
        match plan.nested {
            Nested::Dressed(level) => vec![(self.dressed_within(pruner, at, level, usable, order), rest)],
            Nested::Hedges(level) => vec![(self.hedge(pruner, at, level, usable, order), rest)],
            // Either this hedge is empty and a later one must be filled, or it is filled and the later are free.
            Nested::SomeFilledHedge(level) => {
                let empty = self.dressed_within(pruner, at, level, usable, order);
                let hedge = self.hedge(pruner, at, level, usable, order);
                let (Walks::Hedge(_), Walks::Rest(onward)) = (hedge.state.walks, rest.state.walks) else {
                    return vec![(empty, rest)];
                };
                let free_rest = rest.with(Walks::Rest(Plan { nested: Nested::Hedges(level), ..onward }));
                vec![(empty, rest), (hedge.with(Walks::FilledHedge(level)), free_rest)]
            }
        }
    }

    /// The rest of a base, by the arc that it takes next. Each arc costs a search or a copy of the
    /// usable vertices, which at a hub adds up to more than a job may do unchecked.
    fn next_arc(&self, pruner: &mut Pruner<'_>, plan: Plan, need: &Need, job: &Job) -> Result<Rule> {
        let State { at, ref usable, .. } = need.state;
        let marked = self.levels.marks(plan);
        let order = need.order - u32::from(marked);
        // Out of a hub, with only the closing arc left, one look-up beats a scan.
        let closing = [plan.goal];
        let only_closes = *usable == VertexSet::EMPTY && self.graph.has_arc(at, plan.goal);
        let nexts = if only_closes { &closing } else { self.graph.successors(at) };

        // One search from the goal saves a state for each arc that leads too far from it.
        let mut steps_left = plan.arcs.most() - 1;
        if marked {
            steps_left = steps_left.min(order.saturating_sub(self.levels.owed(plan)));
        }
        let is_bounded = (steps_left as usize) < usable.len() && !self.levels.is_bare(plan);
        let near = if is_bounded { Some(pruner.near(plan.goal, steps_left, usable)) } else { None };

        let mut choices = Vec::new();
        let mut bytes = 0;
        for &next in nexts {
            job.check()?;
            if near.as_ref().is_some_and(|near| !near.contains(next)) {
                continue;
            }
            if let Some(then) = self.after_arc(pruner, plan, next, usable, order) {
                bytes += then.state.usable.heap_bytes();
                if bytes > SMALL_RULE_BYTES {
                    job.check_memory(bytes)?;
                }
                choices.push((next, then));
            }
        }
        Ok(Rule::Arcs { marked, choices })
    }

    /// What follows a base's arc to `next`; `None` if the base cannot take it.
    #[inline]
    fn after_arc(
        &self,
        pruner: &mut Pruner<'_>,
        plan: Plan,
        next: Vertex,
        usable: &VertexSet,
        order: u32,
    ) -> Option<Need> {
        if !usable.contains(next) {
            let owes_a_hedge = matches!(plan.nested, Nested::SomeFilledHedge(_));
            let closes = next == plan.goal && plan.arcs.allows_one() && !owes_a_hedge;
            return if closes { Some(Need::TRIVIAL) } else { None };
        }
        // Only a path's goal is usable, and it has a hedge too.
        if next == plan.goal {
            return Some(self.hedge(pruner, next, 0, &usable.without(next), order));
        }
        let plan = Plan { arcs: plan.arcs.after_one()?, ..plan };
        if self.levels.is_bare(plan) {
            self.rest(pruner, plan, next, &usable.without(next), order).map(|(rest, _)| rest)
        } else {
            Some(Need::new(Walks::Visit(plan), next, usable.without(next), order))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Error, GraphBuilder};

    #[test]
    fn one_rule_at_a_hub_heeds_its_job() {
        let mut star = GraphBuilder::new();
        let hub = star.vertex("hub").unwrap();
        for leaf in 0..5_000 {
            let leaf = star.vertex(&leaf.to_string()).unwrap();
            star.arc(hub, leaf, None).unwrap();
            star.arc(leaf, hub, None).unwrap();
        }
        let graph = star.build().unwrap();
        let signature = Signature::inclusive(&[2, 2]).unwrap();
        let mut rules = Rules::new(&graph, &signature, Measure::Dressing);
        let mut pruner = Pruner::new(&graph);
        let dressed = rules.dressed_vertex(&mut pruner, (hub, 0), &|vertex| vertex != hub, 4);
        let cycles = rules.structured_cycles(&mut pruner, &dressed, 0).unwrap();

        let job = Job::new();
        assert_eq!(rules.expand(&mut pruner, &cycles, &job).err(), None);
        job.cancel();
        assert_eq!(rules.expand(&mut pruner, &cycles, &job).err(), Some(Error::Cancelled));
        let small = Job::new().with_memory(2_000_000);
        assert_eq!(rules.expand(&mut pruner, &cycles, &small).err(), Some(Error::OutOfMemory));
    }
}
