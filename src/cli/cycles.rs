//! `walkscope cycles`

use std::io::{self, Write};

use clap::Args;
use color_eyre::eyre::Result;

use super::options::{Output, SignatureOption, count, outputs};
use super::recorded::{LogOptions, Recorded, WalkTable, percent, tell_cut};
use super::watch::watched;
use crate::engine::grouped;
use crate::engine::log::CycleUse;
use crate::formats::export::logs::{CycleReport, cycles_csv, cycles_json};
use crate::formats::notation::counted;

/// The units of a duration, in seconds, longest first.
const UNITS: [(&str, f64); 4] = [("d", 86_400.0), ("h", 3_600.0), ("min", 60.0), ("s", 1.0)];

#[derive(Args)]
pub(crate) struct Cycles {
    #[command(flatten)]
    signature: SignatureOption,
    /// How many cycles to list, most traversed first [default: all]
    #[arg(long, value_name = "M", value_parser = count)]
    limit: Option<usize>,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv)]))]
    format: Output,
    #[command(flatten)]
    log: LogOptions,
}

impl Cycles {
    pub(super) fn run(self, output: &mut dyn Write) -> Result<()> {
        let given = self.signature.parse()?;
        let Recorded { log, names, signature } = self.log.read(true)?;
        let signature = given.unwrap_or(signature);
        let cycles = watched(None, |job| log.cycles(&signature, job))?;
        let limit = self.limit.unwrap_or(usize::MAX);
        let report = CycleReport { log: &log, names: &names, signature: &signature, cycles: &cycles, limit };
        match self.format {
            Output::Json => cycles_json(report).write(output)?,
            Output::Csv => {
                cycles_csv(report, output)?;
                tell_cut(limit, (cycles.len(), "cycle"), self.format, output)?;
            }
            _ => text(report, output)?,
        }
        Ok(())
    }
}

/// In the longest unit that it fills.
fn duration(seconds: f64) -> String {
    match UNITS.iter().find(|(_, length)| seconds >= *length) {
        Some((unit, length)) => format!("{:.1} {unit}", seconds / length),
        None if seconds == 0.0 => "0 s".into(),
        None => format!("{seconds:.1e} s"),
    }
}

fn text(report: CycleReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    let log = report.log;
    let walks = counted(log.walk_count() as usize, "walk");
    if report.cycles.is_empty() {
        return writeln!(output, "There is no cycle in {walks}: no walk returns to a vertex.");
    }
    let steps: u64 = report.cycles.iter().map(CycleUse::steps).sum();
    let share = |steps: u64| percent(steps as f64 / log.step_count() as f64);
    writeln!(
        output,
        "{} in {walks}, with {} of their {} ({}); resummed under {}\n",
        counted(report.cycles.len(), "cycle"),
        grouped(steps),
        counted(log.step_count() as usize, "step"),
        share(steps),
        report.signature
    )?;
    let widest = grouped(steps);
    let mut columns =
        ["count", "cases", "resummed", "steps"].map(|name| [name.into(), widest.clone()]).to_vec();
    columns.push(["share".into(), percent(1.0)]);
    let median = |cycle: &CycleUse| cycle.median_seconds.map(duration).unwrap_or_default();
    if log.has_times() {
        let widest = report.listed().iter().map(median).max_by_key(String::len);
        columns.push(["median".into(), widest.unwrap_or_default()]);
    }
    let table = WalkTable::new(&columns, report.listed().iter().map(|cycle| &cycle.cycle[..]), report.names);
    table.headings(&columns, "cycle", output)?;
    for cycle in report.listed() {
        let mut figures = [cycle.count, cycle.cases, cycle.resummed, cycle.steps()].map(grouped).to_vec();
        figures.push(share(cycle.steps()));
        if log.has_times() {
            figures.push(median(cycle));
        }
        table.row(&figures, &cycle.cycle, output)?;
    }
    tell_cut(report.limit, (report.cycles.len(), "cycle"), Output::Text, output)?;
    table.legend(output)
}
