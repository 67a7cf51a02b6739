//! Reads a table of events, with no allocation for any one row.

use super::doubts::{check_single_steps, evident_count, heads_previous, unused_columns};
use super::events::{CountHunch, Events, PreviousHunch, Sequence, TimeColumns, time_columns};
use super::headers::{CASES, SEQUENCES, STEPS};
use super::lifecycle::Lifecycle;
use super::reading::LifecycleUse;
use super::roles::{Roles, is_none, titles};
use crate::formats::document::Visit;
use crate::formats::error::{Error, Result};
use crate::formats::notation::Vocabulary;
use crate::formats::table::{Intake, Record, RowReader, Stretch};
use crate::formats::{Notice, Options, Setting, note, words};

/// Has the columns watched that no option names, and whose headers or first rows promise a role.
fn watch_others(events: &mut Events<'_, '_>, table: &RowReader<'_>, others: &[usize], reading: &Options) {
    let (header, roles) = (&events.header, &events.roles);
    let name = |column: usize| header.0.get(column);
    if reading.lifecycle != Some(LifecycleUse::Rows) {
        let all = others.iter().map(|&column| Lifecycle::new(column, name(column)));
        events.lifecycles =
            all.filter(|lifecycle| lifecycle.is_likely(table.values(lifecycle.column))).collect();
    }
    if reading.count.is_empty() {
        let used = [&roles.case[..], &roles.step, &roles.time, &roles.end_time].concat();
        events.count_hunch = evident_count(table, header, &used).map(CountHunch::new);
    }
    if reading.previous.is_none() {
        let headed = others.iter().copied().filter(|&column| heads_previous(name(column)));
        events.previous_hunches = headed.map(PreviousHunch::new).collect();
    }
    if !is_none(&reading.time) {
        let holds_numbers = |&column: &usize| {
            let cells = || table.values(column);
            cells().next().is_some() && cells().all(|cell| Sequence::number(cell).is_some())
        };
        let headed = SEQUENCES.iter().filter_map(|key| header.0.usual(&[key]));
        let mut spare = headed.filter(|column| others.contains(column) && !roles.time.contains(column));
        events.sequence = spare.find(holds_numbers).map(Sequence::new);
    }
}

struct EventIntake<'e, 'r, 'v> {
    events: &'e mut Events<'r, 'v>,
    width: usize,
    /// What the row that sets the width is called.
    first: &'static str,
}

impl Intake for EventIntake<'_, '_, '_> {
    #[inline]
    fn take_row(&mut self, row: &Record) -> Result<()> {
        let Self { width, first, .. } = *self;
        if row.len() > width && row.width() > width {
            let fault = format!(
                "this row has more cells than the {first}; quote a cell that holds the separator, such as a decimal comma"
            );
            return Err(Error::new(fault).on_line(row.line));
        }
        self.events.add(row).map(drop)
    }

    fn take_stretch(&mut self, stretch: &Stretch<'_>) -> Result<usize> {
        self.events.add_stretch(stretch)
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

    check_single_steps(&table, &header, &roles.step, reading)?;
    let times = time_columns(&table, &header, &roles, &others, reading, &mut notes)?;
    notes.extend(unused_columns(&table, &header, &roles, reading));

    let width = if reading.no_header { written } else { header.0.len() };
    let mut events = Events::new(header, roles, "row", reading, vocabulary);
    events.times = TimeColumns(times);
    watch_others(&mut events, &table, &others, reading);
    let first = if reading.no_header { "first row" } else { "header" };
    table.pour(&events.columns(), EventIntake { events: &mut events, width, first })?;
    notes.extend(events.visit_walks(table.job(), visit)?);
    notes.extend(table.into_notes());
    Ok(notes)
}
