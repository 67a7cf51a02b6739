//! A sum against a parameter: as JSON, CSV or a chart.

use std::io::{self, Write};

use super::csv::{cell, name_cell, value_cell};
use super::json::Json;
use super::{Axis, Plot, function_name, results, sum_title, svg};
use crate::engine::{Point, Real, Sweep, Value};
use crate::formats::notation::float;

/// The share of the heights at each end that a pole may take off the chart.
const OUTLYING: f64 = 0.08;
/// What is added to the range of heights at each end, as a share of it.
const MARGIN: f64 = 0.1;

#[derive(Clone, Copy)]
pub(crate) struct SweepReport<'a> {
    pub sweep: &'a Sweep,
    /// Those that have finished.
    pub points: &'a [Point],
}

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

impl<'a> SweepReport<'a> {
    pub fn title(self) -> String {
        let Sweep { graph, ends, function, .. } = self.sweep;
        sum_title(*function, [graph.name(ends.0), graph.name(ends.1)])
    }

    /// Each point's partial sums, and then its direct value.
    pub fn sums(point: &Point) -> impl Iterator<Item = Option<&Value>> {
        point.partials.iter().chain([&point.direct]).map(Option::as_ref)
    }

    /// For each of [`Self::sums`].
    pub fn labels(self) -> Vec<String> {
        self.sweep.signatures.iter().map(ToString::to_string).chain(["direct".into()]).collect()
    }

    pub fn json(self) -> Json<'a> {
        let sum = |sum: &Option<Value>| Json::from(sum.as_ref().map(results::value));
        let point = move |point: &'a Point| {
            Json::Object(vec![
                ("value", point.value.float().into()),
                ("direct", sum(&point.direct)),
                ("partials", Json::list(point.partials.iter().map(sum))),
            ])
        };
        let Sweep { graph, ends, .. } = self.sweep;
        Json::Object(vec![
            ("parameter", (*self.sweep.name).into()),
            ("signatures", Json::list(self.sweep.signatures.iter().map(ToString::to_string))),
            ("function", function_name(self.sweep.function).into()),
            ("from", graph.name(ends.0).into()),
            ("to", graph.name(ends.1).into()),
            ("order", self.sweep.order.into()),
            ("points", Json::list(self.points.iter().map(point))),
        ])
    }

    pub fn csv(self, output: &mut dyn Write) -> io::Result<()> {
        let partials =
            self.sweep.signatures.iter().map(|signature| cell(&format!("partial {signature}")).into_owned());
        writeln!(
            output,
            "{},{},direct",
            name_cell(&self.sweep.name),
            partials.collect::<Vec<_>>().join(",")
        )?;
        for point in self.points {
            let sums: Vec<String> =
                Self::sums(point).map(|sum| sum.map(value_cell).unwrap_or_default()).collect();
            writeln!(output, "{},{}", float(point.value.float()), sums.join(","))?;
        }
        Ok(())
    }

    fn has_only_reals(self) -> bool {
        !self.points.iter().flat_map(Self::sums).flatten().any(|sum| sum.is_complex() || sum.is_matrix())
    }

    /// What the heights of the chart are.
    pub fn measure(self) -> &'static str {
        if self.has_only_reals() { "sum" } else { "|sum|" }
    }

    pub fn axis(self) -> Axis<'a> {
        let end = |value: Option<&Real>| value.map_or(0.0, Real::float);
        let range = (end(self.sweep.values.first()), end(self.sweep.values.last()));
        Axis {
            title: &self.sweep.name,
            range,
            grain: 1e-5 * range.0.abs().max(range.1.abs()).max(f64::MIN_POSITIVE),
        }
    }

    /// The direct values set the range, so that a series that diverges leaves the chart.
    pub fn plot(self, gaps: usize) -> Plot {
        let is_real = self.has_only_reals();
        let height = |sum: Option<&Value>| match sum.filter(|sum| sum.has_digits()) {
            Some(sum) if is_real => sum.floats()[0].re,
            sum => sum.map_or(f64::NAN, Value::norm),
        };
        let mut lines = vec![Vec::new(); self.sweep.signatures.len() + 1];
        for point in self.points {
            for (line, sum) in lines.iter_mut().zip(Self::sums(point)) {
                line.push((point.value.float(), height(sum)));
            }
        }
        let setting =
            if self.points.iter().any(|point| point.direct.is_some()) { lines.len() - 1 } else { 0 };
        let heights = lines[setting..].iter().flatten().map(|point| point.1).collect();
        Plot::linear(lines, range(heights), gaps)
    }

    pub fn svg(self, output: &mut dyn Write) -> io::Result<()> {
        let chart = svg::Chart {
            title: self.title(),
            subtitle: format!(
                "The partial sums at order {}. A line ends where it leaves the chart.",
                self.sweep.order
            ),
            measure: self.measure(),
            across: self.axis(),
            labels: self.labels(),
            plot: self.plot(svg::GAPS),
            bars: Vec::new(),
        };
        chart.write(output)
    }
}
