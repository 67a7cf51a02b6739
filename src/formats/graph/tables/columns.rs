//! What the columns of an edge list are.

use crate::engine::Weight;
use crate::formats::error::{Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::notation::cited;
use crate::formats::text::{Record, Table, header_key, is_failed_number, looks_numeric};

/// The columns of a header that names the two ends, such as `From,To` or `source_id,target_id`.
pub(crate) fn names_ends(row: &Record) -> Option<(usize, usize)> {
    let keys: Vec<String> = row.cells().take(64).map(header_key).collect();
    let find = |words: &[&str], suffix: &str| {
        keys.iter().position(|key| key.strip_suffix(suffix).is_some_and(|word| words.contains(&word)))
    };
    ["", "id", "node", "nodeid", "vertex", "state", "name"].into_iter().find_map(|suffix| {
        find(&["source", "from", "origin", "src"], suffix)
            .zip(find(&["target", "to", "destination", "dst", "dest"], suffix))
    })
}

pub(super) struct Columns {
    pub ends: (usize, usize),
    pub weight: Option<usize>,
    pub kind: Option<usize>,
}

/// Decides what the columns are, takes the header if there is one, and notes both.
pub(super) fn columns(table: &mut Table<'_>, draft: &mut Draft) -> Result<Columns> {
    let Some(first) = table.sample().next().cloned() else {
        refuse!("the file has no rows; give it an arc, such as a,b")
    };
    let below = |column: usize| {
        table.sample().skip(1).map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    };
    let heads_numbers = |(column, cell): (usize, &str)| {
        let is_value = column >= 2 && (is_failed_number(cell) || cell.parse::<Weight>().is_ok());
        !(cell.is_empty() || looks_numeric(cell) || is_value || cell.starts_with('{'))
            && below(column).next().is_some()
            && below(column).all(looks_numeric)
    };
    let named_ends = names_ends(&first);
    let named = |name: &str| first.cells().position(|cell| header_key(cell) == name);
    let has_header = named_ends.is_some() || first.cells().enumerate().any(heads_numbers);
    let ends = named_ends.unwrap_or((0, 1));
    let third = ends.0.max(ends.1) + 1;
    let rows = || table.sample().skip(has_header.into());
    let is_weight =
        |cell: &str| cell.starts_with(['{', '[']) || looks_numeric(cell) || cell.parse::<Weight>().is_ok();
    let is_text =
        rows().any(|row| !row.get(third).is_empty()) && !rows().any(|row| is_weight(row.get(third)));
    let is_other = match has_header {
        true => is_text || matches!(&*header_key(first.get(third)), "type" | "id" | "label"),
        false => is_text && rows().count() > 1 && rows().all(|row| row.width() == 3),
    };
    let weight = named("weight").filter(|_| has_header).or((!is_other).then_some(third));
    let kind = named("type").filter(|_| has_header);

    let title = |column: usize| match first.get(column) {
        name if has_header && !name.is_empty() => cited(name),
        _ => (column + 1).to_string(),
    };
    let is_filled = |&column: &usize| rows().any(|row| !row.get(column).is_empty());
    let mut summary = String::from("read as an edge list");
    if has_header {
        summary +=
            &format!(" from {} to {}, by the header on line {}", title(ends.0), title(ends.1), first.line);
    }
    if let Some(column) = weight.filter(is_filled) {
        summary += &format!(", with the weights in column {}", title(column));
    }
    draft.notes.push(summary);
    let width = rows().map(Record::width).max().unwrap_or(0);
    let is_unused = |&column: &usize| ![Some(ends.0), Some(ends.1), weight, kind].contains(&Some(column));
    let ignored: Vec<String> = (0..width).filter(is_unused).filter(is_filled).take(8).map(title).collect();
    if !ignored.is_empty() {
        let columns = format!("column{} {}", if ignored.len() > 1 { "s" } else { "" }, ignored.join(", "));
        draft.notes.push(format!("ignored {columns}"));
        draft.unread.push(format!("its {columns}"));
    }
    if has_header {
        table.read(&mut Record::default())?;
    }
    Ok(Columns { ends, weight, kind })
}
