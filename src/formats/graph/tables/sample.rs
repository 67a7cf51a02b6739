//! What can be seen in the first rows of a table, before it is known what they mean.

use rustc_hash::FxHashSet;

use super::border::{Border, Labels, is_fraction, is_word};
use crate::formats::notation::parse_number;
use crate::formats::table::{Record, SAMPLE, header_key, is_failed_number, is_gap, looks_numeric};

/// So many columns of numbers are more than an edge list usually has.
pub(super) const WIDE: usize = 5;

pub(super) struct Sample<'t> {
    /// At least one.
    pub rows: Vec<&'t Record>,
    /// The first row, with any cell that R leaves out above its row names.
    pub header: Record,
    pub width: usize,
    /// Whether the first column holds row names, if this is a list.
    pub has_row_names: bool,
    /// Its source says that the first row is a header.
    pub is_headed: bool,
}

/// Whether a number is more likely a weight than a name, such as a section's `2.1`.
pub(super) fn is_like_a_weight(cell: &str) -> bool {
    is_fraction(cell)
        && (cell.contains(['/', 'i', 'j', 'I', 'e', '%'])
            || parse_number(&cell.replace(',', ".")).is_ok_and(|number| number.re.float() <= 1.0))
}

fn counts_from_the_start(rows: &[&Record]) -> bool {
    let counts_from = |start: u64| (start..).zip(rows).all(|(number, row)| row.get(0).parse() == Ok(number));
    counts_from(0) || counts_from(1)
}

impl<'t> Sample<'t> {
    pub fn of(rows: &'t [Record], header: Record, is_headed: bool) -> Option<Self> {
        let rows: Vec<&Record> = rows.iter().collect();
        let width = rows.iter().map(|row| row.width()).max()?;
        let mut sample = Self { header, rows, width, has_row_names: false, is_headed };
        sample.has_row_names = sample.finds_row_names();
        if !sample.has_row_names {
            sample.header = sample.rows[0].clone();
        }
        Some(sample)
    }

    fn finds_row_names(&self) -> bool {
        let (first, below) = (self.rows[0], &self.rows[1..]);
        if self.width < 3 || below.is_empty() {
            return false;
        }
        if self.header.len() > first.len() {
            // The header may just lack a word for the weights.
            let has_ends = !below.iter().any(|row| is_fraction(row.get(1)) || is_fraction(row.get(2)));
            return has_ends && (below.iter().all(|row| row.is_quoted(0)) || counts_from_the_start(below));
        }
        if first.get(0).is_empty() || header_key(first.get(0)) == "unnamed0" {
            // A data frame that was filtered or sorted keeps its rows' numbers.
            let mut seen = FxHashSet::default();
            return below.iter().all(|row| row.get(0).parse::<u64>().is_ok_and(|number| seen.insert(number)));
        }
        let mut seconds = self.rows.iter().map(|row| row.get(1));
        let names_recur = |name| self.rows.iter().any(|row| row.get(2) == name);
        counts_from_the_start(&self.rows)
            && self.rows.iter().all(|row| is_word(row.get(1)) && is_word(row.get(2)))
            && seconds.any(names_recur)
    }

    /// Whether the first row can be no row of numbers.
    pub fn has_heading(&self) -> bool {
        self.rows[0].get(0).is_empty() || self.rows[0].cells().skip(1).any(is_word)
    }

    /// The rows below any heading.
    pub fn data(&self) -> &[&'t Record] {
        &self.rows[usize::from(self.has_heading())..]
    }

    /// The cells that would be the ends of arcs.
    pub fn ends(&self) -> impl Iterator<Item = [&'t str; 2]> + Clone + '_ {
        let shift = usize::from(self.has_row_names);
        self.data().iter().map(move |row| [row.get(shift), row.get(shift + 1)])
    }

    /// `NA` is a gap under a row of labels or of numbers, and may be a name under a row that has both.
    fn is_entry(&self, cell: &str) -> bool {
        let top = || self.rows[0].cells().skip(1);
        let is_alike = || self.rows[0].get(0).is_empty() || !(top().any(is_word) && top().any(looks_numeric));
        looks_numeric(cell) || (is_gap(cell) && is_alike())
    }

    /// How many cells off the first row and column are words, and how many are filled.
    pub fn words_in_body(&self) -> (usize, usize) {
        let body = self.rows[1..].iter().flat_map(|row| row.cells().skip(1)).filter(|cell| !cell.is_empty());
        (body.clone().filter(|cell| !self.is_entry(cell)).count(), body.count())
    }

    pub fn is_all_numbers(&self) -> bool {
        let mut cells = self.rows.iter().flat_map(|row| row.cells());
        cells.all(|cell| looks_numeric(cell) || is_failed_number(cell) || is_gap(cell))
    }

    pub fn columns_of_numbers(&self) -> usize {
        (0..self.width).filter(|&column| self.rows.iter().any(|row| looks_numeric(row.get(column)))).count()
    }

    /// Where its labels are, if it is a square.
    pub fn labels(&self) -> Option<Labels> {
        Border::of(&self.rows).labels()
    }

    /// Whether it is numbers under labels that its rows share, as a count of transitions is.
    pub fn is_cross_table(&self) -> bool {
        // A few words are faults in it, and its reader will say where.
        let (words, cells) = self.words_in_body();
        self.rows[0].cells().any(is_word)
            && 2 * words < cells
            && Border::of(&self.rows).crossed_labels().is_some()
    }

    /// Whether, as a list, it would have a weight of 0 or an arc twice.
    pub fn is_odd_list(&self) -> bool {
        let mut seen = FxHashSet::default();
        let third = 2 + usize::from(self.has_row_names);
        self.data().iter().any(|row| row.get(third) == "0") || !self.ends().all(|ends| seen.insert(ends))
    }

    /// Whether it is at most a row or a column short of a square.
    pub fn is_near_square(&self) -> bool {
        self.data().len().abs_diff(self.width - usize::from(self.has_row_names)) <= 1
    }

    /// Whether it is a square of numbers with a word at the end of each row.
    pub fn has_labels_last(&self) -> bool {
        let side = self.width.saturating_sub(1);
        let is_row = |row: &&Record| {
            is_word(row.get(side))
                && row.cells().take(side).all(|cell| cell.is_empty() || looks_numeric(cell) || is_gap(cell))
        };
        let is_headed = !is_row(&self.rows[0]);
        let rows = &self.rows[usize::from(is_headed)..];
        let labels: FxHashSet<&str> = rows.iter().map(|row| row.get(side)).collect();
        let is_whole_or_long = rows.len() == side || (rows.len() < side && self.rows.len() >= SAMPLE);
        let is_no_list = side >= WIDE
            || rows.iter().any(|row| is_fraction(row.get(0)) || is_fraction(row.get(1)))
            || (is_headed && self.rows[0].cells().take(side).all(|label| labels.contains(label)));
        side > 1 && is_whole_or_long && labels.len() == rows.len() && rows.iter().all(is_row) && is_no_list
    }
}
