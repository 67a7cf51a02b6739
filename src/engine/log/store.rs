//! Holds each distinct walk once, and a few numbers for each case.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::origin::{Interval, Origin};
use crate::engine::{Names, Result, Vertex, limits};

/// Recorded walks. A case is one record of the file, and may stand for several equal walks.
#[derive(Clone, Debug, Default)]
pub(crate) struct Log {
    variants: Vec<Variant>,
    /// Each variant's hash and place.
    by_walk: HashTable<(u64, u32)>,
    records: Vec<Record>,
    /// The ids of all cases, end to end; and likewise their times.
    ids: String,
    times: Vec<f64>,
    running: Vec<Interval>,
    /// One for each case, up to the last that has a finish or end times. Other logs pay nothing for them.
    endings: Vec<Ending>,
    walk_count: u64,
    visit_count: u64,
    has_counts: bool,
    /// Its times are in a unit that is not known.
    lacks_unit: bool,
    /// The column that it is split by, the values in that, and the place of each case's.
    by: Option<String>,
    values: Names,
    of_cases: Vec<u32>,
}

/// A distinct walk.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variant {
    pub walk: Box<[Vertex]>,
    /// How many walks its cases stand for.
    pub count: u64,
    /// In the file's order.
    pub cases: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Record {
    variant: u32,
    line: u32,
    count: u64,
    id_end: usize,
    times_end: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Ending {
    finish: Option<f64>,
    running_end: usize,
}

/// One case of a log.
#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub variant: usize,
    pub origin: Origin<'a>,
}

/// The intervals of a case whose times are turned round. The parts after its last start stay there.
fn mirrored(running: &[Interval], times: &[f64]) -> Vec<Interval> {
    let (first, last) = (times[0], times[times.len() - 1]);
    let mut parts = Vec::new();
    for &Interval { start, end } in running {
        if start < last {
            parts.push(Interval { start: last - end.min(last), end: last - start });
        }
        if start >= last || end > last {
            parts.push(Interval { start: start.max(last) - first, end: end - first });
        }
    }
    parts.sort_by(|a, b| a.start.total_cmp(&b.start));
    parts
}

/// Logs are equal in what saving keeps, which lines are not part of.
impl PartialEq for Log {
    fn eq(&self, other: &Self) -> bool {
        self.holds_all_of(other) && other.holds_all_of(self)
    }
}

impl Eq for Log {}

impl Log {
    /// Counts a walk without keeping its case, and gives its variant.
    pub fn tally(&mut self, walk: &[Vertex], count: u64) -> Result<usize> {
        self.visit_count = self.visit_count.saturating_add(count.saturating_mul(walk.len() as u64));
        if self.visit_count > limits::VISITS.most {
            return Err(limits::VISITS.exceeded());
        }
        self.walk_count += count;
        let hash = FxBuildHasher.hash_one(walk);
        let is_it =
            |&(other, place): &(u64, u32)| other == hash && *self.variants[place as usize].walk == *walk;
        let place = match self.by_walk.find(hash, is_it) {
            Some(&(_, place)) => place as usize,
            None => {
                self.by_walk.insert_unique(hash, (hash, self.variants.len() as u32), |entry| entry.0);
                self.variants.push(Variant { walk: walk.into(), count: 0, cases: Vec::new() });
                self.variants.len() - 1
            }
        };
        self.variants[place].count += count;
        Ok(place)
    }

    /// Adds a case, in time linear in its walk.
    pub fn push(&mut self, walk: &[Vertex], origin: Origin<'_>) -> Result<()> {
        let variant = self.tally(walk, origin.count)?;
        // The limit on a file's size keeps its cases and lines within 32 bits.
        self.variants[variant].cases.push(self.records.len() as u32);
        self.ids.push_str(origin.case.unwrap_or_default());
        self.times.extend_from_slice(origin.times.unwrap_or_default());
        if origin.finish.is_some() || origin.running.is_some() {
            self.endings.resize(self.records.len(), Ending { finish: None, running_end: self.running.len() });
            self.running.extend_from_slice(origin.running.unwrap_or_default());
            self.endings.push(Ending { finish: origin.finish, running_end: self.running.len() });
        }
        if origin.by.is_some() || self.by.is_some() {
            self.by.get_or_insert_with(|| origin.by.unwrap_or_default().0.into());
            if self.of_cases.len() < self.records.len() {
                self.of_cases.resize(self.records.len(), self.values.intern("")?);
            }
            self.of_cases.push(self.values.intern(origin.by.unwrap_or_default().1)?);
        }
        self.has_counts |= origin.count != 1;
        self.lacks_unit |= !origin.are_seconds;
        self.records.push(Record {
            variant: variant as u32,
            line: origin.line as u32,
            count: origin.count,
            id_end: self.ids.len(),
            times_end: self.times.len(),
        });
        Ok(())
    }

    /// Each case backwards, with the same time and work between its events. What follows its last start stays last.
    pub fn reversed(&self) -> Result<Self> {
        let mut reversed = Self::default();
        for Case { variant, origin } in self.cases() {
            let walk: Vec<Vertex> = self.variants[variant].walk.iter().rev().copied().collect();
            let times: Option<Vec<f64>> = origin
                .times
                .map(|times| times.iter().rev().map(|time| times[times.len() - 1] - time).collect());
            let finish = origin.finish.zip(origin.times).map(|(finish, times)| finish - times[0]);
            let running = origin.running.zip(origin.times).map(|(running, times)| mirrored(running, times));
            reversed.push(
                &walk,
                Origin { times: times.as_deref(), finish, running: running.as_deref(), ..origin },
            )?;
        }
        Ok(reversed)
    }

    /// Whether it has the same cases as another, with any times and values that those have.
    pub fn holds_all_of(&self, other: &Self) -> bool {
        let kept = |record: &Record| (record.count, record.id_end);
        self.variants == other.variants
            && self.ids == other.ids
            && self.records.iter().map(kept).eq(other.records.iter().map(kept))
            && (!other.has_times()
                || (self.times == other.times
                    && self.endings == other.endings
                    && self.running == other.running))
            && (other.by.is_none()
                || self.cases().map(|case| case.origin.by).eq(other.cases().map(|case| case.origin.by)))
    }

    /// The column that it is split by.
    pub fn by(&self) -> Option<&str> {
        self.by.as_deref()
    }

    /// The values in that column, by first appearance.
    pub fn values(&self) -> &Names {
        &self.values
    }

    /// The place of a case's value among those.
    pub(super) fn value_of(&self, case: u32) -> Option<u32> {
        self.of_cases.get(case as usize).copied()
    }

    /// How many walks the cases stand for.
    pub fn walk_count(&self) -> u64 {
        self.walk_count
    }

    /// How many steps those walks have together.
    pub fn step_count(&self) -> u64 {
        self.visit_count - self.walk_count
    }

    /// The distinct walks, by first appearance.
    pub fn variants(&self) -> &[Variant] {
        &self.variants
    }

    /// Whether some case stands for several walks.
    pub fn has_counts(&self) -> bool {
        self.has_counts
    }

    pub fn has_times(&self) -> bool {
        !self.times.is_empty()
    }

    pub fn has_end_times(&self) -> bool {
        !self.running.is_empty()
    }

    /// Whether some case has end times, or goes on after its last start.
    pub fn has_endings(&self) -> bool {
        !self.endings.is_empty()
    }

    /// Otherwise its times were plain numbers, in a unit that is not known.
    pub fn has_seconds(&self) -> bool {
        !self.lacks_unit
    }

    /// Whether a list of its walks would say all: no case has an id, a count, times or a value.
    pub fn is_plain(&self) -> bool {
        self.ids.is_empty() && !self.has_counts && !self.has_times() && self.by.is_none()
    }

    /// How many walks a case stands for.
    pub(super) fn count_of(&self, case: u32) -> u64 {
        if self.has_counts { self.records[case as usize].count } else { 1 }
    }

    #[inline]
    pub fn case(&self, case: u32) -> Case<'_> {
        let record = self.records[case as usize];
        let before = case.checked_sub(1).map_or_else(Record::default, |before| self.records[before as usize]);
        let id = &self.ids[before.id_end..record.id_end];
        let times = &self.times[before.times_end..record.times_end];
        let ending = self.endings.get(case as usize);
        let running = ending.map(|ending| {
            let start = case.checked_sub(1).map_or(0, |before| self.endings[before as usize].running_end);
            &self.running[start..ending.running_end]
        });
        let origin = Origin {
            line: record.line as usize,
            case: Some(id).filter(|id| !id.is_empty()),
            count: record.count,
            times: Some(times).filter(|times| !times.is_empty()),
            finish: ending.and_then(|ending| ending.finish),
            running: running.filter(|running| !running.is_empty()),
            are_seconds: !self.lacks_unit,
            by: self.by().zip(self.value_of(case).map(|value| self.values.get(value))),
        };
        Case { variant: record.variant as usize, origin }
    }

    /// In the file's order.
    pub fn cases(&self) -> impl ExactSizeIterator<Item = Case<'_>> {
        (0..self.records.len() as u32).map(|case| self.case(case))
    }

    /// The cases of some variants.
    pub(super) fn cases_of(&self, variants: &[usize]) -> impl Iterator<Item = u32> {
        variants.iter().flat_map(|&place| &self.variants[place].cases).copied()
    }

    /// A case's id, or else its line number.
    pub fn label(&self, case: u32) -> Cow<'_, str> {
        self.case(case).label()
    }

    /// The first case with this label. Linear in the cases.
    pub fn find_case(&self, id: &str) -> Option<u32> {
        let line = id.parse().ok();
        let is_it = |case: Case<'_>| match case.origin.case {
            Some(other) => other == id,
            None => Some(case.origin.line) == line,
        };
        self.cases().position(is_it).map(|case| case as u32)
    }
}

impl<'a> Case<'a> {
    /// From its first start to its latest end.
    pub fn seconds(self) -> Option<f64> {
        let times = self.origin.times?;
        Some(self.origin.finish.unwrap_or(*times.last()?) - times.first()?)
    }

    /// The length of its final span, from its last start to its finish, if it has one.
    pub fn final_seconds(self) -> Option<f64> {
        Some(self.origin.finish? - self.origin.times?.last()?)
    }

    /// The time of the steps into some positions of its walk.
    #[inline]
    pub fn seconds_of(&self, positions: &[u32]) -> Option<f64> {
        let times = self.origin.times?;
        Some(
            positions
                .iter()
                .fold(0.0, |sum, &position| sum + (times[position as usize] - times[position as usize - 1])),
        )
    }

    /// Its id, or else its line number.
    pub fn label(self) -> Cow<'a, str> {
        self.origin.case.map_or_else(|| self.origin.line.to_string().into(), Cow::from)
    }
}
