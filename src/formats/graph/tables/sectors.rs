//! An economy's table: a block of sectors, with further rows below it and further columns beside it.

use super::border::distinct;
use super::entries::{Entries, Entry, too_many_cells};
use super::headings::{Headings, Label, agreeing, fill_outer_levels, joined};
use super::totals::{Side, holds_sums};
use crate::engine::{GraphBuilder, Names, Number, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::graph::Draft;
use crate::formats::matrix_table::{FurtherLine, MatrixTable};
use crate::formats::notation::{cited, counted};
use crate::formats::table::{Record, RowReader, looks_numeric};
use crate::formats::table::{is_total_word, says_total};
use crate::formats::{Options, Setting, Words, note, words};

/// The whole table, before it is known where its sectors end.
struct Economy {
    rows: Vec<Label>,
    columns: Vec<Label>,
    entries: Vec<Entry>,
}

/// Whether these first rows of a table have a block of sectors.
pub(super) fn are_in(rows: &[&Record]) -> bool {
    Headings::by_agreement(rows).is_some_and(|headings| headings.agreed > 1)
}

/// Whether these first rows may be those of an economy's table that is more than a square of sectors.
pub(super) fn seem_to_be_in(rows: &[&Record]) -> bool {
    let is_more = |headings: &Headings| {
        let (height, width) = (rows.len() - headings.top, headings.columns.len());
        headings.left > 0 && width > 2 && (headings.agreed < height.max(width))
    };
    Headings::by_agreement(rows).or_else(|| Headings::by_words(rows)).as_ref().is_some_and(is_more)
}

/// The end of a refusal, for a table that has a block of sectors.
pub(super) fn offer() -> Words {
    words!(
        "if it is an economy's table, give ",
        Setting::As.to("economy"),
        " for transactions or ",
        Setting::As.to("coefficients"),
        " for coefficients"
    )
}

/// `None` if the table has labels on at most one side, or is a list. It is then all sectors, and is read as any other.
pub(super) fn read(table: &mut RowReader<'_>, reading: &Options) -> Result<Option<Draft>> {
    let sample: Vec<&Record> = table.sample().collect();
    let is_wanted =
        |headings: &Headings| reading.sectors.is_some() || (headings.left > 0 && headings.columns.len() > 1);
    let Some(headings) =
        Headings::by_agreement(&sample).or_else(|| Headings::by_words(&sample).filter(is_wanted))
    else {
        return Ok(None);
    };
    let mut reader = Entries::new(table, reading, headings.top, headings.left);
    let economy = Economy::read(table, headings, &mut reader)?;
    let most = economy.rows.len().min(economy.columns.len());
    let count = match reading.sectors {
        Some(count) if (1..=most).contains(&count) => count,
        Some(_) => {
            let fault = words!(
                "the table has ",
                counted(economy.rows.len(), "row"),
                " and ",
                counted(economy.columns.len(), "column"),
                " of numbers; give ",
                Setting::Sectors,
                " a number from 1 to {most}"
            );
            return Err(Error::new(fault).settled_by(Setting::Sectors));
        }
        None => economy.count_sectors()?,
    };
    let mut draft = economy.into_draft(count)?;
    draft.notes.extend(reader.notes());
    draft.chosen.push(Setting::Sectors);
    Ok(Some(draft))
}

fn without_blanks(label: &Label) -> Label {
    label.iter().filter(|level| !level.is_empty()).cloned().collect()
}

impl Economy {
    fn read(table: &mut RowReader<'_>, headings: Headings, reader: &mut Entries<'_>) -> Result<Self> {
        let (mut rows, mut entries, mut record) = (Vec::new(), Vec::new(), Record::default());
        let mut header_cells = 0;
        for _ in 0..headings.top {
            table.read(&mut record)?;
            header_cells = record.len().max(headings.left + headings.columns.len()).max(header_cells);
        }
        let (left, mut width) = (headings.left, headings.columns.len());
        while table.read(&mut record)? {
            let has_no_numbers = || !record.cells().skip(left).any(looks_numeric);
            let is_beside_a_column = headings.columns.get(rows.len()).is_some_and(|column| {
                let (first, label) = (rows.first().cloned(), headings.label_of(&record));
                let (first_column, column) = (headings.columns[0].clone(), column.clone());
                first.is_none_or(|first| agreeing(&[first, label], &[first_column, column]) == 2)
            });
            // A heading or a footnote has no numbers. Nor has a sector that sells nothing, if zeros are left blank.
            if !is_beside_a_column && has_no_numbers() {
                continue;
            }
            if headings.top > 0 && record.width() > header_cells {
                return Err(too_many_cells(record.width(), header_cells, record.line));
            }
            if table.is_spaced() && record.len() < left + width && is_beside_a_column {
                let fault = "this row has fewer numbers than there are columns; write 0 where there is none";
                return Err(Error::new(fault).on_line(record.line));
            }
            record.check(0..record.width())?;
            for column in left..record.width() {
                let weight = reader.read_cell(&record, column, record.line)?;
                let (row, column) = (rows.len() as Vertex, (column - left) as Vertex);
                entries.extend(weight.map(|weight| Entry { row, column, weight }));
            }
            width = width.max(record.width().saturating_sub(left));
            rows.push(headings.label_of(&record));
            limits::ARCS.check(entries.len())?;
            limits::VERTICES.check(rows.len())?;
        }
        fill_outer_levels(&mut rows);
        let mut columns = headings.columns;
        columns.resize(width, Label::new());
        Ok(Self { rows, columns, entries })
    }

    /// The place of the first row or column of totals, among the first few.
    fn first_totals(&self, count: usize) -> Option<usize> {
        let is_totals = |side, label: &Label, place| {
            says_total(&joined(label)) && holds_sums(&self.entries, side, place, place)
        };
        (0..count).find(|&place| {
            is_totals(Side::Row, &self.rows[place], place)
                || is_totals(Side::Column, &self.columns[place], place)
        })
    }

    fn count_sectors(&self) -> Result<usize> {
        let agreed = agreeing(&self.rows, &self.columns);
        if let Some(place) = self.first_totals(agreed) {
            return Ok(place);
        }
        let ask = |fault| Err(Error::ambiguous(Setting::Sectors, fault));
        let is_among = |label: Option<&Label>, others: &[Label]| {
            label.map(joined).is_some_and(|label| {
                !label.is_empty()
                    && !says_total(&label)
                    && others[agreed..].iter().any(|other| joined(other) == label)
            })
        };
        if is_among(self.rows.get(agreed), &self.columns) && is_among(self.columns.get(agreed), &self.rows) {
            refuse!(
                "the rows and columns list the sectors in different orders, from the row {} on; put them in the same order",
                cited(&joined(&self.rows[agreed]))
            );
        }
        // One misspelled label must not pass for the end of the sectors.
        let pairs = self.rows.iter().zip(&self.columns).map(|(row, column)| [joined(row), joined(column)]);
        let is_a_sector =
            |[row, column]: &[String; 2]| !row.is_empty() && !says_total(row) && !says_total(column);
        let mut later = pairs.skip(agreed).take_while(is_a_sector);
        let odd = later.next();
        if let (Some([row, column]), more @ 1..) =
            (odd, later.take_while(|[row, column]| row == column).count())
        {
            return ask(words!(
                "the row ",
                cited(&row),
                " and the column ",
                cited(&column),
                " do not agree, but the labels after them do; mend one, or if they are one sector, give ",
                Setting::Sectors.to(agreed + 1 + more)
            ));
        }
        if agreed == 0 {
            let most = self.rows.len().min(self.columns.len());
            let likely = self.first_totals(most).or((self.rows.len() == self.columns.len()).then_some(most));
            return ask(words!(
                "the labels of the first row and the first column do not agree, so it is unclear where the sectors end; say how many there are with ",
                likely.map_or(Setting::Sectors.into(), |count| Setting::Sectors.to(count))
            ));
        }
        let is_called_total = |row: &Label| row.iter().any(|level| is_total_word(level));
        match self.rows[..agreed].iter().skip(1).position(is_called_total).map(|place| place + 1) {
            Some(place) => ask(words!(
                "the row ",
                cited(&joined(&self.rows[place])),
                " is not the sum of those above it; give ",
                Setting::Sectors.to(place),
                " if the sectors end there, or ",
                Setting::Sectors.to(agreed),
                " if it is one of them"
            )),
            None => Ok(agreed),
        }
    }

    fn into_draft(self, count: usize) -> Result<Draft> {
        let Self { rows, columns, entries } = self;
        let is_blank = |labels: &[Label]| labels[..count].iter().all(Label::is_empty);
        let (labels, side) = if is_blank(&rows) { (&columns, "column") } else { (&rows, "row") };
        let is_numbered = is_blank(labels);
        let names = match is_numbered {
            true => Names::numbered(count as u64)?,
            false => distinct(&labels[..count].iter().map(joined).collect::<Vec<_>>(), side)?,
        };
        let further = |labels: &[Label]| -> Vec<FurtherLine> {
            let line = |(place, label): (usize, &Label)| FurtherLine {
                label: Some(without_blanks(label))
                    .filter(|label| !label.is_empty())
                    .unwrap_or_else(|| vec![(place + 1).to_string()]),
                values: vec![Weight::from(Number::ZERO); count],
            };
            labels.iter().enumerate().skip(count).map(line).collect()
        };
        let of_sectors = |labels: &[Label]| labels[..count].iter().map(without_blanks).collect();
        let has_own_columns = !is_blank(&columns) && columns[..count] != labels[..count];
        let mut matrix = MatrixTable {
            is_in_doubt: false,
            is_numbered,
            levels: if labels[0].len() > 1 { of_sectors(labels) } else { Vec::new() },
            column_labels: if has_own_columns { of_sectors(&columns) } else { Vec::new() },
            further_rows: further(&rows),
            further_columns: further(&columns),
            inner_totals: None,
        };
        let note = note!(
            "read as an economy's table of ",
            counted(count, "sector"),
            ", up to ",
            cited(names.get(count as Vertex - 1)),
            ", with ",
            counted(rows.len() - count, "further row"),
            " and ",
            counted(columns.len() - count, "further column")
        );
        let mut builder = GraphBuilder::with_names(names);
        for Entry { row, column, weight } in entries {
            match ((row as usize).checked_sub(count), (column as usize).checked_sub(count)) {
                (None, None) => builder.arc(row, column, Some(weight))?,
                (Some(below), None) => matrix.further_rows[below].values[column as usize] = weight,
                (None, Some(beside)) => matrix.further_columns[beside].values[row as usize] = weight,
                // What final demand uses directly passes through no sector.
                (Some(_), Some(_)) => {}
            }
        }
        Ok(Draft {
            notes: vec![note],
            unread: vec!["its layout as a matrix".into()],
            ..Draft::of_matrix(builder, matrix)
        })
    }
}
