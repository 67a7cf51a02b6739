//! Why a model's total differs from its baseline's.

use std::io::{self, Write};

use super::sums::{Sums, comparison};
use crate::engine::contributions::{Cause, CauseRow, Causes, Key};
use crate::engine::{Job, Value, grouped};
use crate::formats::datum::Datum;
use crate::formats::{ModelKind, Result, Setting, refuse, words};
use crate::layout::bars::{Bar, bars};
use crate::layout::table::{ALL, Table, difference, shown};
use crate::layout::{Output, Render};
use crate::study::session::Session;

#[derive(Clone)]
pub(crate) struct CausesReport {
    pub sums: Sums,
    pub found: Causes,
}

pub(super) fn ask(session: &mut Session<'_>, sums: Sums) -> Result<CausesReport> {
    let Some(baseline) = &sums.baseline else {
        refuse!(words!("only a change has causes; name the model to compare with by ", Setting::Against));
    };
    if session.options.sort.is_some() {
        refuse!(words!("causes go by the size of their change; leave out ", Setting::Sort.dropped()));
    }
    let (options, document) = (&sums.scenario.options, &sums.scenario.document);
    let is_chain = options.stochastic
        || document.framing.rates
        || options.kind.map_or_else(|| document.graph.is_chain(), ModelKind::is_markov);
    let limit = session.limit();
    let found = sums.solve(session, |job| Causes::new(&sums.summed, baseline, is_chain, limit, job))?;
    session.note_lost_digits("both totals", [&found.total, &found.baseline]);
    if found.is_truncated {
        session.remarks.push(words!(
            "These are the first ",
            grouped(limit),
            " rows; raise ",
            Setting::Limit,
            " for more."
        ));
    } else if found.rows.is_empty() {
        session.remarks.push("Nothing that these walks use differs from the baseline.".into());
    }
    Ok(CausesReport { sums, found })
}

fn word(cause: Cause) -> &'static str {
    match cause {
        Cause::Start => "start",
        Cause::Arc => "arc",
        Cause::End => "end",
    }
}

fn figure(change: &Value) -> String {
    shown(difference(change), Some(4))
}

impl CausesReport {
    fn title(&self) -> String {
        format!("Why the {} {} has changed", self.sums.total_name(), self.sums.scope())
    }

    /// What has changed in a row.
    pub fn subject(&self, row: &CauseRow) -> String {
        let name = self.sums.label(row.key);
        match (row.cause, row.key) {
            (Cause::Arc, Key::Arc(..)) => name,
            (Cause::Arc, _) => format!("the steps out of {name}"),
            (cause, _) => format!("the {} at {name}", word(cause)),
        }
    }

    /// What a row means.
    pub fn sentence(&self, row: &CauseRow) -> String {
        let (way, size) = match row.change.floats()[0].re < 0.0 {
            true => ("lowers", row.change.nothing().minus(&row.change)),
            false => ("raises", row.change.clone()),
        };
        let whole = figure(&self.found.total.minus(&self.found.baseline));
        let (subject, total) = (self.subject(row), self.sums.total_name());
        format!(
            "The change in {subject} {way} the {total} by {}. The whole change is {whole}.",
            figure(&size)
        )
    }
}

impl Render for CausesReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("rows")
    }

    fn data(&self) -> Datum<'_> {
        let found = &self.found;
        let parts = [Cause::Start, Cause::Arc, Cause::End]
            .map(|cause| (word(cause), difference(&found.parts[cause as usize])));
        let mut fields = vec![("per", "cause".into()), ("total", (&found.total).into())];
        fields.extend(comparison(&found.total, &found.baseline));
        fields.extend([
            ("rows", self.table().records()),
            ("rest", difference(&found.rest)),
            ("parts", Datum::Record(parts.into())),
            ("truncated", found.is_truncated.into()),
        ]);
        Datum::Record(fields)
    }

    fn table(&self) -> Table<'_> {
        let rows = &self.found.rows;
        let mut table = Table::new(rows.len());
        table.column("cause", ALL, |row| word(rows[row].cause));
        table.column("key", ALL, |row| self.sums.key(rows[row].key)).headed("where");
        table.column("change", ALL, |row| difference(&rows[row].change));
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        writeln!(output, "{}\n{}", self.title(), self.sums.summary(&found.total, Some(&found.baseline)))?;
        if found.rows.is_empty() {
            return Ok(());
        }
        writeln!(output)?;
        self.table().text(output)?;
        let [start, arcs, end] = found.parts.each_ref().map(figure);
        let rest = found.is_truncated.then(|| format!(" The other rows add up to {}.", figure(&found.rest)));
        writeln!(
            output,
            "\nThe start accounts for {start}, the arcs for {arcs}, and the end for {end}.{}",
            rest.unwrap_or_default()
        )
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let bar = |row: &CauseRow| {
            let change = row.change.floats()[0].re;
            Bar {
                label: self.subject(row),
                parts: vec![change.max(0.0), (-change).max(0.0)],
                figure: figure(&row.change),
            }
        };
        let summary = self.sums.summary(&self.found.total, Some(&self.found.baseline));
        let rows: Vec<_> = self.found.rows.iter().map(bar).collect();
        bars(&self.title(), &summary, &["raises it", "lowers it"], &rows, output)
    }
}
