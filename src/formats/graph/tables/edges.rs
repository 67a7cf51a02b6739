//! Edge lists: CSV, TSV or spaces, as spreadsheets, Gephi, SNAP, KONECT and NetworkX write them.

use std::io::{self, Write};

use super::columns::EdgeColumns;
use super::comments::Comments;
use crate::engine::Graph;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::graph::choice::Choice;
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Decimals, Record, RowReader, header_key, text_cell};
use crate::formats::{Options, Setting, note, warning, words};

/// The keys and values of a Python dictionary, without quotes or a NumPy wrapper around them.
fn dictionary(cell: &str) -> impl Iterator<Item = (&str, &str)> {
    let items = cell.trim_start_matches(['{', '\'']).trim_end_matches('}').split(", '");
    items.filter_map(|item| {
        let (key, value) = item.split_once("':")?;
        let value = value.trim();
        let unwrapped = value.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
        Some((key, unwrapped.unwrap_or(value).trim_matches('\'')))
    })
}

/// Reads the rows into a draft that has its first notes.
pub(super) fn read(
    table: &mut RowReader<'_>,
    columns: &EdgeColumns,
    comments: Comments,
    reading: &Options,
    mut draft: Draft,
) -> Result<Draft> {
    let EdgeColumns { ends, weight, kind, has_header, mut has_dictionaries, .. } = *columns;
    if has_header {
        table.read(&mut Record::default())?;
    }
    let mut keys = Choice::of_weights(reading, &["weight"]);
    let numbers = table.sample().filter_map(|row| Some(row.numeral(weight?)));
    let mut decimals = Decimals::new(reading.decimal, numbers, table.has_semicolons());
    let sampled_width =
        table.sample().map(Record::width).max().unwrap_or(0).max(weight.map_or(0, |column| column + 1));
    let is_spaced = table.is_spaced();
    let (mut undirected, mut lone, mut wider, mut untyped) = (0, 0, 0, 0);

    let mut add = |row: &Record| {
        let is_blank = |column| row.get(column).is_empty() && !row.is_quoted(column);
        row.check([ends.0, ends.1].into_iter().chain(weight).chain(kind))?;
        let cell = &*weight.map_or("".into(), |column| row.numeral(column));
        let shown = || cited(row.cells().collect::<Vec<_>>().join(" ").trim());
        if row.len() <= ends.0.max(ends.1) {
            refuse!(
                "{} has only one end; give each row a source and a target, with the same separator",
                shown()
            );
        } else if is_blank(ends.0) || (is_blank(ends.1) && !cell.is_empty()) {
            refuse!(
                "{} has only one end, and a blank for the other; fill it in, if it stands for the cell above or is a merged one",
                shown()
            );
        }
        let from = draft.builder.vertex(row.name(ends.0))?;
        if is_blank(ends.1) {
            lone += 1;
            return Ok(());
        }
        let to = draft.builder.vertex(row.name(ends.1))?;
        let is_dictionary = cell.starts_with('{');
        has_dictionaries |= is_dictionary;
        let cell = if is_dictionary { keys.pick(dictionary(cell)).unwrap_or_default() } else { cell };
        let weight = (!cell.is_empty())
            .then(|| decimals.weight(cell, &reading.parameters))
            .transpose()
            .map_err(|error| {
                let error = error.reworded(|cause| words!("the weight: ", cause));
                if !is_spaced {
                    return error;
                }
                error
                    .reworded(|cause| words!(cause, ". Quote names that have spaces"))
                    .settled_by(Setting::Walks)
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
        draft.edge(from, to, weight, is_directed != Some(false))
    };
    let mut row = Record::default();
    while table.read(&mut row)? {
        if row.len() == 1 {
            row.split_at_spaces();
        }
        add(&row).map_err(|error: Error| error.on_line(row.line))?;
    }
    if has_dictionaries {
        keys.finish(&mut draft)?;
    }
    draft.chosen.push(Setting::Weights);
    draft.assumes_direction = untyped > 0;
    draft.may_be_events = true;
    draft.tell_of(undirected, "undirected edge", |count| note!("made arcs both ways of {count}"));
    draft.tell_of_missing_weights("row");
    draft.tell_of(lone, "row", |count| warning!("took {count} with no target as a vertex alone"));
    draft.tell_of(wider, "row", |count| warning!("ignored further columns in {count}"));
    if wider > 0 {
        draft.unread.push(format!("the further columns of {}", counted(wider, "row")));
    }
    draft.notes.extend(decimals.note());
    if comments.is_bipartite {
        draft
            .notes
            .push(warning!("the file is bipartite, but a number names the same vertex in both columns"));
    }
    Ok(draft)
}

pub(in crate::formats::graph) fn write(graph: &Graph, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "source,target{}", if graph.is_weighted() { ",weight" } else { "" })?;
    for from in graph.vertices() {
        let source = text_cell(graph.name(from));
        if graph.successors(from).is_empty() && graph.predecessors(from).is_empty() {
            writeln!(output, "{source},{}", if graph.is_weighted() { "," } else { "" })?;
        }
        for (to, weight) in graph.arcs_from(from) {
            write!(output, "{source},{}", text_cell(graph.name(to)))?;
            match (graph.is_weighted(), weight.is_matrix()) {
                (false, _) => writeln!(output)?,
                (true, false) => writeln!(output, ",{weight}")?,
                (true, true) => writeln!(output, ",\"{weight}\"")?,
            }
        }
    }
    Ok(())
}
