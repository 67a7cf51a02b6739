//! Plurals and line breaks, for text that people read.

use unicode_width::UnicodeWidthStr;

use crate::engine::grouped;

/// "1 arc", "2,000 arcs".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix("vertex")) {
        (1, _) => format!("1 {noun}"),
        (_, Some(front)) => format!("{} {front}vertices", grouped(count)),
        _ => format!("{} {noun}s", grouped(count)),
    }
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
