//! Files of recorded walks: one walk a line, or a table of events.

mod cases;
mod ends;
mod event_rows;
mod events;
mod filter;
mod origin;
mod reading;
mod time;
mod visits;
mod xes;

use std::path::Path;

use rustc_hash::FxHashMap;

use ends::Ends;
pub(crate) use ends::{END, START};
pub(crate) use origin::{Origin, Visit};
pub(crate) use reading::{Filter, Layout, WalkReading};
pub(crate) use time::DateOrder;

use super::error::{Result, refuse};
use super::log::Log;
use super::notation::{Vocabulary, cited, counted, has_neighbouring_names};
use super::text::{Separator, Source, Table};
use super::{Document, examples};
use crate::engine::{Graph, GraphBuilder, Job, Names, Vertex};

#[derive(Clone, Debug)]
pub(crate) struct WalkFile {
    pub source: Source,
    pub reading: WalkReading,
}

/// How often some walks use each arc.
#[derive(Default)]
pub(crate) struct Uses(FxHashMap<(Vertex, Vertex), i64>);

impl Uses {
    /// Counts `count` walks like this one.
    pub fn add(&mut self, walk: &[Vertex], count: u64) -> Result<()> {
        for step in walk.windows(2) {
            let uses = self.0.entry((step[0], step[1])).or_default();
            let Some(more) = uses.checked_add_unsigned(count) else {
                refuse!(Limit: "an arc is used more than {} times; scale the counts down", i64::MAX);
            };
            *uses = more;
        }
        Ok(())
    }

    pub fn graph(self, names: Names) -> Result<Graph> {
        let mut builder = GraphBuilder::with_names(names);
        self.0.into_iter().try_for_each(|((from, to), uses)| builder.arc(from, to, Some(uses.into())))?;
        Ok(builder.build()?)
    }
}

/// The walk on a line, if it holds one. Spreadsheets leave rows of bare separators.
fn walk_on(line: &str) -> Option<&str> {
    let start = line.trim_start();
    (!start.starts_with('#') && !start.chars().all(|c| matches!(c, ',' | ';') || c.is_whitespace()))
        .then_some(line)
}

/// The line with spaces for the semicolons outside its quotes.
fn without_semicolons(line: &str) -> String {
    let (mut in_quotes, mut is_escaped) = (false, false);
    let replace = |c| {
        in_quotes ^= c == '"' && !is_escaped;
        is_escaped = in_quotes && c == '\\' && !is_escaped;
        if c == ';' && !in_quotes { ' ' } else { c }
    };
    line.chars().map(replace).collect()
}

impl WalkFile {
    /// A file, `-`, or the name of an example.
    pub fn new(path: &Path, reading: WalkReading) -> Self {
        let name = path.to_string_lossy();
        let example = examples::find(examples::WALK_FILES, &name).filter(|_| !path.is_file());
        Self {
            source: example
                .map_or_else(|| Source::new(path), |text| Source::of_bytes(&name, text.as_bytes())),
            reading,
        }
    }

    #[cfg(any(test, fuzzing))]
    pub fn of(source: Source, reading: WalkReading) -> Self {
        Self { source, reading }
    }

    fn table<'j>(&self, job: &'j Job) -> Result<Table<'j>> {
        let has_header = !self.reading.no_header;
        Table::of_walks(self.source.lines(job)?, has_header, |row| has_header && self.reading.is_header(row))
    }

    /// Whether a file that was opened as a graph is plainly one of walks.
    pub fn is_evident(&self, job: &Job) -> bool {
        let is_example = examples::find(examples::WALK_FILES, &self.source.label()).is_some();
        let has_events =
            |table: Table<'_>| table.sample().next().is_some_and(|row| self.reading.is_header(row));
        is_example || self.source.extension() == "walks" || self.table(job).is_ok_and(has_events)
    }

    /// Visits each walk, and returns what was assumed. A file of lines is streamed.
    pub fn for_each(
        &self,
        mut vocabulary: Vocabulary<'_>,
        job: &Job,
        visit: &mut Visit<'_>,
    ) -> Result<Vec<String>> {
        if !self.reading.ends {
            return self.read(vocabulary, job, visit);
        }
        let ends = Ends::new(&mut vocabulary)?;
        self.read(vocabulary, job, &mut |walk, origin| ends.wrap(walk, origin, visit))
    }

    fn read(&self, vocabulary: Vocabulary<'_>, job: &Job, visit: &mut Visit<'_>) -> Result<Vec<String>> {
        let lines = self.source.lines(job).map_err(|error| error.in_file(&self.source.label()))?;
        let is_xml = ["<?xml", "<log"].iter().any(|start| lines.ahead().trim_start().starts_with(start));
        if self
            .reading
            .layout
            .map_or(is_xml || self.source.extension() == "xes", |layout| layout == Layout::Xes)
        {
            let notes = xes::read(lines, &self.reading, vocabulary, visit);
            return notes.map_err(|error| error.in_file(&self.source.label()));
        }
        // A walk's quotes are not a table's, so a table that cannot be read is a file of lines.
        let notes = match self.table(job) {
            Ok(table) => match self.reading.apply_to(&table, &self.source.extension()) {
                Ok(true) => event_rows::read(table, &self.reading, vocabulary, visit),
                Ok(false) => self.read_lines(table.separator, vocabulary, job, visit),
                Err(error) => Err(error),
            },
            Err(error) if self.reading.are_given() => Err(error),
            Err(_) => self.read_lines(Separator::Spaces, vocabulary, job, visit),
        };
        notes.map_err(|error| error.in_file(&self.source.label()))
    }

    fn read_lines(
        &self,
        separator: Separator,
        mut vocabulary: Vocabulary<'_>,
        job: &Job,
        visit: &mut dyn FnMut(Vec<Vertex>, Origin<'_>) -> Result<()>,
    ) -> Result<Vec<String>> {
        let has_semicolons =
            separator == Separator::Byte(b';') && !vocabulary.names().iter().any(|name| name.contains(';'));
        if let Vocabulary::Free { splits_digits, .. } = &mut vocabulary {
            let mut lines = self.source.lines(job)?;
            *splits_digits = !has_semicolons;
            while *splits_digits && let Some(line) = lines.next()? {
                *splits_digits = !walk_on(line).is_some_and(has_neighbouring_names);
            }
        }
        let mut lines = self.source.lines(job)?;
        while let Some(line) = lines.next()? {
            let Some(text) = walk_on(line) else { continue };
            let walk = if has_semicolons {
                vocabulary.parse_within(&without_semicolons(text), job)
            } else {
                vocabulary.parse_within(text, job)
            };
            let origin = Origin::on_line(lines.number());
            walk.and_then(|walk| visit(walk, origin)).map_err(|error| error.on_line(origin.line))?;
        }
        Ok(Vec::from_iter(lines.note()))
    }

    /// The arcs that the walks use, each weighing the number of its uses, and some of the walks.
    pub fn graph_keeping(&self, kept: Kept, job: &Job) -> Result<Document> {
        let mut names = Names::default();
        let mut uses = Uses::default();
        let mut log = Log::default();
        let mut walks = Vec::new();
        let mut count = 0;
        let mut notes = self.for_each(Vocabulary::free(&mut names), job, &mut |walk, origin| {
            uses.add(&walk, origin.count)?;
            count += 1;
            if kept == Kept::All {
                log.push(&walk, origin)?;
            } else if count == 1 {
                walks.push(walk);
            }
            Ok(())
        })?;
        if count == 0 {
            refuse!("{} holds no walks; write one on each line", cited(&self.source.label()));
        }
        notes.insert(
            0,
            format!("the graph is the arcs of {}, each weighing its number of uses", counted(count, "walk")),
        );
        let mut document = Document { name: self.source.stem(), walks, notes, ..uses.graph(names)?.into() };
        document.add_log(&log);
        Ok(document)
    }

    /// Adds every walk to a document, whose graph they must follow.
    pub fn add_to(&self, document: &mut Document, job: &Job) -> Result<()> {
        let mut log = Log::of_document(document).unwrap_or_default();
        let vocabulary = Vocabulary::Graph(&document.graph);
        let notes = self.for_each(vocabulary, job, &mut |walk, origin| log.push(&walk, origin))?;
        document.notes.extend(notes);
        document.add_log(&log);
        Ok(())
    }
}

/// Which of a file's walks a document keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kept {
    First,
    All,
}
