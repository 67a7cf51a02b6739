//! Turns the traces and events of an XES log into rows of events.

use super::attributes::{Attributes, LIFECYCLE, NAME, START_TIME};
use crate::engine::{Job, Names};
use crate::formats::document::Visit;
use crate::formats::error::{Error, Result};
use crate::formats::notation::{Vocabulary, counted};
use crate::formats::table::{CellType, Record};
use crate::formats::walks::events::{Events, ID_END, STANDARD_TIME, Standing, TimeColumn, TimeColumns};
use crate::formats::walks::lifecycle::Lifecycle;
use crate::formats::walks::reading::LifecycleUse;
use crate::formats::walks::roles::{Roles, is_none};

use crate::formats::{ErrorKind, Notice, Options, Setting, note, refuse, warning, words};

const TRACE_NAME: &str = "case:concept:name";

pub(super) struct Traces<'r, 'v> {
    pub columns: Attributes,
    events: Events<'r, 'v>,
    /// The columns that options name, each with its option.
    asked: Vec<(usize, Setting)>,
    /// The column of the traces' names, if the traces are the cases.
    trace_name: Option<usize>,
    /// The columns of times that no option names.
    unasked_times: Vec<usize>,
    /// Two traces are two cases, even if they have one name.
    names: Names,
    traces: usize,
    row: Record,
    /// The first event that lacks what is needed. Its key may be a slip, which shows only at the end.
    fault: Option<Error>,
    namesakes: usize,
    empty_traces: usize,
    loose_events: usize,
    /// For each column, how many events took the log's default.
    defaults: Vec<usize>,
}

/// The attributes that may hold the events' times.
fn time_columns(columns: &mut Attributes, roles: &Roles, reading: &Options) -> Vec<TimeColumn> {
    if is_none(&reading.time) {
        return Vec::new();
    }
    let (start, standard) = (columns.add(START_TIME), columns.add(STANDARD_TIME));
    let column = |standing, times: Vec<usize>| {
        let partner = if times == [start] { vec![standard] } else { Vec::new() };
        let end = if reading.end_time.is_empty() { partner.clone() } else { roles.end_time.clone() };
        TimeColumn::new(standing, times, end, partner, reading, false)
    };
    if !roles.time.is_empty() {
        return vec![column(Standing::Given, roles.time.clone())];
    }
    let spare = [start, standard].into_iter().filter(|time| !roles.end_time.contains(time));
    spare.map(|time| column(Standing::Usual, vec![time])).collect()
}

impl<'r, 'v> Traces<'r, 'v> {
    pub fn new(reading: &'r Options, vocabulary: Vocabulary<'v>) -> Result<Self> {
        let mut columns = Attributes::default();
        let mut asked = Vec::new();
        let mut roles = Roles::given(reading, &Record::default(), &mut |name, setting| {
            let is_the_trace = setting == Setting::Case && (name == NAME || name == TRACE_NAME);
            let column = columns.add(if is_the_trace { TRACE_NAME } else { name });
            asked.extend((!is_the_trace).then_some((column, setting)));
            Ok(column)
        })?;
        for (role, name) in [(&mut roles.case, TRACE_NAME), (&mut roles.step, NAME)] {
            if role.is_empty() {
                role.push(columns.add(name));
            }
        }
        let times = time_columns(&mut columns, &roles, reading);
        let timed = times.iter().flat_map(|time| time.start.iter().chain(&time.end)).copied();
        let unasked_times =
            timed.filter(|column| !roles.time.contains(column) && !roles.end_time.contains(column)).collect();
        let stages = Some(columns.add(LIFECYCLE))
            .filter(|column| !roles.step.contains(column) && reading.lifecycle != Some(LifecycleUse::Rows));
        let trace_name = Some(columns.add(TRACE_NAME)).filter(|&column| roles.case == [column]);
        let header = columns.header();
        let defaults = vec![0; header.0.len()];
        let mut events = Events::new(header, roles, "event", reading, vocabulary);
        events.times = TimeColumns(times);
        events.lifecycles.extend(stages.map(|column| Lifecycle::new(column, LIFECYCLE)));
        Ok(Self {
            columns,
            events,
            asked,
            trace_name,
            unasked_times,
            names: Names::default(),
            traces: 0,
            row: Record::default(),
            fault: None,
            namesakes: 0,
            empty_traces: 0,
            loose_events: 0,
            defaults,
        })
    }

    pub fn end_trace(&mut self) -> Result<()> {
        self.traces += 1;
        self.empty_traces += usize::from(self.columns.lines.is_empty());
        let mut id = None;
        if let Some(column) = self.trace_name.filter(|_| !self.columns.lines.is_empty()) {
            let name = self.columns.get(0, column);
            let known = self.names.len();
            let is_namesake = (self.names.intern(name)? as usize) < known && !name.is_empty();
            self.namesakes += usize::from(is_namesake);
            id = (is_namesake || name.is_empty()).then(|| format!("{name}{ID_END}{}", self.traces));
        }
        (0..self.columns.lines.len()).try_for_each(|event| self.add(event, id.as_deref()))?;
        self.columns.clear_trace();
        Ok(())
    }

    /// An event outside any trace is of the case that it names, if it names one.
    pub fn end_loose_event(&mut self) -> Result<()> {
        match self.trace_name {
            Some(column) if self.columns.stated(0, column).is_none_or(str::is_empty) => {
                self.loose_events += 1
            }
            _ => self.add(0, None)?,
        }
        self.columns.clear_trace();
        Ok(())
    }

    /// Adds an event of the open trace. `id` stands in for the trace's name.
    fn add(&mut self, event: usize, id: Option<&str>) -> Result<()> {
        let Self { columns, events, row, .. } = self;
        if self.fault.is_some() {
            return Ok(());
        }
        row.clear();
        row.line = columns.lines[event];
        for column in 0..self.defaults.len() {
            let cell = match id.filter(|_| self.trace_name == Some(column)) {
                Some(id) => id,
                // A default time is a placeholder, such as 1970, that would make nonsense of durations.
                None if self.unasked_times.contains(&column) => {
                    columns.stated(event, column).unwrap_or_default()
                }
                None => columns.get(event, column),
            };
            row.push(
                cell,
                if events.roles.count.contains(&column) { CellType::Number } else { CellType::Quoted },
            );
        }
        match events.add(row) {
            Ok(is_kept) => {
                for &column in events.roles.step.iter().chain(&events.roles.time).filter(|_| is_kept) {
                    self.defaults[column] +=
                        usize::from(columns.stated(event, column).is_none() && !row.get(column).is_empty());
                }
            }
            Err(error) if error.kind() == ErrorKind::Invalid => self.fault = Some(error),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    pub fn visit_walks(mut self, job: &Job, visit: &mut Visit<'_>) -> Result<Vec<Notice>> {
        if self.fault.is_some() {
            self.asked.push((self.events.roles.step[0], Setting::Step));
        }
        self.asked.iter().try_for_each(|&(column, setting)| self.columns.check_seen(column, setting))?;
        self.fault.map_or(Ok(()), Err)?;
        if self.events.is_empty() && self.loose_events > 0 {
            refuse!(words!(
                "the log's events are in no trace; name the attribute that holds their case with ",
                Setting::Case
            ));
        }
        let mut notes = Vec::new();
        let mut tell = |count, noun, notice: &dyn Fn(String) -> Notice| {
            notes.extend((count > 0).then(|| notice(counted(count, noun))))
        };
        tell(self.empty_traces, "empty trace", &|count| note!("skipped {count}"));
        tell(self.loose_events, "event", &|count| {
            warning!(
                "skipped {count} outside any trace; ",
                Setting::Case,
                " would gather events by an attribute"
            )
        });
        tell(self.namesakes, "trace", &|count| note!("kept apart {count} with the name of an earlier one"));
        for (column, &events) in self.defaults.iter().enumerate() {
            tell(events, "event", &|count| {
                note!("{count} took the log's default ", self.events.header.title(column))
            });
        }

        notes.extend(self.events.visit_walks(job, visit)?);
        Ok(notes)
    }
}
