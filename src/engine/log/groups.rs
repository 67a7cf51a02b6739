//! The cases of a log in groups, and what a row of a table comes to in each.

use super::percentiles::Sample;
use super::store::{Case, Log, Variant};

/// What some cases come to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Group {
    /// Its place among the log's [values](Log::values).
    pub value: u32,
    pub cases: u64,
    /// How many of those have a cycle.
    pub with_cycles: u64,
    /// Of the cases' durations.
    pub mean_seconds: Option<f64>,
    pub median_seconds: Option<f64>,
    pub p90_seconds: Option<f64>,
}

/// What one row of a table comes to in one group.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct InGroup {
    /// The cases that have the row.
    pub cases: u64,
    pub seconds: f64,
}

impl Group {
    /// The share of its cases that have a row.
    pub fn rate(&self, row: &[InGroup]) -> f64 {
        row[self.value as usize].cases as f64 / self.cases as f64
    }

    /// A row's time in it, for each of all its cases.
    pub fn mean_of(&self, row: &[InGroup]) -> Option<f64> {
        self.mean_seconds.map(|_| row[self.value as usize].seconds / self.cases as f64)
    }
}

/// How much more time a row takes in a case of the first group than of the second, if there are just two.
pub(crate) fn gap(groups: &[Group], row: &[InGroup]) -> Option<f64> {
    let [first, second] = groups else { return None };
    Some(first.mean_of(row)? - second.mean_of(row)?)
}

impl Log {
    /// All its cases as one group.
    pub fn as_a_whole(&self) -> Group {
        self.gathered(1, |_| 0).remove(0)
    }

    /// One for each value that it is split by, in the order of those. Linear in the log.
    pub fn groups(&self) -> Vec<Group> {
        match self.by() {
            Some(_) => self.gathered(self.values().len(), |case| self.value_of(case).unwrap_or(0) as usize),
            None => Vec::new(),
        }
    }

    fn gathered(&self, count: usize, place: impl Fn(u32) -> usize) -> Vec<Group> {
        let mut groups: Vec<_> = (0..count as u32).map(|value| Group { value, ..Group::default() }).collect();
        let mut durations = vec![Sample::default(); count];
        let mut last_seen_in = vec![usize::MAX; self.vertex_count()];
        // The cases of a variant lie far apart, so their times are read beforehand, in the order in which they are held.
        let of_cases: Vec<Option<f64>> = self.cases().map(Case::seconds).collect();
        for (number, Variant { walk, cases, .. }) in self.variants().iter().enumerate() {
            let has_cycle =
                walk.iter().any(|&at| std::mem::replace(&mut last_seen_in[at as usize], number) == number);
            for &case in cases {
                let place = place(case);
                let (group, count) = (&mut groups[place], self.count_of(case));
                group.cases += count;
                group.with_cycles += if has_cycle { count } else { 0 };
                if let Some(seconds) = of_cases[case as usize] {
                    *group.mean_seconds.get_or_insert(0.0) += seconds * count as f64;
                    durations[place].add(seconds, count);
                }
            }
        }
        for (group, mut durations) in groups.iter_mut().zip(durations) {
            group.mean_seconds = group.mean_seconds.map(|seconds| seconds / group.cases as f64);
            (group.median_seconds, group.p90_seconds) = (durations.median(), durations.percentile(0.9));
        }
        groups
    }

    /// One more than the last vertex that a walk visits.
    pub(super) fn vertex_count(&self) -> usize {
        self.variants().iter().flat_map(|variant| &variant.walk).max().map_or(0, |&last| last as usize + 1)
    }
}
