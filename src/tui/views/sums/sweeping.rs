//! The work of a sweep.

use std::sync::Arc;

use crate::engine::{Expression, Signature};
use crate::formats::Setting;
use crate::formats::notation::{SweepRange, rounded};
use crate::study::Command;
use crate::study::questions::sum::sweep::SweepReport;
use crate::tui::context::Context;
use crate::tui::document::Loaded;
use crate::tui::jobs::{Answer, Pace};
use crate::tui::views::shared::setup::Setup;

/// On a graph of more vertices the order is kept to this, since every line must be exact.
const LARGE_GRAPH: (usize, usize) = (12, 6);

#[derive(Default)]
pub(super) struct Sweeping {
    /// Whether its chart stands in the place of that of the errors.
    pub shows: bool,
    /// As it was typed.
    pub range: Option<String>,
    pub answer: Answer<SweepReport>,
}

/// The first parameter from 0 to twice its value, or to 1 on a chain; or else the scale.
fn usual_range(setup: &Setup, loaded: &Loaded) -> String {
    let mut used = loaded.graph().parameter_names();
    used.extend(Expression::names(setup.scenario.options.scale().ok().flatten().iter()));
    let (name, end) = match loaded.file().parameters.values.iter().find(|(name, _)| used.contains(*name)) {
        Some((name, value)) if value.re.is_zero() || (loaded.is_chain && value.re.float() <= 1.0) => {
            (&**name, 1.0)
        }
        Some((name, value)) => (&**name, 2.0 * value.re.float()),

        None => (SweepRange::SCALE, 2.0),
    };
    format!("{name}=0:{}", rounded(end, 2))
}

impl Sweeping {
    pub fn want(
        &mut self,
        setup: &Arc<Setup>,
        signatures: Vec<Signature>,
        order: usize,
        context: &mut Context<'_>,
    ) {
        if !self.shows {
            return;
        }
        let document = context.document;
        let is_costly = document.graph().vertex_count() > LARGE_GRAPH.0;
        let order = if is_costly { order.min(setup.shortest.unwrap_or(0) + LARGE_GRAPH.1) } else { order };
        let range = self.range.clone().unwrap_or_else(|| usual_range(setup, document.loaded()));
        let sweep = document.ask(Command::Sum).giving(Setting::Sweep, range).giving(Setting::Order, order);
        let sweep =
            signatures.iter().fold(sweep, |sweep, signature| sweep.giving(Setting::Signature, signature));
        self.answer.ask(sweep, Pace::Budgeted, context.jobs);
    }
}
