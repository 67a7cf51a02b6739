//! Gives every second of a log to an arc or a step. A *span* runs from one event's start to the next one's, or
//! from the last start to the end of a case that goes on after it.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::groups::{Group, InGroup, gap};
use super::percentiles::Sample;
use super::store::{Case, Log};
use crate::engine::{Job, Result, Vertex, parallel};

/// The percentiles of more spans than this are worth sharing among the cores.
const MANY_SPANS: u64 = 100_000;

/// The spans that have one key.
#[derive(Clone, Debug, Default)]
pub(crate) struct SpanRow {
    /// The two steps; or only the step that is left, or that the case ends in.
    pub key: Vec<Vertex>,
    pub count: u64,
    pub cases: u64,
    pub seconds: f64,
    /// Of the single spans.
    pub median_seconds: Option<f64>,
    pub p90_seconds: Option<f64>,
    /// The part of the time that lies in cycles.
    pub cycle_seconds: f64,
    /// The part in which some event is running, and how much of that lies in cycles.
    pub work_seconds: f64,
    pub cycle_work_seconds: f64,
    /// One for each of the log's values.
    pub groups: Vec<InGroup>,
}

#[derive(Clone)]
pub(crate) struct Spans {
    pub rows: Vec<SpanRow>,
    /// What all the rows come to, listed or not. It has no key, no cases and no percentiles.
    pub all: SpanRow,
    pub is_truncated: bool,
}

/// What puts a row first.
#[derive(Clone, Copy)]
pub(crate) enum SpanOrder<'a> {
    Count,
    Time,
    /// The size of the gap between two groups.
    Gap(&'a [Group]),
}

/// A row while it is counted.
struct Tally {
    row: SpanRow,
    lengths: Sample,
    last_case: u32,
}

impl Case<'_> {
    /// For each of its spans in turn, the time in which some event is running. It stays empty without end times.
    pub(super) fn fill_work(self, work: &mut Vec<f64>) {
        work.clear();
        let Some((times, running)) = self.origin.times.zip(self.origin.running) else { return };
        let (mut waiting, mut busy_until) = (running.iter().peekable(), f64::NEG_INFINITY);
        for (&start, &end) in times.iter().zip(times[1..].iter().chain(&self.origin.finish)) {
            let mut worked = busy_until.clamp(start, end.max(start)) - start;
            while let Some(event) = waiting.next_if(|event| event.start < end) {
                worked += (event.end.min(end) - event.start.max(busy_until).max(start)).max(0.0);
                busy_until = busy_until.max(event.end);
            }
            work.push(worked);
        }
    }
}

/// Finds the row of a key.
struct Places {
    /// The second step of a key that has none.
    no_step: usize,
    /// For few steps, a table of all pairs is much quicker than hashing.
    table: Vec<usize>,
    hashed: FxHashMap<usize, usize>,
}

impl Places {
    fn new(steps: usize) -> Self {
        const FEW_STEPS: usize = 256;
        let size = if steps <= FEW_STEPS { steps * (steps + 1) } else { 0 };
        Self { no_step: steps, table: vec![usize::MAX; size], hashed: FxHashMap::default() }
    }

    /// A key that is new gets the place `fresh`.
    #[inline]
    fn of(&mut self, from: Vertex, to: Option<Vertex>, fresh: usize) -> usize {
        let pair = from as usize * (self.no_step + 1) + to.map_or(self.no_step, |to| to as usize);
        let place = self.table.get_mut(pair).unwrap_or_else(|| self.hashed.entry(pair).or_insert(usize::MAX));
        *place = fresh.min(*place);
        *place
    }
}

impl Log {
    /// The spans by their two steps, or else by the step that they leave. Ties go by first appearance.
    /// Linear in the log.
    pub fn spans(&self, by_arcs: bool, order: SpanOrder<'_>, limit: usize, job: &Job) -> Result<Spans> {
        let mut tallies = self.tallies(by_arcs, job)?;
        let mut all = SpanRow::default();
        for Tally { row, .. } in &tallies {
            all.count += row.count;
            all.seconds += row.seconds;
            all.cycle_seconds += row.cycle_seconds;
            all.work_seconds += row.work_seconds;
        }
        let size = |Tally { row, .. }: &Tally| match order {
            SpanOrder::Count => row.count as f64,
            SpanOrder::Time => row.seconds,
            SpanOrder::Gap(groups) => gap(groups, &row.groups).map_or(0.0, f64::abs),
        };
        tallies.sort_by(|a, b| size(b).total_cmp(&size(a)));
        let is_truncated = tallies.len() > limit;
        let listed: Vec<Mutex<Tally>> = tallies.into_iter().take(limit).map(Mutex::new).collect();
        let rows = parallel::map(&listed, self.step_count() > MANY_SPANS, |tally| {
            let Tally { row, lengths, .. } = &mut *tally.lock().unwrap_or_else(PoisonError::into_inner);
            Ok(SpanRow {
                median_seconds: lengths.median(),
                p90_seconds: lengths.percentile(0.9),
                ..std::mem::take(row)
            })
        })?;
        Ok(Spans { rows, all, is_truncated })
    }

    fn tallies(&self, by_arcs: bool, job: &Job) -> Result<Vec<Tally>> {
        job.begin("adding up the time", Some(self.cases().len()));
        let (steps, group_count) = (self.vertex_count(), self.by().map_or(0, |_| self.values().len()));
        let (mut tallies, mut places) = (Vec::<Tally>::new(), Places::new(steps));
        let (mut last_visits, mut work) = (vec![0; steps], Vec::new());
        for (number, case) in (0..).zip(self.cases()) {
            job.advance(1)?;
            let (walk, origin) = (&self.variants()[case.variant].walk, case.origin);
            let (group, copies) = (self.value_of(number), origin.count as f64);
            walk.iter().enumerate().for_each(|(position, &at)| last_visits[at as usize] = position);
            case.fill_work(&mut work);
            // The base path leaves each of its vertices at the last visit. All steps before that lie in cycles.
            let mut leaves_at = last_visits[walk[0] as usize];
            for position in 0..walk.len() - usize::from(origin.finish.is_none()) {
                let next = walk.get(position + 1).copied();
                let is_in_cycle = position < leaves_at;
                if let (false, Some(next)) = (is_in_cycle, next) {
                    leaves_at = last_visits[next as usize];
                }
                let (from, to) = (walk[position], next.filter(|_| by_arcs));
                let place = places.of(from, to, tallies.len());
                if place == tallies.len() {
                    let (key, groups) =
                        ([from].into_iter().chain(to).collect(), vec![InGroup::default(); group_count]);
                    let row = SpanRow { key, groups, ..SpanRow::default() };
                    job.check_memory(place * (size_of::<Tally>() + size_of_val(&row.groups[..])))?;
                    tallies.push(Tally { row, lengths: Sample::default(), last_case: u32::MAX });
                }
                let Tally { row, lengths, last_case } = &mut tallies[place];
                let new_cases = if std::mem::replace(last_case, number) == number { 0 } else { origin.count };
                let length = origin.times.map(|times| {
                    times.get(position + 1).copied().or(origin.finish).unwrap_or(0.0) - times[position]
                });
                length.inspect(|&length| lengths.add(length, origin.count));
                let (seconds, worked) =
                    (copies * length.unwrap_or(0.0), copies * work.get(position).unwrap_or(&0.0));
                row.count += origin.count;
                row.cases += new_cases;
                row.seconds += seconds;
                row.work_seconds += worked;
                if is_in_cycle {
                    row.cycle_seconds += seconds;
                    row.cycle_work_seconds += worked;
                }
                if let Some(in_group) = group.map(|group| &mut row.groups[group as usize]) {
                    in_group.cases += new_cases;
                    in_group.seconds += seconds;
                }
            }
        }
        Ok(tallies)
    }

    /// The time in which some event of a case is running, over all cases, if it has end times.
    pub fn work_seconds(&self) -> Option<f64> {
        let mut work = Vec::new();
        let of_case = |case: Case<'_>| {
            case.fill_work(&mut work);
            case.origin.count as f64 * work.iter().sum::<f64>()
        };
        self.has_end_times().then(|| self.cases().map(of_case).sum())
    }
}
