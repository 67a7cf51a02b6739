//! Estimates from drawn walks, each with its standard error.

use std::io::{self, Write};

use super::counts::write_walks;
use super::layout::{Output, Render, one_or_several};
use super::plot::{Axis, Plot};
use super::svg::{self, Chart};
use super::table::{ALL, CSV, PANES, TEXT, Table};
use super::text::facts;
use crate::engine::{Job, Value, Vertex, grouped};
use crate::formats::datum::Datum;
use crate::study::estimates::{EstimateReport, ShareReport};

/// Smaller estimates are written with an exponent.
const LEAST_PLAIN_EXPONENT: i32 = -3;
const UNKNOWN: &str = "?";

/// The cells of a value and of its error, both to the error's second digit, and with one exponent if any.
fn with_error(value: Option<&Value>, error: Option<f64>) -> [String; 2] {
    let Some((value, error)) = value.zip(error) else { return [UNKNOWN.into(), String::new()] };
    if error == 0.0 {
        return [value.to_string(), String::new()];
    }
    let first_digit = value.norm().max(error).log10().floor() as i32;
    let last_digit = error.log10().floor() as i32 - 1;
    let exponent = if first_digit < LEAST_PLAIN_EXPONENT || last_digit > 0 { first_digit } else { 0 };
    let suffix = if exponent == 0 { String::new() } else { format!("e{exponent}") };
    let decimals = (exponent - last_digit) as usize;
    let text = |part: f64| format!("{:.decimals$}{suffix}", part / 10_f64.powi(exponent));
    let number = value.floats()[0];
    let mut shown = text(number.re);
    if value.is_complex() {
        shown += &format!("{}{}i", if number.im < 0.0 { '-' } else { '+' }, text(number.im.abs()));
    }
    [shown, format!("± {}", text(error))]
}

fn provenance(draws: usize, seed: u64) -> String {
    format!("Estimated from {} drawn walks, with seed {seed}.", grouped(draws))
}

/// What the marks in a table mean.
fn explain_marks(has_unknown: bool, output: &mut dyn Write) -> io::Result<()> {
    let unknown = format!(" {UNKNOWN} is unknown: too few drawn walks had such a core; more draws may tell.");
    writeln!(output, "\n± is one standard error.{}", if has_unknown { &unknown } else { "" })
}

impl EstimateReport {
    fn order(&self) -> usize {
        self.lines[0].1.terms.len() - 1
    }
}

impl Render for EstimateReport {
    fn data(&self) -> Datum<'_> {
        one_or_several(self.lines.iter().map(|(signature, estimate)| {
            let mut fields = vec![("signature", signature.into())];
            fields.extend(self.sum.model.fields());
            fields.extend([
                ("estimated", true.into()),
                ("draws", estimate.draws.into()),
                ("seed", self.seed.into()),
                ("terms", Datum::list(estimate.terms.iter().map(Option::as_ref))),
                ("standard_errors", Datum::list(estimate.standard_errors.iter().copied())),
                ("remainders", Datum::list(estimate.remainders.iter().map(Option::as_ref))),
                ("remainder_errors", Datum::list(estimate.remainder_errors.iter().copied())),
                ("partial", estimate.partial_sums[self.order()].as_ref().into()),
                ("partial_error", estimate.partial_errors[self.order()].into()),
                ("direct", self.direct.as_ref().into()),
                // No other sum has an estimate.
                ("absolutely_convergent", true.into()),
            ]);
            Datum::Record(fields)
        }))
    }

    fn table(&self) -> Table<'_> {
        let mut table = Table::new(self.order() + 1);
        table.column("order", ALL, |row| row);
        for (signature, estimate) in &self.lines {
            // In text, terms side by side would not fit on a line.
            for (key, values, errors, in_text) in [
                ("term", &estimate.terms, &estimate.standard_errors, TEXT.only_if(self.lines.len() == 1)),
                ("partial", &estimate.partial_sums, &estimate.partial_errors, PANES),
                ("remainder", &estimate.remainders, &estimate.remainder_errors, TEXT),
            ] {
                let name = format!("{key} {signature}");
                table.column(key, CSV, |row| values[row].as_ref()).named(&name);
                table.column(key, CSV, |row| errors[row]).named(format!("standard error of {name}"));
                let part = move |row: usize, part: usize| {
                    with_error(values[row].as_ref(), errors[row])[part].clone()
                };
                table.column(key, in_text, move |row| Datum::Decimal(part(row, 0))).headed(name);
                table.column(key, in_text, move |row| part(row, 1)).headed("");
            }
        }
        table.column("direct", CSV, |_| self.direct.as_ref());
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let (draws, order) = (self.lines[0].1.draws, self.order());
        writeln!(output, "{}", self.sum.model.title())?;
        if draws == 0 {
            return Ok(());
        }
        writeln!(output, "{}\n", provenance(draws, self.seed))?;
        self.table().text(output)?;
        explain_marks(
            self.lines.iter().flat_map(|(_, it)| it.terms.iter().chain(&it.remainders)).any(Option::is_none),
            output,
        )?;
        let mut totals = Vec::new();
        for (signature, estimate) in &self.lines {
            let sum = with_error(estimate.partial_sums[order].as_ref(), estimate.partial_errors[order]);
            totals.push((format!("sum {signature}"), sum.join(" ")));
        }
        let missing = "none: the matrix is too large to solve in the time";
        totals.push((
            "direct".into(),
            self.direct.as_ref().map_or(missing.into(), |direct| format!("{direct:.10}")),
        ));
        writeln!(output)?;
        facts(&totals, output)
    }

    /// The size of the remainders, each with a bar of two standard errors either way.
    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let mut lines = Vec::new();
        let mut bars = Vec::new();
        for (_, estimate) in &self.lines {
            let mut line = Vec::new();
            let mut line_bars = Vec::new();
            for (order, known) in estimate.remainders.iter().zip(&estimate.remainder_errors).enumerate() {
                if let (Some(remainder), Some(error)) = known
                    && remainder.norm() > 0.0
                {
                    let size = remainder.norm();
                    line.push((order as f64, size.log10()));
                    line_bars.push([(size - 2.0 * error).max(0.0).log10(), (size + 2.0 * error).log10()]);
                }
            }
            lines.push(line);
            bars.push(line_bars);
        }
        let chart = Chart {
            title: self.sum.model.title()
                + &self.direct.as_ref().map(|direct| format!(" = {direct:.8}")).unwrap_or_default(),
            subtitle: provenance(self.lines[0].1.draws, self.seed) + " Bars reach two standard errors.",
            measure: "estimated remainder",
            across: Axis::of_orders(svg::ORDERS, self.order()),
            labels: self.lines.iter().map(|(signature, _)| signature.to_string()).collect(),
            // An estimate never drops to nothing, so every line sets the range.
            plot: Plot::of(lines, &vec![false; self.lines.len()], svg::GAPS),
            bars,
        };
        chart.write(output)
    }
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
