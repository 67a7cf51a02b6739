//! Takes in the rows of events, in the order of their file.

use super::hunches::{CountHunch, PreviousHunch, Sequence};
use super::line_numbers::LineNumbers;
use super::timeline::TimeColumns;
use crate::engine::{Names, Vertex, limits};
use crate::formats::error::{Error, Result};
use crate::formats::notation::Vocabulary;
use crate::formats::table::{Header, Record, Stretch};
use crate::formats::walks::cases::Cases;
use crate::formats::walks::filter::{Selection, skipping};
use crate::formats::walks::lifecycle::Lifecycle;
use crate::formats::walks::roles::{NONE, Roles, added, joined};
use crate::formats::walks::shorten::SoughtSteps;
use crate::formats::{ErrorKind, Options, Setting, words};

/// Stands for a blank among the previous steps, and among the values.
pub(super) const NOWHERE: Vertex = Vertex::MAX;
/// The instants of so many rows are copied at once, while the cases of earlier ones are being numbered.
const BLOCK: usize = 4_096;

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

    /// Whether a row only has to give its case, its step, its times and its value.
    fn are_rows_plain(&self) -> bool {
        let Roles { case, step, previous, count, conditions, .. } = &self.roles;
        let has_hunch = self.count_hunch.is_some()
            || !self.previous_hunches.is_empty()
            || !self.lifecycles.is_empty()
            || self.sequence.is_some();
        case.len() == 1
            && step.len() == 1
            && previous.is_empty()
            && count.is_empty()
            && conditions.is_empty()
            && !has_hunch
            && self.sought.are_found()
    }

    /// Adds plain rows by their columns, and says how many. It stops at a faulty one, of which [`Self::add`] will tell.
    pub fn add_stretch(&mut self, stretch: &Stretch<'_>) -> Result<usize> {
        if !self.are_rows_plain() {
            return Ok(0);
        }
        let (Some(mut cases), Some(mut steps), Some(instants)) = (
            stretch.names(self.roles.case[0]),
            stretch.names(self.roles.step[0]),
            self.times.settled_instants(stretch),
        ) else {
            return Ok(0);
        };
        let mut values = self.roles.by.first().and_then(|&column| stretch.names(column));
        if usize::from(values.is_some()) != self.roles.by.len() {
            return Ok(0);
        }
        let mut row = 0;
        while row < stretch.height {
            let (first, end) = (row, stretch.height.min(row + BLOCK));
            stretch.job.check()?;
            while row < end
                && instants.iter().all(|cells| cells[row] != i64::MIN)
                && limits::STEPS.check(self.steps.len()).is_ok()
                && let Some(case) = cases.name(row)
                && let Some(step) = steps.numbered(row, |name| self.vocabulary.vertex(name?).ok())
            {
                if let Some(values) = &mut values {
                    let number = |name: Option<&str>| {
                        name.map_or(Ok(NOWHERE), |name| self.distinct_values.intern(name)).ok()
                    };
                    let Some(value) = values.numbered(row, number) else { break };
                    self.values.push(value);
                }
                self.cases.add(case).map_err(|error| error.on_line(stretch.line(row)))?;
                self.steps.push(step);
                self.lines.push(stretch.line(row));
                row += 1;
            }
            self.times.add_instants(&instants, first..row, stretch.line(first));
            if row < end {
                break;
            }
        }
        Ok(row)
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
