//! Where all of a log's time goes, by arc or by step.

use std::io::{self, Write};

use crate::engine::Job;
use crate::engine::log::{Group, SpanOrder, SpanRow, Spans, gap};
use crate::formats::datum::Datum;
use crate::formats::notation::{counted, printable};
use crate::formats::{Result, RowKind, Setting, SortKey, Word, refuse, words};
use crate::layout::bars::{Bar, bars};
use crate::layout::figures::percent;
use crate::layout::table::{ALL, CSV, JSON, TEXT, Table};
use crate::layout::{Output, Render};
use crate::study::reading_logs::read_log;
use crate::study::recorded::{
    Recorded, add_groups, add_rates, by_text, elapsed, elapsed_text, group_fields, rates_text, value_text,
};
use crate::study::session::Session;

/// After the step of a span that leads to no other.
pub(crate) const TO_THE_END: &str = " (to the end)";

#[derive(Clone)]
pub(crate) struct SpansReport {
    pub recorded: Recorded,
    /// Otherwise the spans are gathered by the step that they leave.
    pub is_by_arcs: bool,
    pub whole: Group,
    pub found: Spans,
}

pub(super) fn ask(session: &mut Session<'_>) -> Result<SpansReport> {
    if let Some(unused) = session.options.among([Setting::Resample, Setting::Seed]).next() {
        refuse!(words!(unused, " is for a chain between two ends; leave out ", unused.dropped()));
    }
    let is_by_arcs = match session.options.per {
        None | Some(RowKind::Arc) => true,
        Some(RowKind::Vertex) => false,
        Some(other) => refuse!(words!(
            "a log has no rows per ",
            other.word(),
            "; give ",
            Setting::Per.to("arc"),
            " or ",
            Setting::Per.to("vertex")
        )),
    };
    let (recorded, _) = read_log(session, true)?;
    let order = match session.options.sort {
        None | Some(SortKey::Gap) if recorded.gap().is_some() => SpanOrder::Gap(&recorded.groups),
        None | Some(SortKey::Time) if recorded.log.has_times() => SpanOrder::Time,
        None | Some(SortKey::Count | SortKey::Steps) => SpanOrder::Count,
        Some(other) => refuse!(words!(
            "a log has no ",
            other.word(),
            " to sort by; give ",
            Setting::Sort,
            " time, count or gap"
        )),
    };
    let found = session.steady(|job| recorded.log.spans(is_by_arcs, order, session.limit(), job))?;
    if found.is_truncated {
        session.remarks.push(words!(
            "These are the first ",
            counted(found.rows.len(), "row"),
            "; raise ",
            Setting::Limit,
            " for more."
        ));
    }
    Ok(SpansReport { whole: recorded.log.as_a_whole(), recorded, is_by_arcs, found })
}

/// `None` for a part of nothing.
fn ratio(part: f64, whole: f64) -> Option<f64> {
    (whole != 0.0).then_some(part / whole)
}

impl SpansReport {
    /// Of all the time; or without times, of all the steps.
    pub fn share(&self, row: &SpanRow) -> Option<f64> {
        match self.recorded.log.has_times() {
            true => ratio(row.seconds, self.found.all.seconds),
            false => ratio(row.count as f64, self.found.all.count as f64),
        }
    }

    /// Such as `check → fix`.
    pub fn label(&self, row: &SpanRow) -> String {
        let steps: Vec<_> = row.key.iter().map(|&step| printable(self.recorded.names.get(step))).collect();
        steps.join(" → ") + if self.is_by_arcs && steps.len() == 1 { TO_THE_END } else { "" }
    }

    /// Such as ` Rework is 12.4% of it, and waiting 88.9%.`
    fn parts_text(&self, row: &SpanRow) -> Option<String> {
        let rework = percent(ratio(row.cycle_seconds, row.seconds)?, 1);
        let waiting = self.recorded.log.has_end_times().then_some(1.0 - row.work_seconds / row.seconds);
        let waiting = waiting.map(|share| format!(", and waiting {}", percent(share, 1)));
        Some(format!(" Rework, which is time in loops, is {rework} of that{}.", waiting.unwrap_or_default()))
    }

    /// How many cases there are and how long they take, in two or three sentences.
    pub fn summary(&self) -> String {
        let (log, whole, all) = (&self.recorded.log, &self.whole, &self.found.all);
        let cases = counted(whole.cases as usize, "case");
        let take = if whole.cases == 1 { "takes" } else { "take" };
        let looping = percent(whole.with_cycles as f64 / whole.cases as f64, 1);
        match whole.median_seconds.zip(whole.p90_seconds) {
            None => format!(
                "{cases} {take} {}, and {looping} of them have a loop.",
                counted(all.count as usize, "step")
            ),
            Some((median, p90)) => format!(
                "{cases} {take} {} in all.{}\nHalf take up to {}, and nine in ten up to {}. {looping} have a loop.",
                elapsed_text(log, all.seconds),
                self.parts_text(all).unwrap_or_default(),
                elapsed_text(log, median),
                elapsed_text(log, p90)
            ),
        }
    }

    /// How two groups differ in all.
    pub fn gap_text(&self) -> Option<String> {
        let (log, gap) = (&self.recorded.log, self.recorded.gap()?);
        let [first, second] = [0, 1].map(|place| value_text(log, self.recorded.groups[place].value));
        let (time, way) = (elapsed_text(log, gap.abs()), if gap < 0.0 { "less" } else { "more" });
        Some(format!(
            "A case of {first} takes {time} {way} than one of {second}. The gaps of the rows add up to that."
        ))
    }

    /// What a row means.
    pub fn sentence(&self, row: &SpanRow) -> String {
        let (Recorded { log, groups, .. }, label) = (&self.recorded, self.label(row));
        let (share, cases) =
            (percent(self.share(row).unwrap_or(0.0), 1), counted(row.cases as usize, "case"));
        let of_gap =
            gap(groups, &row.groups).zip(self.recorded.gap()).and_then(|(part, whole)| ratio(part, whole));
        match (of_gap, log.has_times()) {
            (Some(part), _) => {
                let [first, second] = [&groups[0], &groups[1]].map(|group| {
                    let mean = elapsed_text(log, group.mean_of(&row.groups).unwrap_or(0.0));
                    format!("{mean} for a case of {}", value_text(log, group.value))
                });
                format!(
                    "{label} takes {first}, and {second}. That is {} of the gap between them.",
                    percent(part, 1)
                )
            }
            (_, true) => format!(
                "{label} takes {share} of all the time, in {cases}.{}",
                self.parts_text(row).unwrap_or_default()
            ),
            _ => format!("{label} is {share} of all the steps, in {cases}."),
        }
    }
}

impl Render for SpansReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("rows")
    }

    fn data(&self) -> Datum<'_> {
        let (log, all) = (&self.recorded.log, &self.found.all);
        let time =
            |time: Option<f64>| Datum::from(time.filter(|_| log.has_times()).map(|time| elapsed(log, time)));
        let listed: f64 = self.found.rows.iter().map(|row| row.seconds).sum();
        let mut fields = vec![
            ("per", if self.is_by_arcs { "arc" } else { "vertex" }.into()),
            ("walks", log.walk_count().into()),
            ("seconds", time(Some(all.seconds))),
            ("with_cycles", self.whole.with_cycles.into()),
            ("median_seconds", time(self.whole.median_seconds)),
            ("p90_seconds", time(self.whole.p90_seconds)),
            ("cycle_seconds", time(Some(all.cycle_seconds))),
            ("work_seconds", time(log.has_end_times().then_some(all.work_seconds))),
            ("rows", self.table().records()),
            ("rest", time(Some(if self.found.is_truncated { all.seconds - listed } else { 0.0 }))),
            ("truncated", self.found.is_truncated.into()),
        ];
        fields.extend(group_fields(&self.recorded));
        Datum::Record(fields)
    }

    fn table(&self) -> Table<'_> {
        let (Recorded { log, names, .. }, rows) = (&self.recorded, &self.found.rows);
        let time = move |time: Option<f64>| time.filter(|_| log.has_times()).map(|time| elapsed(log, time));
        let (for_programs, timed) = (JSON | CSV, TEXT.only_if(log.has_times()));
        let mut table = Table::new(rows.len());
        table.column("key", for_programs, |row| Datum::walk(&rows[row].key, names));
        table.column("count", ALL, |row| rows[row].count);
        table.column("cases", ALL, |row| rows[row].cases);
        table
            .column("seconds", for_programs | timed, move |row| time(Some(rows[row].seconds)))
            .headed("time");
        table.column("share", ALL, |row| self.share(&rows[row]).map(Datum::Share));
        table
            .column("median_seconds", for_programs | timed, move |row| time(rows[row].median_seconds))
            .headed("median");
        table.column("p90_seconds", for_programs, move |row| time(rows[row].p90_seconds));
        table.column("cycle_seconds", for_programs, move |row| time(Some(rows[row].cycle_seconds)));
        table.column("work_seconds", for_programs, move |row| {
            time(log.has_end_times().then_some(rows[row].work_seconds))
        });
        table.column("rework", timed, |row| {
            ratio(rows[row].cycle_seconds, rows[row].seconds).map(Datum::Share)
        });
        table.column("waiting", TEXT.only_if(log.has_end_times()), |row| {
            ratio(rows[row].seconds - rows[row].work_seconds, rows[row].seconds).map(Datum::Share)
        });
        add_rates(&mut table, &self.recorded, move |row, group| rows[row].groups[group.value as usize].cases);
        add_groups(&mut table, &self.recorded, move |row| &rows[row].groups);
        table.column("label", TEXT, |row| self.label(&rows[row])).headed(if self.is_by_arcs {
            "arc"
        } else {
            "step"
        });
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let lines = [Some(self.summary()), by_text(&self.recorded), self.gap_text()];
        lines.into_iter().flatten().try_for_each(|line| writeln!(output, "{line}"))?;
        if self.found.rows.is_empty() {
            return Ok(());
        }
        writeln!(output)?;
        self.table().text(output)
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let Recorded { log, groups, .. } = &self.recorded;
        let (title, legend): (_, &[&str]) = match (self.recorded.gap(), log.has_times(), log.has_end_times())
        {
            (Some(_), ..) => {
                ("Where the two groups differ", &["longer in the first group", "longer in the second"])
            }
            (_, false, _) => ("Where the steps go", &[]),
            (_, _, false) => ("Where the time goes", &["on the base path", "rework"]),
            _ => ("Where the time goes", &["waiting", "rework", "work"]),
        };
        let bar = |row: &SpanRow| {
            let rates = rates_text(&self.recorded, |group| row.groups[group.value as usize].cases);
            let (path, path_work) =
                (row.seconds - row.cycle_seconds, row.work_seconds - row.cycle_work_seconds);
            let share = percent(self.share(row).unwrap_or(0.0), 1);
            let (parts, figure) = match gap(groups, &row.groups) {
                Some(gap) => {
                    (vec![gap.max(0.0), (-gap).max(0.0)], format!("{} for each case", elapsed_text(log, gap)))
                }
                None if log.has_times() => (
                    vec![path - path_work, row.cycle_seconds, path_work],
                    format!("{} ({share})", elapsed_text(log, row.seconds)),
                ),
                None => {
                    (vec![row.count as f64], format!("{} ({share})", counted(row.count as usize, "step")))
                }
            };
            Bar { label: self.label(row), parts, figure: figure + &rates }
        };
        let subtitle =
            self.gap_text().unwrap_or_else(|| self.summary().lines().next().unwrap_or_default().into());
        bars(title, &subtitle, legend, &self.found.rows.iter().map(bar).collect::<Vec<_>>(), output)
    }
}
