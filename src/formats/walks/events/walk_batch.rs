//! Walks that one thread has put together, on their way to the thread that visits them.

use std::ops::Range;

use crate::engine::Vertex;
use crate::engine::log::{Interval, Origin};
use crate::formats::document::Visit;
use crate::formats::error::Result;

/// So many steps fit in the cache, and are worth handing over.
const MOST_STEPS: usize = 1 << 15;

/// A walk, with the places of its parts in the batch.
struct Entry {
    /// It lacks those parts.
    origin: Origin<'static>,
    steps: Range<usize>,
    case: Option<Range<usize>>,
    group: Option<Range<usize>>,
    times: Option<Range<usize>>,
    running: Option<Range<usize>>,
}

#[derive(Default)]
pub(super) struct WalkBatch {
    entries: Vec<Entry>,
    steps: Vec<Vertex>,
    text: String,
    times: Vec<f64>,
    running: Vec<Interval>,
}

fn appended<T: Copy>(all: &mut Vec<T>, more: &[T]) -> Range<usize> {
    all.extend_from_slice(more);
    all.len() - more.len()..all.len()
}

impl WalkBatch {
    pub fn clear(&mut self) {
        self.entries.clear();
        self.steps.clear();
        self.text.clear();
        self.times.clear();
        self.running.clear();
    }

    pub fn is_full(&self) -> bool {
        self.steps.len() >= MOST_STEPS
    }

    pub fn push(&mut self, walk: &[Vertex], origin: Origin<'_>) {
        let Origin { line, case, count, times, finish, running, are_seconds, by } = origin;
        let mut written = |text: &str| {
            self.text.push_str(text);
            self.text.len() - text.len()..self.text.len()
        };
        self.entries.push(Entry {
            origin: Origin { count, finish, are_seconds, ..Origin::on_line(line) },
            steps: appended(&mut self.steps, walk),
            case: case.map(&mut written),
            group: by.map(|(_, group)| written(group)),
            times: times.map(|times| appended(&mut self.times, times)),
            running: running.map(|running| appended(&mut self.running, running)),
        });
    }

    /// `by` is what the cases are split by.
    pub fn visit_each(&self, by: Option<&str>, visit: &mut Visit<'_>) -> Result<()> {
        self.entries.iter().try_for_each(|entry| {
            let origin = Origin {
                case: entry.case.clone().map(|place| &self.text[place]),
                by: by.zip(entry.group.clone().map(|place| &self.text[place])),
                times: entry.times.clone().map(|place| &self.times[place]),
                running: entry.running.clone().map(|place| &self.running[place]),
                ..entry.origin
            };
            visit(self.steps[entry.steps.clone()].to_vec(), origin)
                .map_err(|error| error.on_line(origin.line))
        })
    }
}
