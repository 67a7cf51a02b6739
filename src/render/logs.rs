//! A log's cells, cases and cycles.

use std::io::{self, Write};
use std::slice;

use super::figures::percent;
use super::layout::{Render, one_or_several};
use super::table::{ALL, CSV, JSON, PANES, Rows, TEXT, Table};
use crate::engine::grouped;
use crate::engine::log::{Case, Cell, CycleUse, Log};
use crate::formats::datum::Datum;
use crate::formats::notation::counted;
use crate::study::logs::{CycleReport, GroupReport, Partition, Recorded};

impl GroupReport {
    fn listed<'a>(&self, partition: &'a Partition) -> &'a [Cell] {
        &partition.cells[..partition.cells.len().min(self.limit.unwrap_or(usize::MAX))]
    }

    /// The listed cells of some partitions, one after another.
    pub(crate) fn cells<'a>(&'a self, partitions: &'a [Partition]) -> Table<'a> {
        let Recorded { log, names } = &self.recorded;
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
        table
    }

    /// The cases of the listed cells, in the file's order. Cells are numbered from 1.
    fn cases(&self) -> Table<'_> {
        let Recorded { log, names } = &self.recorded;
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
    fn data(&self) -> Datum<'_> {
        one_or_several(self.partitions.iter().map(|partition| {
            Datum::Record(vec![
                ("signature", (&partition.signature).into()),
                ("walks", self.recorded.log.walk_count().into()),
                ("variants", self.recorded.log.variants().len().into()),
                ("cells", self.cells(slice::from_ref(partition)).records()),
                ("truncated", (self.listed(partition).len() < partition.cells.len()).into()),
            ])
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
        let has_details = self.with_cases || self.limit.is_some() || self.partitions[0].expected.is_some();
        for partition in self.partitions.iter().filter(|_| has_details || !are_several) {
            let (gap, cells) = (if are_several { "\n" } else { "" }, counted(partition.cells.len(), "cell"));
            writeln!(output, "{gap}{} in {cells} under {}\n", self.size(), partition.signature)?;
            self.cells(slice::from_ref(partition)).text(output)?;
        }
        Ok(())
    }
}

impl Render for CycleReport {
    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![
            ("signature", (&self.signature).into()),
            ("walks", self.recorded.log.walk_count().into()),
            ("cycles", self.table().records()),
            ("truncated", (self.cycles.len() > self.limit).into()),
        ])
    }

    fn table(&self) -> Table<'_> {
        let (Recorded { log, names }, cycles) = (&self.recorded, &self.cycles);
        let mut table = Table::new(cycles.len().min(self.limit));
        table.column("cycle", ALL, |row| Datum::walk(&cycles[row].cycle, names));
        table.column("count", ALL, |row| cycles[row].count);
        table.column("cases", ALL, |row| cycles[row].cases);
        table.column("resummed", ALL, |row| cycles[row].resummed);
        table.column("steps", CSV | TEXT, |row| cycles[row].steps());
        table.column("share", TEXT, |row| Datum::Share(cycles[row].steps() as f64 / log.step_count() as f64));
        table
            .column("median_seconds", ALL.only_if(log.has_times()), |row| {
                cycles[row].median_seconds.map(|time| elapsed(log, time))
            })
            .headed("median");
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let log = &self.recorded.log;
        let walks = counted(log.walk_count() as usize, "walk");
        if self.cycles.is_empty() {
            return writeln!(output, "There is no cycle in {walks}: no walk returns to a vertex.");
        }
        let steps: u64 = self.cycles.iter().map(CycleUse::steps).sum();
        let (all, share) =
            (counted(log.step_count() as usize, "step"), percent(steps as f64 / log.step_count() as f64, 1));
        let (cycles, steps) = (counted(self.cycles.len(), "cycle"), grouped(steps));
        writeln!(
            output,
            "{cycles} in {walks}, with {steps} of their {all} ({share}); resummed under {}\n",
            self.signature
        )?;
        self.table().text(output)
    }
}

/// Times that were plain numbers have no unit to show.
pub(crate) fn elapsed<'d>(log: &Log, time: f64) -> Datum<'d> {
    if log.has_seconds() { Datum::Seconds(time) } else { time.into() }
}
