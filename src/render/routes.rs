//! The heaviest routes.

use std::io::{self, Write};

use num_complex::Complex64;

use super::layout::Render;
use super::table::{ALL, CSV, TEXT, Table};
use crate::engine::{Caveat, Route, Routes};
use crate::formats::datum::Datum;
use crate::formats::notation::{counted, formal_label};
use crate::study::routes::RoutesReport;

impl RoutesReport {
    /// A share has no error of its own, so it is given only where both its parts are right.
    fn share(&self, route: &Route) -> Option<Complex64> {
        let is_right = route.weight.is_right() && self.found.total.as_ref()?.is_right();
        Some(Complex64::new(route.share.filter(|_| is_right)?, route.imaginary_share))
    }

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
        let [_, from, to] = self.sum.fields();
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
        ])
    }

    fn table<'a>(&'a self) -> Table<'a> {
        let Routes { routes, certain, converges_absolutely, .. } = &self.found;
        let figure = |number: Option<Complex64>, real: fn(f64) -> Datum<'a>| {
            number.map(|number| {
                if self.sum.graph().is_complex() {
                    Datum::Complex(number.re, number.im)
                } else {
                    real(number.re)
                }
            })
        };
        let mut so_far = Some(Complex64::ZERO);
        let cumulative: Vec<_> = routes
            .iter()
            .map(|route| {
                so_far = so_far.zip(self.share(route)).map(|(before, share)| before + share);
                so_far
            })
            .collect();
        let mean_length =
            |route: &Route| route.mean_length.map(|re| Complex64::new(re, route.imaginary_mean_length));
        let mut table = Table::new(routes.len());
        table.column("", TEXT, move |row| {
            Datum::Decimal(format!("{}{}", row + 1, if row < *certain { "" } else { "?" }))
        });
        table
            .column("core", ALL, |row| Datum::walk(&routes[row].core, self.sum.graph().names()))
            .headed("route");
        table
            .column("weight", ALL, |row| &routes[row].weight)
            .named(format!("weight{}", formal_label(*converges_absolutely)));
        table.column("share", ALL, move |row| figure(self.share(&routes[row]), Datum::Share)).digits(2);
        table
            .column("cumulative_share", CSV | TEXT, move |row| figure(cumulative[row], Datum::Share))
            .headed("cumulative")
            .digits(2);
        table.column("mean_length", ALL, move |row| figure(mean_length(&routes[row]), Datum::Float));
        table.column("certain", CSV, move |row| row < *certain);
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        if found.caveat == Some(Caveat::NoPath) || (found.total.is_none() && found.routes.is_empty()) {
            return Ok(());
        }
        let [from, to] = self.sum.end_names();
        writeln!(output, "Routes from {from} to {to}, under {}", self.signature)?;
        match (&found.total, found.converges_absolutely) {
            (Some(total), Some(true)) => writeln!(output, "All walks weigh {total:.10}.")?,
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
}
