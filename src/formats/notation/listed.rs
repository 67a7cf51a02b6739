//! Names that hold spaces, in a list that commas or arrows part: `Berlin, New York, Paris`.

use std::ops::Range;

use super::tokens::is_one_word;
use crate::engine::Graph;

const PARTINGS: [&str; 3] = [",", "->", "→"];

/// The bytes of each item of the list, without the spaces around it.
pub(super) fn items(text: &str) -> impl Iterator<Item = Range<usize>> {
    let parting = |(at, _): (usize, char)| {
        PARTINGS
            .iter()
            .find(|parting| text[at..].starts_with(**parting))
            .map(|parting| at..at + parting.len())
    };
    let mut start = 0;
    text.char_indices().filter_map(parting).chain(std::iter::once(text.len()..text.len())).map(
        move |parting| {
            let item = &text[start..parting.start];
            let first = start + item.len() - item.trim_start().len();
            start = parting.end;
            first..first + item.trim().len()
        },
    )
}

/// Whether the text is a vertex's name that would need quotes anywhere but in such a list.
pub(super) fn is_bare_name(text: &str, graph: &Graph) -> bool {
    !text.is_empty() && !is_one_word(text) && graph.vertex(text).is_some()
}
