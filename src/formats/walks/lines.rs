//! A walk on each line: typed as in any command, or as names between separators. The file is streamed.

use std::borrow::Cow;

use super::counts::Counts;
use super::headers::PATHS;
use super::lone_words::are_mostly_lone;
use super::parting::{characters, parts, separator_of, surveyed, trimmed, walk_on};
use super::roles;
use super::time::read_count;
use crate::engine::log::Origin;
use crate::engine::{Job, Vertex, limits};
use crate::formats::document::Visit;
use crate::formats::error::{Result, refuse};
use crate::formats::notation::{Vocabulary, cited, counted, has_neighbouring_names};
use crate::formats::table::{header_key, looks_numeric};
use crate::formats::{Error, Notice, Options, Setting, Source, Words, note, words};

/// What `--count` calls the last field of a line.
pub(super) const LAST_FIELD: &str = "last";

fn as_states() -> Words {
    words!(Setting::Layout.to("states"), " reads one walk, with a state on each line")
}

/// How a file parts its names, and what was assumed in following that.
struct Style<'s> {
    separator: Option<&'s str>,
    /// The first name that holds a space. After one, a line with no separator is a single name.
    spaced_name: Option<String>,
    /// Whether the file's start shows such a name, so that all lines are read alike.
    has_spaced_names: bool,
    /// The first line that has several words and no separator, in a file that has separators.
    unparted_line: Option<usize>,
    blank_steps: usize,
}

pub(super) fn read(
    source: &Source,
    reading: &Options,
    mut vocabulary: Vocabulary<'_>,
    job: &Job,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let mut notes = Vec::new();
    let start = source.lines(job)?;
    let sample = surveyed(start.ahead());
    let mut style = Style::of(&sample, reading.splitter());
    let mut header = header_of(&sample, reading).filter(|_| style.separator.is_some());
    let ends_in_a_number =
        |line| last_field(line, style.separator).is_some_and(|(_, last)| looks_numeric(last));
    let has_counts = match &reading.count[..] {
        [] => {
            source.extension() == "ngram" && start.ahead().lines().filter_map(walk_on).all(ends_in_a_number)
        }
        given => !roles::is_none(given),
    };
    if has_counts && reading.count.is_empty() {
        notes.push(note!("took the last field of each line as its count"));
    }
    if reading.layout.is_none() && style.separator.is_none() && are_mostly_lone(&sample) {
        let as_lines = Setting::Layout.to("lines");
        let cause = words!(
            "most lines hold one word, so each could be a walk or a state; ",
            as_states(),
            ", or if each is a walk, ",
            as_lines
        );
        return Err(Error::ambiguous(Setting::Layout, cause));
    }
    if let Vocabulary::Free { splits_digits, .. } = &mut vocabulary {
        *splits_digits = style.separator.is_none() && !has_counts && !has_names_side_by_side(source, job)?;
    }

    let mut counts = Counts::default();
    let mut lines = source.lines(job)?;
    loop {
        let line = lines.number() + 1;
        let Some(text) = lines.next()? else { break };
        let Some(mut text) = walk_on(text) else { continue };
        if let Some(header) = header.take() {
            notes.push(note!(
                "took ",
                cited(header),
                " as a header, which ",
                Setting::NoHeader.on(),
                " would keep"
            ));
            continue;
        }
        // A table of one column may quote each walk whole.
        let inside = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        if let Some(inside) = inside.filter(|inside| reading.splitter().is_some() && !inside.contains('"')) {
            text = inside;
        }
        let mut read_line = || {
            let mut origin = Origin::on_line(line);
            if has_counts {
                let Some((walk, count)) = last_field(text, style.separator) else {
                    refuse!("the line has no count after its walk; add one");
                };
                origin.count = read_count(count, reading.decimal)?;
                if !counts.keeps(origin.count) {
                    return Ok(());
                }
                text = walk;
            }
            visit(style.walk(text, line, &mut vocabulary, job)?, origin)
        };
        read_line().map_err(|error| error.on_line(line))?;
    }
    notes.extend(style.into_notes());
    notes.extend(counts.note());
    notes.extend(lines.note());
    Ok(notes)
}

/// Lines of one word each, which might have been the states of one walk.
pub(super) fn read_runs(
    source: &Source,
    reading: &Options,
    vocabulary: Vocabulary<'_>,
    job: &Job,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let mut notes = read(source, reading, vocabulary, job, visit)?;
    let taken = "read each line as a walk, with a vertex for each character";
    notes.insert(0, note!("{taken}; ", as_states()));
    Ok(notes)
}

/// The first line, if it is the header of a table with one column.
fn header_of<'t>(sample: &[&'t str], reading: &Options) -> Option<&'t str> {
    let (first, rest) = sample.split_first().filter(|_| !reading.no_header)?;
    let first = first.trim_matches('"');
    let is_usual = first.chars().all(char::is_alphabetic)
        && PATHS.contains(&&*header_key(first))
        && !rest.iter().any(|walk| walk.contains(first));
    (is_usual || reading.step == [first]).then_some(first)
}

/// Whether any line shows that `12` is one name and not two.
fn has_names_side_by_side(source: &Source, job: &Job) -> Result<bool> {
    let mut lines = source.lines(job)?;
    while let Some(line) = lines.next()? {
        if walk_on(line).is_some_and(has_neighbouring_names) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A line's walk, and the field after it.
fn last_field<'t>(text: &'t str, separator: Option<&str>) -> Option<(&'t str, &'t str)> {
    let by_separator =
        separator.filter(|separator| !separator.is_empty()).and_then(|separator| text.rsplit_once(separator));
    let (walk, last) = by_separator.or_else(|| text.rsplit_once(' '))?;
    // The count may be set off otherwise than the steps are, as in `a > b,5`.
    let last = last.trim();
    match last.rsplit_once(['\t', ',', ';', ' ']).filter(|_| last.contains(' ') || !looks_numeric(last)) {
        Some((_, count)) => Some((trimmed(&text[..text.len() - count.len()]), count)),
        None => Some((walk, last)),
    }
}

/// Whether a part of a line shows the line to be a nesting expression, such as `(1,2,1)^2`.
fn is_in_an_expression(part: &str) -> bool {
    let has_power = part.split('^').skip(1).any(|after| after.trim_start().starts_with(char::is_numeric));
    has_power || part.contains(['*', '⊙']) || part.matches('(').count() != part.matches(')').count()
}

/// The names on a line, unless it must be read as a typed walk.
fn names_on<'t>(text: &'t str, separator: &str) -> Option<(Vec<Cow<'t, str>>, usize)> {
    let is_operator = |name: &Cow<'_, str>| matches!(name, Cow::Borrowed(bare) if is_in_an_expression(bare));
    parts(text, separator).filter(|(names, _)| !names.iter().any(is_operator))
}

fn first_spaced<'n>(names: &'n [Cow<'_, str>]) -> Option<&'n str> {
    let is_spaced = |name: &&Cow<'_, str>| matches!(name, Cow::Borrowed(bare) if bare.contains(' '));
    names.iter().find(is_spaced).map(|name| &**name)
}

impl<'s> Style<'s> {
    fn of(sample: &[&str], given: Option<&'s str>) -> Self {
        let separator = given.or_else(|| separator_of(sample));
        let shows_spaces = |walk: &&str| {
            let names = separator.and_then(|separator| names_on(walk, separator));
            names.is_some_and(|(names, blanks)| names.len() + blanks > 1 && first_spaced(&names).is_some())
        };
        let has_spaced_names = given.is_some() || sample.iter().any(shows_spaces);
        Self { separator, spaced_name: None, has_spaced_names, unparted_line: None, blank_steps: 0 }
    }

    fn walk(
        &mut self,
        text: &str,
        line: usize,
        vocabulary: &mut Vocabulary<'_>,
        job: &Job,
    ) -> Result<Vec<Vertex>> {
        let Some(separator) = self.separator else { return vocabulary.parse_within(text, job) };
        if text.len() as u64 > limits::STEPS.most {
            limits::STEPS.check(text.matches(separator).count())?;
        }
        if separator.is_empty() {
            let walk = characters(text).map(|name| vocabulary.vertex(name)).collect::<Result<Vec<_>>>()?;
            return vocabulary.check_steps(&walk).map(|()| walk).map_err(|(error, _)| error);
        }
        // A typed walk means the same here, and its reader is several times as fast.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b',';
        if separator == "," && text.bytes().all(is_plain) && !text.contains(",,") {
            return vocabulary.parse_within(text, job);
        }
        let Some((names, blanks)) = names_on(text, separator) else {
            return vocabulary.parse_within(&with_spaces(text, separator), job);
        };
        if let ([Cow::Borrowed(only)], 0) = (&names[..], blanks) {
            let has_words = only.contains([' ', '\t', ',']);
            if has_words {
                self.unparted_line.get_or_insert(line);
            }
            if !self.has_spaced_names && (has_words || only.contains("->")) {
                return vocabulary.parse_within(text, job);
            }
        }
        self.blank_steps += blanks;
        if names.is_empty() {
            refuse!("the line has separators and no names; delete it");
        }
        limits::STEPS.check(names.len() - 1)?;
        let walk: Vec<Vertex> = match names.iter().map(|name| vocabulary.vertex(name)).collect() {
            Ok(walk) => walk,
            // The graph may know the words of a name that it does not know.
            Err(error) => return vocabulary.parse_within(text, job).map_err(|_| error),
        };
        if self.spaced_name.is_none() {
            self.spaced_name = first_spaced(&names).map(cited);
        }
        vocabulary.check_steps(&walk).map_err(|(error, _)| error)?;
        Ok(walk)
    }

    fn into_notes(self) -> Vec<Notice> {
        let separator = match self.separator {
            Some("\t") => "tabs".into(),
            other => cited(other.unwrap_or_default()),
        };
        let mut notes = Vec::new();
        if let Some(name) = self.spaced_name {
            notes.push(note!("parted the steps at {separator}, so {name} is one name"));
        }
        if let Some(line) = self.unparted_line {
            let taken = if self.has_spaced_names { "one name" } else { "a name for each word" };
            notes.push(note!("read a line without {separator}, such as line {line}, as {taken}"));
        }
        if self.blank_steps > 0 {
            notes.push(note!("skipped ", counted(self.blank_steps, "blank"), " between separators"));
        }
        notes
    }
}

/// The line with spaces for the separators outside its quotes, since a typed walk knows only some.
fn with_spaces(line: &str, separator: &str) -> String {
    let mut text = String::new();
    let mut in_quotes = false;
    let mut is_escaped = false;
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        if !in_quotes && let Some(after) = rest.strip_prefix(separator) {
            text.push(' ');
            rest = after;
            continue;
        }
        in_quotes ^= c == '"' && !is_escaped;
        is_escaped = in_quotes && c == '\\' && !is_escaped;
        text.push(c);
        rest = &rest[c.len_utf8()..];
    }
    text
}
