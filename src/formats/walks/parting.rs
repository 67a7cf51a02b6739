//! The separators between the steps of a walk, where a name may hold spaces.

use std::borrow::Cow;
use unicode_segmentation::UnicodeSegmentation;

use crate::formats::notation::unquote;

/// Among those on equally many lines the first wins, since a name may hold a later one.
const SEPARATORS: [&str; 9] = ["-->", "->", "→", "=>", ">>", ">", "\t", ";", ","];

/// How much of a line the guesses rest on. One walk may be the whole file.
const SURVEYED_BYTES: usize = 4_096;

/// The line without the blank cells that a spreadsheet leaves around it.
pub(super) fn trimmed(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';'))
}

/// The walk on a line, unless the line is blank or a comment.
pub(super) fn walk_on(line: &str) -> Option<&str> {
    let text = trimmed(line);
    // Excel names its separator on a line of its own.
    (!text.is_empty() && text != "sep=" && !line.trim_start().starts_with('#')).then_some(text)
}

/// The starts of the walks in the first lines of a file.
pub(super) fn surveyed(start: &str) -> Vec<&str> {
    let walks = start.lines().filter_map(walk_on);
    walks.map(|walk| &walk[..walk.floor_char_boundary(SURVEYED_BYTES)]).collect()
}

/// The separator that parts the most of these walks, if it parts half of those that have several words.
pub(super) fn separator_of(walks: &[&str]) -> Option<&'static str> {
    let mut best = None;
    let mut most = 0;
    for separator in SEPARATORS {
        let is_parted = |walk: &&&str| {
            // In `<s> a b </s>`, the > closes a name.
            let is_bracket = separator == ">" && walk.contains('<');
            !is_bracket
                && walk.contains(separator)
                && parts(walk, separator).is_some_and(|(names, blanks)| names.len() + blanks > 1)
        };
        let count = walks.iter().filter(is_parted).count();
        if count > most {
            best = Some(separator);
            most = count;
        }
    }
    let separator = best?;
    let spaced = walks.iter().filter(|walk| !walk.contains(separator) && walk.contains(' ')).count();
    // These two may be part of a word, so a few of them among spaces are no evidence.
    let may_be_in_a_word = separator == ";" || separator.ends_with('>') && !separator.contains('-');
    (!may_be_in_a_word || most >= spaced).then_some(separator)
}

/// The names between the separators, and how many more were blank. `None` if a quote is not around a whole name.
pub(super) fn parts<'t>(text: &'t str, separator: &str) -> Option<(Vec<Cow<'t, str>>, usize)> {
    let is_padding = |c: char| c.is_whitespace() && (separator != "\t" || c != '\t');
    let mut names: Vec<Cow<'t, str>> = Vec::new();
    let mut blanks = 0;
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(is_padding);
        let after = if rest.starts_with('"') {
            let (name, after) = quoted_name(rest)?;
            names.push(name.into());
            after.trim_start_matches(|c| is_padding(c) && !separator.starts_with(c))
        } else {
            let (name, after) = rest.split_at(rest.find(separator).unwrap_or(rest.len()));
            if name.contains('"') {
                return None;
            }
            names.push(name.trim_end().into());
            after
        };
        blanks += usize::from(names.pop_if(|name| name.is_empty()).is_some());
        if after.is_empty() {
            return Some((names, blanks));
        }
        rest = after.strip_prefix(separator)?;
    }
}

/// The quoted name that the text starts with, and the text after it. A quote inside is escaped as in a
/// typed walk, or doubled as in CSV.
fn quoted_name(text: &str) -> Option<(String, &str)> {
    let (mut name, length) = unquote(text)?;
    let mut rest = &text[length..];
    while rest.starts_with('"') {
        let (more, length) = unquote(rest)?;
        name.push('"');
        name.push_str(&more);
        rest = &rest[length..];
    }
    Some((name, rest))
}

/// The steps of a walk that has nothing between them. Spaces are none.
pub(super) fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.graphemes(true).filter(|character| !character.trim().is_empty())
}
