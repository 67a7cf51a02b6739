//! The cells that have found their vertices, and what they say as texts or as weights.

use rustc_hash::FxHashSet;

use super::super::ends::{EndOrigin, GivenEnd};
use super::request::Request;
use super::table::{Parted, heads_vertices};
use crate::engine::{Parameters, Vertex, Weight};
use crate::formats::notation::{cited, counted};
use crate::formats::table::says_total;
use crate::formats::table::{Decimals, Record, header_key, looks_numeric};
use crate::formats::{Error, Notice, Options, Result, note, refuse};

pub(super) struct Entry {
    pub vertex: Vertex,
    pub text: String,
    /// The text as it is read for a number.
    pub numeral: String,
    pub line: usize,
}

#[derive(Default)]
pub(super) struct VertexColumn {
    /// None is blank. A vertex has several if columns are to be added.
    pub entries: Vec<Entry>,
    /// What the file calls these values.
    pub name: Option<String>,
    /// The entries only list vertices, and have no weights.
    pub is_set: bool,
    pub has_semicolons: bool,
    pub notes: Vec<Notice>,
}

/// A row of a turned table is on no one line.
pub(super) fn on_its_line(error: Error, line: usize) -> Error {
    if line > 0 { error.on_line(line) } else { error }
}

/// Whether a header says that its column holds weights, and no more than that.
pub(super) fn heads_weights(header: &str) -> bool {
    matches!(&*header_key(header), "weight" | "weights" | "value" | "values")
}

/// Whether the last of these rows says that it holds totals, and does so to within the digits that are printed.
pub(super) fn is_totals_row(label: &str, rows: &[Record], columns: &[usize], request: &Request<'_>) -> bool {
    let holds_the_sum = |&column: &usize| {
        let mut decimals =
            Decimals::new(request.options.decimal, rows.iter().map(|row| row.numeral(column)), false);
        let (mut miss, mut slack) = (0.0, 0.0);
        for (place, row) in rows.iter().rev().enumerate().filter(|(_, row)| !row.get(column).is_empty()) {
            let Ok(weight) = decimals.weight(&row.numeral(column), &Parameters::default()) else {
                return false;
            };
            let value = weight.entry(0, 0).re.float();
            let digits = row.get(column).rsplit_once(['.', ',']).map_or(0, |(_, fraction)| fraction.len());
            miss += if place == 0 { -value } else { value };
            slack += 0.5 * 0.1_f64.powi(digits as i32) + 1e-9 * value.abs();
        }
        miss.abs() <= slack
    };
    rows.len() > 2 && says_total(label) && (!request.wants_numbers() || columns.iter().all(holds_the_sum))
}

impl VertexColumn {
    /// For the cells of these columns, of which there is at least one.
    pub fn new(parted: &Parted<'_>, columns: &[usize], request: &Request<'_>) -> Self {
        let label = parted.label(columns[0]);
        let asked =
            request.name.filter(|name| columns.len() > 1 || (!looks_numeric(name) && label.contains(name)));
        let name = asked.map_or(label, String::from);
        let mut notes = parted.table.notes.clone();
        if columns.len() > 1 {
            notes.push(note!("added the ", counted(columns.len(), "column"), " of ", cited(&name)));
        }
        // R heads any vector with `x`, and pandas with `0`.
        let says_nothing = matches!(&*name, "" | "x" | "0") || heads_weights(&name) || heads_vertices(&name);
        Self {
            name: (!says_nothing).then_some(name),
            has_semicolons: parted.table.has_semicolons,
            notes,
            ..Self::default()
        }
    }

    pub fn push(&mut self, vertex: Vertex, row: &Record, columns: &[usize]) -> Result<()> {
        row.check(columns.iter().copied())?;
        for &column in columns.iter().filter(|&&column| !row.get(column).is_empty()) {
            let (text, numeral) = (row.name(column).into(), row.numeral(column).into());
            self.entries.push(Entry { vertex, text, numeral, line: row.line });
        }
        Ok(())
    }

    /// Takes its entries as a list of vertices.
    pub fn into_set(self, request: &Request<'_>) -> Result<Self> {
        let mut seen = FxHashSet::default();
        if let Some(entry) = self.entries.iter().find(|entry| !seen.insert(entry.vertex)) {
            refuse!("{} comes twice; keep one", cited(request.roster.graph.name(entry.vertex)));
        }
        Ok(Self { is_set: true, ..self })
    }

    /// A text for each of so many vertices, unless it has none.
    pub fn texts(&self, count: usize) -> Vec<Option<String>> {
        let mut texts = vec![None; count];
        self.entries.iter().for_each(|entry| texts[entry.vertex as usize] = Some(entry.text.clone()));
        texts
    }

    pub fn weights(&mut self, options: &Options) -> Result<GivenEnd> {
        let numerals = self.entries.iter().map(|entry| &entry.numeral);
        let mut decimals = Decimals::new(options.decimal, numerals, self.has_semicolons);
        let mut weight = |entry: &Entry| match decimals.weight(&entry.numeral, &Parameters::default()) {
            Ok(weight) if !weight.is_matrix() => Ok(weight),
            Err(error) if looks_numeric(&entry.text) => Err(error),
            _ => refuse!(
                "{} is no number; mend it, or choose another column with FILE:COLUMN",
                cited(&entry.text)
            ),
        };
        let mut members = Vec::new();
        for entry in &self.entries {
            let weight = if self.is_set { Ok(Weight::ONE) } else { weight(entry) };
            members.push((entry.vertex, weight.map_err(|error| on_its_line(error, entry.line))?));
        }
        self.notes.extend(decimals.note());
        let (name, has_weights) = (self.name.clone(), !self.is_set);
        Ok(GivenEnd { members, name, has_weights, origin: EndOrigin::File, notes: Vec::new() })
    }
}
