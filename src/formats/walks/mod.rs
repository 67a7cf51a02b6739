//! Files of recorded walks: a file for each layout, and one detector.

mod cases;
mod condition;
mod counts;
mod detect;
mod doubts;
mod ends;
mod event_rows;
mod events;
mod files;
mod filter;
mod foreign;
mod grouping;
mod headers;
mod lifecycle;
mod lines;
mod lone_words;
mod observed;

mod parting;
mod reading;
mod roles;
mod rows;
mod saved;
mod shape;
mod shorten;
mod spmf;
mod states;
mod time;

mod wide;
mod xes;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use detect::Found;
use ends::Ends;
pub(crate) use files::OtherFiles;
pub(crate) use grouping::{is_by_calendar, is_by_condition};
pub(crate) use observed::Uses;
pub(crate) use reading::{DateOrder, Filter, Layout, LifecycleUse, Pause, TimeUnit};
use rows::Rows;
use shorten::Shortener;

use super::document::Visit;
use super::error::{Result, refuse};
use super::notation::{Vocabulary, counted};
use super::options::{Notice, note};
use super::source::Source;
use super::{Document, Options, Remedy, Setting, Words, examples, graph};
use crate::engine::log::{END, Log, START};
use crate::engine::{Job, Names};
use crate::formats::error::Error;
use crate::formats::words;

#[derive(Clone, Debug)]
pub(crate) struct WalkFile {
    pub source: Source,
    pub reading: Options,
    /// Their walks follow those of `source`.
    pub others: OtherFiles,
}

impl WalkFile {
    /// A file, a folder of files, `-`, or the name of an example.
    pub fn new(path: &Path, reading: Options) -> Self {
        Self::of_several(path, &[], reading)
    }

    /// The walks of all these. `None` if there are none.
    pub fn of_all(paths: &[PathBuf], reading: &Options) -> Option<Self> {
        paths.split_first().map(|(first, more)| Self::of_several(first, more, reading.clone()))
    }

    fn of_several(first: &Path, more: &[PathBuf], reading: Options) -> Self {
        let (source, others) = files::listed(first, more, &reading);
        Self { others, ..Self::of(source, reading) }
    }

    /// What was named, to name it again.
    pub fn paths(&self) -> Vec<PathBuf> {
        if self.others.sources.is_empty() {
            vec![self.source.path().into()]
        } else {
            self.others.named.clone()
        }
    }

    /// What the walks are called: after their file, or their folder.
    pub fn name(&self) -> String {
        match &self.paths()[..] {
            [only] if !self.others.sources.is_empty() => Source::new(only).stem(),
            [_] => self.source.stem(),
            _ => format!("{} and {} more", self.source.stem(), self.others.sources.len()),
        }
    }

    pub fn of(source: Source, reading: Options) -> Self {
        Self {
            source: source.decoded(&reading.decoding()).used_as(reading.usage()),
            reading,
            others: OtherFiles::default(),
        }
    }

    /// Whether it is XES, a table of events with their times, or an example: walks, even if named as a graph.
    pub fn is_event_log(&self, job: &Job) -> bool {
        self.is_example()
            || self
                .likeliest_sheet(job)
                .and_then(|sheet| detect::is_event_log(&sheet, &self.reading, job))
                .unwrap_or(false)
    }

    /// For a file that may hold a graph or walks.
    pub fn likeliest_sheet(&self, job: &Job) -> Result<Source> {
        let is_graph = |sheet: &Source| sheet.feed(job).is_ok_and(graph::is_evident_graph);
        self.source.with_sheet(job, |sheet| is_graph(sheet) || detect::has_events(sheet, &self.reading, job))
    }

    /// Whether its header names the case and the step of events.
    pub fn has_events(&self, job: &Job) -> bool {
        self.likeliest_sheet(job).is_ok_and(|sheet| detect::has_events(&sheet, &self.reading, job))
    }

    fn is_example(&self) -> bool {
        let label = self.source.label();
        examples::find(examples::WALK_FILES, &label).is_some() && !Path::new(&label).is_file()
    }

    /// Whether a file that may be a graph or walks is more likely walks.
    pub fn is_evident(&self, job: &Job) -> bool {
        self.is_event_log(job)
            || matches!(&*self.source.extension(), "walks" | "ngram")
            || detect::is_array(&self.source, job).unwrap_or(false)
            || self.has_events(job)
    }

    /// Visits each walk, and returns what was assumed. Lines and rows of walks are streamed.
    pub fn for_each(
        &self,
        mut vocabulary: Vocabulary<'_>,
        job: &Job,
        visit: &mut Visit<'_>,
    ) -> Result<Vec<Notice>> {
        let in_first = |error: Error| error.in_file(&self.source.label());
        let ends = self.reading.ends.then(|| Ends::new(&mut vocabulary)).transpose().map_err(in_first)?;
        let mut shortener = Shortener::new(&self.reading, &mut vocabulary).map_err(in_first)?;
        let mut notes = Vec::new();
        for source in std::iter::once(&self.source).chain(&self.others.sources) {
            let file = Self::of(source.clone(), self.reading.clone());
            let mut has_walks = false;
            let visit: &mut Visit<'_> = &mut |walk, origin| {
                has_walks = true;
                match &ends {
                    Some(ends) => ends.wrap(walk, origin, visit),
                    None => visit(walk, origin),
                }
            };
            let told = file
                .read(vocabulary.reborrowed(), job, &mut |walk, origin| shortener.visit(walk, origin, visit))
                .map_err(|error| error.in_file(&source.label()))?;
            if !has_walks {
                let fault =
                    "it holds no walks; write one on each line, or an event on each row below a header";
                return Err(Error::new(fault).in_file(&source.label()));
            }
            for mut notice in told {
                // A warning is about one file, while most notes are the same for all.
                if notice.is_warning && !self.others.sources.is_empty() {
                    notice.words = words!("in ", source.label(), ", ", notice.words);
                }
                if !notes.contains(&notice) {
                    notes.push(notice);
                }
            }
        }
        notes.extend(shortener.notes());
        Ok(notes)
    }

    fn read(&self, vocabulary: Vocabulary<'_>, job: &Job, visit: &mut Visit<'_>) -> Result<Vec<Notice>> {
        let reading = &self.reading;
        let source = &self.source.with_sheet(job, |sheet| detect::has_events(sheet, reading, job))?;
        let found = detect::detect(source, reading, &vocabulary, job);
        match found.map_err(|error| error.reworded(|words| self.with_tried_remedies(words, job)))? {
            Found::Lines => lines::read(source, reading, vocabulary, job, visit),
            Found::Runs => lines::read_runs(source, reading, vocabulary, job, visit),
            Found::Spmf => spmf::read(source.lines(job)?, vocabulary, visit),
            Found::States => states::read_lines(source, vocabulary, job, !reading.no_header, visit),
            Found::StatesColumn(table) => states::read_column(Rows::new(table, reading)?, vocabulary, visit),
            Found::Array => source.in_array(job, |input| states::read_array(input, vocabulary, job, visit)),
            Found::Wide(table) => wide::read(Rows::new(table, reading)?, reading, vocabulary, visit),
            Found::Saved(format) => saved::read(source, format, reading.by_of_rows(), vocabulary, job, visit),
            Found::Events(table) => event_rows::read(table, reading, vocabulary, visit),
            Found::Xes => xes::read(source.lines(job)?, reading, vocabulary, visit),
        }
    }

    /// What reading the first rows would say, with a remedy applied.
    pub fn trial(&self, remedy: &Remedy, job: &Job) -> Result<Vec<Notice>> {
        let mut reading = self.reading.clone();
        reading.apply(remedy)?;
        Self::of(self.source.cut_short(), reading).read(
            Vocabulary::free(&mut Names::default()),
            job,
            &mut |_, _| Ok(()),
        )
    }

    /// A remedy is a promise. Each gains the columns that the first rows would then ask for, and one
    /// under which they do not read is only named.
    fn with_tried_remedies(&self, words: Words, job: &Job) -> Words {
        if self.source.is_cut_short {
            return words;
        }
        words.with_remedies(|remedy| match self.trial(&remedy, job) {
            Ok(notices) => {
                let asked = notices
                    .iter()
                    .filter(|notice| notice.is_warning)
                    .flat_map(|notice| notice.words.remedies());
                let names_a_column =
                    |more: &&Remedy| matches!(more.parts()[0].0, Setting::Count | Setting::Previous);
                remedy.and(asked.filter(names_a_column).cloned())
            }
            // The next refusal has a remedy of its own.
            Err(error) if error.words().remedies().next().is_some() => remedy,
            Err(_) => remedy.unsure(),
        })
    }

    /// The arcs that the walks use, each weighing the number of its uses, and some of the walks.
    pub fn graph_keeping(&self, kept: Kept, job: &Job) -> Result<Document> {
        let lag = self.lag()?;
        // Pairs that are several steps apart are not the steps of the walks, so those are no walks on the graph.
        let kept = if lag > 1 { Kept::Chain } else { kept };
        if kept == Kept::Cases {
            return self.graph_beside_cases(job);
        }
        let (mut names, mut uses, mut log) = (Names::default(), Uses::default(), Log::default());
        let (mut walks, mut stops, mut count) = (Vec::new(), BTreeSet::new(), 0_usize);
        let mut notes = self.for_each(Vocabulary::free(&mut names), job, &mut |walk, origin| {
            uses.add_pairs(&walk, lag, origin.count)?;
            stops.extend(walk.last());
            count = count.saturating_add(usize::try_from(origin.count).unwrap_or(usize::MAX));
            if kept == Kept::All {
                log.push(&walk, origin)?;
            } else if walks.is_empty() && lag == 1 {
                walks.push(walk);
            }
            Ok(())
        })?;
        let walk_count = counted(count, "walk");
        notes.insert(
            0,
            match lag {
                1 => note!("the graph is the arcs of {walk_count}, each weighing its number of uses"),
                _ => note!("each arc counts the pairs of visits that are {lag} steps apart in {walk_count}"),
            },
        );
        let mut document = Document { name: self.name(), walks, ..uses.graph(names)?.into() };
        if lag > 1 && document.graph.arc_count() == 0 {
            refuse!(words!("no walk has {lag} steps; give a smaller ", Setting::Lag));
        }
        // A single walk ends only where its record does.
        if count > 1 && !self.reading.ends && self.reading.lag.is_none() {
            document.unexplained_stops = stops.into_iter().collect();
        }
        document.framing.lag = (lag > 1).then_some(lag);
        document.tell(notes);
        document.add_log(&log);
        Ok(document)
    }

    fn lag(&self) -> Result<usize> {
        match self.reading.lag {
            Some(0) => refuse!(words!(Setting::Lag, " counts steps, so it is at least 1")),
            Some(_) if self.reading.ends => refuse!(words!(
                "walks either stop or are pieces of a longer run; leave out ",
                Setting::Ends.dropped(),
                " or ",
                Setting::Lag.dropped()
            )),
            lag => Ok(lag.unwrap_or(1)),
        }
    }

    /// The walks, and what was assumed. Memory grows with the distinct walks, and with the cases if they are kept, or have times or values.
    pub fn log(
        &self,
        vocabulary: Vocabulary<'_>,
        keeps_cases: bool,
        job: &Job,
    ) -> Result<(Log, Vec<Notice>)> {
        let mut log = Log::default();
        let notes = self.for_each(vocabulary, job, &mut |walk, origin| match keeps_cases
            || origin.times.is_some()
            || origin.by.is_some()
        {
            true => Ok(log.push(&walk, origin)?),
            false => Ok(log.tally(&walk, origin.count).map(drop)?),
        })?;
        Ok((log, notes))
    }

    /// The ends, if they are asked for, are vertices of the graph, and no part of any case.
    fn graph_beside_cases(&self, job: &Job) -> Result<Document> {
        let mut names = Names::default();
        // They come first, as they do when the walks have them.
        for name in [START, END].into_iter().filter(|_| self.reading.ends) {
            names.intern(name)?;
        }
        let bare = Self { reading: Options { ends: false, ..self.reading.clone() }, ..self.clone() };
        let (log, notices) = bare.log(Vocabulary::free(&mut names), true, job)?;
        let graph = log.graph(names, self.reading.ends)?;
        Ok(Document { name: self.name(), cases: Some(log.into()), notices, ..graph.into() })
    }
}

/// Which of a file's walks a document keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kept {
    First,
    /// The first, and the weights will count as those of a chain.
    Chain,
    /// Every one, after those of the graph's file, repeats included.
    All,
    /// Every one, as a case of a log that questions can be asked of.
    Cases,
}
