//! `walkscope info`

use std::io::Write;
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::Result;

use super::options::{GraphOption, Output, outputs, required};
use super::watch::watched;
use crate::engine::{ABOUT_A_SECOND, ErrorKind, Graph, grouped, maximum_signature};
use crate::formats::export::json::Json;
use crate::formats::notation::printable;
use crate::formats::walks::Kept;

#[derive(Args)]
pub(crate) struct Info {
    #[command(flatten)]
    graph: GraphOption,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[]))]
    format: Output,
}

fn kind_of_weights(graph: &Graph) -> &'static str {
    match (graph.has_matrices(), graph.is_complex()) {
        _ if !graph.is_weighted() => "none",
        (false, false) => "real",
        (false, true) => "complex",
        (true, false) => "real matrices",
        (true, true) => "complex matrices",
    }
}

impl Info {
    pub(super) fn run(self, budget: Option<Duration>, output: &mut dyn Write) -> Result<()> {
        let input = self.graph.graph_alone()?;
        let document = required(watched(None, |job| input.load(Kept::First, job))?)?;
        let graph = &document.graph;
        // A fixed amount of work gives the same answer on every machine.
        let maximum = watched(budget.map(|time| (time, "the size of the graph")), |job| {
            maximum_signature(graph, &job.allowing(budget.map_or(ABOUT_A_SECOND, |_| u64::MAX)))
        });
        let unknown = match &maximum {
            Err(error) if error.kind() != ErrorKind::BudgetSpent => format!("unknown: {error}"),
            _ => "unknown; a larger --budget searches on".into(),
        };
        let maximum = maximum.ok().map(|maximum| maximum.to_string());
        if self.format == Output::Json {
            let fields = vec![
                ("name", document.name.as_str().into()),
                ("description", document.description.as_str().into()),
                ("vertices", graph.vertex_count().into()),
                ("arcs", graph.arc_count().into()),
                ("loops", graph.loop_count().into()),
                ("weights", kind_of_weights(graph).into()),
                ("max_signature", maximum.into()),
                ("notes", Json::list(document.notes.iter().map(String::as_str))),
            ];
            return Ok(Json::Object(fields).write(output)?);
        }
        let rows = [
            ("name", document.name.clone()),
            ("description", document.description.clone()),
            ("vertices", grouped(graph.vertex_count())),
            ("arcs", grouped(graph.arc_count())),
            ("loops", grouped(graph.loop_count())),
            ("weights", kind_of_weights(graph).into()),
            ("max signature", maximum.unwrap_or(unknown)),
        ];
        let notes = document.notes.iter().map(|note| ("note", note.clone()));
        for (label, text) in rows.into_iter().chain(notes).filter(|(_, text)| !text.is_empty()) {
            writeln!(output, "{label:<15}{}", printable(&text))?;
        }
        Ok(())
    }
}
