//! Turns the traces and events of an XES log into visits.

use super::columns::{Attributes, LIFECYCLE, NAME};
use crate::engine::{Job, Names};
use crate::formats::document::Visit;
use crate::formats::error::{Error, ErrorKind, Result, refuse};
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::table::DecimalMark;
use crate::formats::walks::filter::{Selection, skipping};
use crate::formats::walks::time::{Clock, read_count};
use crate::formats::walks::visits::{Lifecycle, Membership, STANDARD_TIME, Timing, Visits};
use crate::formats::{Notice, Options, Setting, note, warning, words};

const TRACE_NAME: &str = "case:concept:name";

/// The numbers of the columns that are read.
struct Roles {
    case: usize,
    step: usize,
    time: usize,
    lifecycle: usize,
    count: Option<usize>,
    filtered: Vec<usize>,
}

/// The cases so far. Two traces are two cases, even if they have one name.
#[derive(Default)]
struct Cases {
    names: Names,
    /// Each case's name, by its number in `names`.
    named: Vec<Option<u32>>,
    /// The first case of each name.
    first_of_name: Vec<u32>,
    of_events: Vec<u32>,
    namesakes: usize,
}

impl Cases {
    fn start(&mut self, name: &str) -> Result<u32> {
        let case = self.named.len() as u32;
        let number = if name.is_empty() { None } else { Some(self.names.intern(name)?) };
        self.named.push(number);
        if self.names.len() > self.first_of_name.len() {
            self.first_of_name.push(case);
        } else if number.is_some() {
            self.namesakes += 1;
        }
        Ok(case)
    }

    fn find_or_start(&mut self, name: &str) -> Result<u32> {
        match self.names.find(name) {
            Some(number) => Ok(self.first_of_name[number as usize]),
            None => self.start(name),
        }
    }
}

pub(super) struct Traces<'r, 'v> {
    pub columns: Attributes,
    reading: &'r Options,
    roles: Roles,
    vocabulary: Vocabulary<'v>,
    selection: Selection<'r>,
    lifecycle: Lifecycle,
    visits: Visits,
    cases: Cases,
    /// The first event that lacks what is needed. Its key may be a slip, which shows only at the end.
    fault: Option<Error>,
    empty_traces: usize,
    loose_events: usize,
    default_steps: usize,
    default_times: usize,
}

impl<'r, 'v> Traces<'r, 'v> {
    pub fn new(reading: &'r Options, vocabulary: Vocabulary<'v>) -> Self {
        let mut columns = Attributes::default();
        let selection = Selection::new(&reading.filters);
        let roles = Roles {
            case: columns.add(reading.case.as_deref().filter(|&case| case != NAME).unwrap_or(TRACE_NAME)),
            step: columns.add(reading.step.as_deref().unwrap_or(NAME)),
            time: columns.add(reading.time.as_deref().unwrap_or(STANDARD_TIME)),
            lifecycle: columns.add(LIFECYCLE),
            count: reading.count.as_deref().map(|count| columns.add(count)),
            filtered: selection.columns().map(|column| columns.add(column)).collect(),
        };
        let mut visits = Visits::default();
        visits.timing = Some(Timing {
            column: columns.name(roles.time).into(),
            is_chosen: reading.time.is_some(),
            clock: Some(Clock::new(reading.dates, reading.decimal)),
        });
        Self {
            columns,
            reading,
            roles,
            vocabulary,
            selection,
            lifecycle: Lifecycle::new(LIFECYCLE.into()),
            visits,
            cases: Cases::default(),
            fault: None,
            empty_traces: 0,
            loose_events: 0,
            default_steps: 0,
            default_times: 0,
        }
    }

    fn are_traces_cases(&self) -> bool {
        self.columns.name(self.roles.case) == TRACE_NAME
    }

    pub fn end_trace(&mut self) -> Result<()> {
        self.empty_traces += usize::from(self.columns.lines.is_empty());
        let mut case = None;
        for event in 0..self.columns.lines.len() {
            if self.add(event)? {
                let name = self.columns.get(event, self.roles.case);
                let number = match case {
                    _ if !self.are_traces_cases() => self.cases.find_or_start(name)?,
                    Some(case) => case,
                    None => *case.insert(self.cases.start(name)?),
                };
                self.cases.of_events.push(number);
            }
        }
        self.columns.clear_trace();
        Ok(())
    }

    /// An event outside any trace is of the case that it names, if it names one.
    pub fn end_loose_event(&mut self) -> Result<()> {
        if self.are_traces_cases() && self.columns.stated(0, self.roles.case).is_none_or(str::is_empty) {
            self.loose_events += 1;
        } else if self.add(0)? {
            let case = self.cases.find_or_start(self.columns.get(0, self.roles.case))?;
            self.cases.of_events.push(case);
        }
        self.columns.clear_trace();
        Ok(())
    }

    /// Adds an event of the open trace, and says whether it was kept.
    fn add(&mut self, event: usize) -> Result<bool> {
        let needs_case = !self.are_traces_cases();
        let columns = &self.columns;
        let roles = &self.roles;
        let line = columns.lines[event];
        let cell = |column| columns.get(event, column);
        let at = |column, error: Error| {
            let option = skipping(columns.name(column), cell(column));
            match error.kind() {
                ErrorKind::Invalid => {
                    error.reworded(|cause| words!(cause, " (", option, " skips such events)"))
                }
                _ => error,
            }
            .on_line(line)
        };
        if self.fault.is_some() || !self.selection.keeps(roles.filtered.iter().map(|&column| cell(column))) {
            return Ok(false);
        }
        let is_time_chosen = self.reading.time.is_some();
        let needed = [
            Some(roles.step),
            needs_case.then_some(roles.case),
            is_time_chosen.then_some(roles.time),
            roles.count,
        ];
        if let Some(column) = needed.into_iter().flatten().find(|&column| cell(column).is_empty()) {
            let fault = format!("this event has no {}; give it one", cited(columns.name(column)));
            self.fault = Some(at(column, Error::new(fault)));
            return Ok(false);
        }
        let step = self.vocabulary.vertex(cell(roles.step)).map_err(|error| at(roles.step, error))?;
        self.visits.add(step, line)?;
        self.default_steps += usize::from(columns.stated(event, roles.step).is_none());
        // A default time is a placeholder, such as 1970, that would make nonsense of durations.
        let time = match columns.stated(event, roles.time) {
            Some(time) => time,
            None if is_time_chosen => {
                self.default_times += 1;
                cell(roles.time)
            }
            None => "",
        };
        self.visits.add_time(time, line).map_err(|error| at(roles.time, error))?;
        if let Some(column) = roles.count {
            let count = read_count(cell(column), Some(DecimalMark::Point));
            self.visits.add_count(count.map_err(|error| at(column, error))?);
        }
        self.lifecycle.watch(cell(roles.lifecycle));
        Ok(true)
    }

    /// Fails if an option names an attribute that the log lacks, or an event lacks one that is needed.
    fn check_columns(&mut self) -> Result<()> {
        let Self { columns, roles, .. } = &*self;
        for &column in &roles.filtered {
            columns.check_seen(column, "where")?;
        }
        if self.fault.is_some() {
            columns.check_seen(roles.step, "step")?;
            if !self.are_traces_cases() {
                columns.check_seen(roles.case, "case")?;
            }
            if self.reading.time.is_some() {
                columns.check_seen(roles.time, "time")?;
            }
            if let Some(count) = roles.count {
                columns.check_seen(count, "count")?;
            }
        }
        self.fault.take().map_or(Ok(()), Err)
    }

    fn notes(&self) -> Result<Vec<Notice>> {
        let name = |column| cited(self.columns.name(column));
        let mut notes = Vec::new();
        self.selection.finish("event", &mut notes)?;
        if self.visits.is_empty() && self.loose_events > 0 {
            refuse!(words!(
                "the log's events are in no trace; name the attribute that holds their case with ",
                Setting::Case
            ));
        }
        if self.empty_traces > 0 {
            notes.push(note!("skipped ", counted(self.empty_traces, "empty trace")));
        }
        if self.loose_events > 0 {
            let events = counted(self.loose_events, "event");
            notes.push(warning!(
                "skipped {events} outside any trace; ",
                Setting::Case,
                " would gather events by an attribute"
            ));
        }
        if self.cases.namesakes > 0 {
            notes.push(note!(
                "kept apart ",
                counted(self.cases.namesakes, "trace"),
                " with the name of an earlier one"
            ));
        }
        for (count, column) in [(self.default_steps, self.roles.step), (self.default_times, self.roles.time)]
        {
            if count > 0 {
                notes.push(warning!(counted(count, "event"), " took the log's default ", name(column)));
            }
        }
        notes.extend(self.lifecycle.note());
        Ok(notes)
    }

    pub fn visit_walks(mut self, job: &Job, visit: &mut Visit<'_>) -> Result<Vec<Notice>> {
        self.check_columns()?;
        let mut notes = self.notes()?;
        if !self.columns.is_seen(self.roles.time) {
            self.visits.timing = None;
        }
        let Cases { names, named, of_events, .. } = self.cases;
        let name = |case: u32| named[case as usize].map(|number| names.get(number));
        let column = self.columns.name(self.roles.case);
        let membership = Membership { of_events, count: named.len(), name: &name, column };
        notes.extend(self.visits.visit_walks(membership, &self.vocabulary, job, visit)?);
        Ok(notes)
    }
}
