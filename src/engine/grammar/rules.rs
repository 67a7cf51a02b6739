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

use rustc_hash::FxHashMap;

use super::VertexSet;
use super::prune::{Corridor, Pruner, UNBOUNDED};
use super::state::{ArcsLeft, Nested, Plan, State, Walks};
use crate::engine::signature::Kind;
use crate::engine::{Graph, Signature, Vertex};

/// What a series measures, which decides the arcs that its variable marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    /// The arcs that dressing adds to a core.
    Dressing,
    /// The arcs of cores, which are left bare: every V is 1.
    BareCores,
    /// The arcs of cores; each V is a value, whole.
    DressedCores,
}

/// A state, and the most marked arcs that anyone needs of it.
#[derive(Clone, Debug)]
pub(crate) struct Need {
    pub state: State,
    pub order: u32,
}

impl Need {
    pub const TRIVIAL: Self = Self { state: State::TRIVIAL, order: 0 };

    pub const NOTHING: Self =
        Self { state: State { walks: Walks::Nothing, at: 0, usable: VertexSet::EMPTY }, order: 0 };

    fn new(walks: Walks, at: Vertex, usable: VertexSet, order: u32) -> Self {
        Self { state: State { walks, at, usable }, order }
    }

    pub fn is_trivial(&self) -> bool {
        self.state.walks == Walks::Trivial
    }

    /// Another part at the same place.
    fn with(&self, walks: Walks) -> Self {
        Self::new(walks, self.state.at, self.state.usable.clone(), self.order)
    }
}

/// A state's walks in terms of smaller states. Each walk arises in exactly one way.
pub(crate) enum Rule {
    /// A sum of: an arc to a vertex, then a state.
    Arcs { marked: bool, choices: Vec<(Vertex, Need)> },
    /// A sum of: one state, then another.
    Pairs(Vec<(Need, Need)>),
    /// Any number of a state's walks in a row.
    Star(Need),
    /// Every closed walk on the usable vertices: a diagonal entry of their resolvent.
    Resolvent,
}

/// Walks to a goal that are bound by nothing but the vertices they may use, so need no search.
struct Field {
    distances: FxHashMap<Vertex, u32>,
    takes_loops: bool,
}

pub(crate) struct Rules<'a> {
    pub graph: &'a Graph,
    signature: &'a Signature,
    measure: Measure,
    /// For each level: any vertex that dressing reaches is on a closed walk no longer than this.
    reach: Vec<u32>,
    fields: Vec<Field>,
    field_bytes: usize,
}

impl<'a> Rules<'a> {
    pub fn new(graph: &'a Graph, signature: &'a Signature, measure: Measure) -> Self {
        let mut reach =
            vec![if signature.is_maximal() { UNBOUNDED } else { 0 }; signature.entries().len() + 1];
        for (level, &entry) in signature.entries().iter().enumerate().rev() {
            reach[level] = reach[level + 1].saturating_add(entry);
        }
        Self { graph, signature, measure, reach, fields: Vec::new(), field_bytes: 0 }
    }

    pub fn heap_bytes(&self) -> usize {
        self.field_bytes
    }

    /// V at a vertex, which must not be usable.
    pub fn dressed_vertex(
        &mut self,
        pruner: &mut Pruner<'_>,
        (at, level): (Vertex, usize),
        usable: &dyn Fn(Vertex) -> bool,
        order: u32,
    ) -> Need {
        if self.signature.is_maximal() && self.measure == Measure::Dressing {
            return self.free_walks(pruner.distances_to(at, order, usable), at, true, order);
        }
        self.dressed(at, self.level(level), order, |span| pruner.corridor((at, at), span, usable, usize::MAX))
    }

    /// The irreducible walks between two vertices.
    pub fn irreducible_walks(
        &mut self,
        pruner: &mut Pruner<'_>,
        from: Vertex,
        to: Vertex,
        order: u32,
    ) -> Option<Need> {
        if self.signature.resums_loops_at_most() && self.measure == Measure::BareCores {
            let distances = pruner.distances_to(to, order, |_| true);
            return Some(self.free_walks(distances, from, self.signature.ends_by(0), order));
        }
        let mut around = |goal| {
            let corridor =
                pruner.corridor((from, goal), self.span(order), |vertex| vertex != from, usize::MAX);
            corridor.map(|corridor| corridor.vertices)
        };
        if from == to {
            let usable = around(from).unwrap_or(VertexSet::EMPTY);
            return Some(self.hedge(pruner, from, 0, &usable, order));
        }
        // The first hedge comes back to `from`, so its vertices need not reach `to` without it.
        let mut usable: Vec<Vertex> = around(to)?.iter().collect();
        usable.extend(around(from).iter().flat_map(VertexSet::iter));
        let plan = Plan { goal: to, arcs: ArcsLeft::ANY, nested: Nested::Hedges(0) };
        Some(Need::new(Walks::Visit(plan), from, VertexSet::of(&mut usable), order))
    }

    /// The cycles off a vertex that are irreducible at a level.
    pub fn irreducible_cycles(
        &self,
        pruner: &mut Pruner<'_>,
        at: Vertex,
        level: usize,
        order: u32,
    ) -> Option<Need> {
        let corridor = pruner.corridor((at, at), self.span(order), |vertex| vertex != at, usize::MAX)?;
        (!self.signature.is_maximal())
            .then(|| Need::new(Walks::Irreducible(self.level(level)), at, corridor.vertices, order))
    }

    pub fn expand(&self, pruner: &mut Pruner<'_>, need: &Need) -> Rule {
        let (State { walks, at, usable }, order) = (&need.state, need.order);
        let mut dressed = |level| self.dressed_within(pruner, *at, level, usable, order);
        let alone = |need: Need| (need, Need::TRIVIAL);
        Rule::Pairs(match *walks {
            Walks::Trivial => vec![alone(Need::TRIVIAL)],
            Walks::Nothing => Vec::new(),
            Walks::Dressed(_) if self.signature.is_maximal() => return Rule::Resolvent,
            Walks::Dressed(level) => match self.structured_cycles(pruner, need, level) {
                Some(cycles) => return Rule::Star(cycles),
                None => vec![alone(Need::TRIVIAL)],
            },
            Walks::Hedge(0) => vec![(dressed(0), need.with(Walks::Rounds))],
            Walks::Hedge(level) => vec![alone(dressed(level)), alone(need.with(Walks::FilledHedge(level)))],
            Walks::FilledHedge(level) => vec![(dressed(level), need.with(Walks::FromFirstCycle(level)))],
            Walks::FromFirstCycle(level) => {
                vec![(need.with(Walks::Irreducible(level)), need.with(Walks::Hedge(0)))]
            }
            Walks::Rounds => return Rule::Star(need.with(Walks::Round)),
            Walks::Round => vec![(need.with(Walks::Irreducible(0)), dressed(0))],
            Walks::Irreducible(level) => {
                let (admitted, others) = self.admitted(level);
                let short = admitted.map(|arcs| (arcs, Nested::SomeFilledHedge(level + 1)));
                let cycles = short.into_iter().chain([(others, Nested::Hedges(0))]);
                let plans = cycles.map(|(arcs, nested)| Plan { goal: *at, arcs, nested });
                plans
                    .filter_map(|plan| self.rest(pruner, plan, *at, usable, order))
                    .map(|(rest, _)| alone(rest))
                    .collect()
            }
            Walks::Visit(plan) => self.visit(pruner, plan, need),
            Walks::Rest(plan) => return self.next_arc(pruner, plan, need),
            Walks::Free { field, steps: Some(steps) } => return self.next_free_arc(field, *at, steps),
            Walks::Free { field, steps: None } => {
                (0..=order).filter_map(|steps| self.free(field, *at, steps)).map(alone).collect()
            }
        })
    }

    /// The sum that a dressed vertex is the star of.
    pub fn structured_cycles(&self, pruner: &mut Pruner<'_>, dressed: &Need, level: u32) -> Option<Need> {
        let State { at, usable, .. } = &dressed.state;
        let nested = Nested::Dressed(self.level(level as usize + 1));
        let plan = Plan { goal: *at, arcs: self.admitted(level).0?, nested };
        self.rest(pruner, plan, *at, usable, dressed.order).map(|(rest, _)| rest)
    }

    /// All levels past the last are alike, and so are all levels of `max`.
    fn level(&self, level: usize) -> u32 {
        level.min(self.signature.entries().len()) as u32
    }

    /// The lengths that a level admits, and those that it does not.
    fn admitted(&self, level: u32) -> (Option<ArcsLeft>, ArcsLeft) {
        match (self.signature.kind(), self.signature.entries().get(level as usize)) {
            (Kind::Maximal, _) => (Some(ArcsLeft::ANY), ArcsLeft::MoreThan(u32::MAX)),
            (_, None) => (None, ArcsLeft::ANY),
            (Kind::Inclusive, Some(&entry)) => (Some(ArcsLeft::AtMost(entry)), ArcsLeft::MoreThan(entry)),
            (Kind::Exclusive, Some(&entry)) => (Some(ArcsLeft::Exactly(entry)), ArcsLeft::OtherThan(entry)),
        }
    }

    /// The longest walk whose vertices can matter to cores of `order` arcs.
    fn span(&self, order: u32) -> u32 {
        if self.measure == Measure::DressedCores { order.saturating_add(self.reach[0]) } else { order }
    }

    /// The longest walk whose vertices can matter to dressing that reaches this far.
    fn dressing_span(&self, reach: u32, order: u32) -> u32 {
        if self.measure == Measure::Dressing { reach.min(order) } else { reach }
    }

    /// `around` finds the usable vertices on closed walks up to a length.
    fn dressed(
        &self,
        at: Vertex,
        level: u32,
        order: u32,
        around: impl FnOnce(u32) -> Option<Corridor>,
    ) -> Need {
        if self.measure == Measure::BareCores {
            return Need::TRIVIAL;
        }
        let span = self.dressing_span(self.reach[level as usize], order);
        let order = if self.measure == Measure::Dressing { order } else { 0 };
        match around(span) {
            Some(corridor) => Need::new(Walks::Dressed(level), at, corridor.vertices, order),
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

    fn hedge(&self, pruner: &mut Pruner<'_>, at: Vertex, level: u32, usable: &VertexSet, order: u32) -> Need {
        // At `max` no cycle is irreducible.
        let corridor = if self.signature.is_maximal() {
            None
        } else {
            pruner.within((at, at), self.span(order), usable)
        };
        match corridor {
            Some(corridor) if corridor.distance <= order => {
                Need::new(Walks::Hedge(level), at, corridor.vertices, order)
            }
            _ => self.dressed_within(pruner, at, level, usable, order),
        }
    }

    fn marks(&self, plan: Plan) -> bool {
        self.measure != Measure::DressedCores || !matches!(plan.nested, Nested::Dressed(_))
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
        let span = match plan.nested {
            Nested::Dressed(level) => {
                self.dressing_span(plan.arcs.most().saturating_add(self.reach[level as usize]), order)
            }
            _ => self.span(order),
        };
        let mut corridor = pruner.within((at, plan.goal), span, usable)?;
        if self.is_bare(plan.nested) {
            pruner.drop_pockets((at, plan.goal), &mut corridor);
        }
        let fewest = if self.marks(plan) { corridor.distance } else { 0 };
        let arcs = plan.arcs.given_room(corridor.vertices.len() as u32 + 1)?;
        (corridor.distance <= arcs.most() && fewest <= order)
            .then(|| (Need::new(Walks::Rest(Plan { arcs, ..plan }), at, corridor.vertices, order), fewest))
    }

    fn visit(&self, pruner: &mut Pruner<'_>, plan: Plan, need: &Need) -> Vec<(Need, Need)> {
        let (State { at, usable, .. }, order) = (&need.state, need.order);
        let Some((rest, fewest)) = self.rest(pruner, plan, *at, usable, order) else { return Vec::new() };
        let order = order - fewest;
        match (plan.nested, rest.state.walks) {
            (Nested::Hedges(level), _) => vec![(self.hedge(pruner, *at, level, usable, order), rest)],
            (Nested::SomeFilledHedge(level), Walks::Rest(plan)) => {
                let hedge = self.hedge(pruner, *at, level, usable, order);
                let filled = matches!(hedge.state.walks, Walks::Hedge(_)).then(|| {
                    let plan = Plan { nested: Nested::Hedges(level), ..plan };
                    (hedge.with(Walks::FilledHedge(level)), rest.with(Walks::Rest(plan)))
                });
                [(self.dressed_within(pruner, *at, level, usable, order), rest)]
                    .into_iter()
                    .chain(filled)
                    .collect()
            }
            (Nested::Dressed(level) | Nested::SomeFilledHedge(level), _) => {
                vec![(self.dressed_within(pruner, *at, level, usable, order), rest)]
            }
        }
    }

    /// Whether the base's further vertices can have nothing nested off them.
    fn is_bare(&self, nested: Nested) -> bool {
        match nested {
            Nested::Dressed(level) => self.signature.ends_by(level as usize),
            _ => self.signature.is_maximal() && self.measure == Measure::BareCores,
        }
    }

    fn next_arc(&self, pruner: &mut Pruner<'_>, plan: Plan, need: &Need) -> Rule {
        let State { at, usable, .. } = &need.state;
        let marked = self.marks(plan);
        let order = need.order - u32::from(marked);
        let choice = |&next: &Vertex| {
            let then = if next == plan.goal && usable.contains(next) {
                self.hedge(pruner, next, 0, &usable.without(next), order)
            } else if next == plan.goal {
                let may_close = plan.arcs.allows_one() && !matches!(plan.nested, Nested::SomeFilledHedge(_));
                may_close.then_some(Need::TRIVIAL)?
            } else if usable.contains(next) {
                let plan = Plan { arcs: plan.arcs.after_one()?, ..plan };
                if self.is_bare(plan.nested) {
                    self.rest(pruner, plan, next, &usable.without(next), order)?.0
                } else {
                    Need::new(Walks::Visit(plan), next, usable.without(next), order)
                }
            } else {
                return None;
            };
            Some((next, then))
        };
        // Out of a hub, with only the closing arc left, one look-up beats a scan.
        let closing = [plan.goal];
        let only_closes = *usable == VertexSet::EMPTY && self.graph.has_arc(*at, plan.goal);
        let nexts = if only_closes { &closing } else { self.graph.successors(*at) };
        Rule::Arcs { marked, choices: nexts.iter().filter_map(choice).collect() }
    }

    fn free_walks(
        &mut self,
        distances: Vec<(Vertex, u32)>,
        from: Vertex,
        takes_loops: bool,
        order: u32,
    ) -> Need {
        self.field_bytes += 20 * distances.len() + size_of::<Field>();
        self.fields.push(Field { distances: distances.into_iter().collect(), takes_loops });
        Need::new(
            Walks::Free { field: self.fields.len() as u32 - 1, steps: None },
            from,
            VertexSet::EMPTY,
            order,
        )
    }

    fn free(&self, field: u32, at: Vertex, steps: u32) -> Option<Need> {
        (*self.fields[field as usize].distances.get(&at)? <= steps).then(|| match steps {
            0 => Need::TRIVIAL,
            _ => Need::new(Walks::Free { field, steps: Some(steps) }, at, VertexSet::EMPTY, steps),
        })
    }

    fn next_free_arc(&self, field: u32, at: Vertex, steps: u32) -> Rule {
        let takes_loops = self.fields[field as usize].takes_loops;
        let nexts = self.graph.successors(at).iter().filter(|&&next| takes_loops || next != at);
        let choices = nexts.filter_map(|&next| Some((next, self.free(field, next, steps - 1)?))).collect();
        Rule::Arcs { marked: true, choices }
    }
}
