//! Counts the comments of a graph file, which the readers pass over and no writer writes again.

use super::Format;
use super::mtx::NAME_COMMENT;

/// A comment is one to the end of a line, or one between `/*` and `*/`.
pub(super) fn count(text: &str, format: Format) -> usize {
    match format {
        Format::Ron | Format::Dot | Format::Gml => in_code(text, format),
        Format::Edges | Format::Matrix | Format::Pajek => in_table(text),
        Format::Mtx => {
            let after_banner = text.trim_start().lines().skip(1);
            let comments = after_banner.filter(|line| !line.starts_with(NAME_COMMENT));
            // SciPy writes a bare `%`, which says nothing.
            comments
                .filter(|line| line.split_once('%').is_some_and(|(_, said)| !said.trim().is_empty()))
                .count()
        }
        Format::Graphml | Format::Gexf => text.matches("<!--").count(),
        Format::Json | Format::Npy | Format::Npz | Format::Xlsx => 0,
    }
}

fn in_table(text: &str) -> usize {
    let mut count = 0;
    let mut in_quotes = false;
    for line in text.lines() {
        if !in_quotes && line.trim_start_matches(' ').starts_with(['#', '%']) {
            count += 1;
        } else if in_quotes || line.split([',', ';', '|', '\t', ' ']).any(|cell| cell.starts_with('"')) {
            in_quotes ^= line.matches('"').count() % 2 == 1;
        }
    }
    count
}

/// Strings are passed over whole, since `"https://…"` starts no comment.
fn in_code(mut rest: &str, format: Format) -> usize {
    let is_ron = format == Format::Ron;
    let mut count = 0;
    while let Some(first) = rest.chars().next() {
        rest = if rest.starts_with("//") || (first == '#' && !is_ron) {
            count += 1;
            after(rest, "\n")
        } else if let Some(inside) = rest.strip_prefix("/*") {
            count += 1;
            after(inside, "*/")
        } else if first == '"' {
            after_string(&rest[1..])
        } else if is_ron && (rest.starts_with("r\"") || rest.starts_with("r#")) {
            after_raw_string(&rest[1..])
        } else if first == '<' && format == Format::Dot {
            after_html(rest)
        } else {
            &rest[first.len_utf8()..]
        };
    }
    count
}

fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, rest)| rest)
}

fn after_string(inside: &str) -> &str {
    let mut characters = inside.chars();
    loop {
        match characters.next() {
            None | Some('"') => return characters.as_str(),
            Some('\\') => _ = characters.next(),
            Some(_) => {}
        }
    }
}

/// RON's `r#"…"#` ends at a quote with as many hashes as it began with.
fn after_raw_string(text: &str) -> &str {
    let (hashes, rest) = text.split_at(text.len() - text.trim_start_matches('#').len());
    rest.strip_prefix('"').map_or(rest, |inside| after(inside, &format!("\"{hashes}")))
}

fn after_html(text: &str) -> &str {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        if depth == 0 {
            return &text[at + 1..];
        }
    }
    ""
}
