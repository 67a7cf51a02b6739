//! Estimates as JSON, CSV and a chart. The JSON keys are a promise: add to them, and never change one.

use std::io::{self, Write};

use super::Axis;
use super::csv::cell;
use super::json::Json;
use super::reports::{Plot, sum_title};
use super::results::{value, walk};
use super::{function_name, svg};
use crate::engine::{Count, Estimate, Function, Names, Shares, Signature, Value, Vertex, grouped};
use crate::formats::notation::float;

/// The estimates of one sum, all from the same walks. There is at least one.
pub(crate) struct EstimateReport<'a> {
    pub ends: [&'a str; 2],
    pub function: Function,
    pub direct: Option<&'a Value>,
    pub seed: u64,
    pub series: Vec<(&'a Signature, &'a Estimate)>,
}

fn values<'a>(values: &'a [Option<Value>]) -> Json<'a> {
    Json::list(values.iter().map(|known| known.as_ref().map(value)))
}

fn numbers<'a>(numbers: &'a [Option<f64>]) -> Json<'a> {
    Json::list(numbers.iter().copied())
}

/// What is unknown is left blank.
fn value_cell(value: Option<&Value>) -> String {
    value.map(|value| cell(&value.to_string()).into_owned()).unwrap_or_default()
}

fn number_cell(number: Option<f64>) -> String {
    number.map(float).unwrap_or_default()
}

/// Such as `Estimated from 2,000 drawn walks, with seed 1.`
pub(crate) fn provenance(draws: usize, seed: u64) -> String {
    format!("Estimated from {} drawn walks, with seed {seed}.", grouped(draws))
}

impl<'a> EstimateReport<'a> {
    pub fn title(&self) -> String {
        sum_title(self.function, self.ends)
    }

    pub fn order(&self) -> usize {
        self.series[0].1.terms.len() - 1
    }

    pub fn draws(&self) -> usize {
        self.series[0].1.draws
    }

    /// One object, or a list of them for several signatures.
    pub fn json(&self) -> Json<'a> {
        let one = |&(signature, estimate): &(&Signature, &'a Estimate)| {
            Json::Object(vec![
                ("signature", signature.to_string().into()),
                ("function", function_name(self.function).into()),
                ("from", self.ends[0].into()),
                ("to", self.ends[1].into()),
                ("estimated", true.into()),
                ("draws", estimate.draws.into()),
                ("seed", self.seed.into()),
                ("terms", values(&estimate.terms)),
                ("standard_errors", numbers(&estimate.standard_errors)),
                ("remainders", values(&estimate.remainders)),
                ("remainder_errors", numbers(&estimate.remainder_errors)),
                ("partial", estimate.partial_sums[self.order()].as_ref().map(value).into()),
                ("partial_error", estimate.partial_errors[self.order()].into()),
                ("direct", self.direct.map(value).into()),
                // No other sum has an estimate.
                ("absolutely_convergent", true.into()),
            ])
        };
        match &self.series[..] {
            [only] => one(only),
            several => Json::list(several.iter().map(one).collect::<Vec<_>>()),
        }
    }

    pub fn csv(&self, output: &mut dyn Write) -> io::Result<()> {
        write!(output, "order")?;
        for (signature, _) in &self.series {
            for name in ["term", "partial", "remainder"] {
                let heading = format!("{name} {signature}");
                write!(output, ",{},{}", cell(&heading), cell(&format!("standard error of {heading}")))?;
            }
        }
        writeln!(output, ",direct")?;
        for order in 0..=self.order() {
            write!(output, "{order}")?;
            for (_, estimate) in &self.series {
                for (values, errors) in [
                    (&estimate.terms, &estimate.standard_errors),
                    (&estimate.partial_sums, &estimate.partial_errors),
                    (&estimate.remainders, &estimate.remainder_errors),
                ] {
                    write!(output, ",{},{}", value_cell(values[order].as_ref()), number_cell(errors[order]))?;
                }
            }
            writeln!(output, ",{}", value_cell(self.direct))?;
        }
        Ok(())
    }

    /// The size of the remainders, each with a bar of two standard errors either way.
    pub fn svg(&self, output: &mut dyn Write) -> io::Result<()> {
        let mut lines = Vec::new();
        let mut bars = Vec::new();
        for (_, estimate) in &self.series {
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
        let chart = svg::Chart {
            title: self.title() + &self.direct.map(|direct| format!(" = {direct:.8}")).unwrap_or_default(),
            subtitle: provenance(self.draws(), self.seed) + " Bars reach two standard errors.",
            measure: "estimated remainder",
            across: Axis::of_orders(svg::ORDERS, self.order()),
            labels: self.series.iter().map(|(signature, _)| signature.to_string()).collect(),
            // An estimate never drops to nothing, so every line sets the range.
            plot: Plot::of(lines, &vec![false; self.series.len()], svg::GAPS),
            bars,
        };
        chart.write(output)
    }
}

pub(crate) struct ShareReport<'a> {
    pub signature: &'a Signature,
    pub names: &'a Names,
    /// All walks, by length.
    pub walks: &'a [Count],
    pub shares: &'a Shares,
    pub seed: u64,
    /// The most drawn walks to list.
    pub limit: usize,
}

impl<'a> ShareReport<'a> {
    /// An irreducible walk of each length that has one, shortest first.
    pub fn examples(&self) -> impl Iterator<Item = &'a [Vertex]> + use<'a> {
        self.shares.irreducible.iter().filter_map(|walks| walks.first()).map(Vec::as_slice).take(self.limit)
    }

    pub fn json(&self) -> Json<'a> {
        let names = self.names;
        Json::Object(vec![
            ("signature", self.signature.to_string().into()),
            ("estimated", true.into()),
            ("draws", self.shares.draws.into()),
            ("seed", self.seed.into()),
            ("walks", Json::list(self.walks.iter().map(Count::to_string))),
            ("shares", numbers(&self.shares.shares)),
            ("standard_errors", numbers(&self.shares.standard_errors)),
            ("samples", Json::list(self.examples().map(move |example| walk(example, names)))),
        ])
    }

    pub fn csv(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "length,walks,share,standard_error")?;
        for (length, walks) in self.walks.iter().enumerate() {
            let share = number_cell(self.shares.shares[length]);
            writeln!(
                output,
                "{length},{walks},{share},{}",
                number_cell(self.shares.standard_errors[length])
            )?;
        }
        Ok(())
    }
}
