//! Edge lists: CSV, TSV or spaces, as spreadsheets, Gephi, SNAP, KONECT and NetworkX write them.

use std::io::{self, Write};

use super::Draft;
use crate::engine::{Graph, Weight};
use crate::formats::error::{Error, Result, Setting, refuse};
use crate::formats::export::csv::name_cell;
use crate::formats::notation::{cited, counted};
use crate::formats::text::{
    DecimalMark, Decimals, Record, Separator, Table, header_key, is_failed_number, looks_numeric,
};

/// What the comments at the top say.
#[derive(Clone, Copy)]
pub(super) struct Comments {
    pub mean_a_list: bool,
    is_directed: Option<bool>,
    is_bipartite: bool,
}

impl Comments {
    pub fn of(start: &str) -> Self {
        let lines =
            start.lines().map(|line| line.trim().trim_start_matches('"')).filter(|line| !line.is_empty());
        let first_word = |line: &str| {
            let words = line.strip_prefix(['#', '%'])?.trim_start_matches(['#', '%', ' ', '\t']);
            Some(header_key(words.split(|c: char| !c.is_alphanumeric()).next()?))
        };
        let words: Vec<String> = lines.map_while(first_word).take(20).collect();
        let is_directed = match words.first().map(String::as_str) {
            Some("undirected" | "sym") => Some(false),
            Some("directed" | "asym") => Some(true),
            _ => None,
        };
        let is_bipartite = words.first().is_some_and(|word| word == "bip");
        let is_snap = words.iter().any(|word| matches!(&**word, "nodes" | "fromnodeid"));
        Self { mean_a_list: is_directed.is_some() || is_bipartite || is_snap, is_directed, is_bipartite }
    }
}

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

struct Columns {
    ends: (usize, usize),
    weight: Option<usize>,
    kind: Option<usize>,
}

/// Decides what the columns are, takes the header if there is one, and notes both.
fn columns(table: &mut Table<'_>, draft: &mut Draft) -> Result<Columns> {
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

/// The value of `weight` in a Python dictionary, without a NumPy wrapper around it.
fn weight_in_dictionary(cell: &str) -> &str {
    let key = ["{'weight':", ", 'weight':"].into_iter().find_map(|key| cell.split_once(key));
    let value = key.and_then(|(_, after)| after.split([',', '}']).next()).unwrap_or_default().trim();
    let unwrapped = value.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    unwrapped.unwrap_or(value).trim_matches('\'')
}

pub(super) fn read(table: &mut Table<'_>, comments: Comments, decimal: Option<DecimalMark>) -> Result<Draft> {
    let mut draft = Draft::default();
    let Columns { ends, weight, kind } = columns(table, &mut draft)?;
    let numbers = table.sample().filter_map(|row| Some(row.get(weight?)));
    let mut decimals = Decimals::new(decimal, numbers, table.has_semicolons());
    let sampled_width =
        table.sample().map(Record::width).max().unwrap_or(0).max(weight.map_or(0, |column| column + 1));
    let is_spaced = table.separator == Separator::Spaces;
    let (mut undirected, mut lone, mut wider, mut untyped) = (0, 0, 0, 0);
    let mut add = |row: &Record| {
        let is_blank = |column| row.get(column).is_empty() && !row.is_quoted(column);
        let cell = weight.map_or("", |column| row.get(column));
        if row.len() <= ends.0.max(ends.1) || is_blank(ends.0) || (is_blank(ends.1) && !cell.is_empty()) {
            let cells = row.cells().collect::<Vec<_>>().join(" ");
            refuse!(
                "{} has only one end; give each row a source and a target, with the same separator",
                cited(&cells)
            );
        }
        let from = draft.builder.vertex(row.name(ends.0))?;
        if is_blank(ends.1) {
            lone += 1;
            return Ok(());
        }
        let to = draft.builder.vertex(row.name(ends.1))?;
        let cell = if cell.starts_with('{') { weight_in_dictionary(cell) } else { cell };
        let weight = (!cell.is_empty()).then(|| decimals.weight(cell)).transpose().map_err(|error| {
            let error = error.reworded(|cause| format!("the weight: {cause}"));
            if !is_spaced {
                return error;
            }
            let mend = "Quote names that have spaces; for a file of walks, use --walks";
            error.reworded(|cause| format!("{cause}. {mend}")).settled_by(Setting::Walks)
        })?;
        let stated = kind.and_then(|column| match &*header_key(row.get(column)) {
            "undirected" | "mutual" => Some(false),
            "directed" => Some(true),
            _ => None,
        });
        let is_directed = stated.or(comments.is_directed);
        untyped += usize::from(is_directed.is_none());
        undirected += usize::from(is_directed == Some(false));
        wider += usize::from(row.len() > sampled_width && row.width() > sampled_width);
        Ok(draft.builder.edge(from, to, weight, is_directed != Some(false))?)
    };
    let mut row = Record::default();
    while table.read(&mut row)? {
        if row.len() == 1 {
            row.split_at_spaces();
        }
        add(&row).map_err(|error: Error| error.on_line(row.line))?;
    }
    draft.assumes_direction = untyped > 0;
    draft.note_count(undirected, "undirected edge", "made arcs both ways of {}");
    draft.note_count(lone, "row", "took {} with no target as a vertex alone");
    draft.note_count(wider, "row", "ignored further columns in {}");
    if wider > 0 {
        draft.unread.push(format!("the further columns of {}", counted(wider, "row")));
    }
    draft.notes.extend(decimals.note());
    if comments.is_bipartite {
        draft.notes.push("the file is bipartite, but a number names the same vertex in both columns".into());
    }
    Ok(draft)
}

pub(super) fn write(graph: &Graph, output: &mut dyn Write) -> io::Result<Vec<String>> {
    writeln!(output, "source,target{}", if graph.is_weighted() { ",weight" } else { "" })?;
    for from in graph.vertices() {
        let source = name_cell(graph.name(from));
        if graph.successors(from).is_empty() && graph.predecessors(from).is_empty() {
            writeln!(output, "{source},{}", if graph.is_weighted() { "," } else { "" })?;
        }
        for (to, weight) in graph.arcs_from(from) {
            write!(output, "{source},{}", name_cell(graph.name(to)))?;
            match (graph.is_weighted(), weight.is_matrix()) {
                (false, _) => writeln!(output)?,
                (true, false) => writeln!(output, ",{weight}")?,
                (true, true) => writeln!(output, ",\"{weight}\"")?,
            }
        }
    }
    let altered = graph.names().iter().filter(|name| name.contains('\r')).count();
    let loss = format!("a carriage return in {} will read back as a line feed", counted(altered, "name"));
    Ok(Vec::from_iter((altered > 0).then_some(loss)))
}
