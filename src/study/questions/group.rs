//! `group`: recorded walks, by their cores.

use std::io::{self, Write};
use std::slice;
use std::sync::Arc;

use crate::engine::log::{Case, LogCell, Order, resummed_steps};
use crate::engine::{Job, Signature};
use crate::formats::datum::Datum;
use crate::formats::notation::counted;
use crate::formats::{Options, Result, Setting, refuse, words};
use crate::layout::bars::{Bar, bars, chained};
use crate::layout::table::{ALL, CSV, JSON, PANES, Rows, TEXT, Table};
use crate::layout::{Output, Render, one_or_several};
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::reading_logs::{log_order, read_log};
use crate::study::recorded::{Recorded, add_split, by_text, elapsed, elapsed_text, group_fields, rates_text};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Group the walks of a file by their cores, under each signature",
    takes: &[Setting::Signature, Setting::Sort, Setting::Cases, Setting::Expected, Setting::Limit],
    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Svg],
    ..Definition::new("group", Subject::Log, ask)
};

/// A log's cells under one signature.
#[derive(Clone)]
pub(crate) struct Partition {
    pub signature: Signature,
    pub cells: Arc<Vec<LogCell>>,
    /// The probability of each of the first cells under the observed chain.
    pub expected: Option<Arc<Vec<f64>>>,
}

#[derive(Clone)]
pub(crate) struct GroupReport {
    pub recorded: Recorded,
    /// There is at least one.
    pub partitions: Vec<Partition>,
    /// How many cells of each to write, if not all.
    pub limit: Option<usize>,
    pub with_cases: bool,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let order = log_order(&session.options)?;
    if order == Order::Gap {
        refuse!(words!("cells have no gap; cycles and contributions do. Give ", Setting::Sort.to("time")));
    }
    let Options { cases: with_cases, expected: is_weighed, limit, .. } = session.options;
    let (recorded, of_the_file) = read_log(session, with_cases)?;
    let mut partitions = Vec::new();
    for signature in session.signatures(of_the_file.as_ref()) {
        let cells = Arc::new(session.steady(|job| recorded.log.cells(&signature, order, job))?);
        if is_weighed {
            // The cells are quick to find, and their probabilities may not be.
            let unweighed = Partition { signature: signature.clone(), cells: cells.clone(), expected: None };
            session.publish(GroupReport {
                recorded: recorded.clone(),
                partitions: vec![unweighed],
                limit,
                with_cases,
            });
        }
        let weigh = |job: &Job| recorded.expected(&cells, session.limit(), &signature, job).map(Arc::new);
        let expected =
            is_weighed.then(|| session.clock.run(words!(Setting::Limit, " or the signature"), weigh));
        let expected = expected.transpose().map_err(|error| error.about(Setting::Expected))?;
        session.remark_on_cut(cells.len() as u64, "cells");
        partitions.push(Partition { signature, cells, expected });
    }
    Ok(Arc::new(GroupReport { recorded, partitions, limit, with_cases }))
}

impl GroupReport {
    fn listed<'a>(&self, partition: &'a Partition) -> &'a [LogCell] {
        &partition.cells[..partition.cells.len().min(self.limit.unwrap_or(usize::MAX))]
    }

    /// The listed cells of some partitions, one after another.
    pub(crate) fn cells<'a>(&'a self, partitions: &'a [Partition]) -> Table<'a> {
        let Recorded { log, names, .. } = &self.recorded;
        let place = move |mut row: usize| {
            let mut rest = partitions;
            while row >= self.listed(&rest[0]).len() {
                row -= self.listed(&rest[0]).len();
                rest = &rest[1..];
            }
            (&rest[0], row)
        };
        let cell = move |row| &place(row).0.cells[place(row).1];
        let expected =
            move |row| place(row).0.expected.as_ref()?.get(place(row).1).copied().map(Datum::Share);
        let labels = move |row| Datum::list(log.cases_in(cell(row)).into_iter().map(|case| log.label(case)));
        let mut table = Table::new(partitions.iter().map(|partition| self.listed(partition).len()).sum());
        table.column("signature", CSV.only_if(partitions.len() > 1), move |row| &place(row).0.signature);
        table.column("core", ALL, move |row| Datum::walk(&cell(row).core, names));
        table.column("count", ALL, move |row| cell(row).count).headed("walks");
        table.column("share", CSV | TEXT, move |row| {
            Datum::Share(cell(row).count as f64 / log.walk_count() as f64)
        });
        table.column("so_far", PANES, move |row| {
            Datum::Share(cell(row).so_far as f64 / log.walk_count() as f64)
        });
        table.column("variants", JSON | TEXT, move |row| cell(row).variants.len());
        table.column("expected", ALL.only_if(partitions[0].expected.is_some()), expected);
        table.column("cases", (JSON | TEXT).only_if(self.with_cases), labels);
        let (timed, time) =
            (ALL.only_if(log.has_times()), move |time: Option<f64>| time.map(|time| elapsed(log, time)));
        table.column("seconds", timed, move |row| time(cell(row).seconds)).headed("time");
        table.column("time_share", PANES, move |row| {
            cell(row).seconds.zip(self.recorded.seconds).map(|(part, all)| Datum::Share(part / all))
        });
        table.column("median_seconds", timed, move |row| time(cell(row).median_seconds)).headed("median");
        table
            .column("resummed_seconds", timed, move |row| time(cell(row).resummed_seconds))
            .headed("resummed");
        add_split(&mut table, &self.recorded, move |row| &cell(row).by);
        table
    }

    /// The cases of the listed cells, in the file's order. Cells are numbered from 1.
    fn cases(&self) -> Table<'_> {
        let Recorded { log, names, .. } = &self.recorded;
        let mut rows = Vec::new();
        for partition in &self.partitions {
            let mut places = vec![None; log.variants().len()];
            for (place, cell) in self.listed(partition).iter().enumerate() {
                cell.variants.iter().for_each(|&variant| places[variant] = Some(place));
            }
            rows.extend(log.cases().filter_map(|case| Some((partition, places[case.variant]?, case))));
        }
        let steps = |case: &Case<'_>| log.variants()[case.variant].walk.len() - 1;
        let mut table = Rows::new(rows);
        table.column("signature", CSV.only_if(self.partitions.len() > 1), |(partition, ..)| {
            &partition.signature
        });
        table.column("case", CSV, |(.., case)| case.label());
        table.column("cell", CSV, |(_, place, _)| place + 1);
        table.column("core", CSV, |&(partition, place, _)| Datum::walk(&partition.cells[place].core, names));
        table.column("steps", CSV, move |(.., case)| steps(case));
        table.column("resummed_steps", CSV, move |(partition, place, case)| {
            steps(case) + 1 - partition.cells[*place].core.len()
        });
        table.column("count", CSV.only_if(log.has_counts()), |(.., case)| case.origin.count);
        table.column(
            "expected",
            CSV.only_if(self.partitions[0].expected.is_some()),
            |(partition, place, _)| partition.expected.as_ref().map(|all| all[*place]),
        );
        table.column("seconds", CSV.only_if(log.has_times()), |(.., case)| case.seconds());
        table.column("resummed_seconds", CSV.only_if(log.has_times()), move |(partition, _, case)| {
            case.seconds_of(&resummed_steps(&log.variants()[case.variant].walk, &partition.signature).ok()?)
        });
        table
            .column("by", CSV.only_if(log.by().is_some()), |(.., case)| case.origin.by.map(|by| by.1))
            .named(log.by().unwrap_or_default());
        table.into()
    }

    /// Such as "200 walks (97 variants)".
    fn size(&self) -> String {
        let log = &self.recorded.log;
        format!(
            "{} ({})",
            counted(log.walk_count() as usize, "walk"),
            counted(log.variants().len(), "variant")
        )
    }

    /// How the number of cells falls with the signature.
    fn comparison(&self) -> Table<'_> {
        let (log, partitions) = (&self.recorded.log, &self.partitions);
        let largest = |row: usize| {
            partitions[row]
                .cells
                .first()
                .map(|cell| Datum::Share(cell.count as f64 / log.walk_count() as f64))
        };
        let kept = |row: usize| {
            partitions[row].cells.iter().map(|cell| cell.count * (cell.core.len() as u64 - 1)).sum::<u64>()
        };
        let mut table = Table::new(partitions.len());
        table.column("signature", TEXT, |row| &partitions[row].signature);
        table.column("cells", TEXT, |row| partitions[row].cells.len());
        table.column("largest", TEXT, largest);
        table.column("steps_resummed", TEXT, move |row| {
            Datum::Share((log.step_count() - kept(row)) as f64 / log.step_count().max(1) as f64)
        });
        table
    }
}

impl Render for GroupReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("cells")
    }

    fn data(&self) -> Datum<'_> {
        one_or_several(self.partitions.iter().map(|partition| {
            let mut fields = vec![
                ("signature", (&partition.signature).into()),
                ("walks", self.recorded.log.walk_count().into()),
                ("variants", self.recorded.log.variants().len().into()),
                ("cells", self.cells(slice::from_ref(partition)).records()),
                ("truncated", (self.listed(partition).len() < partition.cells.len()).into()),
            ];
            fields.extend(group_fields(&self.recorded));
            Datum::Record(fields)
        }))
    }

    fn table(&self) -> Table<'_> {
        if self.with_cases { self.cases() } else { self.cells(&self.partitions) }
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let are_several = self.partitions.len() > 1;
        if are_several {
            writeln!(output, "{}\n", self.size())?;
            self.comparison().text(output)?;
        }
        let has_details = self.with_cases
            || self.limit.is_some()
            || self.recorded.log.by().is_some()
            || self.partitions[0].expected.is_some();
        for partition in self.partitions.iter().filter(|_| has_details || !are_several) {
            let (gap, cells) = (if are_several { "\n" } else { "" }, counted(partition.cells.len(), "cell"));
            writeln!(output, "{gap}{} in {cells} under {}", self.size(), partition.signature)?;
            writeln!(output, "{}", by_text(&self.recorded).map(|text| text + "\n").unwrap_or_default())?;
            self.cells(slice::from_ref(partition)).text(output)?;
        }
        Ok(())
    }

    /// The cells under the first signature, as bars of time, or else of walks.
    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let (Recorded { log, names, .. }, partition) = (&self.recorded, &self.partitions[0]);
        let bar = |cell: &LogCell| {
            let rates = rates_text(&self.recorded, |group| cell.by.get(&group.value).copied().unwrap_or(0));
            let (label, walks) = (chained(&cell.core, names), counted(cell.count as usize, "walk") + &rates);
            match cell.seconds.zip(cell.resummed_seconds) {
                Some((all, resummed)) => Bar {
                    label,
                    parts: vec![all - resummed, resummed],
                    figure: format!("{} in {walks}", elapsed_text(log, all)),
                },
                None => Bar { label, parts: vec![cell.count as f64], figure: walks },
            }
        };
        let subtitle = format!(
            "{} in {} under {}",
            self.size(),
            counted(partition.cells.len(), "cell"),
            partition.signature
        );
        let legend: &[&str] = if log.has_times() { &["the core", "its resummed cycles"] } else { &[] };
        bars(
            "Walks by their cores",
            &subtitle,
            legend,
            &self.listed(partition).iter().map(bar).collect::<Vec<_>>(),
            output,
        )
    }
}
