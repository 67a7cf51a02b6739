//! `walkscope routes`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, eyre};
use num_complex::Complex64;

use super::checks::{note_lost_digits, recurrence};
use super::options::{Ends, GraphOption, Output, count, outputs, precision};
use super::text::{note, table};
use super::watch::budgeted;
use crate::engine::{Caveat, Function, Signature, WalkSum};
use crate::formats::export::routes::{RoutesReport, complex_text, remark};
use crate::formats::notation::{WalkText, counted, formal_label, rounded, spelled, wrapped};

/// The columns that a sentence is wrapped to.
const SENTENCE_WIDTH: usize = 100;
/// An imaginary part below this share of its number is only rounding.
const NOISE: f64 = 1e-12;

#[derive(Args)]
pub(crate) struct Routes {
    #[command(flatten)]
    graph: GraphOption,
    #[command(flatten)]
    ends: Ends,
    /// Which cycles a route absorbs: max for all, so that routes are simple paths, or such as [2,0]
    #[arg(short = 'k', long, value_name = "SIG", default_value = "max")]
    signature: String,
    /// How many routes to list, heaviest first
    #[arg(long, value_name = "M", default_value = "20", value_parser = count)]
    limit: usize,
    /// Give the weights as fractions; 0.1 is exactly 1/10
    #[arg(long)]
    exact: bool,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv)]))]
    format: Output,
}

impl Routes {
    pub(super) fn run(self, budget: Duration, output: &mut dyn Write) -> Result<()> {
        let signature: Signature = self.signature.parse()?;
        let (graph, from, to) = self.ends.find(self.graph.load()?.graph)?;
        let sum = WalkSum::new(&graph, from, to, Function::Walks, precision(self.exact))?;
        let routes =
            budgeted(budget, "--limit or the signature", |job| sum.routes(&signature, self.limit, job))?;
        let has_no_weights = routes.caveat == Some(Caveat::Diverges) && routes.routes.is_empty();
        if has_no_weights
            && self.limit > 0
            && signature.is_maximal()
            && let Some(mend) = recurrence(&graph, to)
        {
            return Err(eyre!("the routes have no weights, since a dressed vertex is singular. {mend}"));
        }
        note_lost_digits(
            "every weight",
            routes.routes.iter().map(|route| &route.weight).chain(&routes.total),
        );
        let ends = [graph.name(from), graph.name(to)];
        let report = RoutesReport { routes: &routes, signature: &signature, ends, names: graph.names() };
        let advice = remark(&routes, ends)
            .zip(routes.caveat)
            .map(|(remark, caveat)| format!("{remark} {}", mend(caveat, &signature)));
        match self.format {
            Output::Json => report.json().write(output)?,
            Output::Csv => report.csv(output)?,
            _ => return Ok(text(report, advice.as_deref(), output)?),
        }
        if let Some(advice) = advice {
            note(&advice);
        }
        Ok(())
    }
}

/// What to do about it.
fn mend(caveat: Caveat, signature: &Signature) -> &'static str {
    match caveat {
        Caveat::NoPath => "Check which way the arcs point: swap --from and --to, or add --undirected.",
        Caveat::Diverges => {
            "For a Markov chain, add --absorb to end the walks on arrival; for a network, add --stochastic \
             --absorb, or a smaller --scale."
        }
        Caveat::NoBound => {
            "Compare them with the terms of `walkscope sum`, which cover every core of each length."
        }
        Caveat::ThinlySpread if signature.is_maximal() => {
            "These are the heaviest that were found. Lower --scale to favour short routes, or raise --limit \
             to search for longer."
        }
        Caveat::ThinlySpread => {
            "These are the heaviest that were found. Use -k max, whose routes are fewer and heavier."
        }
        Caveat::CutShort => "Raise --budget, or lower --limit or the signature.",
        Caveat::Underflows => "Raise --scale, or add --exact.",
    }
}

fn percentage(share: Complex64) -> String {
    if share.im.abs() > NOISE * share.norm() {
        return complex_text(share, |part| rounded(part, 3));
    }
    let percent = 100.0 * share.re;
    if percent.abs() >= 0.1 { format!("{percent:.2}%") } else { format!("{}%", rounded(percent, 2)) }
}

fn text(report: RoutesReport<'_>, advice: Option<&str>, output: &mut dyn Write) -> io::Result<()> {
    let found = report.routes;
    if found.caveat != Some(Caveat::NoPath) && (found.total.is_some() || !found.routes.is_empty()) {
        let [from, to] = report.ends.map(spelled);
        writeln!(output, "Routes from {from} to {to}, under {}", report.signature)?;
        if let Some(total) = &found.total {
            match found.converges_absolutely {
                Some(true) => writeln!(output, "All walks weigh {total:.10}.")?,
                _ => writeln!(output, "The direct value is {total:.10}.")?,
            }
        }
    }
    if !found.routes.is_empty() {
        writeln!(output)?;
        rows(report, output)?;
        writeln!(output)?;
        if found.certain > 0 {
            writeln!(output, "{}", certainty(report))?;
        }
    }
    for line in wrapped(advice.unwrap_or_default(), SENTENCE_WIDTH) {
        writeln!(output, "{line}")?;
    }
    Ok(())
}

fn rows(report: RoutesReport<'_>, output: &mut dyn Write) -> io::Result<()> {
    let found = report.routes;
    let weight = format!("weight{}", formal_label(found.converges_absolutely));
    let mut rows =
        vec![["", &weight, "share", "cumulative", "mean length", "route"].map(String::from).to_vec()];
    for (row, [share, cumulative, mean_length]) in report.figures().enumerate() {
        let route = &found.routes[row];
        rows.push(vec![
            format!("{}{}", row + 1, if row < found.certain { "" } else { "?" }),
            format!("{:.6}", route.weight),
            share.map(percentage).unwrap_or_default(),
            cumulative.map(percentage).unwrap_or_default(),
            mean_length.map(|length| complex_text(length, |part| rounded(part, 4))).unwrap_or_default(),
            WalkText::new(report.names, &route.core).to_string(),
        ]);
    }
    // Formal sums and matrices have no shares or mean lengths.
    for column in (1..rows[0].len()).rev() {
        if rows[1..].iter().all(|row| row[column].is_empty()) {
            for row in &mut rows {
                row.remove(column);
            }
        }
    }
    table(&rows, &format!("{}<", ">".repeat(rows[0].len() - 1)), output)
}

fn certainty(report: RoutesReport<'_>) -> String {
    let found = report.routes;
    if found.is_complete {
        "There are no other routes.".into()
    } else if found.certain == found.routes.len() {
        "Certain: no route that is not listed weighs more than any of these.".into()
    } else {
        format!(
            "Certain: the first {}. A route that is not listed may outweigh those marked ?.",
            counted(found.certain, "route")
        )
    }
}
