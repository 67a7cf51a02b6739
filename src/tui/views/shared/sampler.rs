//! Drawn walks, of which there are more whenever an estimate is not yet good enough.

use crate::engine::{self, Draws, Job};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot, Wait};

/// On a graph up to this size, exact work is all but sure to finish.
pub(in crate::tui::views) const SMALL_GRAPH: usize = 10;
const FIRST_DRAWS: usize = 4_000;
/// Four times the draws halve the errors.
const GROWTH: usize = 4;
const MOST_DRAWS: usize = 256_000;
/// One seed, so that a screen can be had again.
pub(in crate::tui::views) const SEED: u64 = 1;

/// Whether exact work that has not finished is worth estimating beside.
pub(in crate::tui::views) fn is_called_for(exact: Option<Wait<'_>>, document: &Document) -> bool {
    match exact {
        Some(Wait::Running(_)) => document.graph().vertex_count() > SMALL_GRAPH,
        Some(Wait::Failed(failure)) => failure.is_exhaustion(),
        None => false,
    }
}

/// `K` is what the walks are drawn for. No signature is part of it, so all share the draws.
pub(in crate::tui::views) struct Sampler<K> {
    /// With the graph's revision.
    subject: Option<(Id, K)>,
    id: Id,
    wanted: usize,
    slot: Slot<usize, Draws>,
}

impl<K> Default for Sampler<K> {
    fn default() -> Self {
        Self { subject: None, id: Id::default(), wanted: FIRST_DRAWS, slot: Slot::default() }
    }
}

impl<K: PartialEq> Sampler<K> {
    /// `prepare` is given a seed.
    pub fn want(
        &mut self,
        subject: K,
        context: &mut Context<'_>,
        prepare: impl FnOnce(u64, &Job) -> engine::Result<Draws> + Send + 'static,
    ) {
        let subject = Some((context.document.revision(), subject));
        if self.subject != subject {
            self.slot.clear(context.jobs);
            *self = Self { subject, id: Id::fresh(), ..Self::default() };
        }
        let (earlier, wanted) = (self.draws().cloned(), self.wanted);
        self.slot.want(wanted, Pace::Budgeted, context.jobs, move |job| {
            let earlier = earlier.map_or_else(|| prepare(SEED, job), Ok)?;
            Ok(earlier.extended(wanted, job)?)
        });
    }

    pub fn is_for(&self, subject: &K, document: &Document) -> bool {
        self.subject
            .as_ref()
            .is_some_and(|(revision, drawn)| *revision == document.revision() && drawn == subject)
    }

    pub fn draws(&self) -> Option<&Draws> {
        self.slot.latest().map(|draws| &**draws)
    }

    pub fn wait(&self) -> Option<Wait<'_>> {
        self.slot.wait()
    }

    /// Keeps `slot` up with the draws. Its latest value stays while more draws are taken in, but not
    /// once the `question` changes.
    pub fn evaluate<Q: PartialEq, V: Send + Sync + 'static>(
        &self,
        slot: &mut Slot<((Id, Q), usize), V>,
        question: Q,
        context: &mut Context<'_>,
        work: impl FnOnce(&Draws, &Job) -> engine::Result<V> + Send + 'static,
    ) {
        let question = (self.id, question);
        slot.clear_unless(|(asked, _)| *asked == question, context.jobs);
        if let Some(draws) = self.draws().cloned() {
            slot.want((question, draws.len()), Pace::Budgeted, context.jobs, move |job| {
                Ok(work(&draws, job)?)
            });
        }
    }

    /// Draws more if the errors from the present draws are over 1, as multiples of good enough.
    pub fn tighten(&mut self, errors: f64, context: &mut Context<'_>) {
        let Some(draws) = self.slot.value().cloned() else { return };
        if errors > 1.0 && self.wanted < MOST_DRAWS && draws.len() >= self.wanted {
            self.wanted *= GROWTH;
            let wanted = self.wanted;
            self.slot.want(wanted, Pace::Budgeted, context.jobs, move |job| Ok(draws.extended(wanted, job)?));
        }
    }
}
