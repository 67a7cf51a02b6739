//! `walkscope sum`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, eyre};

use super::estimate::{EstimateOptions, Question};
use super::options::{Ends, GraphOption, Output, count, one_of, outputs, precision};
use super::text::table;
use super::watch::budgeted;
use crate::engine::{Error, Function, Signature, WalkSum, limits};
use crate::formats::export::{SumReport, csv, function_name, results, svg};
use crate::formats::notation::{formal_label, verdict};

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
        let (series, direct, converges_absolutely) = budgeted(budget, "--order or the signature", |job| {
            let series = |signature| match sum.series(signature, self.order, job) {
                Err(error @ (Error::Singular { .. } | Error::Overflow)) => {
                    Err(Error::Invalid(format!("under {signature}, {error}")))
                }
                result => result,
            };
            Ok((
                signatures.iter().map(series).collect::<Result<Vec<_>, _>>()?,
                sum.direct(job)?,
                sum.converges_absolutely(job)?,
            ))
        })?;
        let (ends, series) = ([graph.name(from), graph.name(to)], signatures.iter().zip(&series).collect());
        let report = SumReport {
            ends,
            function: self.function,
            direct: direct.as_ref(),
            converges_absolutely,
            series,
        };
        Ok(match self.format {
            Output::Json => results::sums(&report).write(output),
            Output::Csv => csv::sums(&report, output),
            Output::Svg => svg::chart(&report, output),
            _ => text(&report, output),
        }?)
    }
}

fn text(report: &SumReport<'_>, output: &mut dyn Write) -> io::Result<()> {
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
    rows.extend((0..=report.order()).map(|order| {
        row(order.to_string(), &|index| {
            let (series, error) = (report.series[index].1, report.error(report.series[index].1, order));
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
        results.push(vec![
            format!("sum {signature}"),
            format!("{:.15}{label}{error}", series.partial_sums[report.order()]),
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
