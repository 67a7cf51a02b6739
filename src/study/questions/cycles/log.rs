//! The cycles of a log, and their dearest cases.

use std::io::{self, Write};

use crate::engine;
use crate::engine::log::{Cost, CycleUse, Cycles, Order};
use crate::engine::{Job, Signature, grouped};
use crate::formats::datum::Datum;
use crate::formats::notation::counted;
use crate::formats::{Options, Result};
use crate::layout::bars::{Bar, bars, chained};
use crate::layout::figures::percent;
use crate::layout::table::{ALL, CSV, JSON, Rows, TEXT, Table};
use crate::layout::{Output, Render};
use crate::study::reading_logs::{log_order, read_log};
use crate::study::recorded::{
    Recorded, add_groups, add_split, by_text, elapsed, elapsed_text, group_fields, rates_text,
};
use crate::study::session::Session;

pub(crate) struct CycleReport {
    pub recorded: Recorded,
    pub signature: Signature,
    pub found: Cycles,
    pub limit: usize,
    /// For each of the listed cycles, its cases, if they were asked for.
    pub worst: Option<Vec<Vec<Cost>>>,
}

impl CycleReport {
    pub fn listed(&self) -> &[CycleUse] {
        &self.found.all[..self.found.all.len().min(self.limit)]
    }
}

pub(crate) fn cycles(session: &mut Session<'_>) -> Result<CycleReport> {
    let (recorded, of_the_file) = read_log(session, true)?;
    let signature = session.signature(of_the_file.as_ref())?;
    let Options { merge_rotations, cases, .. } = session.options;
    let order = log_order(&session.options)?;
    let mut report = session.steady(|job| recorded.cycles(&signature, merge_rotations, order, job))?;
    report.limit = session.limit();
    report.worst = cases
        .then(|| session.steady(|job| recorded.log.dearest(report.listed(), merge_rotations, job)))
        .transpose()?;
    session.remark_on_cut(report.found.all.len() as u64, "cycles");
    Ok(report)
}

/// Text names so many of a cycle's cases.
const NAMED_CASES: usize = 10;

impl CycleReport {
    pub(crate) fn time_share(&self, seconds: Option<f64>) -> Option<f64> {
        Some(seconds? / self.recorded.seconds.filter(|&all| all > 0.0)?)
    }

    pub(crate) fn cycles<'a>(&'a self) -> Table<'a> {
        let (Recorded { log, names, .. }, cycles) = (&self.recorded, self.listed());
        let (timed, time) =
            (ALL.only_if(log.has_times()), move |time: Option<f64>| time.map(|time| elapsed(log, time)));
        let mut table = Table::new(cycles.len());
        table.column("cycle", ALL, |row| Datum::walk(&cycles[row].cycle, names));
        table.column("count", ALL, |row| cycles[row].count);
        table.column("cases", ALL, |row| cycles[row].cases);
        table.column("resummed", ALL, |row| cycles[row].resummed);
        table.column("steps", CSV | TEXT, |row| cycles[row].steps());
        table.column("share", TEXT.only_if(!log.has_times()), |row| {
            Datum::Share(cycles[row].steps() as f64 / log.step_count() as f64)
        });
        table.column("median_seconds", timed, move |row| time(cycles[row].median_seconds)).headed("median");
        table.column("seconds", timed, move |row| time(cycles[row].seconds)).headed("time");
        table
            .column("time_share", timed, |row| self.time_share(cycles[row].seconds).map(Datum::Share))
            .headed("share");
        add_split(&mut table, &self.recorded, move |row| &cycles[row].by);
        if let Some(worst) = &self.worst {
            let record = move |cost: &Cost| {
                let mut fields = vec![("case", log.label(cost.case).into()), ("turns", cost.turns.into())];
                fields.extend(time(cost.seconds).map(|seconds| ("seconds", seconds)));
                Datum::Record(fields)
            };
            table.column("worst", JSON, move |row| Datum::list(worst[row].iter().map(record)));
            table.column("worst", TEXT, move |row| {
                Datum::list(worst[row].iter().take(NAMED_CASES).map(|cost| log.label(cost.case)))
            });
        }
        table
            .column("work_seconds", ALL.only_if(log.has_end_times()), move |row| {
                time(cycles[row].work_seconds)
            })
            .headed("work");
        add_groups(&mut table, &self.recorded, move |row| &cycles[row].groups);
        table
    }

    fn summary(&self) -> String {
        let (log, all) = (&self.recorded.log, &self.found.all);
        let steps: u64 = all.iter().map(CycleUse::steps).sum();
        let (cycles, walks) = (counted(all.len(), "cycle"), counted(log.walk_count() as usize, "walk"));
        let share = percent(steps as f64 / log.step_count().max(1) as f64, 1);
        format!(
            "{cycles} in {walks}, with {} of their {} ({share})",
            grouped(steps),
            counted(log.step_count() as usize, "step")
        )
    }

    /// How all the time is parted, if there is any.
    pub(crate) fn time_summary(&self) -> Option<String> {
        let (log, all, paths) = (&self.recorded.log, self.recorded.seconds?, self.found.path_seconds?);
        let share = percent(self.time_share(Some(all - paths))?, 1);
        Some(format!(
            "Of {} in all, the cycles take {} ({share}) and the base paths {}.",
            elapsed_text(log, all),
            elapsed_text(log, all - paths),
            elapsed_text(log, paths)
        ))
    }
}

impl Render for CycleReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("cycles")
    }

    fn data(&self) -> Datum<'_> {
        let mut fields = vec![
            ("signature", (&self.signature).into()),
            ("walks", self.recorded.log.walk_count().into()),
            ("cycles", self.cycles().records()),
            ("truncated", (self.found.all.len() > self.limit).into()),
        ];
        for (key, seconds) in [("seconds", self.recorded.seconds), ("path_seconds", self.found.path_seconds)]
        {
            fields.extend(seconds.map(|seconds| (key, elapsed(&self.recorded.log, seconds))));
        }
        fields.extend(group_fields(&self.recorded));
        fields.extend(
            self.recorded.log.work_seconds().map(|work| ("work_seconds", elapsed(&self.recorded.log, work))),
        );
        Datum::Record(fields)
    }

    /// With the cases, it has a row for each case of each cycle.
    fn table(&self) -> Table<'_> {
        let (Some(worst), Recorded { log, names, .. }) = (&self.worst, &self.recorded) else {
            return self.cycles();
        };
        let mut table = Rows::new(
            self.listed()
                .iter()
                .zip(worst)
                .flat_map(|(cycle, costs)| costs.iter().map(move |cost| (cycle, cost)))
                .collect(),
        );
        table.column("cycle", CSV, |(cycle, _)| Datum::walk(&cycle.cycle, names));
        table.column("case", CSV, |(_, cost)| log.label(cost.case));
        table.column("turns", CSV, |(_, cost)| cost.turns);
        table.column("seconds", CSV.only_if(log.has_times()), |(_, cost)| cost.seconds);
        table.column("count", CSV.only_if(log.has_counts()), |(_, cost)| log.case(cost.case).origin.count);
        table.into()
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        if self.found.all.is_empty() {
            let walks = counted(self.recorded.log.walk_count() as usize, "walk");
            return writeln!(output, "There is no cycle in {walks}: no walk returns to a vertex.");
        }
        writeln!(output, "{}; resummed under {}", self.summary(), self.signature)?;
        self.time_summary()
            .into_iter()
            .chain(by_text(&self.recorded))
            .try_for_each(|line| writeln!(output, "{line}"))?;
        writeln!(output)?;
        self.cycles().text(output)
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let Recorded { log, names, .. } = &self.recorded;
        let bar = |cycle: &CycleUse| {
            let size = cycle.seconds.map_or_else(
                || counted(cycle.steps() as usize, "step"),
                |seconds| elapsed_text(log, seconds),
            );
            let rates = rates_text(&self.recorded, |group| cycle.groups[group.value as usize].cases);
            let figure = format!("{size} in {}{rates}", counted(cycle.cases as usize, "case"));
            Bar {
                label: chained(&cycle.cycle, names),
                parts: vec![cycle.seconds.unwrap_or(cycle.steps() as f64)],
                figure,
            }
        };
        let title = if log.has_times() { "Where the time goes" } else { "Where the steps go" };
        bars(
            title,
            &self.time_summary().unwrap_or_else(|| self.summary()),
            &[],
            &self.listed().iter().map(bar).collect::<Vec<_>>(),
            output,
        )
    }
}

impl Recorded {
    pub fn cycles(
        &self,
        signature: &Signature,
        merges_rotations: bool,
        order: Order,
        job: &Job,
    ) -> engine::Result<CycleReport> {
        let found = self.log.cycles(signature, merges_rotations, order, job)?;
        Ok(CycleReport {
            recorded: self.clone(),
            signature: signature.clone(),
            found,
            limit: usize::MAX,
            worst: None,
        })
    }
}
