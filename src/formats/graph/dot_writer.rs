//! Writes Graphviz DOT, such that any name reads back.

use std::borrow::Cow;
use std::io::{self, Write};

use super::dot::EXACT_NAME;
use crate::formats::Document;
use crate::formats::notation::printable;

/// Text in quotes, with backslashes and control characters spelled out.
fn dot_string(text: &str) -> String {
    format!("\"{}\"", printable(text).replace('\\', "\\\\").replace('"', "\\\""))
}

/// As [`dot_string`], for a label, where Graphviz also reads entities.
pub(crate) fn dot_label(text: &str) -> String {
    dot_string(&text.replace('&', "&amp;"))
}

pub(super) fn write(document: &Document, output: &mut dyn Write) -> io::Result<()> {
    let graph = &document.graph;
    // An id keeps its backslashes as they are, but they must not swallow a quote.
    let is_spellable =
        |name: &str| printable(name) == name && !name.ends_with('\\') && !name.contains("\\\"");
    let id = |vertex| {
        let mut name = Cow::from(graph.name(vertex));
        if !is_spellable(&name) {
            name = format!("vertex {vertex}").into();
            while graph.vertex(&name).is_some() {
                name += "'";
            }
        }
        format!("\"{}\"", name.replace('"', "\\\""))
    };
    writeln!(output, "digraph {} {{", dot_string(&document.name))?;
    for (vertex, name) in graph.vertices().zip(graph.names().iter()) {
        write!(output, "    {}", id(vertex))?;
        if !is_spellable(name) {
            let digits: String = name.bytes().map(|byte| format!("{byte:02x}")).collect();
            write!(output, " [label={}, {EXACT_NAME}=\"{digits}\"]", dot_label(name))?;
        } else if name.contains(['\\', '&']) {
            write!(output, " [label={}]", dot_label(name))?;
        }
        writeln!(output, ";")?;
    }
    for (from, to, weight) in graph.arcs() {
        let weight = if graph.is_weighted() {
            format!(" [weight=\"{weight}\", label=\"{weight}\"]")
        } else {
            String::new()
        };
        writeln!(output, "    {} -> {}{weight};", id(from), id(to))?;
    }
    writeln!(output, "}}")
}
