//! A sum, with all about it that does not depend on the signature.

use std::sync::Arc;

use crate::engine::{Job, Signature, SignatureKind, WalkSum, Weight};
use crate::formats::Result;
use crate::study::checked::CheckedSum;
use crate::study::{Command, Scenario};
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Asked, Pace, Slot};

pub(in crate::tui::views) type SetupSlot = Slot<Asked, Setup>;

pub(in crate::tui::views) struct Setup {
    pub id: Id,
    pub scenario: Arc<Scenario>,
    pub checked: Arc<CheckedSum>,
    /// The length of the shortest walk.
    pub shortest: Option<usize>,
}

pub(in crate::tui::views) fn inclusive(entries: &[u32]) -> Signature {
    Signature::unchecked(SignatureKind::Inclusive, entries)
}

impl Setup {
    /// For the document's sum.
    pub fn want(slot: &mut SetupSlot, context: &mut Context<'_>) -> Option<Arc<Self>> {
        let scenario = context.document.sum().clone();
        slot.want(Asked(context.document.ask(Command::Sum)), Pace::Budgeted, context.jobs, move |job| {
            Self::new(scenario, job)
        });
        slot.value().cloned()
    }

    /// The scenario keeps the checks, so that the series of every signature and order share them.
    fn new(scenario: Arc<Scenario>, job: &Job) -> Result<Self> {
        let scenario = scenario.weighed(job)?;
        scenario.check_sum(job)?;
        let checked = Arc::new(CheckedSum::new(WalkSum::of(scenario.model(job)?, job)?, job)?);
        _ = scenario.checked_sum.set(checked.clone());
        Ok(Self { id: Id::fresh(), shortest: checked.sum.lowered.shortest(), checked, scenario })
    }

    pub fn scale(&self) -> Weight {
        self.scenario.scale().cloned().unwrap_or(Weight::ONE)
    }

    /// Whether the scale was chosen for it, and is not 1.
    pub fn is_scaled_down(&self) -> bool {
        self.scenario.options.has_automatic_scale() && self.scale() != Weight::ONE
    }

    /// Whether walks can be drawn to estimate it.
    pub fn can_be_estimated(&self) -> bool {
        self.checked.converges_absolutely() == Some(true)
            && self.shortest.is_some()
            && !self.scenario.document.graph.has_matrices()
    }
}
