//! The intervals of a question's rows, and how reports give them.

use std::io;
use std::io::Write;

use super::scenario::Scenario;
use super::session::Session;
use crate::engine::contributions::Summed;
use crate::engine::grouped;
use crate::engine::resampling::{Interval, Intervals, Resampler, WeighedRows};
use crate::formats::datum::Datum;
use crate::formats::notation::rounded;
use crate::formats::{Result, Setting, refuse, words};
use crate::layout::table::{CSV, JSON, TEXT, Table};

/// Fewer draws have no spread.
const FEWEST_DRAWS: usize = 2;

#[derive(Clone)]
pub(crate) struct Resampled {
    pub intervals: Intervals,
    draws: usize,
    seed: u64,
    /// What was weighed anew, such as `50 walks`.
    pieces: String,
}

impl Session<'_> {
    /// Refuses to resample what cannot be, before any long work.
    pub fn check_resampling(&self, scenario: &Scenario) -> Result<()> {
        match self.options.resample {
            None if self.options.seed.is_some() => refuse!(words!(
                "nothing is drawn here; add ",
                Setting::Resample.to(1000),
                ", or leave out ",
                Setting::Seed.dropped()
            )),
            None => Ok(()),
            Some(..FEWEST_DRAWS) => {
                refuse!(words!("an interval needs many draws; give ", Setting::Resample.to(1000)))
            }
            Some(_) => scenario.counted_from().map(drop),
        }
    }

    /// `None` unless the options ask for it.
    pub fn resampled(
        &self,
        scenario: &Scenario,
        summed: &Summed,
        rows: &WeighedRows<'_>,
    ) -> Result<Option<Resampled>> {
        let Some(draws) = self.options.resample else { return Ok(None) };
        let (stretches, seed, document) =
            (self.steady(|job| scenario.stretches(job))?, self.seed(), &scenario.document);
        let intervals = self.clock.run(Setting::Resample, |job| {
            Resampler::new(&document.graph, &stretches, &document.framing, summed)?
                .intervals(rows, draws, seed, job)
        })?;
        let pieces = format!(
            "{} {}",
            grouped(stretches.count()),
            if stretches.are_cut() { "stretches of the walks" } else { "walks" }
        );
        Ok(Some(Resampled { intervals, draws, seed, pieces }))
    }
}

fn pair<'a>(interval: Interval) -> Datum<'a> {
    Datum::list([interval.low, interval.high].into_iter().map(Datum::Float))
}

impl Resampled {
    /// The figures that have an interval, by their keys.
    fn figures(&self) -> impl Iterator<Item = (&'static str, Interval)> {
        let Intervals { total, mean_length, mean_time, reaction_rate, .. } = self.intervals;
        [
            ("total", total),
            ("mean_length", mean_length),
            ("mean_time", mean_time),
            ("reaction_rate", reaction_rate),
        ]
        .into_iter()
        .filter_map(|(key, interval)| Some((key, interval?)))
    }

    /// The keys that go beside the total.
    pub fn fields(&self) -> [(&'static str, Datum<'_>); 2] {
        [
            (
                "intervals",
                Datum::Record(self.figures().map(|(key, interval)| (key, pair(interval))).collect()),
            ),
            ("seed", self.seed.into()),
        ]
    }

    /// The interval of each row's share: a pair in JSON, and two columns elsewhere.
    pub fn add_columns<'a>(&'a self, table: &mut Table<'a>) {
        let shares = &self.intervals.shares;
        table.column("interval", JSON, |row| shares[row].map(pair));
        table
            .column("interval_low", CSV | TEXT, |row| shares[row].map(|interval| Datum::Share(interval.low)))
            .headed("low")
            .digits(2);
        table
            .column("interval_high", CSV | TEXT, |row| {
                shares[row].map(|interval| Datum::Share(interval.high))
            })
            .headed("high")
            .digits(2);
    }

    /// How the draws were made, and the intervals of the whole sum.
    pub fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(
            output,
            "\nThe {} were weighed anew in {} draws, with the seed {}.",
            self.pieces,
            grouped(self.draws),
            self.seed
        )?;
        writeln!(output, "In 95% of the draws, a share lies between low and high, and:")?;
        self.figures().try_for_each(|(key, Interval { low, high })| {
            writeln!(
                output,
                "  the {} between {} and {}",
                key.replace('_', " "),
                rounded(low, 4),
                rounded(high, 4)
            )
        })
    }
}
