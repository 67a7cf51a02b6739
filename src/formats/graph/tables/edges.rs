//! Edge lists: CSV, TSV or spaces, as spreadsheets, Gephi, SNAP, KONECT and NetworkX write them.

use std::io::{self, Write};

use super::columns::EdgeColumns;
use super::comments::Comments;
use super::masks::Masks;
use super::sample::Sample;
use crate::engine::Graph;
use crate::formats::doubt;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::graph::candidates::{Blanks, heads_weights, is_unknown};
use crate::formats::graph::choice::Choice;
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Decimals, Record, RowReader, header_key, text_cell};
use crate::formats::table::{Feed, looks_numeric};
use crate::formats::{Options, Setting, note, warning, words};
use rustc_hash::FxHashSet;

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

impl Draft {
    /// Reads a table whose columns of ends the user has named, so that it can be nothing but an edge list.
    pub(in crate::formats::graph) fn of_long_table(feed: Feed<'_>, reading: &Options) -> Result<Self> {
        let comments = Comments::of(feed.lines.ahead());
        let names = || [&reading.source_column, &reading.target_column].into_iter().flatten();
        let is_header = |row: &Record| names().all(|name| !looks_numeric(name) && row.column(name).is_some());
        let mut table = RowReader::new(feed, is_header)?;
        let masks = Masks::of(&table, &reading.parameters);
        let rows: Vec<_> =
            table.sample().enumerate().map(|(row, record)| masks.masked(row, record)).collect();
        let Some(sample) = table.header().and_then(|header| Sample::of(&rows, header, table.is_headed()))
        else {
            refuse!("the file has no rows; give it an arc, such as a,b")
        };
        let columns = EdgeColumns::as_given(&sample, reading)?;
        let (notes, unread) = columns.account(&sample, reading.weights.is_some());
        let draft = Self {
            notes,
            unread: unread.into_iter().collect(),
            is_order_incidental: true,
            chosen: vec![Setting::Source],
            ..Self::default()
        };
        let mut draft = read(&mut table, &columns, comments, reading, draft)?;
        draft.notes.extend(table.into_notes());
        Ok(draft)
    }
}

/// The refusal of a table that may be a long one, if its first column goes on as it starts.
fn unclear_ends(table: &RowReader<'_>, columns: &EdgeColumns) -> Option<Error> {
    /// So many columns are compared with each other.
    const MOST_COMPARED: usize = 64;
    let EdgeColumns { header, ends, .. } = columns;
    let others = ends.1 + 1..columns.header_len?.min(MOST_COMPARED);
    if columns.are_ends_named || others.clone().all(|column| heads_weights(header.0.get(column))) {
        return None;
    }
    let values: Vec<FxHashSet<&str>> = (0..others.end).map(|column| table.values(column).collect()).collect();
    let pairs = (ends.1..others.end).flat_map(|second| (ends.1..second).map(move |first| (first, second)));
    // The two ends of arcs name the same vertices.
    let shared = |&(first, second): &(usize, usize)| values[first].intersection(&values[second]).count();
    let naming = |source, target| {
        Setting::Source.to(header.name(source)).and([Setting::Target.to(header.name(target))])
    };
    let likeliest = match pairs.rev().max_by_key(shared).filter(|pair| shared(pair) > 0) {
        Some((first, second)) => words!(naming(first, second), " or ", naming(second, first)),
        None => words!(Setting::Source, " and ", Setting::Target, " from ", header.choices()),
    };
    let fault = words!(
        "the header does not name the ends, and ",
        header.title(ends.0),
        " is the same in every row; give ",
        likeliest,
        ", or ",
        naming(ends.0, ends.1),
        " if all arcs do leave one vertex"
    );
    Some(Error::ambiguous(Setting::Source, fault))
}

/// Reads the rows into a draft that has its first notes.
pub(super) fn read(
    table: &mut RowReader<'_>,
    columns: &EdgeColumns,
    comments: Comments,
    reading: &Options,
    mut draft: Draft,
) -> Result<Draft> {
    let EdgeColumns { ends, weight, kind, header_len, mut has_dictionaries, .. } = *columns;
    if header_len.is_some() {
        table.read(&mut Record::default())?;
    }
    let unclear_ends = unclear_ends(table, columns);
    let mut blanks = Blanks::default();
    let mut has_one_source = true;
    let mut keys = Choice::of_weights(reading, &["weight"]);
    let numbers = table.sample().filter_map(|row| Some(row.numeral(weight?)));
    let mut decimals = Decimals::new(reading.decimal, numbers, table.has_semicolons());
    let sampled_width =
        table.sample().map(Record::width).max().unwrap_or(0).max(weight.map_or(0, |column| column + 1));
    let is_spaced = table.is_spaced();
    let (mut undirected, mut lone, mut wider, mut untyped) = (0, 0, 0, 0);

    let mut add = |row: &Record| {
        let is_blank = |column| row.is_blank(column) && !row.is_quoted(column);
        row.check([ends.0, ends.1].into_iter().chain(weight).chain(kind))?;
        let typed = weight.and_then(|column| row.value(column)?.weight());
        let cell = &*weight.filter(|_| typed.is_none()).map_or("".into(), |column| row.numeral(column));
        let shown = || cited(row.cells().collect::<Vec<_>>().join(" ").trim());
        if let Some(cells) = header_len.filter(|&cells| row.len() > cells && row.width() > cells) {
            refuse!(
                "{} has {} cells, and the header only {cells}; put quotes around a decimal comma or a name with a separator in it, or give every column a header",
                shown(),
                row.width()
            );
        } else if row.len() <= ends.0.max(ends.1) {
            refuse!(
                "{} has only one end; give each row a source and a target, with the same separator",
                shown()
            );
        } else if is_blank(ends.0) || (is_blank(ends.1) && (typed.is_some() || !cell.is_empty())) {
            refuse!(
                "{} has only one end, and a blank for the other; fill it in, if it stands for the cell above or is a merged one",
                shown()
            );
        }
        let from = draft.builder.vertex(row.name(ends.0))?;
        has_one_source &= from == 0;
        if is_blank(ends.1) {
            lone += 1;
            return Ok(());
        }
        // KONECT numbers each side of a bipartite graph from 1.
        let to = match comments.is_bipartite {
            true => draft.builder.vertex(&format!("R{}", row.name(ends.1)))?,
            false => draft.builder.vertex(row.name(ends.1))?,
        };
        let is_dictionary = cell.starts_with('{');
        has_dictionaries |= is_dictionary;
        let cell = if is_dictionary { keys.pick(dictionary(cell)).unwrap_or_default() } else { cell };
        if cell.is_empty() && typed.is_none() {
            blanks.add(row.line);
        } else if !cell.is_empty() && is_unknown(cell) && !reading.parameters.are_in(cell) {
            refuse!(words!(
                "the weight: ",
                cited(cell),
                " is not a number; write one, delete the row, or give ",
                Setting::Weights.to("none")
            ));
        }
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
        draft.edge(from, to, typed.or(weight), is_directed != Some(false))
    };
    let mut row = Record::default();
    while table.read(&mut row)? {
        if row.len() == 1 {
            row.split_at_spaces();
        }
        add(&row).map_err(|error: Error| error.on_line(row.line))?;
    }
    if let Some(error) = unclear_ends.filter(|_| has_one_source && draft.weighted + draft.unweighted > 1) {
        return Err(error);
    }
    // SNAP and KONECT, whose lists have no header, say that the weight comes third.
    let is_conventional = header_len.is_none() && comments.mean_a_list;
    draft.notes.extend(columns.doubt.clone().filter(|_| !is_conventional));
    if has_dictionaries {
        keys.finish(&mut draft)?;
    }
    draft.chosen.push(Setting::Weights);
    draft.assumes_direction = untyped > 0;
    draft.may_be_events = !columns.are_ends_named;
    draft.tell_of(undirected, "undirected edge", |count| note!("made arcs both ways of {count}"));
    if draft.weighted > 0 {
        draft.notes.extend(blanks.doubt(Some(words!(", or give ", Setting::Weights.to("none")))));
    }
    draft.tell_of(lone, "row", |count| note!("took {count} with no target as a vertex alone"));
    draft.tell_of(wider, "row", |count| match weight.filter(|_| reading.weights.is_none()) {
        Some(column) => doubt!("ignored further columns in {count}, as a decimal comma would make them; mend those rows, or give ", Setting::Weights.to(column + 1)),
        None => warning!("ignored further columns in {count}"),
    });
    if wider > 0 {
        draft.unread.push(format!("the further columns of {}", counted(wider, "row")));
    }
    draft.notes.extend(decimals.note());
    if comments.is_bipartite {
        draft.notes.push(note!(
            "the file is bipartite, so the vertices of its second column are called R1, R2 and so on"
        ));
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
