//! A sum at many values of one parameter.

use std::sync::Arc;

use super::session::Session;
use crate::engine::{self, Job, Point, Sweep, Value};
use crate::formats::notation::{SweepRange, counted};
use crate::formats::{Result, Setting, note, refuse, words};

/// Publishing copies the points, so a sweep does it at most so many times.
const MOST_PARTS: usize = 100;

#[derive(Clone)]
pub(crate) struct SweepReport {
    pub sweep: Arc<Sweep>,
    /// Those that have finished.
    pub points: Vec<Point>,
}

impl SweepReport {
    pub fn new(sweep: Sweep) -> Self {
        Self { sweep: sweep.into(), points: Vec::new() }
    }

    /// Adds the points in turn.
    pub fn run(&mut self, job: &Job, publish: &mut dyn FnMut(Self)) -> engine::Result<()> {
        let sweep = self.sweep.clone();
        for point in sweep.points(job) {
            self.points.push(point?);
            if self.points.len().is_multiple_of(sweep.values.len().div_ceil(MOST_PARTS)) {
                publish(self.clone());
            }
        }
        Ok(())
    }

    /// A point's partial sums, and then its direct value.
    pub fn sums(point: &Point) -> impl Iterator<Item = Option<&Value>> {
        point.partials.iter().chain([&point.direct]).map(Option::as_ref)
    }
}

pub(super) fn ask(session: &mut Session, publish: &mut dyn FnMut(SweepReport)) -> Result<SweepReport> {
    if session.options.estimate {
        refuse!(words!("a sweep is not estimated; leave out ", Setting::Estimate.dropped()));
    }
    let order = session.order()?;
    let text = session.options.sweep.as_deref().unwrap_or_default();
    let range = text.parse::<SweepRange>().map_err(|error| error.about(Setting::Sweep))?;
    if &*range.name != SweepRange::SCALE {
        session.options.parameters.values.entry(range.name.clone()).or_insert_with(|| range.some_value());
    }
    let (document, model) = session.model()?;

    let mut report = SweepReport::new(Sweep {
        graph: range.graph(&document.graph).map_err(|error| error.about(Setting::Sweep))?,
        signatures: session.signatures(document.signature.as_ref()),
        parameters: document.parameters,
        values: range.values(),
        name: range.name,
        settings: document.framing,
        function: model.function,
        precision: model.precision,
        order,
    });
    let to_lower = words!(Setting::Order, ", the signature or the number of points");
    if let Err(error) = session.clock.run(to_lower, |job| report.run(job, publish)) {
        let finished = format!("{} of {}", report.points.len(), counted(report.sweep.values.len(), "point"));
        session.shortfall = Some(error.reworded(|cause| words!(cause, ". {finished} finished")));
    }
    session.note_lost_digits("every sum", report.points.iter().flat_map(SweepReport::sums).flatten());
    let lacking: Vec<&Point> =
        report.points.iter().filter(|point| SweepReport::sums(point).any(|sum| sum.is_none())).collect();
    if let Some(first) = lacking.first() {
        let place =
            format!("{}, first at {}={}", counted(lacking.len(), "point"), report.sweep.name, first.value);
        session.notices.push(note!(
            "a sum is missing at {place}: it is singular or too large there, or a weight has no value"
        ));
    }
    session.shortfall.take_if(|_| report.points.is_empty()).map_or(Ok(report), Err)
}
