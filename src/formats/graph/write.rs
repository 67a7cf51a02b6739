//! Writes a document in a format, if it would open again.

use std::io::{self, Write};

use super::{Format, dot_writer, json_writer, mtx, ron, tables};
use crate::engine::{ModelSettings, limits};
use crate::formats::error::{Error, ErrorKind, Result};
use crate::formats::notation::{reads_back, spelled};
use crate::formats::{Document, words};

/// Returns what the format could not hold.
pub(crate) fn write(document: &Document, format: Format, output: &mut dyn Write) -> io::Result<Vec<String>> {
    check_limits(document, format).map_err(Error::into_io)?;
    let output = &mut Bounded { output, written: 0 };
    let mut losses = Vec::new();
    match format {
        Format::Ron => ron::write(document, output)?,
        Format::Json => json_writer::node_link(document, &document.unlabelled()).write(output)?,
        Format::Dot => dot_writer::write(document, output)?,
        Format::Edges => tables::write_edges(&document.graph, output)?,
        Format::Mtx => losses = mtx::write(&document.graph, output)?,
        _ => {
            let fault = "this format is only read; choose another";
            return Err(Error::of_kind(ErrorKind::Unsupported, fault).into_io());
        }
    }
    let extras = extras(document);
    if !format.holds_walks() && !extras.is_empty() {
        losses.push(format!("this format has no place for the {}; RON and JSON have", extras.join(", ")));
    }
    Ok(losses)
}

/// What the document holds besides its graph and its name.
fn extras(document: &Document) -> Vec<&'static str> {
    let mut extras = Vec::new();
    if !document.description.is_empty() {
        extras.push("description");
    }
    if !document.parameters.values.is_empty() {
        extras.push("parameters (the weights are written at their values)");
    }
    if !document.walks.is_empty() {
        extras.push("walks");
    }
    if document.cases.is_some() {
        extras.push("cases");
    }
    if document.framing != ModelSettings::default() || !document.options.is_empty() {
        extras.push("model (its ends, blocks and rates)");
    }
    if document.graph.names().old.is_some() {
        extras.push("old names behind the labels");
    }
    if document.signature.is_some() {
        extras.push("signature");
    }
    extras
}

/// Refuses what the readers would, before anything is written.
fn check_limits(document: &Document, format: Format) -> Result<()> {
    let graph = &document.graph;
    graph.check_listable()?;
    let side = graph.vertices().map(|vertex| graph.dimension(vertex)).max().unwrap_or(0);
    limits::MATRIX_SIDE.check(side).map_err(|error| unreadable("a block is", error.into()))?;
    if format.holds_walks() {
        let recorded = document.cases.iter().flat_map(|log| log.variants()).map(|variant| &variant.walk[..]);
        for walk in document.walks.iter().map(Vec::as_slice).chain(recorded) {
            graph.check_walk(walk).map_err(|error| unreadable("in one of its walks,", error.into()))?;
        }
        let steps: usize = document.walks.iter().map(|walk| walk.len().saturating_sub(1)).sum();
        limits::STEPS.check(steps).map_err(|error| unreadable("the walks together are", error.into()))?;
        let variants = document.cases.iter().flat_map(|log| log.variants());
        let steps: usize = variants.map(|variant| variant.walk.len() - 1).sum();
        limits::STEPS.check(steps).map_err(|error| unreadable("the variants together are", error.into()))?;
    }
    if !graph.is_weighted() {
        return Ok(());
    }
    for (from, to, weight) in graph.arcs() {
        let what = || format!("the weight of {} → {} is", spelled(graph.name(from)), spelled(graph.name(to)));
        if !weight.entries().all(|entry| reads_back(&entry.re) && reads_back(&entry.im)) {
            return Err(unreadable(&what(), limits::EXPONENT.exceeded().into()));
        }
        if weight.has_parameters() && format.holds_walks() {
            document
                .parameters
                .weight(&weight.symbolic())
                .map_err(|error| unreadable(&(what() + " at fault:"), error))?;
        }
    }
    Ok(())
}

fn unreadable(what: &str, limit: Error) -> Error {
    limit.reworded(|cause| words!("it would not open again: {what} ", cause))
}

/// Fails once the file is larger than the readers take.
struct Bounded<'a> {
    output: &'a mut dyn Write,
    written: u64,
}

impl Write for Bounded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len() as u64;
        limits::FILE_BYTES
            .check(self.written)
            .map_err(|error| unreadable("it is", error.into()).into_io())?;
        self.output.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
