//! A column of stages, by which the start and the completion of an activity make one event.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::engine::Vertex;
use crate::formats::table::header_key;

/// The stages of XES's standard model that neither start nor complete an activity.
const OTHER_STAGES: [&str; 11] = [
    "schedule",
    "assign",
    "reassign",
    "suspend",
    "resume",
    "withdraw",
    "ate_abort",
    "pi_abort",
    "autoskip",
    "manualskip",
    "unknown",
];
/// The share of a column's values that must be stages.
const NEARLY_ALL: f64 = 0.9;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    Completion,
    Other,
}

/// The rows at which an event starts and ends, which are one row unless stages were paired.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub first: u32,
    pub last: u32,
}

impl Event {
    pub fn of_row(row: u32) -> Self {
        Self { first: row, last: row }
    }
}

/// A column that may prove to hold stages.
pub(super) struct Lifecycle {
    pub column: usize,
    /// Its header says that it holds stages, so their spelling may be freer.
    is_headed: bool,
    /// Of each row.
    stages: Vec<Stage>,
    /// How many rows hold no stage.
    strangers: usize,
}

impl Lifecycle {
    pub fn new(column: usize, header: &str) -> Self {
        let key = header_key(header);
        let is_headed = key.ends_with("lifecycle") || key.ends_with("transition");
        Self { column, is_headed, stages: Vec::new(), strangers: 0 }
    }

    #[inline]
    fn stage(&self, cell: &str) -> Option<Stage> {
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        if is_among(&["complete", "finish", "end"]) || (self.is_headed && is_among(&["", "completed"])) {
            Some(Stage::Completion)
        } else if is_among(&["start", "begin"]) || (self.is_headed && is_among(&["started"])) {
            Some(Stage::Start)
        } else {
            is_among(&OTHER_STAGES).then_some(Stage::Other)
        }
    }

    /// Whether the first cells of the column make it worth watching.
    pub fn is_likely<'c>(&self, mut cells: impl Iterator<Item = &'c str>) -> bool {
        cells.any(|cell| self.stage(cell).is_some())
    }

    #[inline]
    pub fn add(&mut self, cell: &str) {
        let stage = self.stage(cell);
        self.strangers += usize::from(stage.is_none());
        self.stages.push(stage.unwrap_or(if cell.is_empty() { Stage::Completion } else { Stage::Other }));
    }

    /// Whether nearly all its values are stages, with both a start and a completion among them.
    pub fn is_evident(&self) -> bool {
        (self.stages.len() - self.strangers) as f64 >= NEARLY_ALL * self.stages.len() as f64
            && self.stages.contains(&Stage::Start)
            && self.stages.contains(&Stage::Completion)
    }

    /// How many rows are part of no event.
    pub fn dropped(&self) -> usize {
        self.stages.iter().filter(|&&stage| stage == Stage::Other).count()
    }

    /// Appends the events of a case, whose rows are in order. `steps` has the step of every row.
    pub fn pair(&self, rows: &[u32], steps: &[Vertex], events: &mut Vec<Event>) {
        let mut open: FxHashMap<Vertex, VecDeque<usize>> = FxHashMap::default();
        for &row in rows {
            let step = steps[row as usize];
            match self.stages[row as usize] {
                Stage::Start => {
                    open.entry(step).or_default().push_back(events.len());
                    events.push(Event::of_row(row));
                }
                Stage::Completion => match open.get_mut(&step).and_then(VecDeque::pop_front) {
                    Some(started) => events[started].last = row,
                    None => events.push(Event::of_row(row)),
                },
                Stage::Other => {}
            }
        }
    }
}
