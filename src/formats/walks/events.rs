//! Rows of events in the order of their file, on their way to being walks. Tables and XES share this.

use std::cmp::Ordering;

use super::cases::Cases;
use super::filter::{Selection, skipping};
use super::lifecycle::Lifecycle;
use super::reading::Pause;
use super::roles::{Roles, added, joined, naming, titles};
use super::time::{Clock, Instants, Times};
use crate::engine::log::Origin;
use crate::engine::{Job, Names, Vertex, limits};
use crate::formats::document::Visit;
use crate::formats::error::{Error, Result};
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::table::{Header, Record};
use crate::formats::{ErrorKind, Notice, Options, Setting, note, refuse, warning, words};

/// The key that XES gives to an event's time. Taking times from it is no guess, and needs no note.
pub(super) const STANDARD_TIME: &str = "time:timestamp";
/// What follows this in the id of a case only tells it from its namesakes. No XML can hold it.
pub(super) const ID_END: char = '\0';
/// With fewer falls in time than this, a file may only chance to look newest first.
const EVIDENT_FALLS: usize = 5;
/// Stands for a blank among the previous steps, and among the values.
const NOWHERE: Vertex = Vertex::MAX;

/// With times, an event takes 20 bytes here.
pub(super) struct Events<'r, 'v> {
    pub header: Header,
    pub roles: Roles,
    pub lifecycles: Vec<Lifecycle>,
    /// `None` without times, or once a column that was not chosen has a cell that is no time.
    pub clock: Option<Clock>,
    /// What the file calls a row.
    noun: &'static str,
    reading: &'r Options,
    vocabulary: Vocabulary<'v>,
    selection: Selection,
    used: Vec<usize>,
    cases: Cases,
    /// Each of these has an item for each event, or none.
    steps: Vec<Vertex>,
    previous: Vec<Vertex>,
    lines: Vec<u32>,
    counts: Vec<u64>,
    /// In the column that the log is split by, with the distinct ones.
    values: Vec<u32>,
    distinct_values: Names,
}

/// A counting sort: the events by case, and where each case ends among them.
fn gathered(cases: Vec<u32>, count: usize) -> (Vec<u32>, Vec<u32>) {
    let mut next = vec![0u32; count];
    for &case in &cases {
        next[case as usize] += 1;
    }
    let mut start = 0;
    for slot in &mut next {
        start += std::mem::replace(slot, start);
    }
    let mut order = vec![0; cases.len()];
    for (event, &case) in cases.iter().enumerate() {
        let slot = &mut next[case as usize];
        order[*slot as usize] = event as u32;
        *slot += 1;
    }
    (order, next)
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
            clock: None,
            noun,
            reading,
            vocabulary,

            cases: Cases::default(),
            steps: Vec::new(),
            previous: Vec::new(),
            lines: Vec::new(),
            counts: Vec::new(),
            values: Vec::new(),
            distinct_values: Names::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// The user chose the times, so they sort the events. Otherwise they only give durations, if they can.
    fn sorts(&self) -> bool {
        !self.reading.time.is_empty()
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

    /// Says whether the filters keep the event.
    #[inline]
    pub fn add(&mut self, row: &Record) -> Result<bool> {
        let is_kept = self.roles.conditions.is_empty()
            || self.selection.keeps_row(row, &joined(row, &self.roles.case, "+"))?;
        if is_kept {
            row.check(self.used.iter().copied())?;
            self.add_kept(row).map_err(|error| error.on_line(row.line))?;
        }
        Ok(is_kept)
    }

    #[inline]
    fn add_kept(&mut self, row: &Record) -> Result<()> {
        let Roles { case, step, previous, time, count, .. } = &self.roles;
        let sorting = if self.sorts() { &time[..] } else { &[] };
        if let Some(&column) =
            [case, step, sorting, count].into_iter().flatten().find(|&&column| row.is_blank(column))
        {
            let fault = format!("this {} has no {}; fill in the blank", self.noun, self.header.title(column));
            return Err(self.at_cell(Error::new(fault), row, column));
        }
        limits::STEPS.check(self.steps.len())?;
        self.cases.add(&joined(row, case, "+"))?;
        if let [column] = previous[..] {
            let vertex = if row.get(column).is_empty() {
                Ok(NOWHERE)
            } else {
                self.vocabulary.vertex(row.name(column))
            };
            self.previous.push(vertex.map_err(|error| self.at_cell(error, row, column))?);
        }
        let vertex = self.vocabulary.vertex(&joined(row, step, "+"));
        self.steps.push(vertex.map_err(|error| self.at_cell(error, row, step[0]))?);
        self.lines.push(row.line as u32);
        match self.clock.as_mut().map(|clock| clock.add_row(row, time)) {
            Some(Err(error)) if self.sorts() => return Err(self.at_cell(error, row, time[0])),
            Some(Err(_)) => self.clock = None,
            _ => {}
        }
        if !count.is_empty() {
            self.counts.push(
                added(row, count, self.reading.decimal)
                    .map_err(|error| self.at_cell(error, row, count[0]))?,
            );
        }
        if let [column] = self.roles.by[..] {
            self.values.push(if row.get(column).is_empty() {
                NOWHERE
            } else {
                self.distinct_values.intern(row.name(column))?
            });
        }
        self.lifecycles.iter_mut().for_each(|lifecycle| lifecycle.watch(row.get(lifecycle.column)));
        Ok(())
    }

    /// The times, if they were chosen, or else are readable and in order within each case.
    fn times(&mut self, cases: &[u32], case_count: usize, notes: &mut Vec<Notice>) -> Result<Option<Times>> {
        let clock = self.clock.take();
        if self.sorts() || self.roles.time.is_empty() {
            return clock.filter(|_| self.sorts()).map(|clock| clock.finish(notes)).transpose();
        }
        let (column, sorting) =
            (titles(&self.header, &self.roles.time), naming(Setting::Time, &self.header, &self.roles.time));
        let mut assumed = Vec::new();
        let Some(Ok(times)) = clock.map(|clock| clock.finish(&mut assumed)) else {
            notes.push(warning!(
                "kept the file's order, as not all of {column} reads as times; ",
                sorting,
                " would say why"
            ));
            return Ok(None);
        };
        let mut latest = vec![None; case_count];
        let mut does_time_pass = false;
        for (event, &case) in (0..).zip(cases) {
            let Some(before) = latest[case as usize].replace(event) else { continue };
            let change = times.instants.compare(event, before);
            if change.is_lt() {
                let line = self.lines[event as usize];
                notes.push(warning!(
                    "kept the file's order, though line {line} is out of order by {column}; ",
                    sorting,
                    " would sort by it"
                ));
                return Ok(None);
            }
            does_time_pass |= change.is_gt();
        }
        // A date that never changes within a case, such as a birthday, is not when its events were.
        if !does_time_pass {
            return Ok(None);
        }
        if column != cited(STANDARD_TIME) {
            notes.push(note!("times are from {column}"));
        }
        notes.append(&mut assumed);
        Ok(Some(times))
    }

    /// How many walks the case of these events stands for.
    fn count(&self, events: &[u32]) -> Result<u64> {
        let Some(&count) = self.counts.get(events[0] as usize) else { return Ok(1) };
        if let Some(&other) = events.iter().find(|&&event| self.counts[event as usize] != count) {
            let (other, line) = (self.counts[other as usize], self.lines[other as usize]);
            refuse!(
                "its count is {count} here, but {other} on line {line}; give all the events of a case one count"
            );
        }
        Ok(count)
    }

    /// The first event that does not leave the step that the event before it entered.
    fn first_break(&self, events: &[u32]) -> Option<u32> {
        let is_break = |pair: &&[u32]| {
            self.previous
                .get(pair[1] as usize)
                .is_some_and(|&left| left != NOWHERE && left != self.steps[pair[0] as usize])
        };
        events.windows(2).find(is_break).map(|pair| pair[1])
    }

    fn of_case(&self, error: Error, name: Option<&str>) -> Error {
        let Some(name) = name else { return error };
        let skip = (self.roles.case.len() == 1)
            .then(|| words!(" (", skipping(&self.header.name(self.roles.case[0]), name), " skips the case)"));
        error.reworded(|cause| words!("case ", cited(name), ": ", cause, skip))
    }

    /// Whether times rise in no case, and fall in some. `order` has the events of each case up to its end.
    fn is_newest_first(
        &self,
        instants: &Instants,
        order: &[u32],
        ends: &[u32],
        notes: &mut Vec<Notice>,
    ) -> bool {
        let (mut falls, mut ties) = (0, 0);
        for (start, end) in [0].iter().chain(ends).zip(ends) {
            for pair in order[*start as usize..*end as usize].windows(2) {
                match instants.compare(pair[0], pair[1]) {
                    Ordering::Less => return false,
                    Ordering::Equal => ties += 1,
                    Ordering::Greater => falls += 1,
                }
            }
        }
        let read = "so events at the same time are read from the bottom";
        notes.extend(match falls {
            0 => None,
            ..EVIDENT_FALLS if ties > 0 => Some(warning!(
                "the file seems to be newest first, by only ",
                counted(falls, "pair"),
                " of events, {read}"
            )),
            _ => Some(note!("the file is newest first, {read}")),
        });
        falls > 0
    }

    /// The events of a case in runs with no longer pause than the gap.
    fn sessions<'e>(&self, events: &'e [u32], times: Option<&Times>) -> Result<Vec<&'e [u32]>> {
        let Some(Pause(gap)) = self.reading.gap else { return Ok(vec![events]) };
        let Some(times) = times else {
            refuse!(words!(Setting::Gap, " needs the events' times; name their column with ", Setting::Time))
        };
        let mut elapsed = Vec::new();
        let is_soon = |before: &u32, after: &u32| {
            times.elapsed(&[*before, *after], &mut elapsed);
            elapsed[1] <= gap
        };
        Ok(events.chunk_by(is_soon).collect())
    }

    /// Visits the walk of some events in their order, unless its count is 0, and says whether it did.
    fn visit_walk(
        &self,
        events: &[u32],
        name: Option<&str>,
        times: Option<&Times>,
        visit: &mut Visit<'_>,
    ) -> Result<bool> {
        let line = |position: usize| self.lines[events[position] as usize] as usize;
        let count = self.count(events).map_err(|error| self.of_case(error, name).on_line(line(0)))?;
        if count == 0 {
            return Ok(false);
        }
        let before = self.previous.get(events[0] as usize).copied().filter(|&vertex| vertex != NOWHERE);
        let walk: Vec<Vertex> =
            before.into_iter().chain(events.iter().map(|&event| self.steps[event as usize])).collect();
        self.vocabulary.check_steps(&walk).map_err(|(error, step)| {
            let position = walk
                .windows(2)
                .position(|pair| pair == step)
                .map_or(0, |left| left + usize::from(before.is_none()));
            self.of_case(error, name).on_line(line(position))
        })?;
        let by = self.roles.by.first().map(|&column| {
            let last =
                events.iter().rev().map(|&event| self.values[event as usize]).find(|&value| value != NOWHERE);
            (self.header.0.get(column), last.map_or("", |value| self.distinct_values.get(value)))
        });
        let (mut origin, mut elapsed) =
            (Origin { case: name, count, by, ..Origin::on_line(line(0)) }, Vec::new());
        if let Some(times) = times {
            times.elapsed(events, &mut elapsed);
            elapsed.splice(..0, before.map(|_| 0.0));
            (origin.times, origin.are_seconds) = (Some(&elapsed[..]), times.unit.is_some());
        }
        visit(walk, origin).map(|()| true).map_err(|error| error.on_line(origin.line))
    }

    /// Visits the walk of each case. Takes linear time, but for sorting each case by time.
    pub fn visit_walks(mut self, job: &Job, visit: &mut Visit<'_>) -> Result<Vec<Notice>> {
        let mut notes =
            Vec::from_iter(self.lifecycles.iter().find_map(|lifecycle| lifecycle.warning(&self.header)));
        let (names, cases) = std::mem::take(&mut self.cases).finish()?;
        let times = self.times(&cases, names.len(), &mut notes)?;
        let (mut order, ends) = gathered(cases, names.len());
        let sorting = times.as_ref().filter(|_| self.sorts()).map(|times| &times.instants);
        let is_newest_first =
            sorting.is_some_and(|instants| self.is_newest_first(instants, &order, &ends, &mut notes));
        let (mut scratch, mut breaks) = (Vec::new(), Vec::new());
        let (mut ties, mut uncounted, mut start) = (0, 0, 0);
        for (id, end) in names.iter().zip(ends) {
            job.check()?;
            let events = &mut order[start..end as usize];
            start = end as usize;
            if !self.selection.keeps_case(id, events.len()) {
                continue;
            }
            if let Some(instants) = sorting {
                instants.sort(events, is_newest_first, &mut scratch);
                ties += events.windows(2).filter(|pair| instants.compare(pair[0], pair[1]).is_eq()).count();
            }
            let name = id.split(ID_END).next().filter(|name| !name.is_empty());
            for (number, events) in (1..).zip(self.sessions(events, times.as_ref())?) {
                let numbered = self.reading.gap.map(|_| format!("{}#{number}", name.unwrap_or_default()));
                match self.visit_walk(events, numbered.as_deref().or(name), times.as_ref(), visit)? {
                    true => breaks.extend(self.first_break(events)),
                    false => uncounted += 1,
                }
            }
        }
        self.selection.finish(self.noun, &mut notes)?;
        if let Some(line) = breaks.first().map(|&event| self.lines[event as usize]) {
            notes.push(warning!(
                "in ",
                counted(breaks.len(), "case"),
                ", such as on line {line}, ",
                titles(&self.header, &self.roles.previous),
                " is not the step before it, so a change may be missing"
            ));
        }
        if ties > 0 && !is_newest_first {
            notes.push(note!(
                "kept the order of the rows for ",
                counted(ties, "event"),
                " at the same time as the one before"
            ));
        }
        if uncounted > 0 {
            notes.push(warning!("skipped ", counted(uncounted, "case"), " with a count of 0"));
        }
        Ok(notes)
    }
}
