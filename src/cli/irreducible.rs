//! `walkscope irreducible`

use std::io::Write;
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::Result;

use super::estimate::{EstimateOptions, Question};
use super::options::{Ends, GraphOption, ListOptions, Output, SignatureOption, outputs};
use super::reach::{Counts, conclude};
use super::text::{self, no_walk, note};
use crate::engine::{Job, irreducible_walks};
use crate::formats::export::{csv, results};
use crate::formats::notation::spelled;

#[derive(Args)]
pub(crate) struct Irreducible {
    #[command(flatten)]
    graph: GraphOption,
    #[command(flatten)]
    ends: Ends,
    #[command(flatten)]
    signature: SignatureOption,
    #[command(flatten)]
    list: ListOptions,
    /// What to write: csv has the counts
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv)]))]
    format: Output,
    #[command(flatten)]
    estimating: EstimateOptions,
}

impl Irreducible {
    pub(super) fn run(self, budget: Duration, output: &mut dyn Write) -> Result<()> {
        let document = self.graph.load_arcs()?;
        let signature = self.signature.or_that_of(Some(&document))?;
        let (graph, from, to) = self.ends.find(document.graph)?;
        let shortest = graph.distance(from, to).unwrap_or(0);
        let max_length = self.list.max_length(shortest)?;
        if self.estimating.estimate {
            let question = Question { graph: &graph, ends: (from, to), format: self.format, budget };
            return self.estimating.irreducible(&question, &signature, max_length, &self.list, output);
        }
        let count = |length, job: &Job| irreducible_walks(&graph, from, to, &signature, length, job);
        let Counts { set, samples, shortfall } =
            Counts::new(budget, shortest..=max_length, &self.list, "; --estimate goes further", count)?;
        let listing = self.list.listing(&set, samples.as_deref());
        let no_walk = no_walk(&graph, (from, to), max_length, "--max-length");
        match self.format {
            Output::Text => {
                let [from, to] = [from, to].map(|end| spelled(graph.name(end)));
                writeln!(output, "The {signature}-irreducible walks from {from} to {to}")?;
                match &no_walk {
                    Some(sentence) => writeln!(output, "\nThere are no such walks. {sentence}")?,
                    None => text::listing(listing, graph.names(), output)?,
                }
                return conclude(shortfall);
            }
            // A program could take a part for the whole.
            _ if shortfall.is_some() => return conclude(shortfall),
            Output::Csv => csv::counts(&[("irreducible", &set)], output)?,
            _ => results::irreducible(listing, &signature, graph.names()).write(output)?,
        }
        if let Some(sentence) = no_walk {
            note(&sentence);
        }
        Ok(())
    }
}
