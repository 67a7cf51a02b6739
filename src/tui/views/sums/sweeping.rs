//! The work of a sweep.

use std::sync::Arc;

use crate::engine::{Point, Precision, Signature, Sweep};
use crate::formats::Result;
use crate::formats::export::sweep::SweepReport;
use crate::formats::notation::{SweepRange, rounded};
use crate::tui::context::Context;
use crate::tui::document::Loaded;
use crate::tui::export::Menu;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::shared::setup::Setup;

/// On a graph of more vertices the order is kept to this, since every line must be exact.
const LARGE_GRAPH: (usize, usize) = (12, 6);

/// A sweep, as far as it has come.
pub(super) struct Swept {
    sweep: Arc<Sweep>,
    points: Vec<Point>,
}

impl Swept {
    pub fn report(&self) -> SweepReport<'_> {
        SweepReport { sweep: &self.sweep, points: &self.points }
    }
}

#[derive(Default)]
pub(super) struct Sweeping {
    /// Whether its chart stands in the place of that of the errors.
    pub shows: bool,
    pub range: Option<SweepRange>,
    pub slot: Slot<(Id, Option<SweepRange>, Vec<Signature>, usize), Swept>,
}

/// The first parameter from 0 to twice its value, or to 1 on a chain; or else the scale.
fn usual_range(setup: &Setup, loaded: &Loaded) -> Result<SweepRange> {
    let used = setup.graph.scaled(&setup.scale)?.parameter_names();
    let (name, end) = match loaded.file.parameters.0.iter().find(|(name, _)| used.contains(*name)) {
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
            let sweep = Arc::new(Sweep {
                graph: range.graph(&graph)?,
                parameters: loaded.file.parameters.clone(),
                values: range.values(),
                name: range.name,
                ends: setup.ends,
                function: setup.function,
                precision: Precision::Float,
                signatures,
                order,
            });
            let mut points = Vec::new();
            // Publishing copies the points, so a long sweep does it only now and then.
            let stride = sweep.values.len().div_ceil(100);
            for point in sweep.points(job) {
                points.push(point?);
                if points.len() % stride == 0 || points.len() == sweep.values.len() {
                    publish(Swept { sweep: sweep.clone(), points: points.clone() });
                }
            }
            Ok(())
        });
    }

    pub fn exports(&self, menu: &mut Menu<'_>) {
        let Some(swept) = self.slot.value().filter(|_| self.shows) else { return };
        menu.offer(
            "sweep",
            swept.clone(),
            &[
                ("the sweep, as SVG", "svg", |swept, _, _, file| swept.report().svg(file)),
                ("the sweep, as CSV", "csv", |swept, _, _, file| swept.report().csv(file)),
                ("the sweep, as JSON", "json", |swept, _, _, file| swept.report().json().write(file)),
            ],
        );
    }
}
