//! What a signature means for the recursion: the cycles that each level admits, and how far they reach.

use super::prune::UNBOUNDED;
use super::state::{ArcsLeft, Nested, Plan};
use crate::engine::Signature;
use crate::engine::signature::Kind;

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
}

impl<'a> Levels<'a> {
    pub fn new(signature: &'a Signature, measure: Measure) -> Self {
        let past_the_last = if signature.is_maximal() { UNBOUNDED } else { 0 };
        let mut reach = vec![past_the_last; signature.entries().len() + 1];
        for (level, &entry) in signature.entries().iter().enumerate().rev() {
            reach[level] = reach[level + 1].saturating_add(entry);
        }
        Self { signature, measure, reach }
    }

    /// All levels past the last are alike, and so are all levels of `max`.
    pub fn clamped(&self, level: usize) -> u32 {
        level.min(self.signature.entries().len()) as u32
    }

    /// The lengths that a level admits, if there are any.
    pub fn admitted(&self, level: u32) -> Option<ArcsLeft> {
        match (self.signature.kind(), self.signature.entries().get(level as usize)) {
            (Kind::Maximal, _) => Some(ArcsLeft::ANY),
            (_, None) => None,
            (Kind::Inclusive, Some(&entry)) => Some(ArcsLeft::AtMost(entry)),
            (Kind::Exclusive, Some(&entry)) => Some(ArcsLeft::Exactly(entry)),
        }
    }

    /// The lengths that a level does not admit.
    pub fn refused(&self, level: u32) -> ArcsLeft {
        match (self.signature.kind(), self.signature.entries().get(level as usize)) {
            (Kind::Maximal, _) => ArcsLeft::MoreThan(u32::MAX),
            (_, None) => ArcsLeft::ANY,
            (Kind::Inclusive, Some(&entry)) => ArcsLeft::MoreThan(entry),
            (Kind::Exclusive, Some(&entry)) => ArcsLeft::OtherThan(entry),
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
