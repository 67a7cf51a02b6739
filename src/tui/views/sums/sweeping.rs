//! The work of a sweep.

use std::sync::Arc;

use crate::engine::{Precision, Signature, Sweep};
use crate::formats::Result;
use crate::formats::notation::{SweepRange, rounded};
use crate::render::Output;
use crate::study::sweep::SweepReport;
use crate::tui::context::Context;
use crate::tui::document::Loaded;
use crate::tui::export::Menu;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::shared::setup::Setup;

/// On a graph of more vertices the order is kept to this, since every line must be exact.
const LARGE_GRAPH: (usize, usize) = (12, 6);

#[derive(Default)]
pub(super) struct Sweeping {
    /// Whether its chart stands in the place of that of the errors.
    pub shows: bool,
    pub range: Option<SweepRange>,
    pub slot: Slot<(Id, Option<SweepRange>, Vec<Signature>, usize), SweepReport>,
}

/// The first parameter from 0 to twice its value, or to 1 on a chain; or else the scale.
fn usual_range(setup: &Setup, loaded: &Loaded) -> Result<SweepRange> {
    let used = setup.graph.scaled(&setup.scale)?.parameter_names();
    let (name, end) = match loaded.file.parameters.values.iter().find(|(name, _)| used.contains(*name)) {
        Some((name, value)) if value.re.is_zero() || (loaded.is_chain && value.re.float() <= 1.0) => {
            (&**name, 1.0)
        }
        Some((name, value)) => (&**name, 2.0 * value.re.float()),
        None if setup.is_scaled_down => (SweepRange::SCALE, 2.0 * setup.scale.entry(0, 0).re.float()),
        None => (SweepRange::SCALE, 2.0),
    };
    format!("{name}=0:{}", rounded(end, 2)).parse()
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
        let key = (setup.id, self.range.clone(), signatures.clone(), order);
        let (setup, range, loaded) = (setup.clone(), self.range.clone(), document.loaded().clone());
        self.slot.grow(key, Pace::Budgeted, context.jobs, move |job, publish| {
            let range = range.map_or_else(|| usual_range(&setup, &loaded), Ok)?;
            // A scale that was only chosen for convergence gives way to the swept one.
            let replaces_scale = setup.is_scaled_down && &*range.name == SweepRange::SCALE;
            let graph =
                if replaces_scale { setup.graph.clone() } else { setup.graph.scaled(&setup.scale)? };
            let mut report = SweepReport::new(Sweep {
                graph: range.graph(&graph)?,
                parameters: loaded.file.parameters.clone(),
                values: range.values(),
                name: range.name,
                settings: setup.framing.clone(),
                function: setup.function,
                precision: Precision::Float,
                signatures,
                order,
            });
            report.run(job, publish)?;
            publish(report);
            Ok(())
        });
    }

    pub fn exports(&self, menu: &mut Menu<'_>) {
        let Some(swept) = self.slot.value().filter(|_| self.shows) else { return };
        let forms = [
            ("the sweep, as SVG", Output::Svg),
            ("the sweep, as CSV", Output::Csv),
            ("the sweep, as JSON", Output::Json),
        ];
        menu.offer("sweep", swept.clone(), &forms);
    }
}
