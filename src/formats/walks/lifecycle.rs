//! Watches a column for several stages of one activity, which would count each step more than once.

use crate::formats::notation::cited;
use crate::formats::table::Header;
use crate::formats::{Notice, Setting, warning};

/// The stages in XES's standard model that no state of a process is likely to be called, and those that tables use.
const STAGES: [&str; 11] = [
    "start",
    "started",
    "schedule",
    "assign",
    "reassign",
    "suspend",
    "resume",
    "ate_abort",
    "pi_abort",
    "autoskip",
    "manualskip",
];
const LAST_STAGES: [&str; 3] = ["complete", "completed", "end"];

fn is_among(words: &[&str], cell: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub(super) fn is_stage(cell: &str) -> bool {
    is_among(&STAGES, cell) || is_among(&LAST_STAGES, cell)
}

/// Stages are as the file spells them.
#[derive(Default)]
pub(super) struct Lifecycle {
    pub column: usize,
    /// The column is known to be of stages, whatever they are called.
    is_certain: bool,
    early: Option<String>,
    last: Option<String>,
}

impl Lifecycle {
    pub fn new(column: usize, is_certain: bool) -> Self {
        Self { column, is_certain, ..Self::default() }
    }

    #[inline]
    pub fn watch(&mut self, cell: &str) {
        if self.last.as_deref() == Some(cell) || (self.last.is_some() && self.early.is_some()) {
            return;
        }
        if is_among(&LAST_STAGES, cell) {
            self.last.get_or_insert_with(|| cell.into());
        } else if self.early.is_none() && !cell.is_empty() && (self.is_certain || is_among(&STAGES, cell)) {
            self.early = Some(cell.into());
        }
    }

    pub fn warning(&self, header: &Header) -> Option<Notice> {
        let (early, last) = (cited(self.early.as_ref()?), self.last.as_ref()?);
        Some(warning!(
            header.title(self.column),
            " marks stages such as {early} as well as completions, so steps come twice or more; ",
            Setting::Where.to(format!("{}={last}", header.name(self.column))),
            " keeps one of each"
        ))
    }
}
