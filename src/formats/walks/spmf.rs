//! SPMF's sequences: `-1` after each item, and `-2` at the end of the line.

use rustc_hash::FxHashMap;

use super::parting::walk_on;
use crate::engine::log::Origin;
use crate::engine::{Vertex, limits};
use crate::formats::document::Visit;
use crate::formats::error::{Result, refuse};
use crate::formats::notation::Vocabulary;
use crate::formats::text::Lines;
use crate::formats::{Notice, note};

const ITEM_END: &str = "-1";
const SEQUENCE_END: &str = "-2";

/// Lines that start with these say something about the file.
const REMARKS: [char; 2] = ['@', '%'];

/// Whether the first lines of a file all carry the two markers.
pub(super) fn is_evident(start: &str) -> bool {
    let is_marked = |line: &str| {
        let mut words = line.split_whitespace();
        words.next_back() == Some(SEQUENCE_END) && words.skip(1).any(|word| word == ITEM_END)
    };
    let mut sequences =
        start.lines().filter_map(walk_on).filter(|line| !line.starts_with(REMARKS)).peekable();
    sequences.peek().is_some() && sequences.all(is_marked)
}

pub(super) fn read(
    mut lines: Lines<'_>,
    mut vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let mut names = FxHashMap::default();
    while let Some(line) = lines.next()? {
        let Some(text) = walk_on(line) else { continue };
        if let Some((item, name)) = text.strip_prefix("@ITEM=").and_then(|entry| entry.split_once('=')) {
            names.insert(item.to_string(), name.to_string());
        }
        if text.starts_with(REMARKS) {
            continue;
        }
        let walk = sequence(text, &names, &mut vocabulary);
        let origin = Origin::on_line(lines.number());
        walk.and_then(|walk| visit(walk, origin)).map_err(|error| error.on_line(origin.line))?;
    }
    let mut notes = vec![note!("read as SPMF, with -1 after each step and -2 after each walk")];
    notes.extend(lines.note());
    Ok(notes)
}

fn sequence(
    text: &str,
    names: &FxHashMap<String, String>,
    vocabulary: &mut Vocabulary<'_>,
) -> Result<Vec<Vertex>> {
    let mut words = text.split_whitespace();
    if words.next_back() != Some(SEQUENCE_END) {
        refuse!("this SPMF sequence does not end in -2; the file may be cut short, so fetch it again");
    }
    let mut walk = Vec::new();
    while let Some(item) = words.next() {
        if matches!(item, ITEM_END | SEQUENCE_END) || words.next().is_some_and(|after| after != ITEM_END) {
            refuse!("a walk is at one vertex at a time, so each SPMF itemset needs one item, and then -1");
        }
        limits::STEPS.check(walk.len())?;
        walk.push(vocabulary.vertex(names.get(item).map_or(item, String::as_str))?);
    }
    if walk.is_empty() {
        refuse!("this SPMF sequence is empty; delete it");
    }
    vocabulary.check_steps(&walk).map_err(|(error, _)| error)?;
    Ok(walk)
}
