//! Sets of walks: their counts by length, their first members, and samples.

use std::io::{self, Write};
use std::sync::Arc;

use super::latex;
use super::layout::{Output, Render, unsupported};
use super::table::{ALL, JSON, TEXT, Table};
use super::text::{facts, measured};
use crate::engine::{CellWeight, Job, Names, Vertex, WalkSet, grouped};
use crate::formats::datum::Datum;
use crate::formats::notation::{WalkText, admitted, counted, formal_label};
use crate::study::counts::{CellReport, IrreducibleReport, Listing};

/// The text shows the dressed vertices of this many positions; JSON has them all.
const POSITIONS: usize = 200;
/// And this many of the vertices that each avoids.
const AVOIDED: usize = 12;

/// Some sets of walks, each under a name, to be counted side by side.
pub(crate) struct Lengths(pub Vec<(&'static str, Arc<WalkSet>)>);

/// A row for each length from `first` on, and a column for each set.
fn by_length<'a>(sets: &[(&'static str, &'a WalkSet)], first: usize) -> Table<'a> {
    let last = sets.iter().map(|(_, set)| set.max_length()).min().unwrap_or(0);
    let mut table = Table::new(last + 1 - first);
    table.column("length", ALL, move |row| first + row);
    for &(name, set) in sets {
        table.column(name, ALL, move |row| set.count(first + row));
    }
    table
}

impl Render for Lengths {
    fn data(&self) -> Datum<'_> {
        self.table().records()
    }

    fn table(&self) -> Table<'_> {
        by_length(&self.0.iter().map(|(name, set)| (*name, &**set)).collect::<Vec<_>>(), 0)
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        self.table().text(output)
    }
}

/// Streams walks under a heading, each after its length.
pub(super) fn write_walks(
    heading: &str,
    walks: impl Iterator<Item: AsRef<[Vertex]>>,
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    for (place, walk) in walks.enumerate() {
        if place == 0 {
            writeln!(output, "\nlength  {heading}")?;
        }
        writeln!(output, "{:>6}  {}", walk.as_ref().len() - 1, WalkText::new(names, walk.as_ref()))?;
    }
    Ok(())
}

impl Listing {
    fn fields<'a>(&'a self, names: &'a Names) -> Vec<(&'static str, Datum<'a>)> {
        let Self { set, limit, samples } = self;
        let mut fields = vec![
            ("counts", Datum::list((0..=set.max_length()).map(|length| set.count(length)))),
            ("total", set.total().into()),
            ("members", Datum::list(set.members().take(*limit).map(|member| Datum::walk(member, names)))),
            ("truncated", (set.total() > (*limit as u64).into()).into()),
        ];
        fields.extend(
            samples.iter().map(|all| ("samples", Datum::list(all.iter().map(|it| Datum::walk(it, names))))),
        );
        fields
    }

    fn text(&self, names: &Names, output: &mut dyn Write) -> io::Result<()> {
        let Self { set, limit, samples } = self;
        let Some(shortest) = set.min_length() else {
            return writeln!(
                output,
                "\nThere are no such walks of up to {}.",
                counted(set.max_length(), "step")
            );
        };
        writeln!(output)?;
        by_length(&[("walks", set)], shortest).text(output)?;
        writeln!(output, "   all  {:>5}", grouped(set.total()))?;
        write_walks("walk", set.members().take(*limit), names, output)?;
        write_walks("sample", samples.iter().flatten(), names, output)
    }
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

impl Render for IrreducibleReport {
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
