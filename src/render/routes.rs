//! The heaviest routes.

use std::io::{self, Write};

use num_complex::Complex64;

use super::diagram::Diagram;
use super::layout::{Output, Render};
use super::table::{ALL, CSV, JSON, TEXT, Table, difference};
use crate::engine::{Caveat, Job, Means, Routes};
use crate::formats::datum::Datum;
use crate::formats::notation::{counted, formal_label, rounded};
use crate::study::routes::RoutesReport;

impl RoutesReport {
    fn certainty(&self) -> Option<String> {
        let found = &self.found;
        Some(match found.certain {
            0 => return None,
            _ if found.is_complete => "There are no other routes.".into(),
            all if all == found.routes.len() => {
                "Certain: no route that is not listed weighs more than any of these.".into()
            }
            some => format!(
                "Certain: the first {}. A route that is not listed may outweigh those marked ?.",
                counted(some, "route")
            ),
        })
    }
}

impl Render for RoutesReport {
    fn data(&self) -> Datum<'_> {
        let [_, from, to] = self.model.fields();
        Datum::Record(vec![
            ("signature", (&self.signature).into()),
            from,
            to,
            ("total", self.found.total.as_ref().into()),
            ("routes", self.table().records()),
            ("certain", self.found.certain.into()),
            ("complete", self.found.is_complete.into()),
            ("absolutely_convergent", self.found.converges_absolutely.into()),
            ("remark", self.remark().into()),
            ("mean_length", self.model.figure(self.found.means.length, Datum::Float).into()),
            ("mean_time", self.model.figure(self.found.means.time, Datum::Float).into()),
            ("remainder", self.found.remainder().as_ref().map(difference).into()),
        ])
    }

    fn table<'a>(&'a self) -> Table<'a> {
        let Routes { routes, certain, converges_absolutely, .. } = &self.found;
        let figure = |number, real| self.model.figure(number, real);
        let has_times = self.model.walks.waits.is_some();
        let mut so_far = Some(Complex64::ZERO);
        let cumulative: Vec<_> = routes
            .iter()
            .map(|route| {
                so_far = so_far.zip(route.share).map(|(before, share)| before + share);
                so_far
            })
            .collect();
        let mut table = Table::new(routes.len());
        table.column("", TEXT, move |row| {
            Datum::Decimal(format!("{}{}", row + 1, if row < *certain { "" } else { "?" }))
        });
        table.column("core", ALL, |row| Datum::walk(&routes[row].core, self.model.names())).headed("route");
        table
            .column("weight", ALL, |row| &routes[row].weight)
            .named(format!("weight{}", formal_label(*converges_absolutely)));
        table.column("share", ALL, move |row| figure(routes[row].share, Datum::Share)).digits(2);
        table
            .column("cumulative_share", CSV | TEXT, move |row| figure(cumulative[row], Datum::Share))
            .headed("cumulative")
            .digits(2);
        table.column("mean_length", ALL, move |row| figure(routes[row].means.length, Datum::Float));
        table.column("certain", CSV, move |row| row < *certain);
        table.column("mean_time", JSON | CSV | TEXT.only_if(has_times), move |row| {
            figure(routes[row].means.time, Datum::Float)
        });
        table.column("bare", JSON | CSV, |row| routes[row].bare.as_ref());
        table.column("multiplier", ALL, move |row| {
            figure(routes[row].multiplier().filter(|_| routes[row].weight.is_right()), Datum::Float)
        });
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        if found.caveat == Some(Caveat::NoPath) || (found.total.is_none() && found.routes.is_empty()) {
            return Ok(());
        }
        let [from, to] = self.model.end_names();
        writeln!(output, "Routes from {from} to {to}, under {}", self.signature)?;
        match (&found.total, found.converges_absolutely) {
            (Some(total), Some(true)) => {
                writeln!(output, "All walks weigh {total:.10}{}.", found.means.clause())?
            }
            (Some(total), _) => writeln!(output, "The direct value is {total:.10}.")?,
            (None, _) => {}
        }
        if !found.routes.is_empty() {
            writeln!(output)?;
            self.table().text(output)?;
            writeln!(output)?;
        }
        self.certainty().map_or(Ok(()), |certainty| writeln!(output, "{certainty}"))
    }

    /// The first routes, as a flow.
    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        Diagram::of_routes(self, self.drawable()).write(Output::Svg, output)
    }
}

impl Means {
    /// Such as `, and take 3.2 steps on average`; nothing if they are unknown.
    pub(crate) fn clause(self) -> String {
        let real =
            |mean: Option<Complex64>| mean.filter(|mean| mean.im == 0.0).map(|mean| rounded(mean.re, 4));
        let time = real(self.time).map(|time| format!(" and a time of {time}")).unwrap_or_default();
        real(self.length)
            .map(|steps| format!(", and take {steps} steps{time} on average"))
            .unwrap_or_default()
    }
}
