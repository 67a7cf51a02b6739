//! `walkscope sum`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, eyre};

use super::estimate::{EstimateOptions, Question};
use super::options::{Ends, GraphOption, Output, count, one_of, outputs, precision};
use super::reach::{Reached, beside, conclude, is_too_much, reach};
use super::text::{no_walk, note, table};
use super::watch::{Budget, stopped};
use crate::engine::{Error, Function, Job, Resummation, Signature, WalkSum, limits};
use crate::formats::export::{SumReport, csv, function_name, results, svg};
use crate::formats::notation::{formal_label, verdict};

/// The share of the budget that the direct value and the test of convergence get before the series.
const CHECKS_SHARE: f64 = 0.25;

#[derive(Args)]
pub(crate) struct Sum {
    #[command(flatten)]
    graph: GraphOption,
    #[command(flatten)]
    ends: Ends,
    /// Which cycles are resummed; give several to compare them [default: the file's, else [2,0]]
    #[arg(short = 'k', long, value_name = "SIG")]
    signature: Vec<String>,
    /// The last term: the length of the longest core
    #[arg(long, value_name = "N", default_value = "20", value_parser = count)]
    order: usize,
    /// The function of the matrix A of weights: walks is (I − A)⁻¹
    #[arg(long, default_value = "walks", value_parser = one_of([Function::Walks, Function::Inverse, Function::Exponential].map(|function| (function_name(function), function)).into()))]
    function: Function,
    /// Work in fractions; 0.1 is exactly 1/10
    #[arg(long)]
    exact: bool,
    /// What to write: svg is a chart of the errors
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv), ("svg", Output::Svg)]))]
    format: Output,
    #[command(flatten)]
    estimating: EstimateOptions,
    /// Makes the estimate repeatable
    #[arg(long, value_name = "N", requires = "estimate", help_heading = "Estimating")]
    seed: Option<u64>,
}

impl Sum {
    pub(super) fn run(self, budget: Duration, output: &mut dyn Write) -> Result<()> {
        limits::ORDER.check(self.order).map_err(|error| eyre!("--order: {error}"))?;
        let mut signatures =
            self.signature.iter().map(|text| text.parse()).collect::<Result<Vec<Signature>, _>>()?;
        let document = self.graph.load()?;
        if signatures.is_empty() {
            signatures.push(document.signature.unwrap_or_default());
        }
        let (graph, from, to) = self.ends.find(document.graph)?;
        if self.exact && self.function == Function::Exponential {
            return Err(eyre!("exp has no exact fractions; leave out --exact"));
        }
        let sum = WalkSum::new(&graph, from, to, self.function, precision(self.exact))?;
        if self.estimating.estimate {
            let question = Question { graph: &graph, ends: (from, to), format: self.format, budget };
            return self.estimating.sum(&question, &sum, &signatures, self.order, self.seed, output);
        }
        let budget = (budget, "--order or the signature");
        let orders = graph.distance(from, to).unwrap_or(0)..=self.order;
        let check = |job: &Job| Ok((sum.direct(job)?, sum.converges_absolutely(job)?));
        let (checks, reached) = beside(budget, CHECKS_SHARE, check, || {
            reach(budget, &signatures, orders, |signature, order, job| sum.series(signature, order, job))
        });
        let shortfall = shortfall(&signatures, &reached, checks.as_ref().err(), budget);
        let (direct, converges_absolutely) = checks.unwrap_or_default();
        let finished = signatures.iter().zip(&reached);
        let report = SumReport {
            ends: [graph.name(from), graph.name(to)],
            function: self.function,
            direct: direct.as_ref(),
            converges_absolutely,
            series: finished
                .filter_map(|(signature, reached)| Some((signature, reached.result.as_ref()?)))
                .collect(),
        };
        match self.format {
            _ if report.series.is_empty() => {}
            Output::Text => text(&report, self.order, output)?,
            // A program could take a part for the whole.
            _ if shortfall.is_some() => {}
            Output::Csv => csv::sums(&report, output)?,
            Output::Svg => svg::chart(&report, output)?,
            _ => results::sums(&report).write(output)?,
        }
        match no_walk(&graph, (from, to), self.order, "--order") {
            Some(sentence) if self.format == Output::Text => writeln!(output, "\n{sentence}")?,
            Some(sentence) => note(&sentence),
            None => {}
        }
        conclude(shortfall)
    }
}

/// What is missing from the series or their checks, why, and what to do; `None` if nothing is.
fn shortfall(
    signatures: &[Signature],
    reached: &[Reached<Resummation>],
    unchecked: Option<&Error>,
    budget: Budget<'_>,
) -> Option<String> {
    let mut causes: Vec<String> = Vec::new();
    let mut orders = Vec::new();
    for (signature, Reached { result, error }) in signatures.iter().zip(reached) {
        let Some(error) = error else { continue };
        let cause = match error {
            Error::Singular { .. } | Error::Overflow => format!("under {signature}, {error}"),
            _ => stopped(error, budget),
        };
        if !causes.contains(&cause) {
            causes.push(cause);
        }
        if is_too_much(error) {
            let order = result.as_ref().map_or("none".into(), |series| (series.terms.len() - 1).to_string());
            orders.push(format!("{order} at {signature}"));
        }
    }
    if causes.is_empty() {
        let cause = stopped(unchecked?, (budget.0, "the size of the graph"));
        return Some(format!("{cause}. Every order finished, but not the direct value that checks them"));
    }
    let mut text = causes.join("; and ");
    if !orders.is_empty() {
        text +=
            &format!(". The highest order that finished is {}; --estimate goes further", orders.join(", "));
    }
    Some(text)
}

/// A series may end before `order`, the one that was asked for.
fn text(report: &SumReport<'_>, order: usize, output: &mut dyn Write) -> io::Result<()> {
    let label = formal_label(report.converges_absolutely);
    writeln!(output, "{}\n{}\n", report.title(), verdict(report.converges_absolutely))?;
    // A matrix does not fit in a column, and terms side by side would not fit on a line.
    let has_sums = report.series.iter().all(|(_, series)| !series.terms[0].is_matrix());
    let has_terms = has_sums && report.series.len() == 1;
    let row = |first: String, cells: &dyn Fn(usize) -> [String; 3]| {
        let shown = |index| {
            cells(index)
                .into_iter()
                .zip([has_terms, has_sums, true])
                .filter(|&(_, is_shown)| is_shown)
                .map(|(cell, _)| cell)
        };
        [first].into_iter().chain((0..report.series.len()).flat_map(shown)).collect()
    };
    let mut rows = vec![row("order".into(), &|index| {
        let signature = report.series[index].0;
        let measure =
            if has_sums { report.measure().into() } else { format!("{} {signature}", report.measure()) };
        ["term".into(), format!("sum {signature}{label}"), measure]
    })];
    let longest = report.series.iter().map(|(_, series)| series.terms.len()).max().unwrap_or(0);
    rows.extend((0..longest).map(|order| {
        row(order.to_string(), &|index| {
            let series = report.series[index].1;
            if order >= series.terms.len() {
                return Default::default();
            }
            let error = report.error(series, order);
            let error = if error == 0.0 { "0".into() } else { format!("{error:.1e}") };
            [format!("{:.6}", series.terms[order]), format!("{:.10}", series.partial_sums[order]), error]
        })
    }));
    table(&rows, "><", output)?;

    let mut results = Vec::new();
    for (signature, series) in &report.series {
        let error = series
            .numerical_error
            .map(|error| format!(", with a numerical error under {error:.0e}"))
            .unwrap_or_default();
        let last = series.terms.len() - 1;
        let cut = if last < order { format!(", up to order {last} only") } else { String::new() };
        results.push(vec![
            format!("sum {signature}"),
            format!("{:.15}{label}{cut}{error}", series.partial_sums[last]),
        ]);
    }
    let missing = "none: the matrix is singular, or too large to solve in a few seconds";
    results.push(vec![
        "direct".into(),
        report.direct.map_or(missing.into(), |direct| format!("{direct:.15}{label}")),
    ]);
    writeln!(output)?;
    table(&results, "<", output)
}
