//! `info`: a graph's sizes, and how its file was read.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{ABOUT_A_SECOND, ErrorKind, Graph, Signature, maximum_signature};
use crate::formats::datum::Datum;
use crate::formats::walks::Kept;
use crate::formats::{Document, Notice, Result, Setting, words};
use crate::layout::Render;
use crate::layout::table::shown;
use crate::layout::text::facts;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Describe a graph, and say how its file was read",
    ..Definition::new("info", Subject::Graph, ask)
};

pub(crate) struct InfoReport {
    pub document: Document,
    /// The graph's maximum signature, if it was found.
    pub maximum: Option<Signature>,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let scenario = session.scenario(Kept::First)?;
    let document = session.steady(|job| scenario.to_scaled_document(job))?;

    // A fixed amount of work gives the same answer on every machine.
    let work = session.clock.budget.time.map_or(ABOUT_A_SECOND, |_| u64::MAX);
    let maximum = session.clock.steady(|job| maximum_signature(&document.graph, &job.allowing(work)));
    match &maximum {
        Ok(_) => {}
        Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error.clone().into()),
        Err(error) if error.kind() == ErrorKind::BudgetSpent => {
            session.remarks.push(words!(
                "A larger ",
                Setting::Budget,
                " searches on for the maximum signature."
            ));
        }
        Err(error) => session.remarks.push(words!("The maximum signature is unknown: {error}.")),
    }
    Ok(Arc::new(InfoReport { document, maximum: maximum.ok() }))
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
        fields.push((
            "notes",
            Datum::list(self.document.notices.iter().map(|notice| notice.words.to_string())),
        ));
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
