//! A log as RON and JSON hold it: each distinct walk once, and cases that point at them.

use serde::Deserialize;

use crate::engine::log::{Interval, Log, Origin};
use crate::engine::{Graph, Job, limits};
use crate::formats::error::{Result, refuse};
use crate::formats::notation::{Vocabulary, counted};
use crate::formats::words;

/// A saved log, yet unchecked.
#[derive(Default)]
pub(crate) struct SavedLog {
    /// Each as typed, with its line.
    pub variants: Vec<(String, usize)>,
    pub cases: Vec<SavedCase>,
    pub about: AboutCases,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct AboutCases {
    /// The column that the cases' values are from.
    by: Option<String>,
    /// Their times are in a unit that is not known.
    unitless: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a case with a variant, and perhaps an id and a count")]
pub(crate) struct SavedCase {
    id: Option<String>,
    /// A place among the variants, from 0.
    variant: usize,
    count: Option<u64>,
    times: Option<Vec<f64>>,
    finish: Option<f64>,
    /// The start and the end of each event.
    running: Option<Vec<Vec<f64>>>,
    value: Option<String>,
}

impl SavedCase {
    /// Its intervals, if they and its finish fit its times, which are known to be in order.
    fn checked_running(&self, number: usize) -> Result<Vec<Interval>> {
        let times = self.times.as_deref().unwrap_or_default();
        let is_after_last =
            |finish: f64| times.last().is_some_and(|&last| finish >= last && (finish - times[0]).is_finite());
        if !self.finish.is_none_or(is_after_last) {
            refuse!("case {number} needs times, and a finish that is not before the last of them; mend it");
        }
        let interval = |pair: &Vec<f64>| match pair[..] {
            [start, end]
                if [*times.first()?, start, end, self.finish.unwrap_or(*times.last()?)].is_sorted() =>
            {
                Some(Interval { start, end })
            }
            _ => None,
        };
        match self.running.iter().flatten().map(interval).collect::<Option<Vec<_>>>() {
            Some(running) if running.is_sorted_by_key(|interval| interval.start) => Ok(running),
            _ => refuse!(
                "case {number} needs its running to be pairs of a start and an end, in order and within its times; mend them"
            ),
        }
    }
}

impl SavedLog {
    /// `None` if it is empty. A case with no id is labelled by its place, from 1.
    pub fn finish(self, graph: &Graph, job: &Job) -> Result<Option<Log>> {
        let mut walks = Vec::new();
        let mut steps = 0;
        for (place, (text, line)) in self.variants.iter().enumerate() {
            let walk = Vocabulary::Graph(graph)
                .parse_within(text, job)
                .map_err(|error| error.reworded(|cause| words!("variant {place}: ", cause)).on_line(*line))?;
            steps += walk.len() - 1;
            limits::STEPS.check(steps)?;
            walks.push(walk);
        }
        let mut log = Log::default();
        let mut is_used = vec![false; walks.len()];
        for (number, case) in (1..).zip(&self.cases) {
            job.check()?;
            let Some(walk) = walks.get(case.variant) else {
                let (variant, listed) = (case.variant, counted(walks.len(), "variant"));
                refuse!(
                    "case {number} has the variant {variant}, but the file lists {listed}; number them from 0"
                );
            };
            let count = case.count.unwrap_or(1);
            if count == 0 {
                refuse!("case {number} has the count 0; raise it, or delete the case");
            }
            is_used[case.variant] = true;
            let times = case.times.as_deref();
            if times.is_some_and(|times| {
                times.len() != walk.len()
                    || !times.is_sorted()
                    || !(times[times.len() - 1] - times[0]).is_finite()
            }) {
                refuse!(
                    "case {number} needs a time for each of its {}, and none before the last; mend them",
                    counted(walk.len(), "visit")
                );
            }
            if case.value.is_some() && self.about.by.is_none() {
                refuse!("case {number} has a value, but the log names no column for it; give it a by");
            }
            let by =
                self.about.by.as_deref().map(|column| (column, case.value.as_deref().unwrap_or_default()));
            let running = case.checked_running(number)?;
            log.push(
                walk,
                Origin {
                    line: number,
                    case: case.id.as_deref(),
                    count,
                    times,
                    finish: case.finish,
                    running: Some(&running[..]).filter(|running| !running.is_empty()),
                    are_seconds: !self.about.unitless,
                    by,
                },
            )?;
        }
        if let Some(place) = is_used.iter().position(|is_used| !is_used) {
            refuse!("no case has the variant {place}; give it one, or move it to the walks");
        }
        Ok(Some(log).filter(|log| log.walk_count() > 0))
    }
}
