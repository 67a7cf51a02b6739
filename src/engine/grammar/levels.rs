//! What a signature means for the recursion: the cycles that each level admits, and how far they reach.

use super::prune::{Reach, UNBOUNDED};
use super::state::{ArcsLeft, Nested, Plan};
use crate::engine::Signature;
use crate::engine::signature::SignatureKind;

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

/// A *span* is the length of the longest walk whose vertices can matter. All others are pruned.
pub(super) struct Levels<'a> {
    pub signature: &'a Signature,
    pub measure: Measure,
    /// For each level: any vertex that dressing reaches is on a closed walk no longer than this.
    /// That is the sum of the entries from there on, so `[3,2,0]` has 5, 2 and 0.
    reach: Vec<u32>,
    /// For each level: no cycle that is irreducible there is shorter than this.
    shortest_irreducible: Vec<u32>,
}

impl<'a> Levels<'a> {
    pub fn new(signature: &'a Signature, measure: Measure) -> Self {
        let past_the_last = if signature.is_maximal() { UNBOUNDED } else { 0 };
        let mut reach = vec![past_the_last; signature.entries().len() + 1];
        for (level, &entry) in signature.entries().iter().enumerate().rev() {
            reach[level] = reach[level + 1].saturating_add(entry);
        }
        let past_the_last = if signature.is_maximal() { UNBOUNDED } else { 1 };
        let mut shortest_irreducible = vec![past_the_last; reach.len()];
        if signature.kind() == SignatureKind::Inclusive {
            for (level, &entry) in signature.entries().iter().enumerate().rev() {
                // It is too long to be admitted, or holds an irreducible cycle off a second vertex.
                shortest_irreducible[level] =
                    entry.saturating_add(1).min(shortest_irreducible[level + 1].saturating_add(2));
            }
        }
        Self { signature, measure, reach, shortest_irreducible }
    }

    /// A hedge at this level has at least this many arcs, unless it is empty.
    pub fn shortest_irreducible(&self, level: u32) -> u32 {
        self.shortest_irreducible[level as usize]
    }

    /// All levels past the last are alike, and so are all levels of `max`.
    pub fn clamped(&self, level: usize) -> u32 {
        level.min(self.signature.entries().len()) as u32
    }

    /// The lengths that a level admits, if there are any.
    pub fn admitted(&self, level: u32) -> Option<ArcsLeft> {
        match (self.signature.kind(), self.signature.entries().get(level as usize)) {
            (SignatureKind::Maximal, _) => Some(ArcsLeft::ANY),
            (_, None) => None,
            (SignatureKind::Inclusive, Some(&entry)) => Some(ArcsLeft::AtMost(entry)),
            (SignatureKind::Exclusive, Some(&entry)) => Some(ArcsLeft::Exactly(entry)),
        }
    }

    /// The lengths that a level does not admit.
    pub fn refused(&self, level: u32) -> ArcsLeft {
        match (self.signature.kind(), self.signature.entries().get(level as usize)) {
            (SignatureKind::Maximal, _) => ArcsLeft::MoreThan(u32::MAX),
            (_, None) => ArcsLeft::ANY,
            (SignatureKind::Inclusive, Some(&entry)) => ArcsLeft::MoreThan(entry),
            (SignatureKind::Exclusive, Some(&entry)) => ArcsLeft::OtherThan(entry),
        }
    }

    /// The span of cores of `order` arcs.
    pub fn core_span(&self, order: u32) -> u32 {
        if self.measure == Measure::DressedCores { order.saturating_add(self.reach[0]) } else { order }
    }

    /// The span of a base of `arcs` arcs whose vertices are dressed at a level.
    pub fn dressing_span(&self, arcs: u32, level: u32, order: u32) -> u32 {
        let reach = arcs.saturating_add(self.reach[level as usize]);
        if self.measure == Measure::Dressing { reach.min(order) } else { reach }
    }

    /// The reach of cores of `order` arcs.
    pub fn core_reach(&self, order: u32) -> Reach<'a> {
        self.reach_of(order, 0, self.core_span(order))
    }

    /// The reach of the rest of a base, with all that is nested off it.
    pub fn plan_reach(&self, plan: Plan, order: u32) -> Reach<'a> {
        let Nested::Dressed(level) = plan.nested else { return self.core_reach(order) };
        self.reach_of(plan.arcs.most(), level, self.dressing_span(plan.arcs.most(), level, order))
    }

    fn reach_of(&self, arcs: u32, level: u32, span: u32) -> Reach<'a> {
        let entries = &self.signature.entries()[level as usize..];
        // The parts know nothing of an order that cuts the dressing short.
        let is_whole = arcs.checked_add(self.reach[level as usize]) == Some(span);
        Reach { span, parts: if is_whole && !entries.is_empty() { Some((arcs, entries)) } else { None } }
    }

    /// The fewest arcs in the hedges that a plan must yet fill.
    pub fn owed(&self, plan: Plan) -> u32 {
        match plan.nested {
            Nested::SomeFilledHedge(level) => self.shortest_irreducible(level),
            _ => 0,
        }
    }

    /// Whether the arcs of a base count toward the order.
    pub fn marks(&self, plan: Plan) -> bool {
        self.measure != Measure::DressedCores || !matches!(plan.nested, Nested::Dressed(_))
    }

    /// Whether a base's further vertices can have nothing nested off them.
    pub fn is_bare(&self, plan: Plan) -> bool {
        match plan.nested {
            Nested::Dressed(level) => self.signature.ends_by(level as usize),
            _ => self.signature.is_maximal() && self.measure == Measure::BareCores,
        }
    }
}
