//! One walk, with a state on each line, in one column of a table, or in a NumPy array.

use std::io::Read;

use super::lone_words::{has_header, lone_word};
use super::parting::walk_on;
use super::roles::{joined, titles};
use super::rows::Rows;
use crate::engine::log::Origin;
use crate::engine::{Job, Vertex, limits};
use crate::formats::document::Visit;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::npy::{Array, Element};
use crate::formats::table::Record;
use crate::formats::{ErrorKind, Notice, Setting, Source, note, words};

/// Past this, a float no longer tells neighbouring whole numbers apart.
const EXACT_FLOATS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A whole number that a program wrote as a float, such as `13.0` or `1.3e+01`, in plain digits.
pub(super) fn plain_whole(word: &str) -> Option<String> {
    let is_float = word.ends_with(".0") || (word.contains('.') && word.contains(['e', 'E']));
    if !is_float {
        return None;
    }
    whole(word.parse().ok()?)
}

fn whole(number: f64) -> Option<String> {
    (number.fract() == 0.0 && number.abs() <= EXACT_FLOATS).then(|| (number as i64).to_string())
}

/// The walk so far.
struct Trajectory<'v> {
    vocabulary: Vocabulary<'v>,
    walk: Vec<Vertex>,
    first_line: usize,
    /// The first state that was written as a float, and its name.
    float: Option<(String, String)>,
}

impl<'v> Trajectory<'v> {
    fn new(vocabulary: Vocabulary<'v>) -> Self {
        Self { vocabulary, walk: Vec::new(), first_line: 1, float: None }
    }

    fn push(&mut self, word: &str) -> Result<()> {
        limits::STEPS.check(self.walk.len())?;
        let plain = plain_whole(word).filter(|_| self.vocabulary.names().find(word).is_none());
        self.walk.push(self.vocabulary.vertex(plain.as_deref().unwrap_or(word))?);
        if let (None, Some(plain)) = (&self.float, plain) {
            self.float = Some((word.into(), plain));
        }
        // The step is checked now, while its line is known.
        let step = &self.walk[self.walk.len().saturating_sub(2)..];
        if self.vocabulary.check_steps(step).is_err() {
            self.vocabulary.check_steps(&self.walk).map_err(|(error, _)| error)?;
        }
        Ok(())
    }

    fn push_from(&mut self, word: &str, line: usize) -> Result<()> {
        if self.walk.is_empty() {
            self.first_line = line;
        }
        self.push(word).map_err(|error| error.on_line(line))
    }

    fn finish(self, visit: &mut Visit<'_>) -> Result<Vec<Notice>> {
        let mut notes = vec![note!("read as one walk through ", counted(self.walk.len(), "state"))];
        if let Some((float, plain)) = self.float {
            notes.push(note!("read ", cited(&float), " as {plain}, and so on"));
        }
        if !self.walk.is_empty() {
            visit(self.walk, Origin::on_line(self.first_line))?;
        }
        Ok(notes)
    }
}

/// Each line is a name, spaces and all.
pub(super) fn read_lines(
    source: &Source,
    vocabulary: Vocabulary<'_>,
    job: &Job,
    mut may_have_header: bool,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    may_have_header &= has_header(source, job)?;
    let mut remarks = Vec::new();
    let mut trajectory = Trajectory::new(vocabulary);
    let mut lines = source.lines(job)?;
    let mut latest_blank = None;
    let mut first_gap = None;
    loop {
        let number = lines.number() + 1;
        let Some(line) = lines.next()? else { break };
        let Some(text) = walk_on(line) else {
            if !line.contains('#') && !trajectory.walk.is_empty() {
                latest_blank = Some(number);
            }
            continue;
        };
        if std::mem::take(&mut may_have_header) {
            let header = cited(text.trim_matches('"'));
            remarks.push(note!("took {header} as a header, which ", Setting::NoHeader.on(), " would keep"));
            continue;
        }
        first_gap = first_gap.or(latest_blank);
        trajectory.push_from(&lone_word(text).unwrap_or(text.into()), number)?;
    }
    if let Some(line) = first_gap {
        remarks.push(note!("the walk goes on across blank lines, such as line {line}"));
    }
    let mut notes = trajectory.finish(visit)?;
    notes.extend(remarks);
    notes.extend(lines.note());
    Ok(notes)
}

pub(super) fn read_column(
    mut rows: Rows<'_>,
    vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let columns = rows.step_columns()?;
    rows.use_steps(columns.clone(), true);
    let mut trajectory = Trajectory::new(vocabulary);
    let mut row = Record::default();
    while rows.next(&mut row)?.is_some() {
        if columns.iter().any(|&column| row.get(column).is_empty()) {
            return Err(Error::new("the state is blank; fill it in, or delete the row").on_line(row.line));
        }
        trajectory.push_from(&joined(&row, &columns, "+"), row.line)?;
    }
    let mut notes = trajectory.finish(visit)?;
    notes[0].words.push(format!(", in {}", titles(&rows.header, &columns)));
    notes.extend(rows.finish()?);
    Ok(notes)
}

pub(super) fn read_array(
    input: &mut dyn Read,
    vocabulary: Vocabulary<'_>,
    job: &Job,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let mut array = Array::open(input)?;
    let Some(length) = array.length() else {
        let remedy = Setting::Layout.to("wide").and([Setting::NoHeader.on()]);
        let mend = (array.shape.len() == 2).then(|| words!(", so if each row is one, give ", remedy));
        let fault = words!(
            "this NumPy array has the shape ",
            array.shape_text(),
            "; a walk needs one dimension",
            mend
        );
        return Err(Error::of_kind(ErrorKind::Unsupported, fault).settled_by(Setting::Layout));
    };
    limits::STEPS.check(length.saturating_sub(1))?;
    let mut trajectory = Trajectory::new(vocabulary);
    for index in 0..length {
        job.advance(1)?;
        let name = match array.next()? {
            Element::Text(name) => name,
            Element::Integer(number) => number.to_string(),
            Element::Complex(..) => {
                refuse!(Unsupported: "this NumPy array is complex; save it as integers or strings")
            }
            Element::Float(number) => match whole(number) {
                Some(name) => name,
                None => refuse!(
                    "element {index} is {number}, which is no state; bin the values into whole numbers"
                ),
            },
        };
        trajectory.push(&name).map_err(|error| error.reworded(|cause| words!("element {index}: ", cause)))?;
    }
    array.finish()?;
    trajectory.finish(visit)
}
