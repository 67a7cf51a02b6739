//! Plurals, line breaks and suggestions, for text that people read.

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
    let options =
        textwrap::Options::new(width).break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
    let words: Vec<&str> = text.split_whitespace().collect();
    textwrap::wrap(&words.join(" "), options)
        .into_iter()
        .filter(|line| !line.is_empty())
        .map(String::from)
        .collect()
}

/// The candidate that a mistyped word most likely stands for: one with at most a slip in three letters, and two in all.
pub(crate) fn nearest<S: AsRef<str>>(word: &str, candidates: impl Iterator<Item = S>) -> Option<S> {
    const MOST_SLIPS: usize = 2;
    /// Comparing is quadratic in the length.
    const LONGEST: usize = 200;
    let word = word.to_lowercase();
    let allowed = (word.chars().count() / 3).min(MOST_SLIPS);
    let is_comparable = |candidate: &S| word.len().max(candidate.as_ref().len()) <= LONGEST;
    let slips = |candidate: S| (strsim::osa_distance(&word, &candidate.as_ref().to_lowercase()), candidate);
    let near = candidates.filter(is_comparable).map(slips).filter(|(slips, _)| *slips <= allowed);
    near.min_by_key(|(slips, _)| *slips).map(|(_, candidate)| candidate)
}
