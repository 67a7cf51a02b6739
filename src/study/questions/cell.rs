//! `cell`: the walks that share a walk's core.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{CellWeight, Dressing, Function, Graph, Job};
use crate::formats::datum::Datum;
use crate::formats::notation::{WalkText, admitted, formal_label};
use crate::formats::{Result, Setting, Words, note, words};
use crate::layout::table::{ALL, JSON, TEXT, Table};
use crate::layout::text::{facts, measured};
use crate::layout::{Output, Render, latex, unsupported};
use crate::study::checked::{recurrence, with_mend};
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::listing::{Listing, by_length, list};
use crate::study::reach::again;
use crate::study::session::Session;
use crate::study::typed_walk::TypedWalk;

pub(super) const DEFINITION: Definition = Definition {
    about: "Count, list, sample and weigh the walks that share a walk's core",
    takes: &[
        Setting::Signature,
        Setting::MaxLength,
        Setting::Limit,
        Setting::Sample,
        Setting::Seed,
        Setting::Weight,
        Setting::Exact,
        Setting::Function,
        Setting::Rates,
        Setting::Without,
        Setting::Absorb,
    ],
    needs: &[Setting::Walk],
    defaults: &[(Setting::Limit, "20")],
    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Latex],
    ..Definition::new("cell", Subject::Walk, ask)
};

/// The share of the budget that a cell's weight gets before the counts have their turn.
const WEIGHT_SHARE: f64 = 0.75;

/// The text shows the dressed vertices of this many positions; JSON has them all.
const POSITIONS: usize = 200;

/// And this many of the vertices that each avoids.
const AVOIDED: usize = 12;

pub(crate) struct CellReport {
    pub graph: Graph,
    pub dressing: Dressing,
    pub listing: Listing,
    pub weight: Option<CellWeight>,
    /// Whether the weight is too small for a float.
    pub underflows: bool,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let typed = TypedWalk::read(session)?;
    let mut scenario = typed.scenario(session)?;
    if session.options.weight {
        scenario = session.weighed(&scenario)?;
    }
    let (graph, dressing) = typed.dressed(&scenario, session)?;
    let function = scenario.function();
    let (core, precision) = (dressing.core(), session.precision());
    let weigh = |job: &Job| dressing.weight_in(&graph, function, precision, job);
    // The weight gets what the counts leave, too, so that neither can starve the other.
    let early = session.options.weight.then(|| session.clock.share(WEIGHT_SHARE, weigh));
    let listing =
        list(session, core.len() - 1, Words::default(), &|length, job| dressing.cell(&graph, length, job));
    let weight = match early.map(|early| again(&session.clock, early, weigh)).transpose() {
        Ok(weight) => weight,
        Err(error) if error.is_exhaustion() => {
            let stopped = session.shortfall.take().unwrap_or(session.clock.stopped(&error, "the signature"));
            session.shortfall = Some(stopped.reworded(|cause| words!(cause, ". The weight did not finish")));
            None
        }
        Err(error) => return Err(with_mend(&error, || recurrence(&graph, core[core.len() - 1]))),
    };
    let underflows = weight
        .as_ref()
        .is_some_and(|weight| function == Function::Walks && dressing.underflows(&graph, &weight.value));
    if underflows {
        session.notices.push(note!(
            "the weight is too small for floating point; ",
            Setting::Exact.on(),
            " gives it"
        ));
    }
    session.note_lost_digits("the weight", weight.iter().map(|weight| &weight.value));
    Ok(Arc::new(CellReport { listing: listing?, graph, dressing, weight, underflows }))
}

impl CellReport {
    fn dressed_vertices(&self, most: usize) -> Table<'_> {
        let (dressing, names) = (&self.dressing, self.graph.names());
        let left = |row| dressing.signature().from_level(dressing.level(row));
        let mut table = Table::new(dressing.core().len().min(most));
        table.column("position", TEXT, |row| row);
        table.column("vertex", ALL, |row| Datum::vertex(dressing.core()[row], names));
        table.column("without", JSON, |row| Datum::walk(dressing.at(row).without, names));
        table
            .column("without", TEXT, |row| WalkText::new(names, &dressing.at(row).without).abridged(AVOIDED));
        table.column("signature", JSON, move |row| left(row).to_string());
        table.column("dressed_by", TEXT, move |row| format!("{}: {}", left(row), admitted(&left(row), 0)));
        table
    }
}

impl Render for CellReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("counts")
    }

    fn data(&self) -> Datum<'_> {
        let mut fields = vec![
            ("core", Datum::walk(self.dressing.core(), self.graph.names())),
            ("signature", self.dressing.signature().into()),
            ("dressing", self.dressed_vertices(usize::MAX).records()),
        ];
        fields.extend(self.listing.fields(self.graph.names()));
        if let Some(CellWeight { value, converges_absolutely }) = &self.weight {
            fields.extend([
                ("weight", value.into()),
                ("absolutely_convergent", (*converges_absolutely).into()),
            ]);
        }
        Datum::Record(fields)
    }

    fn table(&self) -> Table<'_> {
        by_length(&[("walks", &self.listing.set)], 0)
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let (core, names) = (self.dressing.core(), self.graph.names());
        let weight = self
            .weight
            .as_ref()
            .map(|it| format!("{:.15}{}", it.value, formal_label(it.converges_absolutely)));
        let signature = self.dressing.signature().to_string();
        facts(
            &[
                ("core", measured(core, names)),
                ("signature", signature),
                ("weight", weight.unwrap_or_default()),
            ],
            output,
        )?;
        writeln!(output)?;
        self.dressed_vertices(POSITIONS).text(output)?;
        if core.len() > POSITIONS {
            writeln!(output, "These are the first {POSITIONS} positions; the JSON has them all.")?;
        }
        self.listing.text(names, output)
    }

    fn other(&self, format: Output, job: &Job, output: &mut dyn Write) -> io::Result<()> {
        match format {
            Output::Latex => {
                output.write_all(&latex::cell(&self.graph, &self.dressing, job).map_err(io::Error::other)?)
            }
            _ => Err(unsupported(format)),
        }
    }
}
