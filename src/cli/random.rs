//! `walkscope random`

use std::io::Write;

use clap::Args;
use color_eyre::eyre::Result;

use super::options::{GraphOption, Output, count, outputs, seed_or_random, vertex};
use super::text::note;
use crate::engine::{random_start, random_walk};
use crate::formats::export::json::Json;
use crate::formats::export::results;
use crate::formats::notation::{WalkText, counted, spelled};

#[derive(Args)]
pub(crate) struct Random {
    #[command(flatten)]
    graph: GraphOption,
    /// The vertex to start at [default: a random one]
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    from: Option<String>,
    /// How many steps to take; each arc out of a vertex is equally likely
    #[arg(long, value_name = "N", value_parser = count)]
    steps: usize,
    /// Makes the walk repeatable
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[]))]
    format: Output,
}

impl Random {
    pub(super) fn run(self, output: &mut dyn Write) -> Result<()> {
        let (graph, seed) = (self.graph.load()?.graph, seed_or_random(self.seed));
        let from = self
            .from
            .map_or_else(|| Ok(random_start(&graph, seed)), |name| vertex(&graph, "--from", &name))?;
        let walk = random_walk(&graph, from, self.steps, seed)?;
        if walk.len() <= self.steps {
            let last = spelled(graph.name(walk[walk.len() - 1]));
            note(&format!(
                "the walk ends after {}, because no arc leaves {last}",
                counted(walk.len() - 1, "step")
            ));
        }
        Ok(match self.format {
            Output::Json => {
                Json::Object(vec![("walk", results::walk(&walk, graph.names())), ("seed", seed.into())])
                    .write(output)
            }
            _ => writeln!(output, "{}", WalkText::new(graph.names(), &walk)),
        }?)
    }
}
