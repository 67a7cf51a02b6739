//! Takes in the rows of events, in the order of their file.

use super::hunches::{CountHunch, PreviousHunch, Sequence};
use super::line_numbers::LineNumbers;
use super::timeline::TimeColumns;
use crate::engine::{Names, Vertex, limits};
use crate::formats::error::{Error, Result};
use crate::formats::notation::Vocabulary;
use crate::formats::table::{Header, Record};
use crate::formats::walks::cases::Cases;
use crate::formats::walks::filter::{Selection, skipping};
use crate::formats::walks::lifecycle::Lifecycle;
use crate::formats::walks::roles::{NONE, Roles, added, joined};
use crate::formats::walks::shorten::SoughtSteps;
use crate::formats::{ErrorKind, Options, Setting, words};

/// Stands for a blank among the previous steps, and among the values.
pub(super) const NOWHERE: Vertex = Vertex::MAX;

/// With times, a row takes 16 bytes here.
pub(in crate::formats::walks) struct Events<'r, 'v> {
    pub header: Header,
    pub roles: Roles,
    /// The columns that no option names, and that may prove to have a role.
    pub lifecycles: Vec<Lifecycle>,
    pub count_hunch: Option<CountHunch>,
    pub previous_hunches: Vec<PreviousHunch>,
    pub sequence: Option<Sequence>,
    pub times: TimeColumns,
    /// What the file calls a row.
    pub(super) noun: &'static str,
    pub(super) reading: &'r Options,
    pub(super) vocabulary: Vocabulary<'v>,
    pub(super) selection: Selection,
    pub(super) sought: SoughtSteps<'r>,
    used: Vec<usize>,
    pub(super) cases: Cases,
    /// Each of these has an item for each row, or none.
    pub(super) steps: Vec<Vertex>,
    pub(super) previous: Vec<Vertex>,
    pub(super) lines: LineNumbers,
    pub(super) counts: Vec<u64>,
    /// In the column that the log is split by, with the distinct ones.
    pub(super) values: Vec<u32>,
    pub(super) distinct_values: Names,
}

impl<'r, 'v> Events<'r, 'v> {
    pub fn new(
        header: Header,
        roles: Roles,
        noun: &'static str,
        reading: &'r Options,
        vocabulary: Vocabulary<'v>,
    ) -> Self {
        Self {
            used: roles.all(),
            selection: Selection::new(&roles.conditions),
            header,
            roles,
            lifecycles: Vec::new(),
            count_hunch: None,
            previous_hunches: Vec::new(),
            sequence: None,
            times: TimeColumns::default(),
            sought: SoughtSteps::new(reading),
            noun,
            reading,
            vocabulary,

            cases: Cases::default(),
            steps: Vec::new(),
            previous: Vec::new(),
            lines: LineNumbers::default(),
            counts: Vec::new(),
            values: Vec::new(),
            distinct_values: Names::default(),
        }
    }

    /// All the columns that [`Self::add`] looks at.
    pub fn columns(&self) -> Vec<usize> {
        let times = self.times.0.iter().flat_map(|time| time.start.iter().chain(&time.end));
        self.used
            .iter()
            .chain(times)
            .copied()
            .chain(self.lifecycles.iter().map(|lifecycle| lifecycle.column))
            .chain(self.count_hunch.iter().map(|hunch| hunch.column))
            .chain(self.previous_hunches.iter().map(|hunch| hunch.column))
            .chain(self.sequence.iter().map(|sequence| sequence.column))
            .collect()
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// Says how to do without the row of a faulty cell.
    #[cold]
    fn at_cell(&self, error: Error, row: &Record, column: usize) -> Error {
        if error.kind() != ErrorKind::Invalid {
            return error;
        }
        let option = skipping(&self.header.name(column), row.name(column));
        error.reworded(|cause| words!(cause, " (", option, " skips such ", self.noun, "s)"))
    }

    /// Says whether the filters keep the row.
    #[inline]
    pub fn add(&mut self, row: &Record) -> Result<bool> {
        let case = joined(row, &self.roles.case, "+");
        if !self.sought.are_found() {
            self.sought.watch(&joined(row, &self.roles.step, "+"));
            self.roles.previous.iter().for_each(|&column| self.sought.watch(row.name(column)));
        }
        let is_kept = self.roles.conditions.is_empty() || self.selection.keeps_row(row, &case)?;
        if let Some(hunch) = &mut self.count_hunch {
            match hunch.watch(row, &case, self.reading.decimal)? {
                Some(count) => self.counts.extend(is_kept.then_some(count)),
                None => (self.count_hunch, self.counts) = (None, Vec::new()),
            }
        }
        if is_kept {
            row.check(self.used.iter().copied())?;
            self.add_kept(row, &case).map_err(|error| error.on_line(row.line))?;
        }
        Ok(is_kept)
    }

    #[inline]
    fn add_kept(&mut self, row: &Record, id: &str) -> Result<()> {
        let Roles { case, step, previous, count, .. } = &self.roles;
        if let Some(&column) =
            [case, step, count].iter().find_map(|role| role.iter().find(|&&column| row.is_blank(column)))
        {
            let fault = format!("this {} has no {}; fill in the blank", self.noun, self.header.title(column));
            return Err(self.at_cell(Error::new(fault), row, column));
        }
        limits::STEPS.check(self.steps.len())?;
        self.cases.add(id)?;
        if let [column] = previous[..] {
            let vertex = if row.get(column).is_empty() {
                Ok(NOWHERE)
            } else {
                self.vocabulary.vertex(row.name(column))
            };
            self.previous.push(vertex.map_err(|error| self.at_cell(error, row, column))?);
        }
        let name = joined(row, step, "+");
        self.previous_hunches.iter_mut().try_for_each(|hunch| hunch.add(row, &name))?;
        let vertex = self.vocabulary.vertex(&name);
        self.steps.push(vertex.map_err(|error| self.at_cell(error, row, step[0]))?);
        self.lines.push(row.line);
        self.times.add(row, id, &self.header, self.noun);
        if let Some(Sequence { column, numbers }) = &mut self.sequence {
            let column = *column;
            let Some(number) = Sequence::number(&row.numeral(column)) else {
                let fault = words!(
                    "this ",
                    self.noun,
                    " has no sequence number in ",
                    self.header.title(column),
                    "; fill it in, or keep the file's order with ",
                    Setting::Time.to(NONE)
                );
                return Err(self.at_cell(Error::new(fault), row, column));
            };
            numbers.push(number);
        }
        if !count.is_empty() {
            self.counts.push(
                added(row, count, self.reading.decimal)
                    .map_err(|error| self.at_cell(error, row, count[0]))?,
            );
        }
        if let [column] = self.roles.by[..] {
            self.values.push(if row.is_blank(column) {
                NOWHERE
            } else {
                self.distinct_values.intern(row.name(column))?
            });
        }
        self.lifecycles.iter_mut().for_each(|lifecycle| lifecycle.add(row.get(lifecycle.column)));
        Ok(())
    }
}
