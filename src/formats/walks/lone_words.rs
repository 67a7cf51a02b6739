//! Files with a lone word on every line, which may be one trajectory or many runs of digits.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::headers::STEPS;
use super::parting::{parts, separator_of, surveyed, walk_on};
use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result};
use crate::formats::notation::Vocabulary;
use crate::formats::table::{header_key, looks_numeric};
use crate::formats::{Setting, Source, words};

/// Fewer numerals than this say too little about how their values lie.
const LONG: usize = 30;
/// Fewer lone words among walks are just short walks.
const FEW: usize = 4;
/// States are numbered from near 0 if the least is within this share of the greatest, or is 1.
const NEAR_ZERO: u64 = 10;
/// With so many distinct values, they may start anywhere.
const MANY_VALUES: usize = 10;

/// What a file is, if no line of it has more than one word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LoneWords {
    States,
    /// Each word is a walk, with a character for each vertex.
    Runs,
}

/// A line's only name.
pub(super) fn lone_word(text: &str) -> Option<Cow<'_, str>> {
    if text.starts_with('"') {
        return parts(text, ",")
            .filter(|(names, blanks)| names.len() + blanks == 1)
            .map(|(mut names, _)| names.pop().unwrap_or_default());
    }
    let ends_a_word = |c: char| c.is_whitespace() || ",;>→\"()*⊙^".contains(c);
    (!text.contains(ends_a_word)).then_some(text.into())
}

/// What the lines of a file of lone words hold.
#[derive(Default)]
struct Survey {
    /// The first word, and whether it comes again.
    first: Option<(String, bool)>,
    /// Each distinct word after the first line.
    words: FxHashSet<String>,
    count: usize,
}

impl Survey {
    /// `None` as soon as a line has several words.
    fn of(source: &Source, job: &Job) -> Result<Option<Self>> {
        let mut survey = Self::default();
        let mut lines = source.lines(job)?;
        while let Some(line) = lines.next()? {
            let Some(text) = walk_on(line) else { continue };
            let Some(word) = lone_word(text) else { return Ok(None) };
            survey.count += 1;
            match &mut survey.first {
                None => survey.first = Some((word.into(), false)),
                Some((first, recurs)) if *first == word => *recurs = true,
                Some(_) if survey.words.contains(&*word) => {}
                Some(_) => {
                    limits::VERTICES.check(survey.words.len())?;
                    survey.words.insert(word.into());
                }
            }
        }
        Ok(Some(survey))
    }

    /// The first line never comes again, and is a usual header or the only word above numbers.
    fn has_header(&self) -> bool {
        let Some((first, false)) = &self.first else { return false };
        let is_above_numbers = !looks_numeric(first) && self.words.iter().all(|word| looks_numeric(word));
        !self.words.is_empty() && (is_above_numbers || STEPS.contains(&&*header_key(first)))
    }

    fn states(&self) -> impl Iterator<Item = &str> + Clone {
        let first = self.first.iter().filter(|_| !self.has_header()).map(|(word, _)| word);
        first.chain(&self.words).map(String::as_str)
    }

    /// Whether many numerals take most of the values in their range, as numbered states do.
    fn is_crowded(&self) -> bool {
        let value = |word: &str| word.parse::<u64>().ok().filter(|value| value.to_string() == word);
        let Some(values) = self.states().map(value).collect::<Option<Vec<u64>>>() else { return false };
        let least = values.iter().copied().min().unwrap_or(0);
        let greatest = values.iter().copied().max().unwrap_or(0);
        let distinct = values.iter().collect::<FxHashSet<_>>().len();
        self.count >= LONG
            && (least <= 1 + greatest / NEAR_ZERO || distinct >= MANY_VALUES)
            && 2 * values.len() as u64 > greatest - least
    }
}

/// `None` unless the file has a lone word on every line.
pub(super) fn detect(source: &Source, vocabulary: &Vocabulary<'_>, job: &Job) -> Result<Option<LoneWords>> {
    let Some(survey) = Survey::of(source, job)?.filter(|survey| survey.count > 0) else { return Ok(None) };
    let is_measured = |word: &str| word.contains('.') && word.parse::<f64>().is_ok_and(|x| x.fract() != 0.0);
    let are_numerals = survey.states().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
    let mut are_states = !are_numerals || survey.has_header() || survey.is_crowded();
    match vocabulary {
        Vocabulary::Graph(graph) => {
            let is_vertex = |word: &str| graph.vertex(word).is_some();
            let splits = |word: &str| word.chars().all(|c| is_vertex(c.encode_utf8(&mut [0; 4])));
            if survey.states().all(is_vertex) {
                are_states |= survey.states().any(|word| word.len() > 1);
            } else if survey.states().any(|word| !is_vertex(word) && splits(word)) {
                are_states = false;
            }
        }
        Vocabulary::Free { .. } => {
            if survey.states().all(looks_numeric) && survey.states().any(is_measured) {
                let fault = words!(
                    "these numbers are not whole, so they look like measurements; bin them into states, or give ",
                    Setting::Layout.to("states"),
                    " to take each as a name"
                );
                return Err(Error::ambiguous(Setting::Layout, fault));
            }
        }
    }
    Ok(Some(if are_states { LoneWords::States } else { LoneWords::Runs }))
}

/// Whether the first lines are one column under a header such as `state`. Its names may hold spaces.
pub(super) fn is_headed_column(start: &str) -> bool {
    let sample = surveyed(start);
    let Some((first, rest)) = sample.split_first() else { return false };
    let Some(header) = lone_word(first).filter(|word| STEPS.contains(&&*header_key(word))) else {
        return false;
    };
    let recurs = |line: &&str| line.split_whitespace().any(|word| word.trim_matches('"') == header);
    !rest.is_empty() && !rest.iter().any(recurs) && separator_of(rest).is_none()
}

/// Whether many of the first lines hold a lone word, but not all, so that they may have been meant as states.
pub(super) fn are_mostly_lone(sample: &[&str]) -> bool {
    let lone = sample.iter().filter(|line| lone_word(line).is_some()).count();
    lone >= FEW && lone < sample.len() && 2 * lone > sample.len()
}

pub(super) fn has_header(source: &Source, job: &Job) -> Result<bool> {
    if is_headed_column(source.lines(job)?.ahead()) {
        return Ok(true);
    }
    Ok(Survey::of(source, job)?.is_some_and(|survey| survey.has_header()))
}
