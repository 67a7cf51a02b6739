//! `reduce`: a walk's core.

use std::io::{self, Write};
use std::sync::Arc;

use super::tree::{TreeReport, tree};
use crate::formats::datum::Datum;
use crate::formats::notation::WalkText;
use crate::formats::{Result, Setting};
use crate::layout::Render;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Print a walk's irreducible core",
    takes: &[Setting::Signature],
    needs: &[Setting::Walk],
    ..Definition::new("reduce", Subject::Walk, ask)
};

pub(crate) struct CoreReport(pub TreeReport);

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    Ok(Arc::new(CoreReport(tree(session)?)))
}

impl Render for CoreReport {
    fn data(&self) -> Datum<'_> {
        let TreeReport { tree, reduction, signature, names } = &self.0;
        Datum::Record(vec![
            ("signature", signature.into()),
            ("core", Datum::walk(reduction.core(), names)),
            ("irreducible", (reduction.core().len() == tree.walk().len()).into()),
        ])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}", WalkText::new(&self.0.names, self.0.reduction.core()))
    }
}
