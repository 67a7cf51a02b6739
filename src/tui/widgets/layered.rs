//! A diagram in box-drawing lines. Between two layers, the arcs of each place at the left share an upright
//! track. An arc that leads back runs one row lower, so no line goes both ways.

use std::collections::BTreeMap;

use ratatui::style::Style;
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::engine::{Names, Vertex};
use crate::layout::diagram::{Diagram, Link};
use crate::layout::layers::{Course, Place, ROWS_APART};
use crate::layout::shortening::shortened;

/// By the weights, from 0 to 2, of the lines that go up, right, down and left, as the digits of a number.
const GLYPHS: &str = " ─━╷╮┑╻┒┓──╾╭┬┭┎┰┱━╼━┍┮┯┏┲┳╵╯┙│┤┥╽┧┪╰┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈╹┚┛╿┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";
const UP: usize = 0;
const RIGHT: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 3;
/// Names are cut to no fewer columns than this. A drawing that is still too wide moves with its focus.
const SHORTEST_NAME: usize = 8;
const LONGEST_NAME: usize = 44;
/// The columns between two layers, besides the tracks.
const CHANNEL: usize = 4;

#[derive(Clone, Copy)]
pub(in crate::tui) struct Stroke {
    pub style: Style,
    pub is_heavy: bool,
    /// Where lines meet, the style is that of the highest.
    pub rank: usize,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    weights: [usize; 4],
    /// Whether a line turns here. If none does, two that meet only cross.
    is_joint: bool,
    head: Option<&'static str>,
    style: Style,
}

/// Where all of a diagram is, in characters.
pub(in crate::tui) struct Sheet {
    /// For each place: its column, its row, and its text.
    places: Vec<(usize, usize, String)>,
    /// The column of the track of each place's arcs that lead on, or back.
    tracks: FxHashMap<(usize, bool), usize>,
    pub size: (usize, usize),
}

/// The lines from one place to the next layer.
struct Fork {
    key: (usize, bool),
    row: usize,
    ends: Vec<usize>,
}

impl Fork {
    fn span(&self) -> (usize, usize) {
        self.ends.iter().fold((self.row, self.row), |(top, bottom), &end| (top.min(end), bottom.max(end)))
    }
}

/// Each fork's track. One must have left its row before another enters it; `None` if that cannot be.
fn tracks(mut forks: Vec<Fork>) -> Option<Vec<(Fork, usize)>> {
    let mut laid: Vec<(Fork, usize)> = Vec::new();
    // Lines that go down are laid from the bottom, and those that go up from the top, so that fewer cross.
    forks.sort_by_key(
        |fork| if fork.span().1 > fork.row { (0, usize::MAX - fork.row) } else { (1, fork.row) },
    );
    while !forks.is_empty() {
        let is_free =
            |fork: &Fork| forks.iter().all(|other| other.key == fork.key || !fork.ends.contains(&other.row));
        let fork = forks.remove(forks.iter().position(is_free)?);
        let (top, bottom) = fork.span();
        let met = laid.iter().filter(|(other, _)| {
            other.span().0 <= bottom && top <= other.span().1 && other.span().0 < other.span().1
        });
        let track = met.map(|(_, track)| track + 1).max().unwrap_or(0);
        laid.push((fork, track));
    }
    Some(laid)
}

impl Sheet {
    /// The names are as long as this width allows. `names` are those of the diagram's vertices, or their codes.
    pub fn new(diagram: &Diagram, names: &Names, width: usize) -> Self {
        let (layers, stretches) = (&diagram.layers, diagram.layers.stretches());
        let (mut rows, mut channels) = (layers.rows.clone(), Vec::new());
        for pair in layers.layers.windows(2) {
            channels.push(loop {
                let mut forks: BTreeMap<(usize, bool), Vec<usize>> = BTreeMap::new();
                for &(left, right, is_back) in stretches.iter().filter(|stretch| pair[0].contains(&stretch.0))
                {
                    forks.entry((left, is_back)).or_default().push(rows[right] + usize::from(is_back));
                }
                let fork = |(key, ends): ((usize, bool), _)| Fork {
                    key,
                    row: rows[key.0] + usize::from(key.1),
                    ends,
                };
                match tracks(forks.into_iter().map(fork).collect()) {
                    Some(laid) => break laid,
                    None => pair[1].iter().for_each(|&place| rows[place] += ROWS_APART),
                }
            });
        }
        let gap =
            |laid: &Vec<(Fork, usize)>| CHANNEL + laid.iter().map(|(_, track)| *track + 1).max().unwrap_or(0);
        let text = |place: usize, room: usize| match layers.places[place] {
            Place::Node(node) => {
                let has_loop = layers.courses.iter().any(|course| course.places == [place]);
                shortened(names.get(diagram.vertices[node]), names, room) + if has_loop { "↺" } else { "" }
            }
            Place::Passage { .. } => String::new(),
        };
        let breadth = |layer: &Vec<usize>, room| {
            layer.iter().map(|&place| text(place, room).width()).fold(2, usize::max)
        };
        let fits = |&room: &usize| {
            layers
                .layers
                .iter()
                .map(|layer| breadth(layer, room))
                .chain(channels.iter().map(gap))
                .sum::<usize>()
                <= width
        };
        let room = (SHORTEST_NAME..=LONGEST_NAME).rev().find(fits).unwrap_or(SHORTEST_NAME);
        let top = rows.iter().copied().min().unwrap_or(0);
        let mut sheet =
            Self { places: vec![Default::default(); rows.len()], tracks: FxHashMap::default(), size: (0, 0) };
        for (index, layer) in layers.layers.iter().enumerate() {
            layer.iter().for_each(|&place| {
                sheet.places[place] = (sheet.size.0, rows[place] - top, text(place, room))
            });
            sheet.size.0 += breadth(layer, room);
            if let Some(laid) = channels.get(index) {
                sheet.tracks.extend(laid.iter().map(|(fork, track)| (fork.key, sheet.size.0 + 2 + track)));
                sheet.size.0 += gap(laid);
            }
        }
        sheet.size.1 = rows.iter().map(|row| row - top + 1).max().unwrap_or(0)
            + usize::from(layers.courses.iter().any(|course| course.is_back));
        sheet
    }

    pub fn fits(&self, (width, height): (usize, usize)) -> bool {
        self.size.0 <= width && self.size.1 <= height
    }

    fn trace(&self, course: &Course, stroke: Stroke, cells: &mut FxHashMap<(usize, usize), Cell>) {
        let [first, .., last] = course.places[..] else { return };
        let (lower, weight) = (usize::from(course.is_back), 1 + usize::from(stroke.is_heavy));
        let mut mark = |at: (usize, usize), way: usize, is_joint: bool| {
            let cell = cells.entry(at).or_default();
            (cell.weights[way], cell.style) = (cell.weights[way].max(weight), stroke.style);
            cell.is_joint |= is_joint;
        };
        let ((column, row, name), (end, end_row, _)) = (&self.places[first], &self.places[last]);
        let start = if course.is_back {
            (column + name.width().max(2) - 1, row + 1)
        } else {
            (column + name.width() + 1, *row)
        };
        let end = if course.is_back { (*end, end_row + 1) } else { (end - 1, *end_row) };
        let mut corners = vec![start];
        for pair in course.places.windows(2) {
            let track = self.tracks[&(pair[0], course.is_back)];
            corners.extend([pair[0], pair[1]].map(|place| (track, self.places[place].1 + lower)));
        }
        corners.push(end);
        for pair in corners.windows(2) {
            let [(left, from), (right, to)] = [pair[0], pair[1]];
            for column in left..right {
                mark((column, from), RIGHT, column == left);
                mark((column + 1, from), LEFT, column + 1 == right);
            }
            for row in from.min(to)..from.max(to) {
                mark((left, row), DOWN, false);
                mark((left, row + 1), UP, false);
            }
        }
        if course.is_back {
            mark(end, UP, true);
        }
        let (at, head) = if course.is_back { (start, "▴") } else { (end, "▸") };
        cells.entry(at).or_default().head = Some(head);
    }

    /// Draws it in the middle, or else the part around a vertex. Gives how many vertices are out of sight.
    pub fn draw(
        &self,
        diagram: &Diagram,
        focus: Option<Vertex>,
        stroke: impl Fn(&Link) -> Stroke,
        mut vertex: impl FnMut(Vertex, &str, &mut Pen<'_>),
        pen: &mut Pen<'_>,
    ) -> usize {
        let mut strokes: Vec<_> =
            diagram.layers.courses.iter().zip(diagram.links.iter().map(stroke)).collect();
        strokes.sort_by_key(|(_, stroke)| stroke.rank);
        let mut cells = FxHashMap::default();
        strokes.into_iter().for_each(|(course, stroke)| self.trace(course, stroke, &mut cells));
        let focus = focus
            .and_then(|focus| diagram.vertices.get_index_of(&focus))
            .map_or((0, 0), |node| (self.places[node].0, self.places[node].1));
        let (width, height) = (pen.width(), pen.height());
        let shown = |at: usize, focus: usize, size: usize, room: usize| match room.checked_sub(size) {
            Some(spare) => Some(at + spare / 2),
            None => at.checked_sub(focus.saturating_sub(room / 2).min(size - room)).filter(|&at| at < room),
        };
        let shown = |column, row| {
            shown(column, focus.0, self.size.0, width).zip(shown(row, focus.1, self.size.1, height))
        };
        for ((column, row), Cell { mut weights, is_joint, head, style }) in cells {
            let Some((column, row)) = shown(column, row) else { continue };
            if !is_joint && weights[UP] > 0 && weights[LEFT] > 0 {
                // The heavier line passes over the other.
                let under = if weights[LEFT] > weights[UP] { [UP, DOWN] } else { [LEFT, RIGHT] };
                under.into_iter().for_each(|way| weights[way] = 0);
            }
            let glyph = GLYPHS
                .chars()
                .nth(weights.iter().fold(0, |number, weight| 3 * number + weight))
                .unwrap_or(' ');
            pen.row(row).put(column, head.unwrap_or(glyph.encode_utf8(&mut [0; 4])), style);
        }
        let mut hidden = 0;
        for (&own, (column, row, text)) in diagram.vertices.iter().zip(&self.places) {
            match shown(*column, *row) {
                Some((column, row)) => vertex(own, text, &mut pen.part(column, row, text.width(), 1)),
                None => hidden += 1,
            }
        }
        hidden
    }
}
