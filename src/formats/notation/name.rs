//! Names as text: quoted where a walk needs it, and never with a raw control character.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::tokens::is_one_word;
use crate::engine::grouped;

/// Controls, and the marks that would reorder or break the line around them.
fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

fn push_escaped(text: &mut String, c: char) {
    match c {
        '\n' => text.push_str("\\n"),
        '\t' => text.push_str("\\t"),
        '\r' => text.push_str("\\r"),
        _ if is_unprintable(c) => _ = write!(text, "\\u{{{:x}}}", u32::from(c)),
        _ => text.push(c),
    }
}

/// The text with its control characters spelled out, safe to send to a terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_unprintable) {
        return text.into();
    }
    let mut safe = String::new();
    text.chars().for_each(|c| push_escaped(&mut safe, c));
    safe.into()
}

/// In double quotes, with the escapes that walks and RON share.
pub(crate) fn quoted(name: &str) -> String {
    let mut text = String::from('"');
    for c in name.chars() {
        if matches!(c, '"' | '\\') {
            text.push('\\');
        }
        push_escaped(&mut text, c);
    }
    text + "\""
}

/// The name as it stands in a walk.
pub(crate) fn spelled(name: &str) -> Cow<'_, str> {
    // `-` stands for stdin, `#` starts a comment, and `;` parts the names of some walk files.
    let is_safe =
        || name != "-" && !name.starts_with('#') && !name.chars().any(|c| c == ';' || is_unprintable(c));
    if is_one_word(name) && is_safe() { name.into() } else { quoted(name).into() }
}

/// A piece of input as a message shows it.
pub(crate) fn cited(text: &str) -> String {
    match text.char_indices().nth(200) {
        Some((end, _)) => format!("\"{}…\"", printable(&text[..end])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// "1 arc", "2,000 arcs".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix("vertex")) {
        (1, _) => format!("1 {noun}"),
        (_, Some(front)) => format!("{} {front}vertices", grouped(count)),
        _ => format!("{} {noun}s", grouped(count)),
    }
}

/// Reads the quoted name that `text` starts with, and gives the bytes that it took. A backslash
/// that starts no escape is itself. `None` if the quote is not closed.
pub(crate) fn unquote(text: &str) -> Option<(String, usize)> {
    let (mut name, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let special = rest.find(['"', '\\'])?;
        name.push_str(&rest[..special]);
        let after = &rest[special + 1..];
        if rest.as_bytes()[special] == b'"' {
            return Some((name, text.len() - after.len()));
        }
        let (c, length) = match after.as_bytes().first() {
            Some(&c @ (b'"' | b'\\')) => (c.into(), 1),
            Some(b'n') => ('\n', 1),
            Some(b't') => ('\t', 1),
            Some(b'r') => ('\r', 1),
            _ => code_point(after).unwrap_or(('\\', 0)),
        };
        name.push(c);
        rest = &after[length..];
    }
}

fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("u{")?;
    let end = digits.bytes().take(7).position(|byte| byte == b'}')?;
    Some((char::from_u32(u32::from_str_radix(&digits[..end], 16).ok()?)?, end + 3))
}

/// Pasted text for a field of one line: line ends become spaces, and other controls are spelled out.
pub(crate) fn one_line(text: &str) -> String {
    printable(&text.trim_end_matches(['\n', '\r']).replace("\r\n", " ").replace(['\n', '\r', '\t'], " "))
        .into()
}

/// Breaks text at its spaces into lines of up to so many columns.
pub(crate) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.width() + word.width() < width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines
}
