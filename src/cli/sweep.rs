//! `walkscope sum --sweep`

use std::io::{self, Write};
use std::time::Duration;

use color_eyre::eyre::Result;

use super::checks::note_lost_digits;
use super::options::Output;
use super::reach::conclude;
use super::text::{note, table};
use super::watch::{stopped, watched};
use crate::engine::{Error, Point, Sweep};
use crate::formats::export::sweep::SweepReport;
use crate::formats::notation::{counted, rounded};

pub(super) fn run(sweep: &Sweep, format: Output, budget: Duration, output: &mut dyn Write) -> Result<()> {
    let budget = (budget, "--order, the signature or the number of points");
    let mut points = Vec::new();
    let outcome = watched(Some(budget), |job| {
        sweep.points(job).try_for_each(|point| point.map(|point| points.push(point)))
    });
    let shortfall = outcome.err().map(|error: Error| {
        format!(
            "{}. {} of {} finished",
            stopped(&error, budget),
            points.len(),
            counted(sweep.values.len(), "point")
        )
    });
    note_lost_digits("every sum", points.iter().flat_map(SweepReport::sums).flatten());
    let lacks_a_sum = |point: &&Point| SweepReport::sums(point).any(|sum| sum.is_none());
    if let Some(first) = points.iter().find(lacks_a_sum) {
        note(&format!(
            "a sum is missing at {}, first at {}={}: it is singular or too large there, or a weight has no value",
            counted(points.iter().filter(lacks_a_sum).count(), "point"),
            sweep.name,
            first.value
        ));
    }
    let report = SweepReport { sweep, points: &points };
    match format {
        Output::Text if !points.is_empty() => text(report, output)?,
        // A program could take a part for the whole.
        _ if shortfall.is_some() => {}
        Output::Csv => report.csv(output)?,
        Output::Svg => report.svg(output)?,
        _ => report.json().write(output)?,
    }
    conclude(shortfall)
}

fn text(report: SweepReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "{}\nThe partial sums at order {}:\n", report.title(), report.sweep.order)?;
    let mut rows = vec![[vec![report.sweep.name.to_string()], report.labels()].concat()];
    for point in report.points {
        let sums = SweepReport::sums(point).map(|sum| sum.map_or("none".into(), |sum| format!("{sum:.10}")));
        rows.push([rounded(point.value.float(), 6)].into_iter().chain(sums).collect());
    }
    table(&rows, "<", output)
}
