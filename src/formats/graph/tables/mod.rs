//! Graphs as tables: edge lists and matrices.

mod arrows;
mod border;
mod columns;
mod comments;
mod edges;
mod evidence;
mod literal;
mod masks;
mod matrix;
mod sample;

pub(crate) use columns::names_ends;
pub(crate) use comments::says_it_is_a_list;
pub(super) use edges::write as write_edges;
pub(super) use literal::is_literal;

use super::{Draft, Format};
use crate::formats::error::{Result, refuse};
use crate::formats::table::Table;
use crate::formats::text::Lines;
use crate::formats::{Options, Setting, warning};
use columns::{EdgeColumns, find_column, no_column};
use comments::Comments;
use evidence::{Claims, Finding, Strength};
use masks::Masks;
use sample::Sample;

pub(super) fn read(
    mut lines: Lines<'_>,
    format: Option<Format>,
    extension: &str,
    reading: &Options,
) -> Result<Draft> {
    let has_expressions =
        lines.ahead().trim_start().starts_with("[[") && reading.parameters.are_in(lines.ahead());
    let mut draft = if format != Some(Format::Edges) && (is_literal(lines.ahead()) || has_expressions) {
        literal::read(&lines.rest()?, &reading.parameters, lines.job())?
    } else if format != Some(Format::Matrix) && arrows::are_arrows(lines.ahead()) {
        arrows::read(&mut lines, reading)?
    } else {
        return read_table(lines, format, extension, reading);
    };
    draft.notes.extend(lines.note());
    Ok(draft)
}

fn read_table(lines: Lines<'_>, format: Option<Format>, extension: &str, reading: &Options) -> Result<Draft> {
    let comments = Comments::of(lines.ahead());
    let mut table = Table::new(lines, |row| format != Some(Format::Matrix) && names_ends(row).is_some())?;
    let masks = Masks::of(&table, &reading.parameters);
    let rows: Vec<_> = table.sample().enumerate().map(|(row, record)| masks.masked(row, record)).collect();
    let Some(sample) = table.header().and_then(|header| Sample::of(&rows, header)) else {
        refuse!("the file has no rows; give it an arc, such as a,b")
    };
    let claims = Claims {
        list: format.or(Format::of_extension(extension)) == Some(Format::Edges) || reading.weights.is_some(),
        matrix: format == Some(Format::Matrix)
            || (format.is_none() && reading.names.is_some() && names_ends(&sample.header).is_none()),
        by_comment: comments.mean_a_list,
    };
    let mut draft = match evidence::weigh(&sample, &claims)? {
        Finding::List(strength) => {
            if strength < Strength::Stated {
                evidence::check_names(&sample)?;
            }
            let columns = EdgeColumns::of(&sample, reading.weights.as_deref())?;
            let (mut notes, unread) = columns.account(&sample, reading.weights.is_some());
            notes.extend(evidence::doubt(&sample, strength).filter(|_| format.is_none()));
            let draft = Draft { notes, unread: unread.into_iter().collect(), ..Draft::default() };
            edges::read(&mut table, &columns, comments, reading, draft)?
        }
        Finding::Matrix { has_labels_last } => {
            let labels = match &reading.names {
                Some(given) => find_column(&sample.header, sample.width, given)
                    .ok_or_else(|| no_column(&sample, given, Setting::Names))?,
                None if has_labels_last => sample.width - 1,
                None => 0,
            };
            table.move_to_front(labels);
            let mut draft = matrix::read(&mut table, reading, &masks)?;
            draft.chosen.push(Setting::Names);
            if comments.is_directed == Some(false) {
                draft.notes.push(warning!(
                    "a comment calls it undirected, but it is read as it stands; ",
                    Setting::Undirected.on(),
                    " adds missing reverses"
                ));
            }
            draft
        }
    };
    if table.has_title {
        draft.unread.push("its title".into());
    }
    draft.notes.extend(table.into_notes());
    Ok(draft)
}
