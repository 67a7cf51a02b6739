//! Shortens the names of steps and vertices so that they stay distinct.

use unicode_width::UnicodeWidthStr;

use super::figures::without_middle;
use crate::engine::Names;
use crate::formats::notation::printable;

/// Among more names than this, comparing them for each frame would take too long.
const MOST_COMPARED: usize = 1_000;
/// A word is cut to no fewer columns than this.
const SHORTEST_WORD: usize = 4;
const ARROW: &str = " → ";

/// One of `names` within `room` columns. The words that most names share go first, and those in which it
/// differs from the others stay.
pub(crate) fn shortened(name: &str, names: &Names, room: usize) -> String {
    let whole = printable(name);
    if whole.width() <= room || names.len() > MOST_COMPARED || !name.trim().contains(' ') {
        return without_middle(&whole, room);
    }
    let mut kept: Vec<&str> = name.split_whitespace().collect();
    let has = |other: &str, word: &str| other.split_whitespace().any(|its| its == word);
    let sharing =
        |words: &[&str]| names.iter().filter(|other| words.iter().all(|word| has(other, word))).count();
    let alike = sharing(&kept);
    let mut commonest = kept.clone();
    commonest.sort_by_cached_key(|&word| std::cmp::Reverse(sharing(&[word])));
    for word in commonest {
        let rest: Vec<&str> = kept.iter().copied().filter(|&other| other != word).collect();
        if kept.join(" ").width() > room
            && !rest.is_empty()
            && sharing(&[word]) > 1
            && sharing(&rest) == alike
        {
            kept = rest;
        }
    }
    // A small word such as "for" would dangle at the end.
    if let [rest @ .., last] = &kept[..]
        && kept.len() < name.split_whitespace().count()
        && last.len() < SHORTEST_WORD
        && last.chars().all(char::is_lowercase)
        && !rest.is_empty()
        && sharing(rest) == alike
    {
        kept.pop();
    }
    let cut =
        |most| kept.iter().map(|word| without_middle(&printable(word), most)).collect::<Vec<_>>().join(" ");
    let fitting = (SHORTEST_WORD..=room).rev().map(cut).find(|text| text.width() <= room);
    fitting.unwrap_or_else(|| without_middle(&printable(&kept.join(" ")), room))
}

/// Each end of an arc is shortened by itself, so that the arrow always shows.
pub(crate) fn shortened_arc(from: &str, to: &str, names: &Names, room: usize) -> String {
    let room = room.saturating_sub(ARROW.width());
    let from = shortened(from, names, (room / 2).max(room.saturating_sub(to.width())));
    format!("{from}{ARROW}{}", shortened(to, names, room.saturating_sub(from.width())))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::engine::GraphBuilder;

    #[test]
    fn the_words_that_differ_stay() {
        let mut builder = GraphBuilder::new();
        for verb in ["REJECTED", "SUBMITTED", "SAVED"] {
            for who in ["EMPLOYEE", "SUPERVISOR"] {
                builder.vertex(&format!("Declaration {verb} by {who}")).unwrap();
            }
        }
        let names = builder.build().unwrap().shared_names();
        assert_eq!(shortened(names.get(0), &names, 22), "REJECTED by EMPLOYEE");
        for room in 7..40 {
            let all: BTreeSet<_> = names.iter().map(|name| shortened(name, &names, room)).collect();
            assert!(all.len() == names.len() && all.iter().all(|name| name.width() <= room), "{all:?}");
        }
    }
}
