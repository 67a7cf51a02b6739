//! A walk wrapped over a pane, of which only the part around the selection is ever looked at.

use std::ops::RangeInclusive;

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::engine::{Names, Vertex};
use crate::formats::notation::spelled;
use crate::layout::figures::last_that_fits;
use crate::tui::theme::{FAINT, PLAIN, SELECTED};

/// How many positions after the selected one are kept in view.
const AHEAD: usize = 3;

pub(in crate::tui) struct Ribbon<'a> {
    pub names: &'a Names,
    pub walk: &'a [Vertex],
    pub selected: usize,
    /// Whether the selected position is marked.
    pub has_cursor: bool,
    pub lit: Option<RangeInclusive<usize>>,
}

impl Ribbon<'_> {
    /// `style` gives that of each position.
    pub fn draw(&self, style: impl Fn(usize) -> Style, pen: &mut Pen<'_>) {
        let name = |position: usize| spelled(self.names.get(self.walk[position]));
        let (width, height) = (pen.width().saturating_sub(2), pen.height());
        // Each position with its row and column, for as long as there is room.
        let places = |start: usize| {
            let corner = (0, if start > 0 { 3 } else { 1 });
            (start..self.walk.len()).scan(corner, move |(row, column), position| {
                let needed = name(position).width();
                if *column + needed > width && *column > 3 {
                    (*row, *column) = (*row + 1, 1);
                }
                let place = (position, *row, *column);
                *column += needed + 1;
                (*row < height).then_some(place)
            })
        };
        let ahead = (self.selected + AHEAD).min(self.walk.len() - 1);
        let mut start = 0;
        if !places(0).any(|(position, ..)| position == ahead) {
            let before = (0..self.selected).rev();
            start = last_that_fits(before, width * height / 3, |&position| name(position).width() + 1)
                .unwrap_or(self.selected);
        }
        if start > 0 {
            pen.row(0).put(1, "…", FAINT);
        }
        let is_lit = |position| self.lit.as_ref().is_some_and(|lit| lit.contains(&position));
        let (mut next_position, mut next_column) = (start, 0);
        for (position, row, column) in places(start) {
            let mut line = pen.row(row);
            let mut style = if is_lit(position) { SELECTED } else { style(position) };
            if self.has_cursor && position == self.selected {
                style = style.underlined().bold();
            }
            let end = line.put(column, &name(position), style);
            line.put(end, " ", if is_lit(position) && is_lit(position + 1) { SELECTED } else { PLAIN });
            line.part(column, 0, end + 1 - column, 1).selects(position, row);
            (next_position, next_column) = (position + 1, end + 1);
        }
        if next_position < self.walk.len() {
            pen.row(height.saturating_sub(1)).put(next_column, "…", FAINT);
        }
    }
}
