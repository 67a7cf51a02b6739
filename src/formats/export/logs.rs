//! A log's cells, cases and cycles as JSON and CSV. The keys and columns are a promise.

use std::io::{self, Write};

use super::csv::{cell as csv_cell, name_cell};
use super::json::Json;
use super::results::walk;
use crate::engine::log::{Cell, CycleUse, Log};
use crate::engine::{Names, Signature, Vertex};
use crate::formats::notation::{WalkText, float};

/// A log's cells under one signature.
#[derive(Clone, Copy)]
pub(crate) struct GroupReport<'a> {
    pub log: &'a Log,
    pub names: &'a Names,
    pub signature: &'a Signature,
    pub cells: &'a [Cell],
    /// How many of the cells to write.
    pub limit: usize,
    /// The probability of each cell that is written.
    pub expected: Option<&'a [f64]>,
    pub with_cases: bool,
}

impl<'a> GroupReport<'a> {
    pub fn listed(&self) -> &'a [Cell] {
        &self.cells[..self.cells.len().min(self.limit)]
    }

    pub fn share(&self, cell: &Cell) -> f64 {
        cell.count as f64 / self.log.walk_count() as f64
    }
}

/// A log's cycles, and what one signature does with them.
#[derive(Clone, Copy)]
pub(crate) struct CycleReport<'a> {
    pub log: &'a Log,
    pub names: &'a Names,
    pub signature: &'a Signature,
    pub cycles: &'a [CycleUse],
    /// How many of the cycles to write.
    pub limit: usize,
}

impl<'a> CycleReport<'a> {
    pub fn listed(&self) -> &'a [CycleUse] {
        &self.cycles[..self.cycles.len().min(self.limit)]
    }
}

fn walk_cell(walk: &[Vertex], names: &Names) -> String {
    name_cell(&WalkText::new(names, walk).to_string()).into_owned()
}

/// One object, or a list of them for several signatures.
pub(crate) fn groups_json<'a>(reports: &'a [GroupReport<'a>]) -> Json<'a> {
    match reports {
        [only] => group_json(*only),
        several => Json::list(several.iter().copied().map(group_json)),
    }
}

fn group_json(report: GroupReport<'_>) -> Json<'_> {
    let log = report.log;
    let cells = report.listed().iter().enumerate().map(move |(place, cell)| {
        let mut fields = vec![
            ("core", walk(&cell.core, report.names)),
            ("count", cell.count.into()),
            ("variants", cell.variants.len().into()),
        ];
        if let Some(expected) = report.expected {
            fields.push(("expected", expected[place].into()));
        }
        if report.with_cases {
            let labels = log.cases_in(cell).into_iter().map(move |case| Json::Text(log.label(case)));
            fields.push(("cases", Json::list(labels)));
        }
        Json::Object(fields)
    });
    Json::Object(vec![
        ("signature", report.signature.to_string().into()),
        ("walks", log.walk_count().into()),
        ("variants", log.variants().len().into()),
        ("cells", Json::list(cells)),
        ("truncated", (report.cells.len() > report.limit).into()),
    ])
}

/// A row for each cell, or with cases for each case. Several signatures get a column in front.
/// The reports must differ in nothing but their signatures and cells.
pub(crate) fn groups_csv(reports: &[GroupReport<'_>], output: &mut dyn Write) -> io::Result<()> {
    let Some(first) = reports.first() else { return Ok(()) };
    let are_several = reports.len() > 1;
    let mut headings = if are_several { vec!["signature"] } else { Vec::new() };
    headings.push(if first.with_cases { "case,cell,core,steps,resummed_steps" } else { "core,count,share" });
    if first.with_cases && first.log.has_counts() {
        headings.push("count");
    }
    if first.expected.is_some() {
        headings.push("expected");
    }
    writeln!(output, "{}", headings.join(","))?;
    for report in reports {
        let front =
            if are_several { format!("{},", csv_cell(&report.signature.to_string())) } else { String::new() };
        if report.with_cases {
            case_rows(report, &front, output)?;
            continue;
        }
        for (place, cell) in report.listed().iter().enumerate() {
            let core = walk_cell(&cell.core, report.names);
            write!(output, "{front}{core},{},{}", cell.count, float(report.share(cell)))?;
            end_row(report, place, output)?;
        }
    }
    Ok(())
}

/// The cases of the listed cells, in the file's order. Cells are numbered from 1.
fn case_rows(report: &GroupReport<'_>, front: &str, output: &mut dyn Write) -> io::Result<()> {
    let variants = report.log.variants();
    let mut cell_of_variant = vec![None; variants.len()];
    let mut cores = Vec::new();
    for (place, cell) in report.listed().iter().enumerate() {
        cores.push(walk_cell(&cell.core, report.names));
        for &variant in &cell.variants {
            cell_of_variant[variant] = Some(place);
        }
    }
    for case in report.log.cases() {
        let Some(place) = cell_of_variant[case.variant] else { continue };
        let steps = variants[case.variant].walk.len() - 1;
        let resummed = steps - (report.cells[place].core.len() - 1);
        write!(
            output,
            "{front}{},{},{},{steps},{resummed}",
            name_cell(&case.label()),
            place + 1,
            cores[place]
        )?;
        if report.log.has_counts() {
            write!(output, ",{}", case.origin.count)?;
        }
        end_row(report, place, output)?;
    }
    Ok(())
}

fn end_row(report: &GroupReport<'_>, cell: usize, output: &mut dyn Write) -> io::Result<()> {
    match report.expected {
        Some(expected) => writeln!(output, ",{}", float(expected[cell])),
        None => writeln!(output),
    }
}

pub(crate) fn cycles_json(report: CycleReport<'_>) -> Json<'_> {
    let cycles = report.listed().iter().map(move |cycle| {
        let mut fields = vec![
            ("cycle", walk(&cycle.cycle, report.names)),
            ("count", cycle.count.into()),
            ("cases", cycle.cases.into()),
            ("resummed", cycle.resummed.into()),
        ];
        if report.log.has_times() {
            fields.push(("median_seconds", cycle.median_seconds.into()));
        }
        Json::Object(fields)
    });
    Json::Object(vec![
        ("signature", report.signature.to_string().into()),
        ("walks", report.log.walk_count().into()),
        ("cycles", Json::list(cycles)),
        ("truncated", (report.cycles.len() > report.limit).into()),
    ])
}

pub(crate) fn cycles_csv(report: CycleReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    let has_times = report.log.has_times();
    writeln!(output, "cycle,count,cases,resummed,steps{}", if has_times { ",median_seconds" } else { "" })?;
    for cycle in report.listed() {
        let text = walk_cell(&cycle.cycle, report.names);
        write!(output, "{text},{},{},{},{}", cycle.count, cycle.cases, cycle.resummed, cycle.steps())?;
        if has_times {
            write!(output, ",{}", cycle.median_seconds.map(float).unwrap_or_default())?;
        }
        writeln!(output)?;
    }
    Ok(())
}
