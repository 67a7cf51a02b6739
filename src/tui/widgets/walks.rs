//! The walks of a list, folded so that no two look the same.

use std::borrow::Cow;
use std::ops::Range;

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::cursor::Cursor;
use super::pen::Pen;
use crate::engine::{Names, Vertex, grouped};
use crate::formats::notation::{printable, spelled};
use crate::layout::figures::without_middle;
use crate::layout::shortening::shortened;
use crate::tui::theme::FAINT;
use crate::tui::wording::Spelling;

/// A name is cut to no fewer columns than this.
const SHORTEST_NAME: usize = 7;
/// In a walk that has to be folded, it is cut to this many.
const FOLDED_NAME: usize = 14;
/// Two walks are compared by so many of their first vertices.
const COMPARED: usize = 2_000;

/// How one walk is written.
#[derive(Clone, Copy)]
struct Hand<'a> {
    names: &'a Names,
    /// The most columns of a name.
    most: usize,
    /// What stands between two names.
    gap: &'static str,
}

impl Hand<'_> {
    fn word(self, vertex: Vertex) -> String {
        let name = self.names.get(vertex);
        without_middle(&if self.gap == " " { spelled(name) } else { printable(name) }, self.most)
    }

    /// The words of these positions, and the marks for the runs between them. One vertex is no run.
    fn words(self, walk: &[Vertex], shown: &[usize]) -> Vec<(Option<usize>, String)> {
        let (mut words, mut next) = (Vec::new(), 0);
        for &position in shown.iter().chain([&walk.len()]) {
            match position - next {
                0 => {}
                1 => words.push((Some(next), self.word(walk[next]))),
                hidden => words.push((None, format!("‹{}›", grouped(hidden)))),
            }
            words.extend(walk.get(position).map(|&vertex| (Some(position), self.word(vertex))));
            next = position + 1;
        }
        words
    }

    fn width(self, walk: &[Vertex], shown: &[usize]) -> usize {
        self.words(walk, shown).iter().map(|word| word.1.width() + self.gap.width()).sum::<usize>() + 1
            - self.gap.width()
    }

    fn fits(self, walk: &[Vertex], room: usize) -> bool {
        walk.len() <= room && self.width(walk, &(0..walk.len()).collect::<Vec<_>>()) <= room
    }
}

/// The walks on a page.
pub(in crate::tui) struct Walks<'a> {
    spelling: Spelling<'a>,
    rows: Range<usize>,
    walks: Vec<Cow<'a, [Vertex]>>,
    /// How many steps are scrolled out on the left.
    shift: usize,
}

impl<'a> Walks<'a> {
    /// `walk` gives that of a row, for those that show on a page of this height.
    pub fn new<W: Into<Cow<'a, [Vertex]>>>(
        spelling: Spelling<'a>,
        cursor: &Cursor,
        len: usize,
        height: usize,
        walk: impl Fn(usize) -> W,
    ) -> Self {
        let rows = cursor.window(len, height);
        let walks: Vec<Cow<'a, _>> = rows.clone().map(|row| walk(row).into()).collect();
        let shift = cursor.shift(walks.iter().map(|walk| walk.len()).max().unwrap_or(0));
        Self { spelling, rows, walks, shift }
    }

    pub fn get(&self, row: usize) -> &[Vertex] {
        &self.walks[row - self.rows.start]
    }

    /// Whole names if they fit, and else cut ones. If most of the page is too long even so, it is all in codes.
    fn hand(&self, walk: &[Vertex], room: usize) -> Hand<'a> {
        let Spelling { names, codes } = self.spelling;
        let has_spaces = self
            .walks
            .iter()
            .flat_map(|walk| walk.iter().take(room))
            .any(|&vertex| names.get(vertex).contains(' '));
        let hand = |most| Hand { names, most, gap: if has_spaces { " › " } else { " " } };
        let fitting = self.walks.iter().filter(|walk| hand(SHORTEST_NAME).fits(walk, room)).count();
        match codes.filter(|_| 2 * fitting < self.walks.len()) {
            Some(codes) => Hand { names: codes, most: usize::MAX, gap: " " },
            None if hand(SHORTEST_NAME).fits(walk, room) => {
                let widths: Vec<usize> = (SHORTEST_NAME..=room.max(SHORTEST_NAME)).collect();
                hand(widths[widths.partition_point(|&most| hand(most).fits(walk, room)) - 1])
            }
            None => hand(FOLDED_NAME),
        }
    }

    /// The positions to show: first those at which the walk parts from each other one, then what
    /// follows them, and then the rest from the start, for as long as they fit.
    fn shown(&self, hand: Hand<'_>, walk: &[Vertex], room: usize) -> Vec<usize> {
        let start = self.shift.min(walk.len() - 1);
        let all: Vec<usize> = (start..walk.len()).take(room).collect();
        if self.shift > 0 || hand.width(walk, &all) <= room {
            return all;
        }
        let parting =
            |other: &[Vertex]| walk.iter().zip(other).take(COMPARED).take_while(|(a, b)| a == b).count();
        let others = self
            .walks
            .iter()
            .filter(|other| other.len() != walk.len() || parting(other) < walk.len().min(COMPARED));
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
                if hand.width(walk, &shown) > room && shown.len() > 1 {
                    shown.remove(place);
                    break;
                }
            }
        }
        shown
    }

    /// Writes a row's walk from `column` on, each position in its style.
    pub fn put(&self, row: usize, mut column: usize, style: impl Fn(usize) -> Style, line: &mut Pen<'_>) {
        let (walk, room) = (self.get(row), line.width().saturating_sub(column));
        if walk.is_empty() {
            return;
        }
        let hand = self.hand(walk, room);
        for (place, (position, word)) in
            hand.words(walk, &self.shown(hand, walk, room)).into_iter().enumerate()
        {
            column = line.put(column, if place == 0 { " " } else { hand.gap }, FAINT);
            // Comparing names is too slow for measuring, so it is done only for the words that are drawn.
            let spaced = position.map(|position| hand.names.get(walk[position])).filter(|_| hand.gap != " ");
            let word = spaced.map_or(word, |name| shortened(name, hand.names, hand.most));
            column = line.put(column, &word, position.map_or(FAINT, &style));
        }
    }
}
