//! Graphs as tables: edge lists and matrices.

mod arrows;
mod border;
mod columns;
mod comments;
mod edges;
mod entries;
mod evidence;
mod headings;
mod literal;
mod margins;
mod masks;
mod matrix;
mod sample;
mod sectors;
#[cfg(test)]
mod tests;
mod totals;

use border::{Border, Labels};
use columns::EdgeColumns;
pub(crate) use columns::names_ends;
use comments::Comments;
pub(crate) use comments::says_it_is_a_list;
pub(super) use edges::write as write_edges;
use evidence::{Claims, Finding, Strength};
pub(super) use literal::is_literal;
use masks::Masks;
use sample::Sample;

use super::{Draft, Format};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::table::{Feed, Header, Record, RowReader, is_gap, looks_numeric, truth};
use crate::formats::{ModelKind, Options, Setting, note, words};

pub(super) fn read(
    feed: Feed<'_>,
    format: Option<Format>,
    extension: &str,
    reading: &Options,
) -> Result<Draft> {
    // The option may be meant for a workbook of walks.
    if reading.sheet.is_some() && feed.grid.is_none() && reading.walks.is_empty() && reading.log.is_none() {
        let fault = words!("this file is no workbook, so it has no sheets; drop ", Setting::Sheet.dropped());
        return Err(Error::new(fault).settled_by(Setting::Sheet));
    }
    read_any(feed, format, extension, reading)
}

fn read_any(mut feed: Feed<'_>, format: Option<Format>, extension: &str, reading: &Options) -> Result<Draft> {
    if feed.grid.as_ref().is_some_and(|grid| grid.is_table()) {
        return read_table(feed, format, extension, reading);
    }
    let lines = &mut feed.lines;
    let has_expressions = lines.ahead().trim_start().starts_with("[[")
        && (reading.parameters.is_open || reading.parameters.are_in(lines.ahead()));
    let mut draft = if format != Some(Format::Edges) && (is_literal(lines.ahead()) || has_expressions) {
        literal::read(&lines.rest()?, &reading.parameters, lines.job())?
    } else if format != Some(Format::Matrix) && arrows::are_arrows(lines.ahead()) {
        feed.grid.iter().try_for_each(|grid| grid.check())?;
        Draft { is_order_incidental: true, ..arrows::read(lines, reading)? }
    } else {
        return read_table(feed, format, extension, reading);
    };
    draft.notes.extend(lines.note());
    Ok(draft)
}

/// Whether its header names the ends, or it is a square with labels or an economy's table.
pub(crate) fn is_evident_graph(feed: Feed<'_>) -> bool {
    let Ok(mut table) = RowReader::new(feed, |row| names_ends(row).is_some()) else { return false };
    if sectors::are_in(&table.sample().collect::<Vec<_>>()) {
        return true;
    }
    _ = margins::join_levels(&mut table);
    let rows: Vec<&Record> = table.sample().collect();
    let is_entry =
        |cell: &str| cell.is_empty() || looks_numeric(cell) || is_gap(cell) || truth(cell).is_some();
    let [header, body @ ..] = &rows[..] else { return false };
    let border = Border::of(&rows);
    let is_labelled =
        border.crossed_labels().is_some() || (header.width() > 2 && border.labels() == Some(Labels::Both));
    names_ends(header).is_some() || (is_labelled && body.iter().all(|row| row.cells().skip(1).all(is_entry)))
}

fn read_table(feed: Feed<'_>, format: Option<Format>, extension: &str, reading: &Options) -> Result<Draft> {
    let comments = Comments::of(feed.lines.ahead());
    let mut table = RowReader::new(feed, |row| format != Some(Format::Matrix) && names_ends(row).is_some())?;
    let may_be_a_matrix = format != Some(Format::Edges) && reading.weights.is_none();
    let wants_sectors = reading.kind.is_some_and(ModelKind::has_sectors);
    let economy = if may_be_a_matrix && wants_sectors && reading.names.is_none() {
        sectors::read(&mut table, reading)?
    } else {
        None
    };
    let mut draft = match economy {
        Some(draft) => draft,
        None => {
            let is_like_an_economy = may_be_a_matrix
                && !wants_sectors
                && sectors::seem_to_be_in(&table.sample().collect::<Vec<_>>());
            read_list_or_matrix(&mut table, comments, format, extension, reading).map_err(|error| {
                // A fault on one line is not a fault of the table's shape.
                let offer =
                    (is_like_an_economy && error.line().is_none()).then(|| words!("; ", sectors::offer()));
                error.reworded(|cause| words!(cause, offer))
            })?
        }
    };
    if table.has_title {
        draft.unread.push("its title".into());
    }
    draft.notes.extend(table.into_notes());
    Ok(draft)
}

fn read_list_or_matrix(
    table: &mut RowReader<'_>,
    comments: Comments,
    format: Option<Format>,
    extension: &str,
    reading: &Options,
) -> Result<Draft> {
    let levels = if format == Some(Format::Edges) { None } else { margins::join_levels(table)? };
    let masks = Masks::of(table, &reading.parameters);
    let rows: Vec<_> = table.sample().enumerate().map(|(row, record)| masks.masked(row, record)).collect();
    let Some(sample) = table.header().and_then(|header| Sample::of(&rows, header, table.is_headed())) else {
        refuse!("the file has no rows; give it an arc, such as a,b")
    };
    let claims = Claims {
        list: format.or(Format::of_extension(extension)) == Some(Format::Edges) || reading.weights.is_some(),
        matrix: format == Some(Format::Matrix)
            || (format.is_none() && reading.names.is_some() && names_ends(&sample.header).is_none()),
        by_comment: comments.mean_a_list,
    };
    if !claims.list {
        evidence::check_triangle(&sample)?;
    }
    Ok(match evidence::weigh(&sample, &claims)? {
        Finding::List(strength) => {
            if strength < Strength::Stated {
                evidence::check_names(&sample)?;
            }
            let columns = EdgeColumns::of(&sample, reading.weights.as_deref())?;
            let (mut notes, unread) = columns.account(&sample, reading.weights.is_some());
            notes.extend(evidence::check_list(&sample, strength)?);
            let draft = Draft {
                notes,
                unread: unread.into_iter().collect(),
                is_order_incidental: true,
                ..Draft::default()
            };
            edges::read(table, &columns, comments, reading, draft)?
        }
        Finding::Matrix { has_labels_last } => {
            // The first row may be data, whose numbers name no column.
            let names = sample.header.cells().map(|cell| if looks_numeric(cell) { "" } else { cell });
            let labels = match &reading.names {
                Some(given) => {
                    Header::new(Some(names.collect()), sample.width).find(given, Setting::Names)?
                }
                None if has_labels_last => sample.width - 1,
                None => 0,
            };
            if labels > 0 {
                table.reshape(move |row| row.move_to_front(labels));
            }
            let mut draft = matrix::read(table, reading, &masks)?;
            draft.chosen.push(Setting::Names);
            if let (Some(levels), Some(matrix)) = (levels, &mut draft.matrix) {
                matrix.levels = draft.builder.names().iter().map(|name| levels.of(name)).collect();
            }
            if comments.is_directed == Some(false) && !reading.undirected {
                draft.notes.push(note!(
                    "a comment calls it undirected, but a matrix is read as it stands; ",
                    Setting::Undirected.on(),
                    " adds missing reverses"
                ));
            }
            draft
        }
    })
}
