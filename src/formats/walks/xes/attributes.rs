//! The attributes of an XES log, seen as the columns of a table.

use std::ops::Range;

use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::table::Header;
use crate::formats::walks::events::STANDARD_TIME;
use crate::formats::{Setting, words};

pub(super) const NAME: &str = "concept:name";
pub(super) const LIFECYCLE: &str = "lifecycle:transition";
/// Beside it, the standard time is that of the event's end.
pub(super) const START_TIME: &str = "start_timestamp";
/// Before a key, it means the trace's attribute, as in the tables of pm4py.
const OF_CASE: &str = "case:";
/// How many of the first attributes are looked at, to list the keys in a message.
const SAMPLE: usize = 2_000;

/// Whose attribute it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Event,
    Trace,
    EventDefault,
    TraceDefault,
}

impl Scope {
    fn is_of_trace(self) -> bool {
        matches!(self, Self::Trace | Self::TraceDefault)
    }
}

struct Column {
    name: String,
    /// The key that gives it in a trace.
    trace_key: Option<String>,
    is_seen: bool,
    of_trace: Option<String>,
    event_default: Option<String>,
    trace_default: Option<String>,
}

impl Column {
    #[inline]
    fn has_key(&self, scope: Scope, key: &str) -> bool {
        if scope.is_of_trace() { self.trace_key.as_deref() == Some(key) } else { self.name == key }
    }
}

/// The cells of the open trace. They wait for its end, as its own attributes may follow its events.
#[derive(Default)]
pub(super) struct Attributes {
    columns: Vec<Column>,
    /// The line of each event.
    pub lines: Vec<usize>,
    /// For each event, the place in `text` of each column's value.
    cells: Vec<Option<Range<usize>>>,
    text: String,
    keys: Vec<String>,
    sampled: usize,
}

impl Attributes {
    /// Asks for a column, and gives its number.
    pub fn add(&mut self, name: &str) -> usize {
        if let Some(known) = self.columns.iter().position(|column| column.name == name) {
            return known;
        }
        // Events inherit from their trace, but for what a trace has in its own right.
        let inherited =
            Some(name).filter(|name| ![NAME, STANDARD_TIME, START_TIME, LIFECYCLE].contains(name));
        self.columns.push(Column {
            name: name.into(),
            trace_key: name.strip_prefix(OF_CASE).or(inherited).map(String::from),
            is_seen: false,
            of_trace: None,
            event_default: None,
            trace_default: None,
        });
        self.columns.len() - 1
    }

    pub fn header(&self) -> Header {
        Header(self.columns.iter().map(|column| &column.name).collect())
    }

    fn is_seen(&self, column: usize) -> bool {
        self.columns[column].is_seen
    }

    /// Fails if no attribute in the log has the column's key.
    pub fn check_seen(&self, column: usize, setting: Setting) -> Result<()> {
        if self.is_seen(column) {
            return Ok(());
        }
        let keys: Vec<String> = self.keys.iter().take(40).map(|key| cited(key)).collect();
        let mend =
            if keys.is_empty() { "it has none".into() } else { format!("choose from {}", keys.join(", ")) };
        let fault = words!(
            "the log has no attribute ",
            cited(&self.columns[column].name),
            " for ",
            setting,
            "; {mend}"
        );
        Err(Error::new(fault).settled_by(setting))
    }

    #[inline]
    pub fn wants(&mut self, scope: Scope, key: &str) -> bool {
        if self.sampled < SAMPLE {
            self.sampled += 1;
            let name = if scope.is_of_trace() { format!("{OF_CASE}{key}") } else { key.into() };
            if !self.keys.contains(&name) {
                self.keys.push(name);
            }
        }
        self.columns.iter().any(|column| column.has_key(scope, key))
    }

    pub fn set(&mut self, scope: Scope, key: &str, value: &str) -> Result<()> {
        let row = self.cells.len().saturating_sub(self.columns.len());
        for (index, column) in self.columns.iter_mut().enumerate() {
            if !column.has_key(scope, key) {
                continue;
            }
            column.is_seen = true;
            let has_other_value = match scope {
                Scope::Event => {
                    let start = self.text.len();
                    self.text.push_str(value);
                    let before = self.cells[row + index].replace(start..self.text.len());
                    before.is_some_and(|before| self.text[before] != *value)
                }
                Scope::Trace => column.of_trace.replace(value.into()).is_some_and(|before| before != value),
                // Disco declares some keys twice. The first stands, as a default is only a placeholder.
                Scope::EventDefault | Scope::TraceDefault => {
                    let default = if scope.is_of_trace() {
                        &mut column.trace_default
                    } else {
                        &mut column.event_default
                    };
                    default.get_or_insert_with(|| value.into());
                    false
                }
            };
            if has_other_value {
                refuse!("the attribute {} has a second value here; keep one", cited(key));
            }
        }
        Ok(())
    }

    pub fn start_event(&mut self, line: usize) {
        self.lines.push(line);
        self.cells.resize(self.lines.len() * self.columns.len(), None);
    }

    /// What the event, or else its trace, says.
    #[inline]
    pub fn stated(&self, event: usize, column: usize) -> Option<&str> {
        match &self.cells[event * self.columns.len() + column] {
            Some(place) => Some(&self.text[place.clone()]),
            None => self.columns[column].of_trace.as_deref(),
        }
    }

    /// What is stated, or else the log's default, or else a blank.
    #[inline]
    pub fn get(&self, event: usize, column: usize) -> &str {
        let Column { event_default, trace_default, .. } = &self.columns[column];
        self.stated(event, column)
            .or(event_default.as_deref())
            .or(trace_default.as_deref())
            .unwrap_or_default()
    }

    pub fn clear_trace(&mut self) {
        self.lines.clear();
        self.cells.clear();
        self.text.clear();
        for column in &mut self.columns {
            column.of_trace = None;
        }
    }
}
