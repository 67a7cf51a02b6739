//! `walkscope sum`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, eyre};

use super::checks::{Checks, Proofs, note_lost_digits, with_mend};
use super::estimate::{EstimateOptions, Question};
use super::options::{Ends, GraphOption, Output, count, functions, load_weighted, outputs, precision};
use super::reach::{Reached, conclude, is_too_much, reach};
use super::sweep;
use super::text::{no_walk, note, table};
use super::watch::{Budget, stopped};
use crate::engine::{Direct, Error, Function, Resummation, Signature, Sweep, Verdict, WalkSum, limits};
use crate::formats::export::{JudgedSeries, SumReport, csv, results, svg};
use crate::formats::notation::{SweepRange, bound_text, direct_text, series_label, verdict, verdict_text};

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
    #[arg(long, default_value = "walks", value_parser = functions())]
    function: Function,
    /// Work in fractions; 0.1 is exactly 1/10
    #[arg(long)]
    exact: bool,
    /// What to write: svg is a chart of the errors, or of the sweep
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv), ("svg", Output::Svg)]))]
    format: Output,
    /// Take the sums at evenly spaced values of a parameter, or of "scale" [default: 50 points]
    #[arg(long, value_name = "NAME=FROM:TO[:POINTS]", conflicts_with = "estimate")]
    sweep: Option<String>,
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
        let range = self.sweep.as_deref().map(str::parse::<SweepRange>).transpose();
        let range = range.map_err(|error| eyre!("--sweep: {error}"))?;
        let mut input = self.graph.input()?;
        if let Some(range) = range.as_ref().filter(|range| &*range.name != SweepRange::SCALE) {
            input.options.parameters.0.entry(range.name.clone()).or_insert_with(|| range.some_value());
        }
        let document = load_weighted(input)?;
        if signatures.is_empty() {
            signatures.push(document.signature.unwrap_or_default());
        }
        let (graph, from, to) = self.ends.find(document.graph)?;
        if self.exact && self.function == Function::Exponential {
            return Err(eyre!("exp has no exact fractions; leave out --exact"));
        }
        if let Some(range) = range {
            let sweep = Sweep {
                graph: range.graph(&graph).map_err(|error| eyre!("--sweep: {error}"))?,
                parameters: document.parameters,
                values: range.values(),
                name: range.name,
                ends: (from, to),
                function: self.function,
                precision: precision(self.exact),
                signatures,
                order: self.order,
            };
            return sweep::run(&sweep, self.format, budget, output);
        }
        let sum = WalkSum::new(&graph, from, to, self.function, precision(self.exact))?;
        if self.estimating.estimate {
            let question = Question { graph: &graph, ends: (from, to), format: self.format, budget };
            return self.estimating.sum(&question, &sum, &signatures, self.order, self.seed, output);
        }
        let budget = (budget, "--order or the signature");
        let orders = graph.distance(from, to).unwrap_or(0)..=self.order;
        let checks = Checks::begin(&sum, budget);
        let reached =
            reach(budget, &signatures, orders, |signature, order, job| sum.series(signature, order, job));
        let checks = checks.finish(budget);
        let shortfall = shortfall(&signatures, &reached, &checks, budget);
        let unproved = Proofs::default();
        let proofs = checks.proofs.as_ref().unwrap_or(&unproved);
        let mut report = SumReport {
            ends: [graph.name(from), graph.name(to)],
            function: self.function,
            direct: checks.value(),
            converges_absolutely: proofs.converges_absolutely,
            walk_summable: proofs.walk_summable,
            series: Vec::new(),
        };
        for (signature, reached) in signatures.iter().zip(&reached) {
            let Some(series) = &reached.result else { continue };
            note_lost_digits(
                &format!("every value under {signature}"),
                series.terms.iter().chain(&series.partial_sums),
            );
            report.series.push(JudgedSeries {
                signature,
                series,
                judgement: checks.judge(signature, series),
            });
        }
        match &checks.direct {
            Ok(Direct::Value(value)) => note_lost_digits("the direct value", [value]),
            _ if shortfall.is_some() => {}
            Ok(Direct::Singular) if let Some(mend) = checks.recurrence() => {
                note(&format!("the matrix is singular. {mend}."))
            }
            Ok(none) if self.format != Output::Text => {
                note(&format!("the direct value is {}", direct_text(none, 0)))
            }
            _ => {}
        }
        match self.format {
            _ if report.series.is_empty() => {}
            Output::Text => {
                verdicts(&report, proofs.converging.as_ref(), output)?;
                orders_table(&report, output)?;
                totals(&report, checks.direct.as_ref().ok(), self.order, output)?;
            }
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
    checks: &Checks<'_>,
    budget: Budget<'_>,
) -> Option<String> {
    let mut causes: Vec<String> = Vec::new();
    let mut orders = Vec::new();
    for (signature, Reached { result, error }) in signatures.iter().zip(reached) {
        let Some(error) = error else { continue };
        let cause = match error {
            Error::Singular { .. } | Error::Overflow => {
                format!("under {signature}, {}", with_mend(error, || checks.recurrence()))
            }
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
        let unchecked = checks.direct.as_ref().err().or(checks.proofs.as_ref().err())?;
        let cause = stopped(unchecked, (budget.0, "the size of the graph"));
        return Some(format!(
            "{cause}. Every order finished, but not the direct value or the tests that check them"
        ));
    }
    let mut text = causes.join("; and ");
    if !orders.is_empty() {
        text +=
            &format!(". The highest order that finished is {}; --estimate goes further", orders.join(", "));
    }
    Some(text)
}

fn verdicts(
    report: &SumReport<'_>,
    converging: Option<&Signature>,
    output: &mut dyn Write,
) -> io::Result<()> {
    writeln!(output, "{}", report.title())?;
    let mut lines = report.series.clone();
    lines.sort_by_key(|line| line.judgement.verdict != Verdict::Grows);
    for line in lines {
        writeln!(output, "{}", verdict_text(line.signature, &line.judgement, converging))?;
    }
    let summable = match report.walk_summable.filter(|_| report.function == Function::Inverse) {
        Some(true) => " The matrix is walk-summable.",
        Some(false) => " The matrix is not walk-summable.",
        None => "",
    };
    writeln!(output, "{}{summable}\n", verdict(report.converges_absolutely))
}

fn orders_table(report: &SumReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    // A matrix does not fit in a column, and terms side by side would not fit on a line.
    let has_sums = report.series.iter().all(|line| !line.series.terms[0].is_matrix());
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
        let JudgedSeries { signature, judgement, .. } = report.series[index];
        let label = series_label(judgement.verdict);
        let measure =
            if has_sums { report.measure().into() } else { format!("{} {signature}", report.measure()) };
        ["term".into(), format!("sum {signature}{label}"), measure]
    })];
    let longest = report.series.iter().map(|line| line.series.terms.len()).max().unwrap_or(0);
    rows.extend((0..longest).map(|order| {
        row(order.to_string(), &|index| {
            let series = report.series[index].series;
            if order >= series.terms.len() {
                return Default::default();
            }
            let error = report.error_text(series, order);
            [format!("{:.6}", series.terms[order]), format!("{:.10}", series.partial_sums[order]), error]
        })
    }));
    table(&rows, "><", output)
}

/// A series may end before `order`, the one that was asked for.
fn totals(
    report: &SumReport<'_>,
    direct: Option<&Direct>,
    order: usize,
    output: &mut dyn Write,
) -> io::Result<()> {
    let mut rows = Vec::new();
    for JudgedSeries { signature, series, judgement } in &report.series {
        let last = series.terms.len() - 1;
        let sum = &series.partial_sums[last];
        let mut text = format!("{sum:.15}{}", series_label(judgement.verdict));
        if last < order {
            text += &format!(", up to order {last} only");
        }
        if judgement.verdict == Verdict::Finite && judgement.is_complete == Some(false) {
            text += ", not the whole sum; raise --order";
        } else if sum.error() > 0.0 && sum.error().is_finite() {
            text += &format!(", with a numerical error under {}", bound_text(sum.error()));
        }
        rows.push(vec![format!("sum {signature}"), text]);
    }
    let direct = direct.map_or("none: the budget is spent".into(), |direct| direct_text(direct, 15));
    rows.push(vec!["direct".into(), direct]);
    writeln!(output)?;
    table(&rows, "<", output)
}
