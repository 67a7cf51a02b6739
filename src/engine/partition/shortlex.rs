//! The signatures that are useful on a graph, shortest first and then by their entries.

use crate::engine::{Graph, Signature, SignatureKind};

/// Without a known maximum, the steps stop at this many levels.
const DEEPEST_GUESS: usize = 6;

/// Steps through the inclusive signatures that a graph's maximum bounds.
#[derive(Clone, Debug)]
pub(crate) struct Shortlex {
    bounds: Vec<u32>,
    /// A last entry of 1 admits only loops, so without any it changes nothing.
    least_last: u32,
}

/// The signatures worth trying on a graph, in shortlex order from `[0]` to `max`: those that
/// `maximum`, its [`maximum_signature`](super::maximum_signature), bounds entry by entry.
pub fn useful_signatures(graph: &Graph, maximum: &Signature) -> impl Iterator<Item = Signature> + use<> {
    let order = Shortlex::new(graph, Some(maximum).filter(|maximum| !maximum.is_maximal()));
    std::iter::successors(Some(Signature::unchecked(SignatureKind::Inclusive, &[])), move |last| {
        order.after(last)
    })
}

impl Shortlex {
    pub fn new(graph: &Graph, maximum: Option<&Signature>) -> Self {
        let least_last = if graph.loop_count() > 0 { 1 } else { 2 };
        let by_size = || (least_last..=graph.vertices().end).rev().take(DEEPEST_GUESS).collect();
        Self { bounds: maximum.map_or_else(by_size, |maximum| maximum.entries().to_vec()), least_last }
    }

    fn least(&self, level: usize, levels: usize) -> u32 {
        if level + 1 == levels { self.least_last } else { 2 }
    }

    /// The levels that one entry can be changed at, while those before it stay.
    fn pivots(&self, entries: &[u32]) -> impl Iterator<Item = usize> + use<> {
        let fits = |&level: &usize| entries[level] <= self.bounds[level];
        let levels = if entries.len() <= self.bounds.len() { entries.len() } else { 0 };
        (0..levels.min((0..levels).take_while(fits).count() + 1)).rev()
    }

    pub fn after(&self, signature: &Signature) -> Option<Signature> {
        if signature.is_maximal() {
            return None;
        }
        let entries = signature.entries();
        let levels = entries.len();
        let next: Vec<u32> = match self.pivots(entries).find(|&level| entries[level] < self.bounds[level]) {
            Some(pivot) => {
                let raised = (entries[pivot] + 1).max(self.least(pivot, levels));
                let rest = (pivot + 1..levels).map(|level| self.least(level, levels));
                entries[..pivot].iter().copied().chain([raised]).chain(rest).collect()
            }
            None => (0..=levels).map(|level| self.least(level, levels + 1)).collect(),
        };
        // The maximum itself gives the partition of `max`.
        let is_last = next.len() > self.bounds.len() || next == self.bounds;
        Some(if is_last {
            Signature::maximal()
        } else {
            Signature::unchecked(SignatureKind::Inclusive, &next)
        })
    }

    pub fn before(&self, signature: &Signature) -> Option<Signature> {
        let entries = if signature.is_maximal() { &self.bounds } else { signature.entries() };
        let levels = entries.len();
        let previous = match self.pivots(entries).find(|&level| entries[level] > self.least(level, levels)) {
            Some(pivot) => [
                &entries[..pivot],
                &[self.bounds[pivot].min(entries[pivot] - 1)],
                &self.bounds[pivot + 1..levels],
            ]
            .concat(),
            None if levels == 0 && !signature.is_maximal() => return None,
            None => self.bounds[..levels.saturating_sub(1).min(self.bounds.len())].to_vec(),
        };
        Some(Signature::unchecked(SignatureKind::Inclusive, &previous))
    }
}
