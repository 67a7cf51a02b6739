//! What the columns of an edge list are.

use super::sample::Sample;
use crate::engine::{Parameters, Weight};
use crate::formats::error::{Error, Result};
use crate::formats::graph::choice::{is_none, is_weight_word, unused_weights};
use crate::formats::notation::cited;
use crate::formats::table::{Header, Record, header_key, is_failed_number, looks_numeric, truth};
use crate::formats::{Notice, Setting, note, warning, words};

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

/// Whether a header is such as `Label`, `edge_type` or `ID`.
fn is_descriptive(name: &str) -> bool {
    let last_word = name.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default().to_lowercase();
    ["label", "type", "id", "name", "kind", "class", "category", "relation", "interaction"]
        .contains(&last_word.trim_start_matches("edge"))
}

pub(super) struct EdgeColumns {
    pub header: Header,
    pub has_header: bool,
    pub ends: (usize, usize),
    pub weight: Option<usize>,
    pub kind: Option<usize>,
    /// The weights' column holds NetworkX's dictionaries, so `--weights` names a key.
    pub has_dictionaries: bool,
}

fn has_header(sample: &Sample<'_>) -> bool {
    let below = |column: usize| {
        sample.rows[1..].iter().map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    };
    let heads_numbers = |(column, cell): (usize, &str)| {
        let is_value = column >= 2 && (is_failed_number(cell) || cell.parse::<Weight>().is_ok());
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

impl EdgeColumns {
    pub fn of(sample: &Sample<'_>, weights: Option<&str>) -> Result<Self> {
        let header = &sample.header;
        let has_header = has_header(sample)
            || weights.is_some_and(|given| !looks_numeric(given) && header.cells().any(|cell| cell == given));
        let titles = Header::new(has_header.then(|| header.clone()), sample.width);
        let shift = usize::from(sample.has_row_names);
        let ends = names_ends(header).unwrap_or((shift, shift + 1));
        let third = ends.0.max(ends.1) + 1;
        let rows = &sample.rows[has_header.into()..];
        let thirds = || rows.iter().map(|row| row.get(third));
        let has_dictionaries = thirds().any(|cell| cell.starts_with('{'));
        let is_weight = |cell: &str| {
            cell.starts_with(['{', '['])
                || looks_numeric(cell)
                || cell.parse::<Weight>().is_ok()
                || (truth(cell).is_some() && (!has_header || is_weight_word(header.get(third))))
        };
        let is_text = thirds().any(|cell| !cell.is_empty()) && !thirds().any(is_weight);
        let is_other = match has_header {
            true => is_text || matches!(&*header_key(header.get(third)), "type" | "id" | "label"),
            false => is_text && rows.len() > 1 && rows.iter().all(|row| row.width() == third + 1),
        };
        let weight = match weights {
            Some(_) if has_dictionaries => Some(third),
            Some(given) if is_none(given) => None,
            Some(given) => Some(titles.find(given, Setting::Weights)?),
            None => titles.0.usual(&["weight"]).or((!is_other).then_some(third)),
        };
        if let Some(given) = weights.filter(|_| weight == Some(ends.0) || weight == Some(ends.1)) {
            let fault = words!(
                "column ",
                cited(given),
                " holds an end of the arcs; give ",
                Setting::Weights,
                " another"
            );
            return Err(Error::new(fault).settled_by(Setting::Weights));
        }
        Ok(Self {
            has_header,
            ends,
            weight,
            kind: titles.0.usual(&["type"]),
            has_dictionaries,
            header: titles,
        })
    }

    /// The notes on what is made of the columns, and a phrase for those that are not read.
    pub fn account(&self, sample: &Sample<'_>, is_chosen: bool) -> (Vec<Notice>, Option<String>) {
        let Self { has_header, ends, weight, kind, .. } = *self;
        let (header, rows) = (&sample.header, &sample.rows[has_header.into()..]);
        let title = |column: usize| match header.get(column) {
            name if has_header && !name.is_empty() => cited(name),
            _ => (column + 1).to_string(),
        };
        let cells =
            |column: usize| rows.iter().map(move |row| row.get(column)).filter(|cell| !cell.is_empty());
        let is_filled = |&column: &usize| cells(column).next().is_some();
        let mut summary = String::from("read as an edge list");
        if has_header {
            summary += &format!(
                " from {} to {}, by the header on line {}",
                title(ends.0),
                title(ends.1),
                header.line
            );
        }
        if let Some(column) = weight.filter(is_filled) {
            summary += &format!(", with the weights in column {}", title(column));
        }
        let mut notes = vec![note!(summary)];
        if sample.has_row_names {
            notes.push(note!("took the first column as row names"));
        }
        let is_unused = |&column: &usize| ![Some(ends.0), Some(ends.1), weight, kind].contains(&Some(column));
        let unused = (usize::from(sample.has_row_names)..sample.width).filter(is_unused).filter(is_filled);
        let unused: Vec<usize> = unused.take(MOST_NAMED).collect();
        let titles: Vec<String> = unused.iter().map(|&column| title(column)).collect();
        let ignored = (!titles.is_empty())
            .then(|| format!("column{} {}", if titles.len() > 1 { "s" } else { "" }, titles.join(", ")));
        notes.extend(ignored.iter().map(|columns| note!("ignored {columns}")));
        let has_weights = weight.filter(is_filled).is_some();
        let is_expression = |cell: &str| Parameters::default().expression(cell).is_ok();
        let may_be_weights = |&&column: &&usize| match self.header.0.get(column) {
            name if has_weights => is_weight_word(name) && cells(column).all(looks_numeric),
            name if is_descriptive(name) => false,
            _ => {
                cells(column).all(looks_numeric)
                    || (column == ends.0.max(ends.1) + 1 && cells(column).all(is_expression))
            }
        };
        if let Some(&column) = unused.iter().find(may_be_weights).filter(|_| !is_chosen) {
            let (what, option) = (format!("column {}", title(column)), self.header.name(column));
            notes.push(match cells(column).all(|cell| looks_numeric(cell) || truth(cell).is_some()) {
                true => unused_weights(&what, &option),
                false => warning!(
                    "{what} is not used, so every arc weighs 1; if it has the weights in symbols, give ",
                    Setting::Weights.to(option),
                    ", and their values with ",
                    Setting::Set
                ),
            });
        }
        (notes, ignored.map(|columns| format!("its {columns}")))
    }
}
