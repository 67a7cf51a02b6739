//! The walks of a list, folded so that no two look the same.

use std::ops::Range;

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::cursor::Cursor;
use super::pen::Pen;
use crate::engine::{Names, Vertex};
use crate::formats::notation::spelled;
use crate::tui::theme::FAINT;

/// The walks on a page.
pub(in crate::tui) struct Walks<'a> {
    names: &'a Names,
    rows: Range<usize>,
    walks: Vec<Vec<Vertex>>,
    /// How many steps are scrolled out on the left.
    shift: usize,
}

/// What stands for a run of vertices. With the count, the positions of all that shows can be told.
fn fold_mark(hidden: usize) -> String {
    format!(" ‹{hidden}›")
}

impl<'a> Walks<'a> {
    /// `walk` gives that of a row, for those that show on a page of this height.
    pub fn new(
        names: &'a Names,
        cursor: &Cursor,
        len: usize,
        height: usize,
        walk: impl Fn(usize) -> Vec<Vertex>,
    ) -> Self {
        let rows = cursor.window(len, height);
        let walks: Vec<_> = rows.clone().map(walk).collect();
        let shift = cursor.shift(walks.iter().map(Vec::len).max().unwrap_or(0));
        Self { names, rows, walks, shift }
    }

    pub fn get(&self, row: usize) -> &[Vertex] {
        &self.walks[row - self.rows.start]
    }

    fn width(&self, walk: &[Vertex], shown: &[usize]) -> usize {
        let mut next = 0;
        let mut width = 0;
        for &position in shown {
            if position > next {
                width += fold_mark(position - next).width();
            }
            width += 1 + spelled(self.names.get(walk[position])).width();
            next = position + 1;
        }
        width + if next < walk.len() { fold_mark(walk.len() - next).width() } else { 0 }
    }

    /// The positions to show: first those at which the walk parts from each other one, then what
    /// follows them, and then the rest from the start, for as long as they fit.
    fn shown(&self, walk: &[Vertex], room: usize) -> Vec<usize> {
        let start = self.shift.min(walk.len() - 1);
        let all: Vec<usize> = (start..walk.len()).take(room).collect();
        if self.shift > 0 || self.width(walk, &all) <= room {
            return all;
        }
        let parting = |other: &Vec<Vertex>| walk.iter().zip(other).take_while(|(a, b)| a == b).count();
        let others = self.walks.iter().filter(|other| *other != walk);
        let mut shown: Vec<usize> = others.map(|other| parting(other).min(walk.len() - 1)).collect();
        shown.sort_unstable();
        shown.dedup();
        let (first, last) = (shown.first().copied().unwrap_or(0), shown.last().copied().unwrap_or(0));
        for run in [
            &mut (last..walk.len()).take(2) as &mut dyn Iterator<Item = usize>,
            &mut (first..walk.len()),
            &mut (0..first).rev(),
        ] {
            for position in run {
                let Err(place) = shown.binary_search(&position) else { continue };
                shown.insert(place, position);
                if self.width(walk, &shown) > room && shown.len() > 1 {
                    shown.remove(place);
                    break;
                }
            }
        }
        shown
    }

    /// Writes a row's walk from `column` on, each position in its style.
    pub fn put(&self, row: usize, mut column: usize, style: impl Fn(usize) -> Style, line: &mut Pen<'_>) {
        let walk = self.get(row);
        if walk.is_empty() {
            return;
        }
        let mut next = 0;
        for position in self.shown(walk, line.width().saturating_sub(column)) {
            if position > next {
                column = line.put(column, &fold_mark(position - next), FAINT);
            }
            column = line.put(column + 1, &spelled(self.names.get(walk[position])), style(position));
            next = position + 1;
        }
        if next < walk.len() {
            line.put(column, &fold_mark(walk.len() - next), FAINT);
        }
    }
}
