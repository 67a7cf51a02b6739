//! `walkscope irreducible`

use std::io::Write;
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::Result;

use super::estimate::{EstimateOptions, Question};
use super::options::{Ends, GraphOption, ListOptions, Output, SignatureOption, outputs};
use super::text;
use super::watch::budgeted;
use crate::engine::irreducible_walks;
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
        let document = self.graph.load()?;
        let signature = self.signature.or_that_of(Some(&document))?;
        let (graph, from, to) = self.ends.find(document.graph)?;
        let max_length = self.list.max_length(graph.distance(from, to).unwrap_or(0))?;
        if self.estimating.estimate {
            let question = Question { graph: &graph, ends: (from, to), format: self.format, budget };
            return self.estimating.irreducible(&question, &signature, max_length, &self.list, output);
        }
        let (set, samples) = budgeted(budget, self.list.to_lower(), |job| {
            let set = irreducible_walks(&graph, from, to, &signature, max_length, job)?;
            let samples = self.list.samples(&set, job)?;
            Ok((set, samples))
        })?;
        let listing = self.list.listing(&set, samples.as_deref());
        Ok(match self.format {
            Output::Json => results::irreducible(listing, &signature, graph.names()).write(output),
            Output::Csv => csv::counts(&[("irreducible", &set)], output),
            _ => {
                writeln!(
                    output,
                    "The {signature}-irreducible walks from {} to {}",
                    spelled(graph.name(from)),
                    spelled(graph.name(to))
                )?;
                text::listing(listing, graph.names(), output)
            }
        }?)
    }
}
