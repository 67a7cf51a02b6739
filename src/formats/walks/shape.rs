//! What the first rows of a table show: a wide table, or one that must not be read as lines.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::doubts::{previous_column, split_of};
use super::headers::{CASES, COUNTS, PATHS, STEPS, TIMES, id_column};
use super::time::{looks_like_date, looks_like_time};
use crate::formats::graph::names_ends;
use crate::formats::table::{Header, Record, RowReader, header_key, looks_numeric};
use crate::formats::{Setting, Words, words};

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CENTURY: i64 = 100;
/// With fewer rows, it may be chance that the first row's names never come again.
const ENOUGH_ROWS: usize = 3;
/// So many walks, each from a vertex of its own that no walk enters, are no chance.
const MANY_IDS: usize = 10;
/// A table is judged by so many columns. A wider one is a few long walks, or has a telling header.
const JUDGED_COLUMNS: usize = 4_096;

/// The first rows of a table.
pub(super) struct Shape<'t> {
    first: Record,
    body: Vec<&'t Record>,
    is_spaced: bool,
    /// Its source says that the first row is a header.
    is_headed: bool,
}

/// A header as a place in a series: what stands around its number, and the number. A month counts
/// on from its year, so `Dec.93` is followed by `Jan.94`.
fn place_in_series(header: &str) -> Option<(String, i64)> {
    let lower = header.to_lowercase();
    let digits = lower.trim_matches(|c: char| !c.is_ascii_digit());
    let number = digits.parse::<u32>().ok().map(i64::from);
    match MONTHS
        .iter()
        .position(|month| lower.trim_start_matches(|c: char| !c.is_alphabetic()).starts_with(month))
    {
        Some(month) => Some((MONTHS[0].into(), number.unwrap_or(0) * MONTHS.len() as i64 + month as i64)),
        None => Some((lower.replacen(digits, "", 1), number?)),
    }
}

/// Whether one header comes next after another, as numbers and dates do.
fn follows(before: &str, after: &str) -> bool {
    if let (Some((stem, place)), Some((next_stem, next))) = (place_in_series(before), place_in_series(after))
    {
        // Years in two digits start again after 99.
        let wraps = stem == MONTHS[0] && next == 0 && place + 1 == CENTURY * MONTHS.len() as i64;
        return stem == next_stem && (next == place + 1 || wraps);
    }
    // A month alone, such as 2024-03, is no time that an event could have.
    let is_date = |header: &str| {
        !looks_numeric(header) && (looks_like_time(header) || looks_like_time(&format!("{header}-01")))
    };
    before != after && is_date(before) && is_date(after)
}

/// The longest run of two or more columns in which each joins the one before it.
fn longest_run(columns: Range<usize>, joins: impl Fn(usize) -> bool) -> Option<Range<usize>> {
    let mut longest = 0..0;
    let mut start = columns.start;
    for column in columns.skip(1) {
        if !joins(column) {
            start = column;
        } else if column + 1 - start > longest.len() {
            longest = start..column + 1;
        }
    }
    (!longest.is_empty()).then_some(longest)
}

impl<'t> Shape<'t> {
    pub fn of(table: &'t RowReader<'_>) -> Option<Self> {
        Some(Self {
            first: table.header()?,
            body: table.sample().skip(1).collect(),
            is_spaced: table.is_spaced(),
            is_headed: table.is_headed(),
        })
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &'t str> + Clone {
        self.body.iter().map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    }

    fn width(&self) -> usize {
        self.first.width()
    }

    fn fits_under_first_row(&self) -> bool {
        self.body.iter().all(|row| row.width() <= self.first.len())
    }

    fn could_have_header(&self) -> bool {
        !self.body.is_empty() && (self.is_headed || self.has_distinct_first_row())
    }

    /// Whether some column holds dates or times of day in every row.
    pub fn has_dates(&self) -> bool {
        let holds_dates = |column| self.body.iter().all(|row| looks_like_date(row.get(column)));
        !self.body.is_empty() && (0..self.width().min(JUDGED_COLUMNS)).any(holds_dates)
    }

    /// A walk may well pass through `user` and `page`, but then others will too. Numbers say nothing.
    pub fn has_distinct_first_row(&self) -> bool {
        let words: FxHashSet<&str> = self
            .first
            .cells()
            .take(JUDGED_COLUMNS)
            .filter(|cell| !cell.is_empty() && !looks_numeric(cell))
            .collect();
        let recurs = |row: &&Record| row.cells().any(|cell| words.contains(cell));
        let is_labelled = !words.is_empty() || self.first.get(0).is_empty();
        is_labelled && self.fits_under_first_row() && !self.body.iter().any(recurs)
    }

    fn series(&self) -> Option<Range<usize>> {
        longest_run(0..self.width(), |column| follows(self.first.get(column - 1), self.first.get(column)))
    }

    /// Whether it has an id column or `named` ones, and a series of headers above all the rest.
    pub fn is_wide(&self, named: &[usize]) -> bool {
        if !self.could_have_header() {
            return false;
        }
        let id = id_column(&self.first);
        let is_aside =
            |column| id == Some(column) || self.first.get(column).is_empty() || named.contains(&column);
        self.series().is_some_and(|series| {
            series.len() < self.width()
                && (0..self.width()).all(|column| series.contains(&column) || is_aside(column))
        })
    }

    /// Whether it is one column of states beside the row names of R or pandas.
    pub fn is_named_column(&self) -> bool {
        let numbers: Option<Vec<u64>> = self.values(0).map(|cell| cell.parse().ok()).collect();
        let counts_up = |numbers: Vec<u64>| {
            let start = numbers.first().copied().filter(|&start| start <= 1);
            start.is_some_and(|start| numbers.iter().copied().eq(start..start + self.body.len() as u64))
        };
        self.width() == 2
            && self.first.get(0).is_empty()
            && self.fits_under_first_row()
            && numbers.is_some_and(counts_up)
    }

    /// What the table seems to be and how to read it so, if it would be misread as a walk on each line.
    pub fn objection(&self) -> Option<Words> {
        if self.width() < 2 || self.width() > JUDGED_COLUMNS {
            return None;
        }
        if let Some(columns) = self.history().filter(|_| self.could_have_header()) {
            let [case, left, entered] = columns.map(|column| self.header().name(column));
            let options = Setting::Case.to(case).and([Setting::Previous.to(left), Setting::Step.to(entered)]);
            return Some(words!("this table seems to have a row for each change; read it with ", options));
        }
        if self.could_have_header() && names_ends(&self.first).is_some() {
            return Some(
                "this is an edge list, which holds a graph and no walks; open it as the graph".into(),
            );
        }
        if self.has_header() { Some(self.advice()) } else { self.objection_without_header() }
    }

    fn has_header(&self) -> bool {
        if !self.could_have_header() {
            return false;
        }
        let is_rectangle = self.body.iter().all(|row| row.len() == self.first.len());
        let has_key = |keys: &&[&str]| self.first.usual(keys).is_some();
        let heads_numbers = |column| {
            let is_number = |cell: &str| looks_numeric(cell) || looks_like_time(cell);
            !is_number(self.first.get(column)) && self.body.iter().all(|row| is_number(row.get(column)))
        };
        let cells = || self.body.iter().flat_map(|row| row.cells()).filter(|cell| !cell.is_empty());
        let has_repeats = cells().collect::<FxHashSet<_>>().len() < cells().count();
        let is_long = self.body.len() >= ENOUGH_ROWS;
        let has_rows = self.body.len() > 1;
        let has_a_usual_name = [CASES, STEPS, TIMES, COUNTS, PATHS].iter().any(has_key) && has_rows;
        let names_a_path = has_key(&PATHS) && self.path_column().is_some();
        let is_numbered =
            self.series().is_some_and(|series| series.len() >= ENOUGH_ROWS || is_long) && has_repeats;
        let stands_over_numbers = (0..self.width()).any(heads_numbers) && has_rows;
        let is_delimited_table = is_rectangle && !self.is_spaced;
        let is_long_table = is_rectangle && is_long && has_repeats;
        // `page`, `user` and `time` are likely names of vertices too, so no one sign is enough.
        let signs = [
            has_a_usual_name,
            names_a_path,
            is_numbered,
            stands_over_numbers,
            is_delimited_table,
            is_long_table,
        ];
        self.is_headed || signs.into_iter().filter(|&sign| sign).count() >= 2
    }

    /// A column whose cells are whole walks, and what parts them.
    fn path_column(&self) -> Option<(usize, &'static str)> {
        let mut columns = self.first.usual(PATHS).into_iter().chain(0..self.width());
        columns.find_map(|column| Some((column, split_of(self.first.get(column), self.values(column))?)))
    }

    /// The columns of the case, the step that is left and the step that is entered, if the rows are changes.
    fn history(&self) -> Option<[usize; 3]> {
        let is_entered = |&column: &usize| {
            ["to", "new", "next", "target", "dest"]
                .iter()
                .any(|word| header_key(self.first.get(column)).starts_with(word))
        };
        let step = (0..self.width()).find(is_entered)?;
        let cases = id_column(&self.first).into_iter().chain(0..self.width()).filter(|&case| case != step);
        // An attribute of arcs may have few values, as ids do not.
        let is_an_id =
            |&case: &usize| id_column(&self.first) == Some(case) || names_ends(&self.first).is_none();
        cases.filter(is_an_id).find_map(|case| {
            Some([case, previous_column(&self.body, case, step).filter(|&left| left != case)?, step])
        })
    }

    fn header(&self) -> Header {
        Header(self.first.clone())
    }

    fn advice(&self) -> Words {
        let header = self.header();
        if let Some((column, split)) = self.path_column() {
            let options = Setting::Step.to(header.name(column)).and([Setting::Split.to(split)]);
            return words!("this table seems to hold a whole walk in one cell; read it with ", options);
        }
        let shares_states = |column: usize| {
            let before: FxHashSet<&str> = self.values(column - 1).collect();
            self.values(column).any(|cell| before.contains(cell))
        };
        let step = self.first.usual(STEPS);
        // In a table of events, a case has several rows.
        let has_repeated_ids = id_column(&self.first)
            .is_some_and(|id| self.values(id).collect::<FxHashSet<_>>().len() < self.values(id).count());
        let steps =
            self.series().or_else(|| longest_run(0..self.width(), shares_states).filter(|_| step.is_none()));
        if let Some(steps) = steps.filter(|_| !has_repeated_ids) {
            let range = format!("{}..{}", header.name(steps.start), header.name(steps.end - 1));
            let options = Setting::Layout.to("wide").and([Setting::Step.to(range)]);
            return words!("this table seems to have a row for each walk; read it with ", options);
        }

        let step = step.map(|column| Setting::Step.to(header.name(column)));
        words!(
            "this looks like a table of events, but its case and step columns are not known; choose ",
            Setting::Case,
            " and ",
            Setting::Step,
            " from ",
            header.choices(),
            ", or read one walk with ",
            Setting::Layout.to("states").and(step)
        )
    }

    /// A column of ids, counts or times is not one of steps.
    fn objection_without_header(&self) -> Option<Words> {
        let rows = || std::iter::once(&self.first).chain(self.body.iter().copied());
        if self.body.is_empty() || rows().any(|row| row.width() < 2) {
            return None;
        }
        let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
        let ends_in_number = |row: &Record| {
            let last = row.width() - 1;
            looks_numeric(row.get(last)) && !row.cells().take(last).any(has_digit)
        };
        if rows().all(ends_in_number) {
            let options = Setting::Layout.to("lines").and([Setting::Count.to("last")]);
            return Some(words!(
                "each line ends in a number; if that is a count of walks, read it with ",
                options
            ));
        }
        let is_fraction = |cell: &str| cell.contains('.') && looks_numeric(cell);
        if rows().all(|row| row.width() == self.width() && row.cells().all(looks_numeric))
            && rows().flat_map(Record::cells).any(|cell| is_fraction(cell) && !cell.ends_with(".0"))
        {
            return Some("this looks like a matrix or a weighted edge list; open it as the graph".into());
        }
        let ids: FxHashSet<&str> = rows().map(|row| row.get(0)).collect();
        let rest = || rows().flat_map(|row| row.cells().skip(1));
        let is_long = self.body.len() + 1 >= ENOUGH_ROWS;
        let differs_from_rest = rows().all(|row| row.cells().skip(1).any(|cell| !has_digit(cell)));
        let are_unique = ids.len() == self.body.len() + 1;
        if !is_long
            || ids.len() < 2
            || !ids.iter().all(|id| has_digit(id))
            || rest().any(|cell| ids.contains(cell))
            || !(differs_from_rest || (are_unique && self.body.len() >= MANY_IDS))
        {
            return None;
        }
        let is_rectangle = rows().all(|row| row.len() == self.first.len());
        let step = (1..self.width()).find(|&column| !has_digit(self.first.get(column))).unwrap_or(1) + 1;
        let steps = if is_rectangle && !are_unique {
            vec![Setting::Step.to(step)]
        } else if let Some(split) =
            split_of(PATHS[0], rows().map(|row| row.get(1))).filter(|_| self.width() == 2)
        {
            vec![Setting::Step.to(2), Setting::Split.to(split)]
        } else {
            vec![Setting::Layout.to("wide"), Setting::Step.to("2..")]
        };
        let options = Setting::NoHeader.on().and([Setting::Case.to(1)]).and(steps);
        Some(words!("the first column looks like ids, not steps; if so, read it with ", options))
    }
}
