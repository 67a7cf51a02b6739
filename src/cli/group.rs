//! `walkscope group`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, eyre};

use super::options::{Output, count, outputs};
use super::recorded::{LogOptions, Recorded, WalkTable, percent, tell_cut, write_wrapped};
use super::text::table;
use super::watch::{stopped, watched};
use crate::engine::log::{Cell, Log};
use crate::engine::{Signature, Vertex, grouped};
use crate::formats::export::logs::{GroupReport, groups_csv, groups_json};
use crate::formats::notation::{counted, spelled};

#[derive(Args)]
pub(crate) struct Group {
    /// Which cycles are resummed; give several to compare them [default: the graph's, else [2,0]]
    #[arg(short = 'k', long, value_name = "SIG")]
    signature: Vec<String>,
    /// List each cell's cases; in CSV, write a row for each case
    #[arg(long)]
    cases: bool,
    /// Give each cell's probability under the observed chain, which has no memory
    #[arg(long)]
    expected: bool,
    /// How many cells to list, largest first [default: all]
    #[arg(long, value_name = "M", value_parser = count)]
    limit: Option<usize>,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv)]))]
    format: Output,
    #[command(flatten)]
    log: LogOptions,
}

impl Group {
    pub(super) fn run(self, budget: Duration, output: &mut dyn Write) -> Result<()> {
        let mut signatures =
            self.signature.iter().map(|text| text.parse()).collect::<Result<Vec<Signature>, _>>()?;
        let Recorded { log, names, signature } = self.log.read(self.cases)?;
        if signatures.is_empty() {
            signatures.push(signature);
        }
        let limit = self.limit.unwrap_or(usize::MAX);
        let mut partitions = Vec::new();
        for signature in &signatures {
            partitions.push(watched(None, |job| log.cells(signature, job))?);
        }
        let mut probabilities = Vec::new();
        if self.expected {
            for (signature, cells) in signatures.iter().zip(&partitions) {
                probabilities.push(expected(&log, &cells[..cells.len().min(limit)], signature, budget)?);
            }
        }
        let report = |place: usize| GroupReport {
            log: &log,
            names: &names,
            signature: &signatures[place],
            cells: &partitions[place],
            limit,
            expected: probabilities.get(place).map(Vec::as_slice),
            with_cases: self.cases,
        };
        let reports: Vec<_> = (0..signatures.len()).map(report).collect();
        match (self.format, &reports[..]) {
            (Output::Json, _) => groups_json(&reports).write(output)?,
            (Output::Csv, _) => {
                groups_csv(&reports, output)?;
                for report in &reports {
                    tell_cut(limit, (report.cells.len(), "cell"), self.format, output)?;
                }
            }
            (_, [only]) => cells_text(only, output)?,
            _ => {
                comparison(&log, &reports, output)?;
                if self.cases || self.expected || self.limit.is_some() {
                    for report in &reports {
                        writeln!(output)?;
                        cells_text(report, output)?;
                    }
                }
            }
        }
        Ok(())
    }
}

fn expected(log: &Log, cells: &[Cell], signature: &Signature, time: Duration) -> Result<Vec<f64>> {
    let cores: Vec<&[Vertex]> = cells.iter().map(|cell| &cell.core[..]).collect();
    let budget = (time, "--limit or the signature");
    watched(Some(budget), |job| log.expected(&cores, signature, job))
        .map_err(|error| eyre!("--expected: {}", stopped(&error, budget)))
}

/// Such as "200 walks (97 variants)".
fn size(log: &Log) -> String {
    format!("{} ({})", counted(log.walk_count() as usize, "walk"), counted(log.variants().len(), "variant"))
}

/// How the number of cells falls with the signature.
fn comparison(log: &Log, reports: &[GroupReport<'_>], output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "{}\n", size(log))?;
    let mut rows = vec![["signature", "cells", "largest", "steps resummed"].map(String::from).to_vec()];
    for report in reports {
        let kept: u64 = report.cells.iter().map(|cell| cell.count * (cell.core.len() as u64 - 1)).sum();
        let resummed = (log.step_count() - kept) as f64 / log.step_count().max(1) as f64;
        rows.push(vec![
            report.signature.to_string(),
            grouped(report.cells.len()),
            percent(report.cells.first().map_or(0.0, |cell| report.share(cell))),
            percent(resummed),
        ]);
    }
    table(&rows, "<>", output)
}

fn cells_text(report: &GroupReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    let log = report.log;
    writeln!(
        output,
        "{} in {} under {}\n",
        size(log),
        counted(report.cells.len(), "cell"),
        report.signature
    )?;
    let mut columns = vec![["walks".into(), grouped(log.walk_count())], ["share".into(), percent(1.0)]];
    if report.expected.is_some() {
        columns.push(["expected".into(), percent(1.0)]);
    }
    columns.push(["variants".into(), grouped(log.variants().len())]);
    let table = WalkTable::new(&columns, report.listed().iter().map(|cell| &cell.core[..]), report.names);
    table.headings(&columns, "core", output)?;
    for (place, cell) in report.listed().iter().enumerate() {
        let mut figures = vec![grouped(cell.count), percent(report.share(cell))];
        if let Some(expected) = report.expected {
            figures.push(percent(expected[place]));
        }
        figures.push(grouped(cell.variants.len()));
        table.row(&figures, &cell.core, output)?;
        if report.with_cases {
            cases_text(log, cell, table.indent(), output)?;
        }
    }
    tell_cut(report.limit, (report.cells.len(), "cell"), Output::Text, output)?;
    table.legend(output)
}

/// The labels of a cell's cases, in lines under its core.
fn cases_text(log: &Log, cell: &Cell, indent: usize, output: &mut dyn Write) -> io::Result<()> {
    let front = format!("{:indent$}cases: ", "");
    let labels = log.cases_in(cell).into_iter().map(|case| spelled(&log.label(case)).into_owned());
    write_wrapped(front.clone(), labels, front.len(), output)
}
