//! Joins a table that names no vertices: as a set, by number, or by position.

use rustc_hash::FxHashSet;

use super::column::{VertexColumn, heads_weights, is_totals_row, on_its_line};
use super::request::Request;
use super::table::{Parted, Table, heads_vertices, is_value};
use crate::engine::Vertex;
use crate::formats::FirstNumber;
use crate::formats::notation::{cited, counted, some_of};
use crate::formats::table::{Record, looks_numeric};
use crate::formats::{Error, Result, Setting, note, refuse, words};

pub(super) fn join(table: &Table, request: &Request<'_>) -> Result<VertexColumn> {
    let count = request.roster.len();
    let lies_across =
        table.rows.len() < count && table.width > 2 && (count..=count + 1).contains(&table.width);
    let turned = lies_across.then(|| table.turned());
    let table = turned.as_ref().unwrap_or(table);
    let mut parted = Parted::new(table, has_header(table, request)?.into());
    let columns = match request.name {
        Some(name) => parted.named(name, request)?,
        None => vec![parted.only_values(|_| false, request)?],
    };
    let mut joined = VertexColumn::new(&parted, &columns, request);
    if let [column] = columns[..]
        && request.is_for_an_end()
        && is_a_set(&parted, column, request)?
    {
        for row in parted.body.iter().filter(|row| !row.get(column).is_empty()) {
            let vertex =
                request.roster.listed(row.name(column)).map_err(|error| on_its_line(error, row.line))?;
            joined.push(vertex, row, &columns)?;
        }
        return joined.into_set(request);
    }
    if let [above @ .., last] = parted.body
        && table.width > 1
        && is_totals_row(last.name(0), parted.body, &columns, request)
    {
        joined.notes.push(note!("left out ", cited(last.name(0)), ", which holds totals"));
        parted.body = above;
    }
    let others: Vec<usize> = (0..table.width).filter(|column| !columns.contains(column)).collect();
    check_other_columns(&parted, &others, request)?;
    let is_bare = others.iter().all(|&column| parted.is_row_numbers(column));
    let places = match request.roster.numbers() {
        _ if request.roster.has_stated_order => by_position(&parted, request)?,
        Some(numbers) if is_bare => {
            let places = by_number(&numbers, parted.body.len(), request)?;
            let first = numbers.first().zip(places.first()).map_or(0, |(number, place)| number - place);
            let spare = parted.body.len().saturating_sub(count);
            let unused = (spare > 0).then(|| format!(", and no vertex has the number of {spare} of them"));
            joined.notes.push(note!("its values go by number, from vertex {first} on", unused));
            places
        }
        _ => refuse!(
            "it does not name the vertices, and they are only in the order in which the arcs name them ({}); put \
             their names in a first column",
            some_of(request.roster.graph.names().iter())
        ),
    };
    for (vertex, place) in (0..).zip(places) {
        joined.push(vertex, &parted.body[place], &columns)?;
    }
    Ok(joined)
}

fn has_header(table: &Table, request: &Request<'_>) -> Result<bool> {
    let Some((top, below)) = table.rows.split_first().filter(|(_, below)| !below.is_empty()) else {
        return Ok(false);
    };
    let (roster, first) = (request.roster, top.name(0));
    let is_asked_for = |name: &str| {
        !looks_numeric(name)
            || (top.cells().any(|cell| cell == name) && table.rows.len() != roster.len() && name != "1")
    };
    if table.is_headed || first.is_empty() || request.name.is_some_and(is_asked_for) {
        return Ok(true);
    }
    if table.width == 1 && request.name.is_none() && could_be_either(first, below, request) {
        refuse!(
            "{} could be a header, or the first value; write FILE:{first} if it is a header, and FILE:1 if it is not",
            cited(first)
        );
    }
    if table.width == 1 && request.is_for_an_end() && roster.find(first).is_some() {
        return Ok(false);
    }
    let heads_numbers =
        |column| !is_value(top.get(column)) && below.iter().all(|row| is_value(row.get(column)));
    if (0..table.width).any(heads_numbers) || (heads_vertices(first) && roster.find(first).is_none()) {
        return Ok(true);
    }
    if request.wants_numbers() {
        return Ok(!top.cells().any(is_value) && below.iter().any(|row| row.cells().any(is_value)));
    }
    Ok(roster.has_stated_order && table.rows.len() == roster.len() + 1)
}

/// A list by number may be longer than the vertices need, so its length does not show whether it has a header.
fn could_be_either(first: &str, below: &[Record], request: &Request<'_>) -> bool {
    let Some(numbers) = request.roster.numbers().filter(|_| !request.roster.has_stated_order) else {
        return false;
    };
    let skipped = usize::from(request.options.number_from == Some(FirstNumber::One));
    let has_spare_rows = numbers.iter().all(|&number| number < below.len() + skipped);
    let mut rest = below.iter().map(|row| row.name(0));
    let stands_out = match first {
        // pandas heads a column that has no name with 0.
        "0" => rest.all(|cell| {
            !cell.chars().all(|c| c.is_ascii_digit()) && (is_value(cell) || !request.wants_numbers())
        }),
        _ if request.wants_numbers() || is_value(first) || heads_vertices(first) => false,
        _ => !rest.clone().all(is_value) && rest.all(|cell| cell != first),
    };
    has_spare_rows && stands_out
}

/// Whether the column lists vertices, and not their weights.
fn is_a_set(parted: &Parted<'_>, column: usize, request: &Request<'_>) -> Result<bool> {
    let (cells, header) = (parted.cells(column), parted.label(column));
    let listed = cells.clone().count();
    if heads_weights(&header) || listed == 0 {
        return Ok(false);
    }
    if 2 * cells.clone().filter(|cell| !is_value(cell)).count() > listed {
        return Ok(true);
    }
    let named: Vec<Vertex> = cells.clone().filter_map(|cell| request.roster.find(cell)).collect();
    let are_distinct = named.iter().collect::<FxHashSet<_>>().len() == named.len();
    if parted.body.len() < request.roster.len() {
        // They are too few to be weights, so a stray one is refused by name.
        return Ok(are_distinct
            && 2 * named.len() > listed
            && (parted.table.width == 1 || named.len() == listed));
    }
    let names_all = are_distinct && named.len() == listed;
    if names_all && header.is_empty() && parted.table.width == 1 {
        refuse!(
            "its numbers could be all the vertices, or a weight for each; put vertex or weight on a line above them"
        );
    }
    Ok(names_all && heads_vertices(&header))
}

/// Refuses a table whose other columns say that its rows are not the vertices in their order.
fn check_other_columns(parted: &Parted<'_>, others: &[usize], request: &Request<'_>) -> Result<()> {
    let roster = request.roster;
    let is_nameless = roster.is_nameless();
    let holds_names = |&column: &usize| {
        let (mut cells, is_headed_so) = (parted.cells(column), heads_vertices(&parted.label(column)));
        let is_of_words = 2 * cells.clone().filter(|cell| !is_value(cell)).count() > parted.body.len();
        match is_nameless {
            true => is_headed_so && cells.any(|cell| roster.find(cell).is_some()),
            false => is_headed_so || is_of_words,
        }
    };
    let columns: Vec<usize> = others.iter().copied().filter(holds_names).collect();
    let levels = |row: &Record| columns.iter().map(|&column| row.name(column)).collect::<Vec<_>>().join(" ");
    // A column that says the same in most rows holds units or kinds, and not names.
    let distinct = parted.body.iter().map(levels).collect::<FxHashSet<_>>().len();
    let are_names = distinct > 1 && 2 * distinct > parted.body.len();
    let stray = columns
        .first()
        .filter(|_| are_names)
        .and_then(|&column| parted.body.iter().find(|row| roster.find(row.name(column)).is_none()));
    if let Some(row) = stray {
        let cause = format!(
            "its rows have names such as {}, but the vertices are {}; use the same names in both, or delete these \
             to go by position",
            cited(&levels(row)),
            some_of(roster.graph.names().iter())
        );
        return Err(on_its_line(Error::new(cause), row.line));
    }
    Ok(())
}

/// The place of each vertex's row.
fn by_position(parted: &Parted<'_>, request: &Request<'_>) -> Result<Vec<usize>> {
    let count = request.roster.len();
    if parted.body.len() != count {
        refuse!(
            "it has {}, for {}; give one for each, or put their names in a first column",
            counted(parted.body.len(), "value"),
            counted(count, "vertex")
        );
    }
    let numbered: Option<Vec<Vertex>> = parted.cells(0).map(|cell| request.roster.find(cell)).collect();
    if parted.is_row_numbers(0) && numbered.is_some_and(|vertices| !vertices.is_sorted()) {
        refuse!(
            "its first column could count the rows, or name the vertices; head it with vertex, or delete it"
        );
    }
    Ok((0..count).collect())
}

/// The place of each vertex's row, in a list of this length.
fn by_number(numbers: &[usize], length: usize, request: &Request<'_>) -> Result<Vec<usize>> {
    let first = match request.options.number_from {
        Some(FirstNumber::One) => 1,
        Some(FirstNumber::Zero) => 0,
        None if numbers.contains(&0) => 0,
        None => {
            let cause = words!(
                "its values go by number, but there is no vertex 0; say whose the first value is, with ",
                Setting::NumberFrom.to(1),
                " or ",
                Setting::NumberFrom.to(0)
            );
            return Err(Error::ambiguous(Setting::NumberFrom, cause));
        }
    };
    let place = |&number: &usize| match number.checked_sub(first) {
        Some(place) if place < length => Ok(place),
        Some(_) => refuse!(
            "it has {} from vertex {first} on, so none for vertex {number}; give one for each number, or put the \
             vertices in a first column",
            counted(length, "value")
        ),
        None => refuse!(words!(
            "there is a vertex 0, so its values cannot start at 1; give ",
            Setting::NumberFrom.to(0)
        )),
    };
    numbers.iter().map(place).collect()
}
