//! Which rows, and which whole cases, are kept.

use std::hash::BuildHasher;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::condition::Condition;
use super::grouping::answer;
use crate::engine::grouped;
use crate::formats::error::{Result, refuse};
use crate::formats::notation::{cited, counted};
use crate::formats::table::Record;
use crate::formats::{Notice, Remedy, Setting, note, words};

/// How many of a column's values a message lists.
const LISTED: usize = 12;
/// They are those of so many rows.
const SURVEYED_ROWS: usize = 100_000;

/// What the rows have shown of the value that a condition asks for.
#[derive(Clone, Default)]
struct Sought {
    is_found: bool,
    /// The first value that contains it in any letter case, which may be what the user meant.
    near_miss: Option<String>,
}

impl Sought {
    fn see(&mut self, condition: &Condition, cell: &str, holds: bool) {
        self.is_found |= holds;
        let is_open = !self.is_found && self.near_miss.is_none() && condition.seeks_a_word();
        if is_open && cell.to_lowercase().contains(&condition.value.to_lowercase()) {
            self.near_miss = Some(cell.into());
        }
    }

    /// Refuses a value that was nearly spelled, and notes one that nothing resembles.
    fn finish(&self, condition: &Condition, notes: &mut Vec<Notice>) -> Result<()> {
        let Condition { setting, name, operator, value, filter, .. } = condition;
        match &self.near_miss {
            _ if self.is_found || !matches!(*operator, "=" | "~") => {}
            Some(meant) => {
                let contained = (*operator == "=" && meant.contains(value)).then(|| {
                    format!(", or {} for any value that contains it", cited(&format!("{name}~{value}")))
                });
                refuse!(words!(
                    *setting,
                    ": no row has ",
                    cited(value),
                    " in ",
                    cited(name),
                    ", but some have ",
                    cited(meant),
                    "; write ",
                    cited(&format!("{name}={meant}")),
                    contained
                ));
            }
            None => notes.push(note!(*setting, ": no row matches ", cited(&filter.to_string()))),
        }
        Ok(())
    }
}

/// Applies the conditions, and remembers enough to say what they did.
pub(super) struct Selection {
    conditions: Vec<Condition>,
    /// For each: its column's first values, and one more if there are more; and the cases in which a row meets it.
    seen: Vec<Vec<String>>,
    meeting: Vec<FxHashSet<String>>,
    sought: Vec<Sought>,
    /// The hashes of the cases that have lost a row.
    cut: FxHashSet<u64>,
    /// How many were asked about, and kept.
    rows: [usize; 2],
    cases: [usize; 2],
    cut_to_one: usize,
}

impl Selection {
    pub fn new(conditions: &[Condition]) -> Self {
        let count = conditions.len();
        Self {
            conditions: conditions.into(),
            seen: vec![Vec::new(); count],
            meeting: vec![FxHashSet::default(); count],
            sought: vec![Sought::default(); count],
            cut: FxHashSet::default(),
            rows: [0; 2],
            cases: [0; 2],
            cut_to_one: 0,
        }
    }

    fn of(&self, setting: Setting) -> impl Iterator<Item = &Condition> + Clone {
        self.conditions.iter().filter(move |condition| condition.setting == setting)
    }

    /// Whether `--where` keeps a row of this case.
    #[inline]
    pub fn keeps_row(&mut self, row: &Record, case: &str) -> Result<bool> {
        let mut is_kept = true;
        for (place, condition) in self.conditions.iter().enumerate() {
            let (seen, cell) = (&mut self.seen[place], row.name(condition.column));
            if seen.len() <= LISTED && self.rows[0] < SURVEYED_ROWS && !seen.iter().any(|seen| seen == cell) {
                seen.push(cell.into());
            }
            // A cell cannot be two values at once, so any of those that are asked of one column will do.
            let is_also_wanted = |other: &Condition| {
                (other.setting, other.column, other.operator) == (Setting::Where, condition.column, "=")
                    && other.value == cell
            };
            let holds = condition.holds(row)?;
            self.sought[place].see(condition, cell, holds);
            match (condition.setting, holds) {
                (Setting::Where, holds) => {
                    is_kept &=
                        holds || (condition.operator == "=" && self.conditions.iter().any(is_also_wanted))
                }
                (_, true) if !self.meeting[place].contains(case) => {
                    _ = self.meeting[place].insert(case.into())
                }
                _ => {}
            }
        }
        if !is_kept {
            self.cut.insert(FxBuildHasher.hash_one(case));
        }
        self.rows = [self.rows[0] + 1, self.rows[1] + usize::from(is_kept)];
        Ok(is_kept)
    }

    /// Whether a case is kept, of which so many rows are left. All its rows must have been seen.
    pub fn keeps_case(&mut self, case: &str, rows: usize) -> bool {
        let is_met = |(condition, meeting): (&Condition, &FxHashSet<String>)| {
            matches!(condition.setting, Setting::Where | Setting::By)
                || meeting.contains(case) == (condition.setting == Setting::Having)
        };
        let is_kept = self.conditions.iter().zip(&self.meeting).all(is_met);
        self.cases = [self.cases[0] + 1, self.cases[1] + usize::from(is_kept)];
        self.cut_to_one +=
            usize::from(is_kept && rows == 1 && self.cut.contains(&FxBuildHasher.hash_one(case)));
        is_kept
    }

    /// The group of a case, if the cases are compared by a condition. All its rows must have been seen.
    pub fn group_of(&self, case: &str) -> Option<&'static str> {
        let place = self.conditions.iter().position(|condition| condition.setting == Setting::By)?;
        Some(answer(self.meeting[place].contains(case)))
    }

    /// For a row that is a whole case.
    pub fn keeps_whole(&mut self, row: &Record) -> Result<bool> {
        self.meeting.iter_mut().for_each(FxHashSet::clear);
        Ok(self.keeps_row(row, "")? && self.keeps_case("", 0))
    }

    /// Notes how many of the `noun`s and of the cases were kept, and fails if none was.
    pub fn finish(&self, noun: &str, notes: &mut Vec<Notice>) -> Result<()> {
        for (sought, condition) in self.sought.iter().zip(&self.conditions) {
            sought.finish(condition, notes)?;
        }
        for (settings, [asked, kept], noun) in [
            (&[Setting::Where][..], self.rows, noun),
            (&[Setting::Having, Setting::Lacking], self.cases, "case"),
        ] {
            let given: Vec<_> = self
                .conditions
                .iter()
                .zip(&self.seen)
                .filter(|(condition, _)| settings.contains(&condition.setting))
                .collect();
            let Some(setting) = given.first().map(|(first, _)| first.setting).filter(|_| asked > 0) else {
                continue;
            };
            if kept == 0 {
                let values: IndexSet<String> =
                    given.iter().map(|(condition, seen)| values(&condition.name, seen)).collect();
                refuse!(words!(setting, " keeps no {noun}: ", Vec::from_iter(values).join("; ")));
            }
            notes.push(note!(setting, " kept ", grouped(kept), " of ", counted(asked, noun)));
        }
        if 2 * self.cut_to_one > self.cases[1] {
            let whole = self
                .of(Setting::Where)
                .map(|condition| Setting::Having.to(&condition.filter))
                .reduce(|all, next| all.and([next]));
            let mend = whole.map(|whole| whole.in_place_of(Setting::Where));
            notes.push(note!(
                Setting::Where,
                " keeps rows, and cut ",
                grouped(self.cut_to_one),
                " of ",
                counted(self.cases[1], "case"),
                " to a single one; to keep whole cases, give ",
                mend
            ));
        }
        Ok(())
    }
}

fn values(column: &str, seen: &[String]) -> String {
    let listed: Vec<String> = seen.iter().take(LISTED).map(|value| cited(value)).collect();
    format!("{} holds {}{}", cited(column), listed.join(", "), if seen.len() > LISTED { ", …" } else { "" })
}

/// The option that drops whatever has this value in this column.
pub(super) fn skipping(column: &str, value: &str) -> Remedy {
    /// A longer cell is a broken quote, not a value.
    const LONGEST: usize = 200;
    let value = if value.len() > LONGEST { "…" } else { value };
    Setting::Where.to(format!("{column}!={value}"))
}
