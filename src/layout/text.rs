//! Tables and facts as text for people.

use std::collections::BTreeMap;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::table::{Column, TEXT, Table, shown};
use crate::engine::{Job, Names, Vertex};
use crate::formats::datum::{Datum, NamedWalk};
use crate::formats::notation::{LONG_NAME, WalkText, counted, printable, short_codes, spelled};

/// The columns that a line of text should keep within.
pub(crate) const LINE_WIDTH: usize = 100;
/// One huge cell should not pad all the others.
const WIDEST_COLUMN: usize = 60;
/// A walk that would take more lines than this with its names is written in codes.
const MOST_LINES: usize = 3;

/// Spaces that fill the text out to a width.
pub(crate) fn padding(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width()))
}

/// Labels, each with its text. One with no text is left out.
pub(crate) fn facts<L: AsRef<str>>(facts: &[(L, String)], output: &mut dyn Write) -> io::Result<()> {
    let width = facts.iter().map(|(label, _)| label.as_ref().width()).max().unwrap_or(0);
    for (label, text) in facts.iter().filter(|(_, text)| !text.is_empty()) {
        writeln!(output, "{}{}  {}", label.as_ref(), padding(label.as_ref(), width), printable(text))?;
    }
    Ok(())
}

/// A walk, and its length.
pub(crate) fn measured(walk: &[Vertex], names: &Names) -> String {
    format!("{}   ({})", WalkText::new(names, walk), counted(walk.len() - 1, "step"))
}

/// Writes words after `line`, and goes on at `indent` where they do not fit. No word is broken.
fn write_wrapped(
    mut line: String,
    words: impl Iterator<Item = String>,
    indent: usize,
    output: &mut dyn Write,
) -> io::Result<()> {
    for (place, word) in words.enumerate() {
        if place > 0 && line.width() + word.width() >= LINE_WIDTH {
            writeln!(output, "{line}")?;
            line = " ".repeat(indent);
        } else if place > 0 {
            line.push(' ');
        }
        line += &word;
    }
    writeln!(output, "{line}")
}

/// A column that is set in line with the others.
struct Aligned<'t, 'a> {
    column: &'t Column<'a>,
    width: usize,
    is_figures: bool,
}

impl<'t, 'a> Aligned<'t, 'a> {
    /// `None` if all its cells are blank.
    fn of(column: &'t Column<'a>, rows: usize) -> Option<Self> {
        let (mut width, mut is_figures) = (0, true);
        for datum in (0..rows).map(&column.cell) {
            is_figures &= !matches!(datum, Datum::Text(_) | Datum::Vertex(..) | Datum::Walk(_));
            width = width.max(shown(datum, column.digits).width());
        }
        (width > 0).then(|| Self {
            column,
            width: width.max(column.heading.width()).min(WIDEST_COLUMN),
            is_figures,
        })
    }

    fn cell(&self, text: &str) -> String {
        let padding = padding(text, self.width);
        if self.is_figures { format!("{padding}{text}  ") } else { format!("{text}{padding}  ") }
    }
}

impl Table<'_> {
    /// A column of walks goes last. Long names are wrapped, and where that would take many lines they give
    /// way to short codes, so that the walks can be compared. A list goes under its row.
    pub(crate) fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let (mut aligned, mut walks, mut lists) = (Vec::new(), None, Vec::new());
        for column in self.columns(TEXT).filter(|_| self.len > 0) {
            match (column.cell)(0) {
                Datum::Walk(_) if walks.is_none() => walks = Some(column),
                Datum::List(_) => lists.push(column),
                _ => aligned.extend(Aligned::of(column, self.len)),
            }
        }
        let walk = |row| match walks.map(|column| (column.cell)(row)) {
            Some(Datum::Walk(walk)) => Some(walk),
            _ => None,
        };
        let indent: usize = aligned.iter().map(|column| column.width + 2).sum();
        let has_long_name =
            walk(0).is_some_and(|walk| walk.names.iter().any(|name| name.width() > LONG_NAME));
        let codes =
            if has_long_name { codes(|| (0..self.len).filter_map(walk), indent) } else { BTreeMap::new() };

        let headings: String = aligned.iter().map(|it| it.cell(&it.column.heading)).collect();
        writeln!(output, "{}", (headings + walks.map_or("", |column| &column.heading)).trim_end())?;
        for row in 0..self.len {
            let front: String =
                aligned.iter().map(|it| it.cell(&shown((it.column.cell)(row), it.column.digits))).collect();
            match walk(row) {
                Some(walk) if has_long_name => {
                    let word = |(_, name)| codes.get(name).cloned().unwrap_or_else(|| spelled(name).into());
                    write_wrapped(front, walk.vertices().map(word), indent + 2, output)?;
                }
                Some(NamedWalk { walk, names }) => {
                    writeln!(output, "{front}{}", WalkText::new(names, &walk))?
                }
                None => writeln!(output, "{}", front.trim_end())?,
            }
            for column in &lists {
                let Datum::List(items) = (column.cell)(row) else { continue };
                let front = format!("{:indent$}{}: ", "", column.heading);
                write_wrapped(
                    front.clone(),
                    items.map(|item| spelled(&shown(item, None)).into()),
                    front.len(),
                    output,
                )?;
            }
        }
        let mut legend: Vec<_> = codes.into_iter().map(|(name, code)| (code, name.to_string())).collect();
        legend.sort();
        write!(output, "{}", if legend.is_empty() { "" } else { "\n" })?;
        facts(&legend, output)
    }
}

/// The code of each name in these walks that does not stand for itself, if any walk is too long without.
fn codes<'a, I: Iterator<Item = NamedWalk<'a>>>(
    walks: impl Fn() -> I,
    indent: usize,
) -> BTreeMap<&'a str, String> {
    let room = MOST_LINES * LINE_WIDTH.saturating_sub(indent);
    let long =
        walks().find(|walk| walk.vertices().map(|(_, name)| spelled(name).width() + 1).sum::<usize>() > room);
    let mut coded = BTreeMap::new();
    let Some(Ok(Some(codes))) = long.map(|walk| short_codes(walk.names, &Job::new())) else { return coded };
    for walk in walks() {
        let differing = walk.vertices().filter(|&(vertex, name)| codes.get(vertex) != name);
        coded.extend(differing.map(|(vertex, name)| (name, codes.get(vertex).into())));
    }
    coded
}
