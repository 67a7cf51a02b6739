//! `examples`: what is built in.

use std::io::{self, Write};
use std::sync::Arc;

use crate::formats::Result;
use crate::formats::datum::Datum;
use crate::formats::examples::{Example, ExampleKind, catalogue};
use crate::formats::notation::wrapped;
use crate::layout::Render;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "List the built-in graphs, walk files and families",
    ..Definition::new("examples", Subject::Nothing, ask)
};

fn ask(_: &mut Session<'_>) -> Result<Findings> {
    Ok(Arc::new(catalogue()))
}

/// Each kind of example, with its key and its heading.
const KINDS: [(ExampleKind, &str, &str); 3] = [
    (ExampleKind::Graph, "graph", "Graphs"),
    (ExampleKind::Walks, "walks", "Walk files"),
    (ExampleKind::Family, "family", "Families"),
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
