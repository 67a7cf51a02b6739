//! Tells the formats apart by their content.

use super::matrix::{Border, is_whole};
use super::{Format, names_ends};
use crate::formats::error::{Error, Result, Setting, refuse};
use crate::formats::notation::unquote;
use crate::formats::text::{Record, Scanner, Table, is_failed_number, looks_numeric};

/// The format of a file that starts with `start`; `None` for a table.
pub(crate) fn language(start: &str, extension: &str) -> Result<Option<Format>> {
    let first_word = start.split_whitespace().next().unwrap_or_default().to_lowercase();
    if matches!(&*first_word, "*vertices" | "*network") {
        refuse!(Unsupported: "this is a Pajek file, which is not read; export it as GraphML or as an edge list");
    }
    let mut scanner = Scanner::new(start);
    let code = scanner.ahead();
    Ok(match code.as_bytes() {
        _ if first_word.trim_start_matches('%').starts_with("matrixmarket") => Some(Format::Mtx),
        [b'<', b'?' | b'!', ..] => Some(Format::Graphml),
        [b'<', ..] if code.contains("graphml") => Some(Format::Graphml),
        [b'{', ..] if code[1..].trim_start().starts_with(['"', '}']) => Some(Format::Json),
        _ if is_ron(scanner) => Some(Format::Ron),
        _ if is_dot(scanner) => Some(Format::Dot),
        _ if is_gml(scanner) => Some(Format::Gml),
        // A broken file of a language should get that language's error, and a table is a table.
        _ => Format::of_extension(extension).filter(|&format| {
            format == Format::Mtx || (format != Format::Edges && code.contains(['{', '[', '(', '<']))
        }),
    })
}

fn word<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    scanner.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '.' | '-'))
}

/// Passes over a word or a quoted string.
fn skip_value(scanner: &mut Scanner<'_>) -> bool {
    match unquote(scanner.ahead()) {
        Some((_, length)) => !scanner.take(length).is_empty(),
        None => !word(scanner).is_empty(),
    }
}

fn is_ron(mut scanner: Scanner<'_>) -> bool {
    let name = word(&mut scanner);
    scanner.eat("(")
        && (name == "Graph" || (name.is_empty() && !word(&mut scanner).is_empty() && scanner.eat(":")))
}

fn is_dot(mut scanner: Scanner<'_>) -> bool {
    let mut keyword = word(&mut scanner).to_lowercase();
    if keyword == "strict" {
        keyword = word(&mut scanner).to_lowercase();
    }
    skip_value(&mut scanner);
    matches!(&*keyword, "graph" | "digraph") && scanner.eat("{") && !scanner.ahead().starts_with('\'')
}

fn is_gml(mut scanner: Scanner<'_>) -> bool {
    for _ in 0..20 {
        let key = word(&mut scanner);
        if !key.starts_with(char::is_alphabetic) || !skip_value(&mut scanner) {
            return key.eq_ignore_ascii_case("graph") && scanner.eat("[");
        }
    }
    false
}

/// Whether a table is a matrix and not an edge list. Fails where it could be either.
pub(super) fn is_matrix(table: &Table<'_>) -> Result<bool> {
    let rows: Vec<&Record> = table.sample().collect();
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let Some(first) = rows.first().filter(|first| names_ends(first).is_none()) else { return Ok(false) };
    let cells = || rows.iter().flat_map(|row| row.cells());
    let ends: Vec<[&str; 2]> = rows.iter().map(|row| [row.get(0), row.get(1)]).collect();
    // A square of fractions with a NaN in it is a broken matrix, not a list with odd names.
    if (rows.len() == width && width > 2)
        && cells().all(|cell| looks_numeric(cell) || is_failed_number(cell))
        && ends.iter().flatten().any(|end| looks_numeric(end) && !is_whole(end))
    {
        return Ok(true);
    }
    let body = rows[1..].iter().flat_map(|row| row.cells().skip(1)).filter(|cell| !cell.is_empty());
    let words = body.clone().filter(|cell| !looks_numeric(cell)).count();
    // A stray word is a fault in a matrix, and its reader will say where.
    if 4 * words > body.count() {
        return Ok(false);
    }
    let has_numbers = |&column: &usize| rows.iter().any(|row| looks_numeric(row.get(column)));
    if first.get(0).is_empty() || (0..width).filter(has_numbers).count() >= 5 {
        return Ok(true);
    }
    if width <= 2 || words > 0 {
        return Ok(false);
    }
    let Some(labels) = Border::of(&rows).labels() else { return Ok(false) };
    let has_words = cells().any(|cell| !cell.is_empty() && !looks_numeric(cell));
    if has_words || !ends.iter().flatten().all(|end| is_whole(end)) {
        return Ok(true);
    }
    // Numbers can label columns, but a list with no zero weight and no repeat is just a list.
    let is_odd_list = rows.iter().any(|row| row.get(2) == "0")
        || (1..ends.len()).any(|row| ends[..row].contains(&ends[row]));
    if labels.on_rows || (labels.on_columns && !is_odd_list) {
        return Ok(false);
    }
    let fault = format!(
        "these {} rows of {width} numbers could be an edge list or a matrix; say which with \
         --input-format edges or --input-format matrix",
        rows.len()
    );
    Err(Error::ambiguous(Setting::InputFormat, fault))
}
