//! A graph as a whole, and the list of those that are built in.

use std::io::{self, Write};

use super::layout::{Output, Render, unsupported};
use super::table::shown;
use super::text::facts;
use crate::engine::Graph;
use crate::formats::datum::Datum;
use crate::formats::examples::{Example, Kind};
use crate::formats::graph::node_link;
use crate::formats::notation::wrapped;
use crate::formats::{self, Document, Format, Notice};
use crate::study::graphs::InfoReport;

fn kind_of_weights(graph: &Graph) -> &'static str {
    match (graph.has_matrices(), graph.is_complex()) {
        _ if !graph.is_weighted() => "none",
        (false, false) => "real",
        (false, true) => "complex",
        (true, false) => "real matrices",
        (true, true) => "complex matrices",
    }
}

impl InfoReport {
    fn fields(&self) -> Vec<(&'static str, Datum<'_>)> {
        let Document { graph, name, description, .. } = &self.document;
        vec![
            ("name", name.as_str().into()),
            ("description", description.as_str().into()),
            ("vertices", graph.vertex_count().into()),
            ("arcs", graph.arc_count().into()),
            ("loops", graph.loop_count().into()),
            ("weights", kind_of_weights(graph).into()),
            ("max_signature", self.maximum.as_ref().into()),
        ]
    }
}

impl Render for InfoReport {
    fn data(&self) -> Datum<'_> {
        let mut fields = self.fields();
        fields.push(("notes", Datum::list(self.document.notes.iter().map(String::as_str))));
        Datum::Record(fields)
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let known = |datum| if matches!(datum, Datum::Null) { "unknown".into() } else { shown(datum, None) };
        let mut rows: Vec<_> =
            self.fields().into_iter().map(|(key, datum)| (key.replace('_', " "), known(datum))).collect();
        let label = |notice: &Notice| if notice.is_warning { "warning" } else { "note" }.to_string();
        rows.extend(self.document.notices.iter().map(|notice| (label(notice), notice.words.to_string())));
        facts(&rows, output)
    }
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
    fn data(&self) -> Datum<'_> {
        node_link(self, &self.graph)
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        formats::write(self, Format::Ron, output).map(drop)
    }
}

/// Each kind of example, with its key and its heading.
const KINDS: [(Kind, &str, &str); 3] = [
    (Kind::Graph, "graph", "Graphs"),
    (Kind::Walks, "walks", "Walk files"),
    (Kind::Family, "family", "Families"),
];

impl Render for Vec<Example> {
    fn data(&self) -> Datum<'_> {
        Datum::list(self.iter().map(|Example { name, kind, description }| {
            let kind = KINDS[*kind as usize].1;
            Datum::Record(vec![
                ("name", (*name).into()),
                ("kind", kind.into()),
                ("description", description.as_str().into()),
            ])
        }))
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        for (kind, _, heading) in KINDS {
            writeln!(output, "{heading}")?;
            for Example { name, description, .. } in self.iter().filter(|example| example.kind == kind) {
                writeln!(output, "  {name:<16}{}", wrapped(description, 61).join(&format!("\n{:18}", "")))?;
            }
            writeln!(output)?;
        }
        writeln!(
            output,
            "Open one by its name, as in `walkscope figure`, `walkscope shop` or `walkscope grid:3x4`."
        )
    }
}
