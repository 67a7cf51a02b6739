//! A sum at many values of one parameter.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine;
use crate::engine::{Job, Point, Real, Sweep, Value};
use crate::formats::datum::Datum;
use crate::formats::model::end_text;
use crate::formats::notation::{SweepRange, counted};
use crate::formats::{Result, Setting, Word, note, refuse, words};
use crate::layout::model::{end_datum, title};
use crate::layout::plot::{Axis, Plot};
use crate::layout::svg::Chart;
use crate::layout::table::{ALL, CSV, JSON, TEXT, Table};
use crate::layout::{Output, Render, svg};
use crate::study::session::Session;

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

pub(crate) fn ask(session: &mut Session<'_>) -> Result<SweepReport> {
    if session.options.estimate {
        refuse!(words!("a sweep is not estimated; leave out ", Setting::Estimate.dropped()));
    }
    let order = session.order()?;
    let text = session.options.sweep.as_deref().unwrap_or_default();
    let range = text.parse::<SweepRange>().map_err(|error| error.about(Setting::Sweep))?;
    if &*range.name != SweepRange::SCALE {
        session.options.parameters.values.entry(range.name.clone()).or_insert_with(|| range.some_value());
    }
    let (scenario, model) = session.model()?;

    let mut report = SweepReport::new(Sweep {
        graph: range
            .graph(session.steady(|job| scenario.weighted(job))?)
            .map_err(|error| error.about(Setting::Sweep))?,
        signatures: session.signatures(scenario.document.signature.as_ref()),
        parameters: scenario.document.parameters.clone(),
        values: range.values(),
        name: range.name,
        settings: scenario.document.framing.clone(),
        function: model.function,
        precision: model.precision,
        order,
    });
    let to_lower = words!(Setting::Order, ", the signature or the number of points");
    if let Err(error) = session.clock.run(to_lower, |job| report.run(job, &mut |part| session.publish(part)))
    {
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

/// The share of the heights at each end that a pole may take off the chart.
const OUTLYING: f64 = 0.08;
/// What is added to the range of heights at each end, as a share of it.
const MARGIN: f64 = 0.1;

/// The range of most of the heights, widened to take in the rest unless they are far out.
fn range(mut heights: Vec<f64>) -> (f64, f64) {
    heights.retain(|height| height.abs() < f64::MAX / 1e3);
    heights.sort_by(f64::total_cmp);
    let (Some(&least), Some(&most)) = (heights.first(), heights.last()) else { return (0.0, 1.0) };
    let cut = (heights.len() as f64 * OUTLYING) as usize;
    let (low, high) = (heights[cut], heights[heights.len() - 1 - cut]);
    let (low, high) = (least.max(low - (high - low)), most.min(high + (high - low)));
    let margin = MARGIN * (high - low).max(1e-4 * high.abs().max(low.abs()));
    let margin = if margin.is_normal() { margin } else { 1.0 };
    (if low >= 0.0 { (low - margin).max(0.0) } else { low - margin }, high + margin)
}

impl SweepReport {
    fn title(&self) -> String {
        let Sweep { graph, settings: framing, function, .. } = &*self.sweep;
        title(
            *function,
            [&framing.start, &framing.end].map(|end| end_text(end, graph.names(), framing.blocks.as_deref())),
        )
    }

    fn has_only_reals(&self) -> bool {
        !self.points.iter().flat_map(Self::sums).flatten().any(|sum| sum.is_complex() || sum.is_matrix())
    }

    /// What the heights of the chart are.
    pub fn measure(&self) -> &'static str {
        if self.has_only_reals() { "sum" } else { "|sum|" }
    }

    pub fn axis(&self) -> Axis<'_> {
        let end = |value: Option<&Real>| value.map_or(0.0, Real::float);
        let range = (end(self.sweep.values.first()), end(self.sweep.values.last()));
        Axis {
            title: &self.sweep.name,
            range,
            grain: 1e-5 * range.0.abs().max(range.1.abs()).max(f64::MIN_POSITIVE),
        }
    }

    /// The direct values set the range, so that a series that diverges leaves the chart.
    pub fn plot(&self, gaps: usize) -> Plot {
        let is_real = self.has_only_reals();
        let height = |sum: Option<&Value>| match sum.filter(|sum| sum.has_digits()) {
            Some(sum) if is_real => sum.floats()[0].re,
            sum => sum.map_or(f64::NAN, Value::norm),
        };
        let mut lines = vec![Vec::new(); self.sweep.signatures.len() + 1];
        for point in &self.points {
            for (line, sum) in lines.iter_mut().zip(Self::sums(point)) {
                line.push((point.value.float(), height(sum)));
            }
        }
        let setting =
            if self.points.iter().any(|point| point.direct.is_some()) { lines.len() - 1 } else { 0 };
        let heights = lines[setting..].iter().flatten().map(|point| point.1).collect();
        Plot::linear(lines, range(heights), gaps)
    }
}

impl Render for SweepReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("points")
    }

    fn data(&self) -> Datum<'_> {
        let Sweep { graph, settings: framing, name, signatures, function, order, .. } = &*self.sweep;
        Datum::Record(vec![
            ("parameter", (&**name).into()),
            ("signatures", Datum::list(signatures)),
            ("function", function.word().into()),
            ("from", end_datum(&framing.start, graph.names())),
            ("to", end_datum(&framing.end, graph.names())),
            ("order", (*order).into()),
            ("points", self.table().records()),
        ])
    }

    fn table(&self) -> Table<'_> {
        let points = &self.points;
        let mut table = Table::new(points.len());
        table.column("value", ALL, |row| points[row].value.float()).named(&*self.sweep.name).digits(6);
        for (line, signature) in self.sweep.signatures.iter().enumerate() {
            let sums = table.column("partial", CSV | TEXT, move |row| points[row].partials[line].as_ref());
            sums.named(format!("partial {signature}")).headed(signature.to_string()).digits(10);
        }
        table.column("direct", ALL, |row| points[row].direct.as_ref()).digits(10);
        table.column("partials", JSON, |row| Datum::list(points[row].partials.iter().map(Option::as_ref)));
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}\nThe partial sums at order {}:\n", self.title(), self.sweep.order)?;
        self.table().text(output)
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let chart = Chart {
            title: self.title(),
            subtitle: format!(
                "The partial sums at order {}. A line ends where it leaves the chart.",
                self.sweep.order
            ),
            measure: self.measure(),
            across: self.axis(),
            labels: self.sweep.signatures.iter().map(ToString::to_string).chain(["direct".into()]).collect(),
            plot: self.plot(svg::GAPS),
            bars: Vec::new(),
        };
        chart.write(output)
    }
}
