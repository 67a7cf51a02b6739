//! Tells the formats apart by their content.

use super::Format;
use super::pajek::is_pajek;
use super::tables::is_literal;
use crate::formats::notation::unquote;
use crate::formats::text::Scanner;
use crate::formats::text::xml::root_element;

/// The format of a file that starts with `start`; `None` for a table.
pub(crate) fn language(start: &str, extension: &str) -> Option<Format> {
    let first_word = start.split_whitespace().next().unwrap_or_default().to_lowercase();
    let mut scanner = Scanner::new(start);
    let code = scanner.ahead();
    match code.as_bytes() {
        _ if first_word.trim_start_matches('%').starts_with("matrixmarket") => Some(Format::Mtx),
        _ if is_literal(start) => Some(Format::Matrix),
        _ if is_pajek(start) => Some(Format::Pajek),
        [b'<', ..] if root_element(code) == Some("gexf") => Some(Format::Gexf),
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
    }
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
