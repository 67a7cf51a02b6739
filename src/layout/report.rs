//! What every kind of report can do.

use std::any::Any;
use std::io::{self, Write};

use super::table::Table;
use crate::engine::Job;
use crate::formats::datum::Datum;

/// A way to write a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Output {
    /// For people. Its wording may change.
    Text,
    /// One line. Later versions may add keys.
    Json,
    /// The report's main table. Later versions may add columns.
    Csv,
    /// A picture.
    Svg,
    /// Graphviz.
    Dot,
    /// A whole document for pdflatex.
    Latex,
    /// A Python script.
    Sympy,
    /// A script for Mathematica.
    Mathematica,
    /// Walkscope's own format of graphs.
    Ron,
    /// Matrix Market.
    Mtx,
}

impl Output {
    /// Its name, such as `json`.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The ending of a file in this format, such as `tex`.
    pub fn extension(self) -> String {
        match self {
            Self::Text => "txt".into(),
            Self::Latex => "tex".into(),
            Self::Sympy => "py".into(),
            Self::Mathematica => "wl".into(),
            _ => self.name(),
        }
    }
}

/// What a question has found. Each kind says here how it is written.
pub(crate) trait Render: Any + Send + Sync {
    /// Its keys are a promise: add to them, and never change one.
    fn data(&self) -> Datum<'_>;

    /// What CSV holds, and a pane shows. Its columns are a promise too.
    fn table(&self) -> Table<'_> {
        Table::new(0)
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()>;

    /// In any format but text, JSON and CSV.
    fn other(&self, format: Output, _: &Job, _: &mut dyn Write) -> io::Result<()> {
        Err(unsupported(format))
    }

    /// The key of the list in [`Self::data`] that is its main table, if it has one.
    fn main_list(&self) -> Option<&'static str> {
        None
    }

    /// Whether writing it in this format is work that could outlast a budget.
    fn takes_work(&self, format: Output) -> bool {
        format == Output::Latex
    }

    /// Gives a sentence for each thing that the format could not hold.
    fn write(&self, format: Output, job: &Job, output: &mut dyn Write) -> io::Result<Vec<String>> {
        match format {
            Output::Text => self.text(output)?,
            Output::Json => self.data().write(output)?,
            Output::Csv => self.table().csv(output)?,
            _ => self.other(format, job, output)?,
        }
        Ok(Vec::new())
    }
}

pub(crate) fn unsupported(format: Output) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, format!("this is not written as {}", format.name()))
}

/// One record, or a list of them if there are several.
pub(crate) fn one_or_several<'a>(records: impl Iterator<Item = Datum<'a>>) -> Datum<'a> {
    let mut records: Vec<_> = records.collect();
    if records.len() == 1 { records.remove(0) } else { Datum::list(records) }
}
