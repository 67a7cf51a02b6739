//! Puts the rows of each case in order, by their times and their sequence numbers.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::line_numbers::LineNumbers;
use super::timeline::Timeline;
use crate::formats::error::{Error, Result};
use crate::formats::table::{Header, share_out};
use crate::formats::walks::roles::{NONE, naming, titles};
use crate::formats::{Setting, words};

const FETCHED_CASES: usize = 64;

/// The rows by case, and where each case ends among them.
pub(super) struct Gathered {
    pub rows: Vec<u32>,
    ends: Vec<u32>,
}

impl Gathered {
    /// A counting sort, from the case of each row.
    pub fn new(cases: Vec<u32>, count: usize) -> Self {
        let mut next = vec![0u32; count];
        for &case in &cases {
            next[case as usize] += 1;
        }
        let mut start = 0;
        for slot in &mut next {
            start += std::mem::replace(slot, start);
        }
        let mut rows = vec![0; cases.len()];
        for (row, &case) in cases.iter().enumerate() {
            let slot = &mut next[case as usize];
            rows[*slot as usize] = row as u32;
            *slot += 1;
        }
        Self { rows, ends: next }
    }

    pub fn place(&self, case: usize) -> Range<usize> {
        case.checked_sub(1).map_or(0, |before| self.ends[before] as usize)..self.ends[case] as usize
    }

    /// At every so-manieth case, the place of the next cases' rows. In a shuffled table those lie far apart, and
    /// fetching all that they hold at once is much quicker than waiting for each.
    pub fn upcoming(&self, case: usize) -> Option<Range<usize>> {
        let last = (case + FETCHED_CASES).min(self.ends.len()) - 1;
        case.is_multiple_of(FETCHED_CASES).then(|| self.place(case).start..self.place(last).end)
    }

    /// Has `sort` put each case's rows in order, on two threads, and adds up what it gives. `fetch` is told of rows beforehand.
    pub fn sort_each(
        &mut self,
        fetch: impl Fn(&[u32]) + Sync,
        sort: impl Fn(usize, &mut [u32], &mut Vec<(i64, u32)>) -> Result<usize> + Sync,
    ) -> Result<usize> {
        const SHARED_CASES: usize = 64 * FETCHED_CASES;
        let mut rows = std::mem::take(&mut self.rows);
        let (mut rest, mut parts) = (&mut rows[..], Vec::new());
        for first in (0..self.ends.len()).step_by(SHARED_CASES) {
            let cases = first..self.ends.len().min(first + SHARED_CASES);
            let (part, later) = rest.split_at_mut(self.place(cases.end - 1).end - self.place(first).start);
            parts.push(Mutex::new((cases, part)));
            rest = later;
        }
        let sums = share_out(parts.len(), |part| {
            let (cases, rows) = &mut *parts[part].lock().unwrap_or_else(PoisonError::into_inner);
            let (start, mut scratch) = (self.place(cases.start).start, Vec::new());
            let within = |place: Range<usize>| place.start - start..place.end - start;
            cases.try_fold(0, |sum, case| {
                if let Some(place) = self.upcoming(case) {
                    fetch(&rows[within(place)]);
                }
                Ok(sum + sort(case, &mut rows[within(self.place(case))], &mut scratch)?)
            })
        });
        self.rows = rows;
        Ok(sums?.into_iter().sum())
    }

    /// Each row but the first of its case, after the one before it.
    pub fn neighbours(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.ends.len()).flat_map(|case| self.rows[self.place(case)].windows(2))
    }
}

/// What the rows are sorted by. Each key breaks the ties of those before it.
pub(super) struct Order {
    pub timelines: Vec<Timeline>,
    /// A number for each row, or none.
    sequence: Vec<f64>,
    /// The first key rises within no case, and falls in some.
    pub is_newest_first: bool,
}

impl Order {
    pub fn new(timelines: Vec<Timeline>, sequence: Vec<f64>, cases: &Gathered) -> Self {
        let mut order = Self { timelines, sequence, is_newest_first: false };
        let first_key = |pair: &[u32]| match order.timelines.first() {
            Some(timeline) => timeline.compare(pair[0], pair[1]),
            None => order.compare(pair[0], pair[1]),
        };
        let changes = || cases.neighbours().map(first_key);
        order.is_newest_first =
            order.sorts() && !changes().any(Ordering::is_lt) && changes().any(Ordering::is_gt);
        order
    }

    fn sorts(&self) -> bool {
        !self.timelines.is_empty() || !self.sequence.is_empty()
    }

    #[inline]
    fn compare(&self, row: u32, other: u32) -> Ordering {
        let by_time =
            self.timelines.iter().map(|timeline| timeline.compare(row, other)).find(|order| order.is_ne());
        let by_number = || Some(self.sequence.get(row as usize)?.total_cmp(&self.sequence[other as usize]));
        by_time.or_else(by_number).unwrap_or(Ordering::Equal)
    }

    /// Sorts the rows of a case, and gives how many no key tells from the one before. Fails if two columns of
    /// times disagree on their order.
    pub fn sort(
        &self,
        rows: &mut [u32],
        header: &Header,
        lines: &LineNumbers,
        scratch: &mut Vec<(i64, u32)>,
    ) -> Result<usize> {
        if !self.sorts() {
            return Ok(0);
        }
        match self.timelines.first() {
            Some(timeline) => timeline.sort(rows, self.is_newest_first, scratch),
            None if self.is_newest_first => rows.reverse(),
            None => {}
        }
        if self.timelines.len() > 1 || !self.sequence.is_empty() {
            rows.sort_by(|&row, &other| self.compare(row, other));
        }

        for rival in self.timelines.iter().skip(1) {
            let Some(pair) = rows.windows(2).find(|pair| rival.compare(pair[0], pair[1]).is_gt()) else {
                continue;
            };
            let agreeing = self
                .timelines
                .iter()
                .find(|timeline| timeline.compare(pair[0], pair[1]).is_lt())
                .unwrap_or(&self.timelines[0]);
            let choices = self.timelines.iter().fold(words!(""), |all, timeline| {
                words!(all, naming(Setting::Time, header, &timeline.start), ", ")
            });
            let fault = words!(
                titles(header, &agreeing.start),
                " puts this row before line ",
                lines.get(pair[1]),
                ", and ",
                titles(header, &rival.start),
                " after it; give ",
                choices,
                "or ",
                Setting::Time.to(NONE),
                " for the file's order"
            );
            return Err(Error::ambiguous(Setting::Time, fault).on_line(lines.get(pair[0])));
        }
        Ok(rows.windows(2).filter(|pair| self.compare(pair[0], pair[1]).is_eq()).count())
    }
}
