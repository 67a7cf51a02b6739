//! `convert`: a graph with its walks and its model, ready to be written in another format.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{Function, Job, ModelSettings};
use crate::formats;
use crate::formats::datum::Datum;
use crate::formats::graph::{has_fractions, node_link, with_floats};
use crate::formats::walks::Kept;
use crate::formats::{Document, Format, Result, Setting, warning};
use crate::layout::{Output, Render, unsupported};
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Write a graph in another format",
    takes_a_model: true,
    takes: &[Setting::Floats, Setting::Function],
    outputs: &[Output::Ron, Output::Json, Output::Dot, Output::Csv, Output::Mtx, Output::Text],
    ..Definition::new("convert", Subject::Graph, ask)
};

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let scenario = session.scenario(Kept::All)?;
    let mut document = session.steady(|job| scenario.to_scaled_document(job))?;
    document.graph.check_listable()?;
    // With ends it is a model, whose blocks are saved as such. Without, they are made into matrix weights.
    let has_ends = !document.framing.start.is_empty() || !document.framing.end.is_empty();
    if !has_ends && session.options.among([Setting::Blocks, Setting::Without]).next().is_some() {
        let walks = document.framing.changed(&document.graph, Function::Walks)?;
        let graph = session.steady(|job| walks.of_parts(job))?;
        if !document.walks.is_empty() || document.cases.is_some() {
            session.tell(
                &document.name,
                &[warning!("its walks are those of the graph as it was, and are left out")],
            )?;
        }
        document =
            Document { graph, framing: ModelSettings::default(), walks: Vec::new(), cases: None, ..document };
    }
    if session.options.floats && has_fractions(&document.graph) {
        document.graph = with_floats(&document.graph)?;
    }
    Ok(Arc::new(document))
}

pub(crate) fn graph_format(format: Output) -> io::Result<Format> {
    Ok(match format {
        Output::Ron | Output::Text => Format::Ron,
        Output::Json => Format::Json,
        Output::Dot => Format::Dot,
        Output::Csv => Format::Edges,
        Output::Mtx => Format::Mtx,
        _ => return Err(unsupported(format)),
    })
}

impl Render for Document {
    fn main_list(&self) -> Option<&'static str> {
        Some("edges")
    }

    fn data(&self) -> Datum<'_> {
        node_link(self, &self.graph)
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        formats::write(self, Format::Ron, output).map(drop)
    }

    fn takes_work(&self, _: Output) -> bool {
        false
    }

    fn write(&self, format: Output, _: &Job, output: &mut dyn Write) -> io::Result<Vec<String>> {
        formats::write(self, graph_format(format)?, output)
    }
}
