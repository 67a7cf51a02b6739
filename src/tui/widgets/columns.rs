//! Columns of figures in front of the rows of a list.

use std::ops::Range;

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::formats::datum::Datum;
use crate::layout::table::{Table, shown};
use crate::tui::theme::FAINT;

/// Each is as wide as it needs to be on this page, and set against its right edge.
pub(in crate::tui) struct Figures<'a> {
    titles: Vec<&'a str>,
    first_row: usize,
    cells: Vec<Vec<String>>,
}

impl<'a> Figures<'a> {
    /// `cells` gives one for each title, for the rows that show.
    pub fn new(titles: &[&'a str], rows: Range<usize>, cells: impl Fn(usize) -> Vec<String>) -> Self {
        Self { titles: titles.into(), first_row: rows.start, cells: rows.map(cells).collect() }
    }

    /// Some columns of a report's table, each by its key, and with a title that fits a pane.
    pub fn of(table: &Table<'_>, picks: &'a [(&str, impl AsRef<str>)], rows: Range<usize>) -> Self {
        let cell = |key, row| match table.find(key).map(|column| ((column.cell)(row), column.digits)) {
            Some((Datum::Null, _)) | None => "–".into(),
            Some((datum, digits)) => shown(datum, digits),
        };
        let titles: Vec<&str> = picks.iter().map(|pick| pick.1.as_ref()).collect();
        Self::new(&titles, rows, |row| picks.iter().map(|pick| cell(pick.0, row)).collect())
    }

    fn text(&self, cells: &[impl AsRef<str>]) -> String {
        let width = |column: usize| {
            self.cells.iter().map(|row| row[column].width()).fold(self.titles[column].width(), usize::max)
        };
        let padded =
            cells.iter().enumerate().map(|(column, cell)| format!("{:>1$}", cell.as_ref(), width(column)));
        padded.collect::<Vec<_>>().join(" ")
    }

    /// With the line that parts them from what follows.
    pub fn width(&self) -> usize {
        self.text(&self.titles).width() + 2
    }

    /// `last` is the title of what follows the figures.
    pub fn heading(&self, last: &str, line: &mut Pen<'_>) {
        line.put(0, &format!("{} │ {last}", self.text(&self.titles)), FAINT);
    }

    /// Gives the column after them.
    pub fn put(&self, row: usize, style: Style, line: &mut Pen<'_>) -> usize {
        let end = line.put(0, &self.text(&self.cells[row - self.first_row]), style);
        // A number must not run into a walk.
        line.put(end, " │", FAINT)
    }
}
