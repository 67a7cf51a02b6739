//! Typed columns, which are defined once for JSON, CSV, text and the explorer's panes.

use std::io::{self, Write};
use std::ops::BitOr;
use std::rc::Rc;

use super::figures::{duration, percent};
use crate::engine::{Value, grouped};
use crate::formats::datum::{Datum, NamedWalk};
use crate::formats::notation::{WalkText, complex, float, printable, rounded, spelled};
use crate::formats::table::{quoted_cell, text_cell};

/// The formats that have a column.
#[derive(Clone, Copy)]
pub(crate) struct In(u8);

pub(crate) const JSON: In = In(1);
pub(crate) const CSV: In = In(2);
pub(crate) const TEXT: In = In(4);
pub(crate) const ALL: In = In(7);
/// A pane may take any column, and only a pane takes this one.
pub(crate) const PANES: In = In(0);

impl BitOr for In {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl In {
    pub fn only_if(self, is_there: bool) -> Self {
        if is_there { self } else { PANES }
    }
}

pub(crate) struct Column<'a> {
    /// For JSON, and for a pane to ask for it by.
    key: &'static str,
    /// For CSV.
    name: String,
    /// For people.
    pub heading: String,
    formats: In,
    /// Of a number in text; of a share, its decimals.
    pub digits: Option<usize>,
    pub cell: Box<dyn Fn(usize) -> Datum<'a> + 'a>,
}

/// Its cells are made when they are asked for, so a page of a long table costs only that page.
pub(crate) struct Table<'a> {
    pub len: usize,
    columns: Vec<Column<'a>>,
}

impl<'a> Table<'a> {
    pub fn new(len: usize) -> Self {
        Self { len, columns: Vec::new() }
    }

    /// Adds a column, which is named and headed by its key. What follows can change that.
    pub fn column<T: Into<Datum<'a>>>(
        &mut self,
        key: &'static str,
        formats: In,
        cell: impl Fn(usize) -> T + 'a,
    ) -> &mut Column<'a> {
        let cell = Box::new(move |row| cell(row).into());
        self.columns.push_mut(Column {
            key,
            name: key.into(),
            heading: key.replace('_', " "),
            formats,
            digits: None,
            cell,
        })
    }

    pub fn columns(&self, format: In) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |column| column.formats.0 & format.0 != 0)
    }

    pub fn find(&self, key: &str) -> Option<&Column<'a>> {
        self.columns.iter().find(|column| column.key == key)
    }

    /// A list with a record for each row.
    pub fn records(self) -> Datum<'a> {
        let rows = 0..self.len;
        let record = move |row| self.columns(JSON).map(|column| (column.key, (column.cell)(row))).collect();
        Datum::list(rows.map(record).map(Datum::Record))
    }

    pub fn csv(&self, output: &mut dyn Write) -> io::Result<()> {
        let names: Vec<_> = self.columns(CSV).map(|column| text_cell(&column.name)).collect();
        writeln!(output, "{}", names.join(","))?;
        for row in 0..self.len {
            let cells: Vec<String> = self.columns(CSV).map(|column| csv_cell((column.cell)(row))).collect();
            writeln!(output, "{}", cells.join(","))?;
        }
        Ok(())
    }
}

/// A table of rows that were worked out for it.
pub(crate) struct Rows<'a, R> {
    rows: Rc<Vec<R>>,
    table: Table<'a>,
}

impl<'a, R: 'a> Rows<'a, R> {
    pub fn new(rows: Vec<R>) -> Self {
        Self { table: Table::new(rows.len()), rows: rows.into() }
    }

    pub fn column<T: Into<Datum<'a>>>(
        &mut self,
        key: &'static str,
        formats: In,
        cell: impl Fn(&R) -> T + 'a,
    ) -> &mut Column<'a> {
        let rows = self.rows.clone();
        self.table.column(key, formats, move |row| cell(&rows[row]))
    }
}

impl<'a, R> From<Rows<'a, R>> for Table<'a> {
    fn from(rows: Rows<'a, R>) -> Self {
        rows.table
    }
}

impl Column<'_> {
    pub fn headed(&mut self, heading: impl Into<String>) -> &mut Self {
        self.heading = heading.into();
        self
    }

    /// In CSV and in text.
    pub fn named(&mut self, name: impl Into<String>) -> &mut Self {
        self.name = name.into();
        self.headed(self.name.clone())
    }

    pub fn digits(&mut self, digits: usize) -> &mut Self {
        self.digits = Some(digits);
        self
    }
}

/// What is unknown is left blank.
fn csv_cell(datum: Datum<'_>) -> String {
    match datum {
        Datum::Flag(flag) => flag.to_string(),
        Datum::Whole(number) => number.to_string(),
        Datum::Count(count) => count.to_string(),
        Datum::Float(number) | Datum::Share(number) | Datum::Seconds(number) if number.is_finite() => {
            float(number)
        }
        Datum::Complex(re, im) => complex([re, im].map(float)),
        Datum::Value(value) if value.has_digits() => quoted_cell(&value.to_string()).into(),
        Datum::Decimal(text) => text,
        Datum::Text(text) => text_cell(&text).into(),
        Datum::Vertex(_, name) => text_cell(name).into(),
        Datum::Walk(_) => text_cell(&shown(datum, None)).into(),
        _ => String::new(),
    }
}

/// A datum for people, to so many digits, or else to a few.
pub(crate) fn shown(datum: Datum<'_>, digits: Option<usize>) -> String {
    match datum {
        Datum::Flag(flag) => if flag { "yes" } else { "no" }.into(),
        Datum::Whole(number) => grouped(number),
        Datum::Count(count) => grouped(count),
        Datum::Float(number) => rounded(number, digits.unwrap_or(4)),
        Datum::Share(share) => percent(share, digits.unwrap_or(1)),
        Datum::Seconds(seconds) => duration(seconds, digits.unwrap_or(3)),
        Datum::Complex(re, im) => complex([re, im].map(|part| rounded(part, 3))),
        Datum::Value(value) => format!("{value:.*}", digits.unwrap_or(6)),
        Datum::Decimal(text) => text,
        Datum::Text(text) => printable(&text).into(),
        Datum::Vertex(_, name) => spelled(name).into(),
        Datum::Walk(NamedWalk { walk, names }) => WalkText::new(names, &walk).to_string(),
        _ => String::new(),
    }
}

/// A difference that is all rounding is 0 to the digits of what it was taken from.
pub(crate) fn difference<'a>(value: &Value) -> Datum<'a> {
    if value.has_digits() { value.clone().into() } else { value.nothing().into() }
}
