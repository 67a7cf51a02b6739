//! The cycles of a model.

use std::io::{self, Write};

use super::bars::{Bar, bars, chained};
use super::figures::percent;
use super::layout::{Output, Render};
use super::table::{ALL, CSV, TEXT, Table};
use crate::engine::{CycleList, CycleTurns, Job};
use crate::formats::datum::Datum;
use crate::study::turns::TurnsReport;

impl TurnsReport {
    /// What the shares are of.
    pub(crate) fn measure(&self) -> &'static str {
        if self.found.has_times { "time" } else { "steps" }
    }

    fn title(&self) -> String {
        match self.model.as_ref().map(|model| model.end_names()) {
            Some([from, to]) => format!("Cycles of the walks from {from} to {to}"),
            None => "Cycles in the long run".into(),
        }
    }

    fn summary(&self) -> String {
        let found = &self.found;
        let turns = match (found.is_long_run, found.has_times) {
            (true, true) => "for a unit of time",
            (true, false) => "for a step",
            (false, _) => "for a mean walk",
        };
        let means = found.means.clause().strip_prefix(", and ").map(|means| format!(" The walks {means}."));
        format!(
            "Shares are of all the {}, and turns are {turns}.{}",
            self.measure(),
            means.unwrap_or_default()
        )
    }
}

impl Render for TurnsReport {
    fn data(&self) -> Datum<'_> {
        let found = &self.found;
        let [length, time] = [found.means.length, found.means.time].map(|mean| mean.map(|mean| mean.re));
        Datum::Record(vec![
            ("cycles", self.table().records()),
            ("certain", found.certain.into()),
            ("complete", found.is_complete.into()),
            ("remainder", Datum::Share(found.remainder())),
            ("mean_length", length.into()),
            ("mean_time", time.into()),
            ("growth", found.growth.into()),
        ])
    }

    fn table(&self) -> Table<'_> {
        let CycleList { cycles, certain, names, .. } = &self.found;
        let mut table = Table::new(cycles.len());
        table.column("", TEXT, move |row| {
            Datum::Decimal(format!("{}{}", row + 1, if row < *certain { "" } else { "?" }))
        });
        table.column("cycle", ALL, |row| Datum::walk(&cycles[row].cycle, names));
        table.column("turns", ALL, |row| &cycles[row].turns).digits(4);
        table
            .column("share", ALL, |row| {
                Some(&cycles[row].share)
                    .filter(|share| share.has_digits())
                    .map(|share| Datum::Share(share.norm()))
            })
            .digits(2);
        table.column("net", ALL, |row| cycles[row].net);
        table.column("certain", CSV, move |row| row < *certain);
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        if found.cycles.is_empty() {
            return Ok(());
        }
        writeln!(output, "{}\n{}\n", self.title(), self.summary())?;
        self.table().text(output)?;
        let rest = match (found.is_long_run, found.is_complete) {
            (true, true) => return writeln!(output, "\nThere are no other cycles."),
            (true, false) => "The other cycles hold",
            (false, true) => "There are no other cycles. The base paths hold",
            (false, false) => "The other cycles and the base paths hold",
        };
        let proof = if found.certain == found.cycles.len() && !found.is_complete {
            " Certain: none of those holds more than any of these."
        } else {
            ""
        };
        writeln!(output, "\n{rest} {}.{proof}", percent(found.remainder(), 2))
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let bar = |row: &CycleTurns| Bar {
            label: chained(&row.cycle, &self.found.names),
            parts: vec![row.share.norm()],
            figure: percent(row.share.norm(), 1),
        };
        bars(
            &self.title(),
            &self.summary(),
            &[],
            &self.found.cycles.iter().map(bar).collect::<Vec<_>>(),
            output,
        )
    }
}
