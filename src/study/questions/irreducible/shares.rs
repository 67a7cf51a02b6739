//! The share of the walks that are irreducible, estimated from drawn walks.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{Count, Model, Shares, Signature, Vertex};
use crate::formats::datum::Datum;
use crate::formats::{Result, Setting, refuse, words};
use crate::layout::Render;
use crate::layout::table::{ALL, CSV, TEXT, Table};
use crate::study::draws::{UNKNOWN, draws, explain_marks, provenance};
use crate::study::listing::{max_length, unweighed, write_walks};
use crate::study::session::Session;

pub(crate) struct ShareReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    /// All walks, by length.
    pub walks: Vec<Count>,
    pub shares: Shares,
    pub seed: u64,
    /// The most drawn walks to list.
    pub limit: usize,
}

pub(crate) fn of_shares(session: &mut Session<'_>) -> Result<ShareReport> {
    if session.options.sample.is_some() {
        refuse!(words!(
            Setting::Sample.dropped(),
            " needs the exact counts; leave it out, and the estimate lists a drawn walk of each length"
        ));
    }
    let (draws, seed) = (draws(&session.options)?, session.seed());
    let (model, lowered, signature) = unweighed(session)?;
    let length = max_length(&session.options, lowered.shortest().unwrap_or(0))?;
    let (shares, walks) = session.clock.run(words!(Setting::Draws, " or ", Setting::MaxLength), |job| {
        Ok((
            lowered.irreducible_shares(&signature, length, draws, seed, job)?,
            lowered.count_walks(length, job)?,
        ))
    })?;
    session.remark_on_distance(&model, lowered.shortest(), length, Setting::MaxLength);
    Ok(ShareReport { model, signature, walks, shares, seed, limit: session.limit() })
}

impl ShareReport {
    /// An irreducible walk of each length that has one, shortest first.
    fn examples(&self) -> impl Iterator<Item = &Vec<Vertex>> {
        self.shares.irreducible.iter().filter_map(|walks| walks.first()).take(self.limit)
    }

    /// As a percentage, to the second digit of its error.
    fn share_text(&self, length: usize) -> String {
        match self.shares.shares[length].zip(self.shares.standard_errors[length]) {
            None if self.walks[length].is_zero() => String::new(),
            None => UNKNOWN.into(),
            Some((share, 0.0)) => format!("{}%", 100.0 * share),
            Some((share, error)) => {
                let decimals = (1.0 - (100.0 * error).log10().floor()).max(0.0) as usize;
                format!("{:.decimals$}% ± {:.decimals$}", 100.0 * share, 100.0 * error)
            }
        }
    }
}

impl Render for ShareReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("shares")
    }

    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![
            ("signature", (&self.signature).into()),
            ("estimated", true.into()),
            ("draws", self.shares.draws.into()),
            ("seed", self.seed.into()),
            ("walks", Datum::list(self.walks.iter().cloned())),
            ("shares", Datum::list(self.shares.shares.iter().copied())),
            ("standard_errors", Datum::list(self.shares.standard_errors.iter().copied())),
            ("samples", Datum::list(self.examples().map(|example| Datum::walk(example, self.model.names())))),
        ])
    }

    fn table(&self) -> Table<'_> {
        let mut table = Table::new(self.walks.len());
        table.column("length", ALL, |row| row);
        table.column("walks", ALL, |row| self.walks[row].clone()).headed("all walks");
        table.column("share", CSV, |row| self.shares.shares[row]);
        table.column("standard_error", CSV, |row| self.shares.standard_errors[row]);
        table.column("share", TEXT, |row| self.share_text(row));
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let [from, to] = self.model.end_names();
        writeln!(
            output,
            "The share of the walks from {from} to {to} that are {}-irreducible",
            self.signature
        )?;
        if self.shares.draws == 0 {
            return Ok(());
        }
        writeln!(output, "{}\n", provenance(self.shares.draws, self.seed))?;
        self.table().text(output)?;
        explain_marks((0..self.walks.len()).any(|length| self.share_text(length) == UNKNOWN), output)?;
        write_walks("a drawn irreducible walk", self.examples(), self.model.names(), output)
    }
}
