//! `irreducible`: the irreducible walks between two ends.

mod shares;

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{Model, Signature};
use crate::formats::datum::Datum;
use crate::formats::{Result, Setting, words};
use crate::layout::table::Table;
use crate::layout::{Output, Render};
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::draws::check_no_draws;
use crate::study::listing::{Listing, by_length, list, max_length, unweighed};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Count, list and sample the irreducible walks between two ends",
    takes_a_model: true,
    takes: &[
        Setting::Signature,
        Setting::MaxLength,
        Setting::Limit,
        Setting::Sample,
        Setting::Seed,
        Setting::Estimate,
        Setting::Draws,
    ],
    defaults: &[(Setting::Limit, "20")],
    outputs: &[Output::Text, Output::Json, Output::Csv],
    ..Definition::new("irreducible", Subject::Graph, ask)
};

pub(crate) struct IrreducibleReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    pub listing: Listing,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    if session.options.estimate {
        return Ok(Arc::new(shares::of_shares(session)?));
    }
    check_no_draws(&session.options, None)?;
    Ok(Arc::new(irreducible(session)?))
}

pub(crate) fn irreducible(session: &mut Session<'_>) -> Result<IrreducibleReport> {
    let (model, lowered, signature) = unweighed(session)?;
    let shortest = lowered.shortest().unwrap_or(0);
    let further = words!("; ", Setting::Estimate.on(), " goes further");
    let listing =
        list(session, shortest, further, &|length, job| lowered.irreducible_walks(&signature, length, job))?;
    session.remark_on_distance(
        &model,
        lowered.shortest(),
        max_length(&session.options, shortest)?,
        Setting::MaxLength,
    );
    Ok(IrreducibleReport { model, signature, listing })
}

impl Render for IrreducibleReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("counts")
    }

    fn data(&self) -> Datum<'_> {
        Datum::Record(
            [("signature", (&self.signature).into())]
                .into_iter()
                .chain(self.listing.fields(self.model.names()))
                .collect(),
        )
    }

    fn table(&self) -> Table<'_> {
        by_length(&[("irreducible", &self.listing.set)], 0)
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let [from, to] = self.model.end_names();
        writeln!(output, "The {}-irreducible walks from {from} to {to}", self.signature)?;
        self.listing.text(self.model.names(), output)
    }
}
