//! Columns of figures in front of the rows of a list.

use std::ops::Range;

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::tui::theme::FAINT;

/// Each is as wide as it needs to be on this page, and set against its right edge.
pub(in crate::tui) struct Columns<'a> {
    titles: &'a [&'a str],
    first_row: usize,
    cells: Vec<Vec<String>>,
}

impl<'a> Columns<'a> {
    /// `cells` gives one for each title, for the rows that show.
    pub fn new(titles: &'a [&'a str], rows: Range<usize>, cells: impl Fn(usize) -> Vec<String>) -> Self {
        Self { titles, first_row: rows.start, cells: rows.map(cells).collect() }
    }

    fn text(&self, cells: &[impl AsRef<str>]) -> String {
        let width = |column: usize| {
            self.cells.iter().map(|row| row[column].width()).fold(self.titles[column].len(), usize::max)
        };
        let padded =
            cells.iter().enumerate().map(|(column, cell)| format!("{:>1$}", cell.as_ref(), width(column)));
        padded.collect::<Vec<_>>().join(" ")
    }

    /// `last` is the title of what follows the figures.
    pub fn heading(&self, last: &str, line: &mut Pen<'_>) {
        line.put(0, &format!("{} {last}", self.text(self.titles)), FAINT);
    }

    /// Gives the column after them.
    pub fn put(&self, row: usize, style: Style, line: &mut Pen<'_>) -> usize {
        line.put(0, &self.text(&self.cells[row - self.first_row]), style)
    }
}
