//! The values that the arrows go through, for each option.

use super::options::{Flag, MARKS, ORDERS, YES, read_as_text};
use crate::formats::text::looks_numeric;
use crate::formats::walks::Layout;
use crate::formats::{Format, Glimpse};
use crate::tui::opening::ReadAs;

const SPLITS: [&str; 6] = [",", ";", ">", "->", "|", " "];
/// The commonest. Any other label can be typed.
const ENCODINGS: [&str; 9] = [
    "utf-8",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "macintosh",
    "shift_jis",
    "gbk",
    "big5",
    "euc-kr",
];
/// A column with more values than this in the first rows is not offered as a filter.
const FEW_VALUES: usize = 6;

fn owned<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    words.into_iter().map(String::from).collect()
}

/// Each column by its header, or by its number where that would not find it.
fn columns(glimpse: &Glimpse, has_header: bool) -> Vec<String> {
    let name = |column: usize| {
        let header = glimpse.rows.first().and_then(|row| row.get(column)).filter(|header| {
            has_header
                && !header.is_empty()
                && !looks_numeric(header)
                && glimpse.column(header) == Some(column)
        });
        header.cloned().unwrap_or_else(|| (column + 1).to_string())
    };
    (0..if glimpse.is_table { glimpse.width() } else { 0 }).map(name).collect()
}

fn filters(glimpse: &Glimpse, columns: &[String], has_header: bool) -> Vec<String> {
    let mut filters = Vec::new();
    for (column, name) in columns.iter().enumerate() {
        let rows = glimpse.rows.iter().skip(has_header.into());
        let mut cells: Vec<&String> = rows.filter_map(|row| row.get(column)).collect();
        cells.sort();
        cells.dedup();
        if cells.len() <= FEW_VALUES {
            filters.extend(cells.iter().map(|cell| format!("{name}={cell}")));
        }
    }
    filters
}

fn readings(glimpse: &Glimpse) -> Vec<String> {
    let is_tabular = |format| matches!(format, Format::Edges | Format::Matrix);
    let formats = Format::NAMED.iter().filter(|&&(_, format)| is_tabular(format) || !glimpse.is_table);
    let layouts = Layout::NAMED.iter().filter(|&&(_, layout)| layout != Layout::Xes || !glimpse.is_table);
    formats
        .map(|&(_, format)| ReadAs::Graph(format))
        .chain([ReadAs::Walks(None)])
        .chain(layouts.map(|&(_, layout)| ReadAs::Walks(Some(layout))))
        .map(read_as_text)
        .collect()
}

/// The first is blank, which leaves it to the reader.
pub(super) fn values(flag: Flag, glimpse: &Glimpse, has_header: bool) -> Vec<String> {
    let columns = columns(glimpse, has_header);
    let mut values = match flag {
        Flag::ReadAs => readings(glimpse),
        Flag::Sheet => glimpse.sheets.clone(),
        Flag::Weights => [columns, owned(["none"])].concat(),
        Flag::Names | Flag::Case | Flag::Time | Flag::Count => columns,
        Flag::Step => {
            // A wide table's steps follow a few columns about the case. The last range is the likeliest.
            let firsts = columns.iter().take(columns.len().saturating_sub(1)).take(FEW_VALUES).skip(1).rev();
            let ranges = firsts.map(|first| format!("{first}..{}", columns[columns.len() - 1]));
            columns.iter().cloned().chain(ranges).collect()
        }
        Flag::Split => owned(SPLITS),
        Flag::NoHeader | Flag::Undirected => owned([YES]),
        Flag::Where => filters(glimpse, &columns, has_header),
        Flag::Dates => owned(ORDERS.map(|(word, _)| word)),
        Flag::Decimal => owned(MARKS.map(|(word, _)| word)),
        Flag::Encoding => owned(ENCODINGS),
        Flag::Set => Vec::new(),
    };
    values.insert(0, String::new());
    values
}
