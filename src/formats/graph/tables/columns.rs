//! What the columns of an edge list are.

use super::border::is_fraction;
use super::sample::Sample;
use crate::engine::Weight;
use crate::formats::error::{Error, Result};
use crate::formats::graph::candidates::{
    Candidate, Content, heads_weights, is_never_weight, is_unknown, last_word, unclear_weights,
};
use crate::formats::graph::choice::{could_weigh, is_none, is_weight_word};
use crate::formats::notation::cited;
use crate::formats::table::{Header, Record, header_key, is_failed_number, looks_numeric, truth};
use crate::formats::{Notice, Options, Setting, note, words};
use rustc_hash::FxHashSet;

/// So many columns are named in a message.
const MOST_NAMED: usize = 8;

/// The columns of a header that names the two ends, such as `From,To` or `source_id,target_id`.
pub(crate) fn names_ends(row: &Record) -> Option<(usize, usize)> {
    let keys: Vec<String> = row.keys().collect();
    let find = |words: &[&str], suffix: &str| {
        keys.iter().position(|key| key.strip_suffix(suffix).is_some_and(|word| words.contains(&word)))
    };
    ["", "id", "node", "nodeid", "vertex", "state", "name"].into_iter().find_map(|suffix| {
        find(&["source", "from", "origin", "src"], suffix)
            .zip(find(&["target", "to", "destination", "dst", "dest"], suffix))
    })
}

/// Whether the first row is such as `u,v` or `node1,node2`, and those are no vertices of the rows below.
pub(super) fn hints_at_ends(sample: &Sample<'_>) -> bool {
    let shift = usize::from(sample.has_row_names);
    let names = [sample.header.get(shift), sample.header.get(shift + 1)];
    let keys = names.map(header_key);
    let stem = |last: [char; 2]| {
        keys[0].strip_suffix(last[0]).filter(|&stem| Some(stem) == keys[1].strip_suffix(last[1]))
    };
    let is_usual = keys == ["u", "v"]
        || stem(['1', '2']).is_some_and(|stem| matches!(stem, "v" | "x" | "node" | "vertex" | "id" | "var"))
        || stem(['a', 'b']).is_some_and(|stem| matches!(stem, "node" | "vertex"));
    let below = &sample.rows[1..];
    let recur =
        || below.iter().any(|row| names.contains(&row.get(shift)) || names.contains(&row.get(shift + 1)));
    // Among the vertices v3, v4 and v5, a first row v1,v2 is an arc like any other.
    let has_likes = || {
        stem(['1', '2']).is_some_and(|stem| {
            below.iter().any(|row| {
                header_key(row.get(shift)).strip_prefix(stem).is_some_and(|rest| rest.parse::<u64>().is_ok())
            })
        })
    };
    is_usual && !below.is_empty() && !recur() && !has_likes()
}

/// Whether a header is such as `Label` or `edge_type`.
fn is_descriptive(name: &str) -> bool {
    ["label", "type", "name", "kind", "class", "category", "relation", "interaction"]
        .contains(&&*last_word(name))
}

/// Whether a column is taken as the weights only if the user says so. A time may be how long an arc takes.
fn is_passed_over(name: &str) -> bool {
    is_never_weight(name) || is_descriptive(name) || header_key(name) == "time"
}

fn has_header(sample: &Sample<'_>) -> bool {
    let below = |column: usize| {
        sample.rows[1..]
            .iter()
            .map(move |row| row.get(column))
            .filter(|cell| !cell.is_empty() && !is_unknown(cell))
    };
    let heads_numbers = |(column, cell): (usize, &str)| {
        let is_value =
            column >= 2 && (is_failed_number(cell) || is_unknown(cell) || cell.parse::<Weight>().is_ok());
        !(cell.is_empty() || looks_numeric(cell) || is_value || cell.starts_with('{'))
            && below(column).next().is_some()
            && below(column).all(looks_numeric)
    };
    sample.is_headed
        || names_ends(&sample.header).is_some()
        || hints_at_ends(sample)
        || (sample.has_row_names && sample.header.get(0).parse::<u64>().is_err())
        || sample.header.cells().enumerate().any(heads_numbers)
}

/// Whether each row starts with a name of its own that has no header, as R writes them. A row is also
/// a cell too long if it has a decimal comma, or if the header lacks a word for the weights.
fn has_words_for_row_names(sample: &Sample<'_>) -> bool {
    let rows = &sample.rows[1..];
    let (source, target) = names_ends(&sample.header).unwrap_or((0, 1));
    let names: FxHashSet<&str> = rows.iter().map(|row| row.get(0)).collect();
    let has_ends = |row: &&Record| {
        let ends = [row.get(source + 1), row.get(target + 1)];
        looks_numeric(ends[0]) == looks_numeric(ends[1])
            && !ends.iter().any(|end| is_fraction(end) || names.contains(end))
    };
    let may_have_a_comma = |row: &&Record| {
        let is_whole = |column| !row.is_quoted(column) && row.get(column).parse::<i128>().is_ok();
        (source.max(target) + 2..row.len()).any(|column| is_whole(column - 1) && is_whole(column))
    };
    names.len() == rows.len()
        && rows.iter().all(|row| row.len() == sample.header.len() + 1 && has_ends(row))
        && rows.iter().any(|row| row.width() == row.len())
        && !rows.iter().all(may_have_a_comma)
}

/// The ends that the options name. The header may name the other one.
fn chosen_ends(header: &Header, reading: &Options) -> Result<(usize, usize)> {
    let usual = names_ends(&header.0);
    let end = |given: &Option<String>, usual: Option<usize>, setting| match given {
        Some(name) => header.find(name, setting),
        None => usual.ok_or_else(|| header.ask("the column of the other end is not known".into(), setting)),
    };
    let source = end(&reading.source_column, usual.map(|ends| ends.0), Setting::Source)?;
    let target = end(&reading.target_column, usual.map(|ends| ends.1), Setting::Target)?;
    if source == target {
        return Err(header.ask(words!(header.title(source), " cannot hold both ends"), Setting::Target));
    }
    Ok((source, target))
}

pub(super) struct EdgeColumns {
    pub header: Header,
    /// How many cells the header has, if there is one.
    pub header_len: Option<usize>,
    has_row_names: bool,
    pub ends: (usize, usize),
    /// Whether the user or the header says which columns the ends are.
    pub are_ends_named: bool,
    pub weight: Option<usize>,
    pub kind: Option<usize>,
    /// The weights' column holds NetworkX's dictionaries, so `--weights` names a key.
    pub has_dictionaries: bool,
    /// It is there if the table does not settle which column holds the weights.
    pub doubt: Option<Notice>,
}

impl EdgeColumns {
    pub fn of(sample: &Sample<'_>, weights: Option<&str>) -> Result<Self> {
        Self::as_given(sample, &Options { weights: weights.map(Into::into), ..Options::default() })
    }

    pub fn as_given(sample: &Sample<'_>, reading: &Options) -> Result<Self> {
        let mut first = sample.header.clone();
        let mut given =
            [&reading.weights, &reading.source_column, &reading.target_column].into_iter().flatten();
        let has_header =
            has_header(sample) || given.any(|name| !looks_numeric(name) && first.column(name).is_some());
        let lacks_a_corner = has_header && !sample.has_row_names && has_words_for_row_names(sample);
        if lacks_a_corner {
            first.prepend_blank();
        }
        let has_row_names = sample.has_row_names || lacks_a_corner;
        let header = Header::new(has_header.then(|| first.clone()), sample.width);
        let named = match reading.names_an_end() {
            true => Some(chosen_ends(&header, reading)?),
            false => names_ends(&first),
        };
        let shift = usize::from(has_row_names);
        let mut columns = Self {
            header_len: has_header.then_some(first.len()),
            has_row_names,
            ends: named.unwrap_or((shift, shift + 1)),
            are_ends_named: named.is_some() || hints_at_ends(sample),
            weight: None,
            kind: header.0.usual(&["type"]),
            has_dictionaries: false,
            doubt: None,
            header,
        };
        let third = columns.third();
        columns.has_dictionaries = columns.cells(sample, third).any(|cell| cell.starts_with('{'));
        match reading.weights.as_deref() {
            _ if columns.has_dictionaries => columns.weight = Some(third),
            Some(given) if is_none(given) => {}
            Some(given) => columns.weight = Some(columns.chosen_weight(given)?),
            None => columns.find_weight(sample, reading.names_an_end()),
        }
        Ok(columns)
    }

    /// The column after the ends.
    fn third(&self) -> usize {
        self.ends.0.max(self.ends.1) + 1
    }

    fn rows<'s, 't>(&self, sample: &'s Sample<'t>) -> &'s [&'t Record] {
        &sample.rows[self.header_len.is_some().into()..]
    }

    /// The cells of a column that are not blank.
    fn cells<'s, 't>(
        &self,
        sample: &'s Sample<'t>,
        column: usize,
    ) -> impl Iterator<Item = &'s str> + use<'s, 't> {
        self.rows(sample).iter().map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    }

    /// The columns that hold neither the ends nor the rows' names.
    fn others(&self) -> impl Iterator<Item = usize> {
        (usize::from(self.has_row_names)..self.header.0.len())
            .filter(|&column| column != self.ends.0 && column != self.ends.1)
    }

    /// What a message puts after the word "column".
    fn title(&self, column: usize) -> String {
        match self.header.0.get(column) {
            "" => (column + 1).to_string(),
            name => cited(name),
        }
    }

    fn chosen_weight(&self, given: &str) -> Result<usize> {
        let column = self.header.find(given, Setting::Weights)?;
        if column == self.ends.0 || column == self.ends.1 {
            let fault = words!(
                "column ",
                cited(given),
                " holds an end of the arcs; give ",
                Setting::Weights,
                " another"
            );
            return Err(Error::new(fault).settled_by(Setting::Weights));
        }
        Ok(column)
    }

    /// A column that is headed like a weight wins, and else the one after the ends. Ends that the user
    /// chose may stand anywhere, and so may their weights.
    fn find_weight(&mut self, sample: &Sample<'_>, are_ends_chosen: bool) {
        let name = |column| self.header.0.get(column);
        let cells = |column| self.cells(sample, column);
        let content = |column| cells(column).fold(Content::Nothing, Content::with);
        let next = (self.third()..)
            .find(|&column| !is_passed_over(name(column)) || content(column) != Content::Numbers)
            .unwrap_or(self.third());
        // One number is enough where weights are expected, since the reader then points to each fault.
        let has_numbers = |&column: &usize| {
            let takes_truths = self.header_len.is_none() || is_weight_word(name(column));
            let is_weight = |cell: &str| {
                cell.starts_with('[')
                    || looks_numeric(cell)
                    || cell.parse::<Weight>().is_ok()
                    || (takes_truths && truth(cell).is_some())
            };
            match column == next || heads_weights(name(column)) {
                true => cells(column).any(is_weight),
                false => content(column) == Content::Numbers,
            }
        };
        let stated =
            self.header.0.usual(&["weight"]).filter(|&column| self.others().any(|other| other == column));
        let mut rivals: Vec<usize> = self
            .others()
            .filter(|column| {
                Some(*column) == stated || (!is_passed_over(name(*column)) && has_numbers(column))
            })
            .collect();
        let is_headed = |column: &usize| Some(*column) == stated || heads_weights(name(*column));
        if rivals.iter().any(is_headed) {
            rivals.retain(is_headed);
        }
        // The weights may begin below the first rows. With no header, a word in only some rows is a fault.
        let rows = self.rows(sample);
        let is_ragged =
            self.header_len.is_none() && !(rows.len() > 1 && rows.iter().all(|row| row.width() == next + 1));
        let is_open = is_ragged || (cells(next).next().is_none() && !is_passed_over(name(next)));
        let likeliest = rivals.first().filter(|&first| is_headed(first) || *first == next || are_ends_chosen);
        let weight = stated.or(likeliest.copied()).or((is_open && rivals.is_empty()).then_some(next));
        let is_truths =
            |column| cells(column).next().is_some() && cells(column).all(|cell| truth(cell).is_some());
        if weight.is_none_or(|column| cells(column).next().is_none()) {
            let could_be = |&column: &usize| {
                let is_label = is_descriptive(name(column)) && content(column) != Content::Numbers;
                !is_never_weight(name(column))
                    && !is_label
                    && (could_weigh(name(column), content(column)) || (column == next && is_truths(column)))
            };
            rivals = self.others().filter(could_be).collect();
        } else if rivals.len() == 1 {
            rivals.clear();
        }
        let title = |column| format!("column {}", self.title(column));
        let candidate = |&column: &usize| Candidate {
            title: title(column),
            name: self.header.name(column),
            has_symbols: content(column) != Content::Numbers && !is_truths(column),
        };
        let taken = weight.filter(|column| rivals.contains(column)).map(title);
        self.doubt = unclear_weights(&rivals.iter().map(candidate).collect::<Vec<_>>(), taken.as_deref());
        self.weight = weight;
    }

    /// The notes on what is made of the columns, and a phrase for those that are not read.
    pub fn account(&self, sample: &Sample<'_>, is_chosen: bool) -> (Vec<Notice>, Option<String>) {
        let Self { ends, weight, kind, .. } = *self;
        let is_filled = |&column: &usize| self.cells(sample, column).next().is_some();
        let mut summary = String::from("read as an edge list");
        if self.header_len.is_some() {
            summary += &format!(
                " from {} to {}, by the header on line {}",
                self.title(ends.0),
                self.title(ends.1),
                self.header.0.line
            );
        }
        if let Some(column) = weight.filter(|column| is_chosen || is_filled(column)) {
            summary += &format!(", with the weights in column {}", self.title(column));
        }
        let mut notes = vec![note!(summary)];
        if self.has_row_names {
            notes.push(note!("took the first column as row names"));
        }
        let unused =
            self.others().filter(|&column| ![weight, kind].contains(&Some(column))).filter(is_filled);
        let titles: Vec<String> = unused.take(MOST_NAMED).map(|column| self.title(column)).collect();
        let ignored = (!titles.is_empty())
            .then(|| format!("column{} {}", if titles.len() > 1 { "s" } else { "" }, titles.join(", ")));
        notes.extend(ignored.iter().map(|columns| note!("ignored {columns}")));
        (notes, ignored.map(|columns| format!("its {columns}")))
    }
}
