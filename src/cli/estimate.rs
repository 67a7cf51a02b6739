//! `walkscope sum --estimate` and `walkscope irreducible --estimate`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, bail, eyre};

use super::options::{ListOptions, Output, count, seed_or_random};
use super::text::{note, table};
use super::watch::budgeted;
use crate::engine::{
    Error, Function, Graph, Job, Obstacle, Precision, Signature, Value, Vertex, WalkSum, count_walks,
    grouped, irreducible_shares, limits,
};
use crate::formats::export::estimates::{EstimateReport, ShareReport, provenance};
use crate::formats::notation::{WalkText, counted, rounded, spelled};

const DEFAULT_DRAWS: usize = 200_000;
/// Smaller estimates are written with an exponent.
const LEAST_PLAIN_EXPONENT: i32 = -3;
const UNKNOWN: &str = "?";

#[derive(Args)]
pub(super) struct EstimateOptions {
    /// Estimate from drawn walks, with standard errors: for graphs too large for exact work
    #[arg(long, help_heading = "Estimating")]
    pub estimate: bool,
    /// How many walks to draw in all; four times as many halve the errors [default: 200000]
    #[arg(long, value_name = "N", value_parser = count, requires = "estimate", help_heading = "Estimating")]
    draws: Option<usize>,
}

/// What both commands have read before they estimate.
pub(super) struct Question<'a> {
    pub graph: &'a Graph,
    pub ends: (Vertex, Vertex),
    pub format: Output,
    pub budget: Duration,
}

impl Question<'_> {
    fn names(&self) -> [&str; 2] {
        [self.graph.name(self.ends.0), self.graph.name(self.ends.1)]
    }

    /// What to say when no walk could be drawn.
    fn nothing_drawn(&self, otherwise: &str) -> String {
        let [from, to] = self.names().map(spelled);
        match self.graph.distance(self.ends.0, self.ends.1) {
            None => format!("No walk leads from {from} to {to}; choose other ends, or add --undirected."),
            Some(distance) => {
                format!(
                    "The shortest walk from {from} to {to} has {}, {otherwise}",
                    counted(distance, "step")
                )
            }
        }
    }
}

impl EstimateOptions {
    fn draws(&self) -> Result<usize> {
        let draws = self.draws.unwrap_or(DEFAULT_DRAWS);
        if draws == 0 {
            bail!("--draws: an estimate needs some walks; draw a few thousand at least");
        }
        limits::DRAWS.check(draws).map_err(|error| eyre!("--draws: {error}"))?;
        Ok(draws)
    }

    pub fn sum(
        &self,
        question: &Question<'_>,
        sum: &WalkSum,
        signatures: &[Signature],
        order: usize,
        seed: Option<u64>,
        output: &mut dyn Write,
    ) -> Result<()> {
        if sum.precision() == Precision::Exact {
            bail!("an estimate has no exact fractions; leave out --exact or --estimate");
        }
        let draws = self.draws()?;
        let seed = seed_or_random(seed);
        let (estimates, direct) = budgeted(question.budget, "--draws or --order", |job| {
            let estimates = sum
                .estimates(signatures, order, draws, seed, job)
                .map_err(|error| mended(error, sum, job))?;
            // The direct value is only a check, so the estimates stand without it.
            Ok((estimates, sum.direct(job).unwrap_or_default()))
        })?;
        let report = EstimateReport {
            ends: question.names(),
            function: sum.function(),
            direct: direct.as_ref(),
            seed,
            series: signatures.iter().zip(&estimates).collect(),
        };
        if report.draws() == 0 {
            let sentence = question.nothing_drawn("but all walks weigh 0, or too little for floating point.");
            if question.format == Output::Text {
                return Ok(writeln!(output, "{}\n{sentence}", report.title())?);
            }
            note(&sentence);
        }
        Ok(match question.format {
            Output::Json => report.json().write(output),
            Output::Csv => report.csv(output),
            Output::Svg => report.svg(output),
            _ => sum_text(&report, output),
        }?)
    }

    pub fn irreducible(
        &self,
        question: &Question<'_>,
        signature: &Signature,
        max_length: usize,
        list: &ListOptions,
        output: &mut dyn Write,
    ) -> Result<()> {
        if list.sample.is_some() {
            bail!(
                "--sample needs the exact counts; leave it out, and --estimate lists a drawn walk of each length"
            );
        }
        let draws = self.draws()?;
        let seed = seed_or_random(list.seed);
        let Question { graph, ends: (from, to), .. } = *question;
        let (shares, walks) = budgeted(question.budget, "--draws or --max-length", |job| {
            let shares = irreducible_shares(graph, from, to, signature, max_length, draws, seed, job)?;
            Ok((shares, count_walks(graph, from, to, max_length, job)?))
        })?;
        let report = ShareReport {
            signature,
            names: graph.names(),
            walks: &walks,
            shares: &shares,
            seed,
            limit: list.limit,
        };
        if shares.draws == 0 {
            let sentence = question.nothing_drawn("so raise --max-length.");
            if question.format == Output::Text {
                return Ok(writeln!(output, "{sentence}")?);
            }
            note(&sentence);
        }
        Ok(match question.format {
            Output::Json => report.json().write(output),
            Output::Csv => report.csv(output),
            _ => shares_text(&report, question.names(), output),
        }?)
    }
}

/// An obstacle, with the options that get round it.
fn mended(error: Error, sum: &WalkSum, job: &Job) -> Error {
    let mend = match error {
        Error::NoEstimate(Obstacle::Divergence) if sum.function() == Function::Inverse => {
            "find a --scale that brings the matrix near I, or leave out --estimate for formal terms".into()
        }
        Error::NoEstimate(Obstacle::Divergence) => {
            match sum.convergence(job).ok().and_then(|convergence| convergence.radius) {
                // The radius is a bound that may be a thousandth too high.
                Some(radius) if radius > 1.002 => format!(
                    "the spectral radius of |A| is about {}, so multiply the weights by less than {} with --scale",
                    rounded(radius, 3),
                    rounded(0.99 / radius, 3),
                ),
                _ => "lower --scale, or on a Markov chain add --absorb".into(),
            }
        }
        Error::NoEstimate(_) => "leave out --estimate, since exact terms need no drawn walks".into(),
        _ => return error,
    };
    Error::Invalid(format!("{error}; {mend}"))
}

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

/// The table, and what its marks mean.
fn marked_table(rows: &[Vec<String>], alignments: &str, output: &mut dyn Write) -> io::Result<()> {
    table(rows, alignments, output)?;
    write!(output, "\n± is one standard error.")?;
    if rows.iter().flatten().any(|cell| cell == UNKNOWN) {
        write!(output, " {UNKNOWN} is unknown: too few drawn walks had such a core; more --draws may tell.")?;
    }
    writeln!(output)
}

fn sum_text(report: &EstimateReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "{}\n{}\n", report.title(), provenance(report.draws(), report.seed))?;
    // Terms side by side would not fit on a line.
    let has_terms = report.series.len() == 1;
    let mut heading = vec!["order".to_string()];
    for (signature, _) in &report.series {
        if has_terms {
            heading.extend(["term".into(), String::new()]);
        }
        heading.extend([format!("remainder {signature}"), String::new()]);
    }
    let mut rows = vec![heading];
    for order in 0..=report.order() {
        let mut row = vec![order.to_string()];
        for (_, estimate) in &report.series {
            if has_terms {
                row.extend(with_error(estimate.terms[order].as_ref(), estimate.standard_errors[order]));
            }
            row.extend(with_error(estimate.remainders[order].as_ref(), estimate.remainder_errors[order]));
        }
        rows.push(row);
    }
    marked_table(&rows, "><", output)?;

    let mut results = Vec::new();
    for (signature, estimate) in &report.series {
        let order = report.order();
        let cells = with_error(estimate.partial_sums[order].as_ref(), estimate.partial_errors[order]);
        results.push(vec![format!("sum {signature}"), cells.join(" ")]);
    }
    let missing = "none: the matrix is too large to solve in the time";
    results
        .push(vec!["direct".into(), report.direct.map_or(missing.into(), |direct| format!("{direct:.10}"))]);
    writeln!(output)?;
    table(&results, "<", output)
}

fn shares_text(report: &ShareReport<'_>, ends: [&str; 2], output: &mut dyn Write) -> io::Result<()> {
    let [from, to] = ends.map(spelled);
    writeln!(output, "The share of the walks from {from} to {to} that are {}-irreducible", report.signature)?;
    writeln!(output, "{}\n", provenance(report.shares.draws, report.seed))?;
    let mut rows = vec![["length", "all walks", "share"].map(String::from).to_vec()];
    for (length, walks) in report.walks.iter().enumerate().skip_while(|(_, walks)| walks.is_zero()) {
        let mut row = vec![length.to_string(), grouped(walks)];
        match report.shares.shares[length].zip(report.shares.standard_errors[length]) {
            None if walks.is_zero() => {}
            None => row.push(UNKNOWN.into()),
            Some((share, 0.0)) => row.push(format!("{}%", 100.0 * share)),
            Some((share, error)) => {
                let decimals = (1.0 - (100.0 * error).log10().floor()).max(0.0) as usize;
                row.push(format!("{:.decimals$}% ± {:.decimals$}", 100.0 * share, 100.0 * error));
            }
        }
        rows.push(row);
    }
    marked_table(&rows, ">><", output)?;
    if report.limit > 0 {
        writeln!(output, "\nlength  a drawn irreducible walk")?;
    }
    for walk in report.examples() {
        writeln!(output, "{:>6}  {}", walk.len() - 1, WalkText::new(report.names, walk))?;
    }
    Ok(())
}
