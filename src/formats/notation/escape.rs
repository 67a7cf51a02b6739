//! Quotes and escapes, so that no text is shown or written with a raw control character.

use std::borrow::Cow;
use std::fmt::Write;

/// Controls, and the marks that would reorder or break the line around them.
pub(crate) fn is_unprintable(c: char) -> bool {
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
    for c in text.chars() {
        push_escaped(&mut safe, c);
    }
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

/// A piece of input as a message shows it.
pub(crate) fn cited(text: &str) -> String {
    match text.char_indices().nth(200) {
        Some((end, _)) => format!("\"{}…\"", printable(&text[..end])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// Reads the quoted name that `text` starts with, and gives the bytes that it took. A backslash
/// that starts no escape is itself. `None` if the quote is not closed.
pub(crate) fn unquote(text: &str) -> Option<(String, usize)> {
    let mut name = String::new();
    let mut rest = text.strip_prefix('"')?;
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
