//! Matrices as programs print them: Python, NumPy, Mathematica, MATLAB, Julia and R.

use super::border::distinct;
use super::matrix::read_as_matrix;
use crate::engine::{GraphBuilder, Job, Names, Number, Parameters, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::matrix_table::MatrixTable;
use crate::formats::notation::{cited, counted, parse_number};
use crate::formats::table::{is_gap, looks_numeric};
use crate::formats::{Setting, note};

const OPENING: [char; 2] = ['[', '{'];
const CLOSING: [char; 2] = [']', '}'];

/// How the rows are told apart.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// `[[1, 2], [3, 4]]` or `{{1, 2}, {3, 4}}`; or a list on each line.
    Nested,
    /// `[1 2; 3 4]`, or lines with no brackets.
    Lines,
    /// R's `[,1] [,2]`, or the columns' names, above rows that start with `[1,]`.
    Indexed,
}

struct Literal<'a> {
    style: Style,
    rows: &'a str,
    /// What follows the last bracket.
    tail: &'a str,
    /// The line of the columns' names, if R printed one.
    header: Option<&'a str>,
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || "._[]".contains(c))
}

fn first_line(text: &str) -> (&str, &str) {
    text.split_once('\n').unwrap_or((text, ""))
}

/// The text after any comments, and after `A =` or Julia's `2×2 Matrix{Float64}:`, with whether it had those.
fn after_preamble(mut text: &str) -> (&str, bool) {
    while text.trim_start().starts_with(['#', '%']) {
        text = first_line(text.trim_start()).1;
    }
    let text = text.trim_start();
    let (line, rest) = first_line(text);
    if line.contains('×') && line.contains("Matrix") && line.trim_end().ends_with(':') {
        return (rest.trim_start(), true);
    }
    match line.split_once('=') {
        Some((name, _)) if is_identifier(name.trim_end()) => (text[name.len() + 1..].trim_start(), true),
        _ => (text, false),
    }
}

/// The text after a call such as `np.array(`.
fn after_call(text: &str) -> &str {
    let name = text.split(['(', '\n']).next().unwrap_or_default();
    text[name.len()..].strip_prefix('(').filter(|_| is_identifier(name)).map_or(text, str::trim_start)
}

/// The length up to the bracket that closes the one at the start.
fn closed_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let end = text.bytes().position(|byte| {
        depth += usize::from(OPENING.contains(&byte.into()));
        depth -= usize::from(CLOSING.contains(&byte.into()));
        depth == 0
    });
    Some(end? + 1)
}

/// How many brackets the text opens with.
fn depth(text: &str) -> usize {
    text.chars().filter(|c| !c.is_whitespace()).take_while(|c| OPENING.contains(c)).count()
}

fn is_imaginary(word: &str) -> bool {
    word.ends_with(['i', 'j', 'I', 'm']) && looks_numeric(word)
}

fn bracketed(text: &str) -> Option<Literal<'_>> {
    let inside = text.strip_prefix(OPENING)?.trim_start();
    let style = if inside.starts_with(OPENING) { Style::Nested } else { Style::Lines };
    let first = inside.trim_start_matches(|c: char| c.is_whitespace() || "[{(+-.".contains(c));
    let words = ["np.", "True", "False", "I", "im", "nan", "NaN", "NA", "inf", "Inf"];
    if depth(text) as u64 <= limits::NESTING.most
        && !first.starts_with(|c: char| c.is_ascii_digit())
        && !words.iter().any(|word| first.starts_with(word))
    {
        return None;
    }
    let Some(length) = closed_length(text) else {
        return Some(Literal { style, rows: text, tail: "", header: None });
    };
    let (rows, tail) = text.split_at(length);
    let is_a_list = |line: &str| {
        let line = line.trim().trim_end_matches(',');
        line.is_empty() || (line.starts_with(OPENING) && closed_length(line) == Some(line.len()))
    };
    if style == Style::Lines && !tail.trim().is_empty() && text.lines().all(is_a_list) {
        return Some(Literal { style: Style::Nested, rows: text, tail: "", header: None });
    }
    // Names such as `[1]` or `{1,2}` are followed by more of their like.
    let is_whole = style == Style::Nested
        || !first_line(tail).0.contains(|c: char| c.is_alphanumeric() || OPENING.contains(&c));
    is_whole.then_some(Literal { style, rows, tail, header: None })
}

fn literal(text: &str) -> Option<Literal<'_>> {
    let (text, is_announced) = after_preamble(text);
    if text.starts_with("[,1]") {
        return Some(Literal { style: Style::Indexed, rows: first_line(text).1, tail: "", header: None });
    }
    let (header, rows) = first_line(text);
    if rows.trim_start().starts_with("[1,] ") {
        return Some(Literal { style: Style::Indexed, rows, tail: "", header: Some(header) });
    }

    let words: Vec<&str> = first_line(text).0.split_whitespace().take(3).collect();
    let is_display = match words[..] {
        [re, "+" | "-", im] if looks_numeric(re) && is_imaginary(im.trim_end_matches([',', ';'])) => true,
        ["Columns", _, "through" | "and"] => is_announced,
        [first, ..] => is_announced && (number(first).is_ok() || is_gap(first)),
        [] => false,
    };
    bracketed(after_call(text)).or(is_display.then_some(Literal {
        style: Style::Lines,
        rows: text,
        tail: "",
        header: None,
    }))
}

/// Whether a file with this start is such a matrix.
pub(in crate::formats::graph) fn is_literal(start: &str) -> bool {
    literal(start).is_some()
}

/// The entries of a row. Spaces part them too, but not those within `0.3 + 0.2i` or NumPy's `0.3 +0.2j`.
fn entries(row: &str, style: Style) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for piece in row.split(',') {
        let start = entries.len();
        for word in piece.split_whitespace() {
            let continues = |before: &&mut String| {
                let is_second_part =
                    word.starts_with(['+', '-']) && is_imaginary(word) && !is_imaginary(before);
                before.ends_with(['+', '-', '*', '/'])
                    || word.chars().all(|c| "+-*/".contains(c))
                    || (style == Style::Nested && (is_second_part || word.starts_with('I')))
            };
            match entries[start..].last_mut().filter(continues) {
                Some(before) => before.push_str(word),
                None => entries.push(word.into()),
            }
        }
    }
    entries
}

fn number(entry: &str) -> Result<Number> {
    let unwrapped = entry.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    match unwrapped.unwrap_or(entry) {
        "True" | "true" => Ok(Number::ONE),
        "False" | "false" => Ok(Number::ZERO),
        "..." | "…" | "⋮" | "⋱" => {
            refuse!("the matrix was printed with parts left out; save it to a file instead")
        }
        "Columns" | "Column" | "[" => {
            refuse!("the matrix was printed in blocks of columns; save it to a file instead")
        }
        entry => {
            // Mathematica has `1.*^-3` and `(3*I)/4`, and Julia has `1//3`.
            let entry = entry.replace("*^", "e").replace("//", "/").replace("im", "I");
            let Some((above, below)) =
                entry.rsplit_once('/').filter(|(above, _)| above.ends_with(['I', ')']))
            else {
                return parse_number(&entry.replace("*I", "i").replace('I', "i"));
            };
            let above = above.replace(['(', ')', '*'], "").replace("-I", "-1I").replace("+I", "+1I");
            match above.strip_suffix('I') {
                Some(factor) => {
                    parse_number(&format!("{}/{below}i", if factor.is_empty() { "1" } else { factor }))
                }
                None => parse_number(&entry),
            }
        }
    }
}

impl<'a> Literal<'a> {
    /// Each a slice of the file.
    fn rows(&self) -> Vec<&'a str> {
        let is_blank = |row: &&str| row.trim_matches(|c: char| c.is_whitespace() || c == ',').is_empty();
        let rows: Vec<&str> = match self.style {
            Style::Nested => self.rows.split(['[', ']', '{', '}']).collect(),
            Style::Lines => {
                let lines = self.rows.lines().map(|line| line.split(['%', '#']).next().unwrap_or_default());
                lines.flat_map(|line| line.split([';', '[', ']', '{', '}'])).collect()
            }
            Style::Indexed => {
                self.rows.lines().map(|line| line.split_once(",]").map_or(line, |(_, row)| row)).collect()
            }
        };
        rows.into_iter().filter(|row| !is_blank(row)).collect()
    }

    /// Fails if the brackets are not closed, or more follows them than closes a call or names a type.
    fn check_end(&self, text: &str) -> Result<()> {
        if self.rows.starts_with(OPENING)
            && self.style != Style::Indexed
            && closed_length(self.rows).is_none()
        {
            return Err(Error::new("this bracket is never closed; the matrix may be cut short")
                .at_slice(text, self.rows));
        }
        let pieces = self.tail.split([',', ')', ';', '\n']).map(str::trim);
        let is_harmless = |piece: &&str| {
            piece.is_empty() || ["dtype", "//", "#", "%"].iter().any(|start| piece.starts_with(start))
        };
        match pieces.into_iter().find(|piece| !is_harmless(piece)) {
            Some(piece) => {
                let fault = format!(
                    "{} follows the matrix; work that out first, and keep the matrix alone",
                    cited(piece)
                );
                Err(Error::new(fault).at_slice(text, piece))
            }
            None => Ok(()),
        }
    }
}

/// The names that R printed above a matrix of so many rows.
fn column_names(header: &str, literal: &Literal<'_>, side: usize) -> Result<Names> {
    if literal.rows.matches("[1,]").count() > 1 {
        refuse!("the matrix was printed in blocks of columns; save it to a file instead");
    }
    let labels: Vec<String> = header.split_whitespace().map(String::from).collect();
    if labels.len() != side {
        refuse!(
            "the matrix has {} under {}; give each vertex one row, and one name without spaces",
            counted(side, "row"),
            counted(labels.len(), "name")
        );
    }
    distinct(&labels, "column")
}

pub(super) fn read(text: &str, parameters: &Parameters, job: &Job) -> Result<Draft> {
    let Some(literal) = literal(text) else {
        refuse!("this starts as a matrix and goes on as none; keep the matrix alone")
    };
    limits::NESTING.check(depth(literal.rows))?;
    literal.check_end(text)?;
    let mut rows = literal.rows();
    // MATLAB writes a common factor above the rows.
    let factor = rows.first().and_then(|row| parse_number(row.trim().strip_suffix('*')?).ok());
    rows.drain(..usize::from(factor.is_some()));
    let side = rows.len();
    limits::VERTICES.check(side)?;
    let names = match literal.header {
        Some(header) => column_names(header, &literal, side)?,
        None => Names::numbered(side as u64)?,
    };
    let mut builder = GraphBuilder::with_names(names);
    let mut gaps = 0;
    for (from, row) in (0..).zip(rows) {
        job.check()?;
        let entries = entries(row, literal.style);
        let read = |entry: &String| match entry {
            _ if is_gap(entry) => Ok(Number::ZERO.into()),
            _ if parameters.are_in(entry) => parameters.scalar(entry),
            _ => number(entry).map(Weight::from),
        };
        let placed = |error: Error| error.at_slice(text, row.trim_start());
        let numbers = entries.iter().map(read).collect::<Result<Vec<_>>>().map_err(placed)?;
        gaps += entries.iter().filter(|entry| is_gap(entry)).count();
        if numbers.len() != side {
            let fault = format!(
                "the matrix is not square: it has {}, and row {} has {}; for a list of arcs, write one on each line",
                counted(side, "row"),
                from + 1,
                counted(numbers.len(), "number")
            );
            return Err(placed(Error::new(fault).settled_by(Setting::InputFormat)));
        }
        for (to, weight) in (0 as Vertex..).zip(numbers) {
            if !weight.is_always_zero() {
                builder.arc(
                    from,
                    to,
                    Some(factor.as_ref().map_or(weight.clone(), |factor| weight.times(factor))),
                )?;
            }
        }
    }
    let matrix = MatrixTable { is_numbered: literal.header.is_none(), ..MatrixTable::default() };
    let mut draft = Draft {
        notes: vec![note!(read_as_matrix(side))],
        unread: vec!["its layout as a matrix".into()],
        ..Draft::of_matrix(builder, matrix)
    };
    draft.tell_of(gaps, "gap", |count| note!("made no arc of {count}, such as NA"));
    Ok(draft)
}
