//! The table that compares signatures on one sum.

use std::io::{self, Write};

use super::layout::Render;
use super::table::{ALL, CSV, JSON, TEXT, Table};
use crate::engine::{Error, Verdict};
use crate::formats::datum::Datum;
use crate::formats::notation::{direct_text, rate_text};
use crate::study::trials::{Trial, TrialReport};

impl Trial {
    /// What kept the series short, in a few words.
    fn remark(&self) -> Option<String> {
        let cause = match &self.error {
            Some(Error::Singular { .. }) => "a dressed vertex is singular".into(),
            Some(Error::Overflow) => "overflow".into(),
            Some(Error::BudgetSpent) => "out of time".into(),
            Some(Error::OutOfMemory) => "out of memory".into(),
            Some(error) => error.to_string(),
            None if self.verdict() == Verdict::Finite && self.judgement?.is_complete == Some(false) => {
                "not whole".into()
            }
            None => return None,
        };
        Some(match self.order {
            Some(order) => format!("{cause}; up to order {order} only"),
            None => cause,
        })
    }
}

impl Render for TrialReport {
    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![
            ("signatures", self.table().records()),
            ("tolerance", self.tolerance.into()),
            ("cheapest", self.cheapest().map(|trial| &trial.signature).into()),
        ])
    }

    fn table(&self) -> Table<'_> {
        let trials = &self.trials;
        let rate = |row: usize| trials[row].judgement?.rate;
        let mut table = Table::new(trials.len());
        table.column("signature", ALL, |row| &trials[row].signature);
        table.column("verdict", ALL, |row| trials[row].verdict().to_string());
        table.column("rate", JSON | CSV, rate);
        table
            .column("shown_rate", TEXT, move |row| rate(row).map(rate_text).map(Datum::Decimal))
            .headed("rate");
        table.column("order_needed", ALL, |row| trials[row].order_needed);
        table.column("seconds", ALL, |row| trials[row].seconds.map(Datum::Seconds)).headed("time").digits(2);
        table.column("order", JSON | CSV, |row| trials[row].order);
        table.column("remark", ALL, |row| trials[row].remark()).headed("");
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let direct = direct_text(self.checked.direct.as_ref().ok(), 10);
        writeln!(
            output,
            "{}, up to order {}\ndirect  {direct}\n",
            self.checked.sum.model.title(),
            self.order
        )?;
        self.table().text(output)?;
        let goal = format!("a relative error of {:e}", self.tolerance);
        match self.cheapest() {
            Some(Trial { signature, order_needed: Some(order), .. }) => {
                writeln!(output, "\nThe cheapest to reach {goal} is {signature}, at order {order}.")
            }
            _ if self.checked.value().is_some() => writeln!(output, "\nNone reaches {goal}."),
            _ => writeln!(output, "\nWithout a direct value, none can be shown to reach {goal}."),
        }
    }
}
