//! Events in the order of their file, on their way to being walks. Tables and XES share this.

use super::filter::skipping;
use super::time::{Clock, Instants};
use crate::engine::log::Origin;
use crate::engine::{Job, Vertex, limits};
use crate::formats::document::Visit;
use crate::formats::error::{Result, refuse};
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::{Notice, Remedy, Setting, Words, note, warning, words};

/// The key that XES gives to an event's time. Taking times from it is no guess, and needs no note.
pub(super) const STANDARD_TIME: &str = "time:timestamp";

/// A column of times.
pub(super) struct Timing {
    pub column: String,
    /// The user chose it, so it sorts the events. Otherwise it only gives durations, if it can.
    pub is_chosen: bool,
    /// `None` once a column that was not chosen has a cell that is no time.
    pub clock: Option<Clock>,
}

impl Timing {
    fn sorting(&self) -> Remedy {
        Setting::Time.to(&self.column)
    }
}

/// Watches a column for both ends of an activity, which would count each step twice.
pub(super) struct Lifecycle {
    column: String,
    has_start: bool,
    /// As the file spells it.
    complete: Option<String>,
}

impl Lifecycle {
    pub fn new(column: String) -> Self {
        Self { column, has_start: false, complete: None }
    }

    fn is_start(cell: &str) -> bool {
        ["start", "started"].iter().any(|word| word.eq_ignore_ascii_case(cell))
    }

    fn is_complete(cell: &str) -> bool {
        ["complete", "completed", "end"].iter().any(|word| word.eq_ignore_ascii_case(cell))
    }

    pub fn is_stage(cell: &str) -> bool {
        Self::is_start(cell) || Self::is_complete(cell)
    }

    #[inline]
    pub fn watch(&mut self, cell: &str) {
        self.has_start = self.has_start || Self::is_start(cell);
        if self.complete.is_none() && Self::is_complete(cell) {
            self.complete = Some(cell.into());
        }
    }

    pub fn note(&self) -> Option<Notice> {
        let complete = self.complete.as_ref().filter(|_| self.has_start)?;
        Some(warning!(
            cited(&self.column),
            " marks both starts and completions, so steps come twice; ",
            Setting::Where.to(format!("{}={complete}", self.column)),
            " keeps one of each"
        ))
    }
}

/// Which case each event is of.
pub(super) struct Membership<'a> {
    /// Cases are numbered from 0, in the order in which they are visited.
    pub of_events: Vec<u32>,
    pub count: usize,
    pub name: &'a dyn Fn(u32) -> Option<&'a str>,
    /// The column of the names, for messages.
    pub column: &'a str,
}

impl Membership<'_> {
    /// A counting sort: the events by case, and where each case ends among them.
    fn gathered(&self) -> (Vec<u32>, Vec<u32>) {
        let mut next = vec![0u32; self.count];
        for &case in &self.of_events {
            next[case as usize] += 1;
        }
        let mut start = 0;
        for slot in &mut next {
            start += std::mem::replace(slot, start);
        }
        let mut order = vec![0; self.of_events.len()];
        for (event, &case) in self.of_events.iter().enumerate() {
            let slot = &mut next[case as usize];
            order[*slot as usize] = event as u32;
            *slot += 1;
        }
        (order, next)
    }
}

/// A column for each thing that is known of the events. With times, an event takes 16 bytes here.
#[derive(Default)]
pub(super) struct Visits {
    steps: Vec<Vertex>,
    lines: Vec<u32>,
    /// Empty without `--count`.
    counts: Vec<u64>,
    pub timing: Option<Timing>,
}

impl Visits {
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    #[inline]
    pub fn add(&mut self, step: Vertex, line: usize) -> Result<()> {
        limits::STEPS.check(self.steps.len())?;
        self.steps.push(step);
        self.lines.push(line as u32);
        Ok(())
    }

    #[inline]
    pub fn add_time(&mut self, cell: &str, line: usize) -> Result<()> {
        if let Some(timing) = &mut self.timing
            && let Some(clock) = &mut timing.clock
            && let Err(error) = clock.add(cell, line)
        {
            if timing.is_chosen {
                return Err(error);
            }
            timing.clock = None;
        }
        Ok(())
    }

    pub fn add_count(&mut self, count: u64) {
        self.counts.push(count);
    }

    /// The times, if they were chosen, or else are readable and in order within each case.
    fn times(&mut self, cases: &Membership<'_>, notes: &mut Vec<Notice>) -> Result<Option<Instants>> {
        let Some(timing) = &mut self.timing else { return Ok(None) };
        let clock = timing.clock.take();
        if timing.is_chosen {
            return clock.map(|clock| clock.finish(notes)).transpose();
        }
        let column = cited(&timing.column);
        let mut assumed = Vec::new();
        let Some(Ok(times)) = clock.map(|clock| clock.finish(&mut assumed)) else {
            notes.push(warning!(
                "kept the file's order, as not all of {column} reads as times; ",
                timing.sorting(),
                " would say why"
            ));
            return Ok(None);
        };
        let mut latest = vec![None; cases.count];
        let mut does_time_pass = false;
        for (event, &case) in (0..).zip(&cases.of_events) {
            let Some(before) = latest[case as usize].replace(event) else { continue };
            let change = times.compare(event, before);
            if change.is_lt() {
                notes.push(warning!(
                    "kept the file's order, though line ",
                    self.lines[event as usize] as usize,
                    " is out of order by {column}; ",
                    timing.sorting(),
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
        if timing.column != STANDARD_TIME {
            notes.push(note!("times are from {column}"));
        }
        notes.append(&mut assumed);
        Ok(Some(times))
    }

    /// How many walks the case of these events stands for.
    fn count(&self, events: &[u32]) -> Result<u64> {
        let Some(&count) = self.counts.get(events[0] as usize) else { return Ok(1) };
        if let Some(&other) = events.iter().find(|&&event| self.counts[event as usize] != count) {
            refuse!(
                "its count is {count} here, but {} on line {}; give all the events of a case one count",
                self.counts[other as usize],
                self.lines[other as usize]
            );
        }
        Ok(count)
    }

    /// Visits the walk of each case. Takes linear time, but for sorting each case by time.
    pub fn visit_walks(
        mut self,
        mut cases: Membership<'_>,
        vocabulary: &Vocabulary<'_>,
        job: &Job,
        visit: &mut Visit<'_>,
    ) -> Result<Vec<Notice>> {
        let mut notes = Vec::new();
        let times = self.times(&cases, &mut notes)?;
        let sorts = self.timing.as_ref().is_some_and(|timing| timing.is_chosen);
        let (mut order, ends) = cases.gathered();
        cases.of_events = Vec::new();
        let mut scratch = Vec::new();
        let mut elapsed = Vec::new();
        let mut ties = 0;
        let mut uncounted = 0;
        let mut start = 0;
        for (case, end) in (0..).zip(ends) {
            job.check()?;
            let events = &mut order[start..end as usize];
            start = end as usize;
            if let Some(times) = &times {
                if sorts {
                    times.sort(events, &mut scratch);
                    ties += events.windows(2).filter(|pair| times.compare(pair[0], pair[1]).is_eq()).count();
                }
                elapsed.clear();
                times.elapsed(events, &mut elapsed);
            }
            let walk: Vec<Vertex> = events.iter().map(|&event| self.steps[event as usize]).collect();
            let name = (cases.name)(case);
            let line = |position: usize| self.lines[events[position] as usize] as usize;
            let of_case = |cause: Words| match name {
                Some(name) => {
                    words!(
                        "case ",
                        cited(name),
                        ": ",
                        cause,
                        " (",
                        skipping(cases.column, name),
                        " skips the case)"
                    )
                }
                None => cause,
            };
            let count = self.count(events).map_err(|error| error.reworded(of_case).on_line(line(0)))?;
            if count == 0 {
                uncounted += 1;
                continue;
            }
            vocabulary.check_steps(&walk).map_err(|(error, step)| {
                let position = walk.windows(2).position(|pair| pair == step).map_or(0, |before| before + 1);
                error.reworded(of_case).on_line(line(position))
            })?;
            let origin =
                Origin { line: line(0), case: name, count, times: times.as_ref().map(|_| &elapsed[..]) };
            visit(walk, origin).map_err(|error| error.on_line(origin.line))?;
        }
        if ties > 0 {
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
