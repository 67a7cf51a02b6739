//! Reads a table of events, with no allocation for any one row.

use super::doubts::unused_columns;
use super::events::Events;
use super::headers::{CASES, STEPS, TIMES};
use super::lifecycle::{Lifecycle, is_stage};
use super::roles::{Roles, titles};
use super::time::{Clock, looks_like_date, looks_like_offset, looks_like_time};
use crate::formats::document::Visit;
use crate::formats::error::Result;
use crate::formats::notation::{Vocabulary, counted};
use crate::formats::table::{Header, Record, RowReader, header_key};
use crate::formats::{Notice, Options, Setting, note, warning, words};

/// A column that plainly holds times: by its header, or by the dates in its first rows.
fn evident_times(table: &RowReader<'_>, header: &Header, others: &[usize]) -> Option<usize> {
    let by_header = header
        .0
        .usual(TIMES)
        .filter(|column| others.contains(column) && table.values(*column).any(looks_like_time));
    let dated = || others.iter().copied().filter(|&column| table.values(column).all(looks_like_date));
    let with_hours = || dated().find(|&column| table.values(column).any(|cell| cell.contains(':')));
    by_header.or_else(with_hours).or_else(|| dated().find(|&column| table.values(column).next().is_some()))
}

/// Joins a time of day to its date, since alone it would put tomorrow morning before tonight.
fn join_date(
    table: &RowReader<'_>,
    header: &Header,
    others: &[usize],
    time: &mut Vec<usize>,
) -> Option<Notice> {
    let are_all = |column: usize, are: &dyn Fn(&str) -> bool| {
        table.values(column).next().is_some() && table.values(column).all(are)
    };
    let [hours] = time[..] else { return None };
    if !are_all(hours, &|cell| looks_like_offset(cell) && looks_like_time(&format!("2000-01-01 {cell}"))) {
        return None;
    }
    let others = || others.iter().copied().filter(|&column| column != hours);
    let mut dates: Vec<usize> =
        others().filter(|&column| matches!(&*header_key(header.0.get(column)), "date" | "day")).collect();
    if dates.is_empty() {
        dates.extend(
            others().filter(|&column| are_all(column, &|cell| looks_like_date(cell) && !cell.contains(':'))),
        );
    }
    match dates[..] {
        [] => None,
        [date]
            if are_all(date, &|cell| looks_like_time(cell) && looks_like_time(&format!("{cell} 00:00"))) =>
        {
            time.insert(0, date);
            Some(note!("joined the time of day in ", header.title(hours), " to ", header.title(date)))
        }
        _ => Some(warning!(
            header.title(hours),
            " is a time of day, taken without its date; give ",
            Setting::Time,
            " twice, with ",
            titles(header, &dates).replace(" and ", " or "),
            " first"
        )),
    }
}

pub(super) fn read(
    mut table: RowReader<'_>,
    reading: &Options,
    vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let written = table.sample().next().map_or(0, Record::len);
    let header = table.take_header(!reading.no_header)?;
    // R writes each row's name under no header, and it does not count as a column.
    let shift = if reading.no_header { 0 } else { header.0.len() - written };
    let mut roles = Roles::given(reading, &header.0, &mut |name, setting| {
        let column = header.find(name, setting)?;
        Ok(if header.0.get(column) == name || name.parse::<usize>().is_err() {
            column
        } else {
            column + shift
        })
    })?;
    for (role, keys, setting) in
        [(&mut roles.case, CASES, Setting::Case), (&mut roles.step, STEPS, Setting::Step)]
    {
        if role.is_empty() {
            let cause = words!("no header names the ", setting.name(), " column");
            role.push(header.0.usual(keys).ok_or_else(|| header.ask(cause, setting))?);
        }
    }
    let mut notes = vec![note!(
        "read as events, with cases in ",
        titles(&header, &roles.case),
        " and steps in ",
        titles(&header, &roles.step)
    )];
    if shift > 0 {
        notes.push(note!("took the first column as the rows' names"));
    }
    let is_other = |column: &usize| {
        ![&roles.case, &roles.step, &roles.previous].iter().any(|role| role.contains(column))
    };
    let others: Vec<usize> = (shift..header.0.len()).filter(is_other).collect();
    if roles.time.is_empty() {
        roles.time.extend(evident_times(&table, &header, &others));
    }
    notes.extend(join_date(&table, &header, &others, &mut roles.time));
    notes.extend(unused_columns(&table, &header, &roles));

    let width = header.0.len();
    let clock = (!roles.time.is_empty()).then(|| Clock::new(reading, table.has_semicolons()));
    let mut events = Events::new(header, roles, "row", reading, vocabulary);
    events.clock = clock;
    let staged = others.into_iter().filter(|&column| table.values(column).any(is_stage));
    events.lifecycles.extend(staged.map(|column| Lifecycle::new(column, false)));
    let mut first_long_row = None;
    let mut row = Record::default();
    while table.read(&mut row)? {
        if events.add(&row)? && row.len() > width && row.width() > width {
            first_long_row.get_or_insert(row.line);
        }
    }
    if let Some(line) = first_long_row {
        notes.push(warning!(
            "line {line} has more than ",
            counted(width, "cell"),
            ", so a name may lack its quotes"
        ));
    }
    notes.extend(events.visit_walks(table.job(), visit)?);
    notes.extend(table.into_notes());
    Ok(notes)
}
