//! `walkscope cell`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, eyre};

use super::checks::{note_lost_digits, recurrence, with_mend};
use super::options::{ListOptions, Output, outputs, precision};
use super::reach::{Counts, beside, conclude, is_too_much};
use super::text::{self, labelled_walk, note, table};
use super::typed_walk::{TypedWalk, WalkOptions};
use super::watch::{budgeted, stopped};
use crate::engine::{Dressing, Job, reduce};
use crate::formats::export::{CellReport, csv, latex, results};
use crate::formats::notation::{WalkText, admitted, formal_label, spelled};

/// The text shows the dressed vertices of this many positions; JSON has them all.
const POSITIONS: usize = 200;
/// And this many of the vertices that each avoids.
const AVOIDED: usize = 12;
/// The share of the budget that the weight gets before the counts have their turn.
const WEIGHT_SHARE: f64 = 0.75;

#[derive(Args)]
pub(crate) struct Cell {
    #[command(flatten)]
    walk: WalkOptions,
    #[command(flatten)]
    list: ListOptions,
    /// Also give the total weight of the cell's walks
    #[arg(long)]
    weight: bool,
    /// Work the weight in fractions; 0.1 is exactly 1/10
    #[arg(long)]
    exact: bool,
    /// Delete the arcs out of the walk's last vertex
    #[arg(long, help_heading = "Changing the graph")]
    absorb: bool,
    /// What to write: csv has the counts, latex the dressed core and its continued fractions
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv), ("latex", Output::Latex)]))]
    format: Output,
}

impl Cell {
    pub(super) fn run(self, budget: Duration, output: &mut dyn Write) -> Result<()> {
        let TypedWalk { walk, signature, setting, .. } = self.walk.read()?;
        let mut graph = setting.into_graph(&walk)?;
        if self.absorb {
            graph = graph.absorbing(walk[walk.len() - 1])?;
            graph.check_walk(&walk)?;
        }
        let dressing = Dressing::new(&reduce(&walk, &signature)?, &signature)?;
        if self.format == Output::Latex {
            let document = budgeted(budget, "the signature", |job| latex::cell(&graph, &dressing, job))?;
            return Ok(output.write_all(&document)?);
        }
        let shortest = dressing.core().len() - 1;
        let lengths = shortest..=self.list.max_length(shortest)?;
        let weigh = |job: &Job| match self.weight {
            true => dressing.weight(&graph, precision(self.exact), job).map(Some),
            false => Ok(None),
        };
        let count = |length, job: &Job| dressing.cell(&graph, length, job);
        let for_weight = (budget, "the signature");
        let (weight, counts) =
            beside(for_weight, WEIGHT_SHARE, weigh, || Counts::new(budget, lengths, &self.list, "", count));
        let (weight, unweighed) = match weight {
            Ok(weight) => (weight, None),
            Err(error) if is_too_much(&error) => {
                (None, Some(format!("{}. The weight did not finish", stopped(&error, for_weight))))
            }
            Err(error) => return Err(eyre!(with_mend(&error, || recurrence(&graph, walk[walk.len() - 1])))),
        };
        let Counts { set, samples, shortfall } = counts?;
        let shortfall = match (shortfall, unweighed) {
            (Some(uncounted), Some(_)) => Some(format!("{uncounted}. The weight did not finish")),
            (uncounted, unweighed) => uncounted.or(unweighed),
        };
        if weight.as_ref().is_some_and(|weight| dressing.underflows(&graph, &weight.value)) {
            note("the weight is too small for floating point; --exact gives it");
        }
        note_lost_digits("the weight", weight.iter().map(|weight| &weight.value));
        let report = CellReport {
            graph: &graph,
            dressing: &dressing,
            listing: self.list.listing(&set, samples.as_deref()),
            weight: weight.as_ref(),
        };
        match self.format {
            Output::Text => text(report, output)?,
            // A program could take a part for the whole.
            _ if shortfall.is_some() => {}
            Output::Csv => csv::counts(&[("walks", &set)], output)?,
            _ => results::cell(report).write(output)?,
        }
        conclude(shortfall)
    }
}

fn text(
    CellReport { graph, dressing, listing, weight }: CellReport<'_>,
    output: &mut dyn Write,
) -> io::Result<()> {
    let names = graph.names();
    let signature = dressing.signature();
    labelled_walk("core", dressing.core(), names, output)?;
    writeln!(output, "signature  {signature}")?;
    if let Some(weight) = weight {
        writeln!(output, "weight     {:.15}{}", weight.value, formal_label(weight.converges_absolutely))?;
    }
    let mut rows = vec![["position", "vertex", "without", "dressed by"].map(String::from).to_vec()];
    rows.extend(dressing.vertices().take(POSITIONS).enumerate().map(|(position, dressed)| {
        let left = format!("{}: {}", signature.from_level(dressed.level), admitted(signature, dressed.level));
        vec![
            position.to_string(),
            spelled(names.get(dressed.vertex)).into(),
            WalkText::new(names, &dressed.without).abridged(AVOIDED),
            left,
        ]
    }));
    writeln!(output)?;
    table(&rows, "><", output)?;
    if dressing.core().len() > POSITIONS {
        writeln!(output, "These are the first {POSITIONS} positions; --format json has them all.")?;
    }
    text::listing(listing, names, output)
}
