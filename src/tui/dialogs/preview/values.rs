//! The values that the arrows go through, for each option.

use super::options::{Flag, read_as_text, readings};
use crate::formats::table::looks_numeric;
use crate::formats::walks::Layout;
use crate::formats::{Format, Glimpse, Setting};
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

fn ways_to_read(glimpse: &Glimpse) -> Vec<String> {
    let fits = |read_as: &ReadAs| match read_as {
        ReadAs::Graph(format) => matches!(format, Format::Edges | Format::Matrix) || !glimpse.is_table,
        _ => *read_as != ReadAs::Walks(Some(Layout::Xes)) || !glimpse.is_table,
    };
    readings().filter(fits).map(read_as_text).collect()
}

/// The first is blank, which leaves it to the reader.
pub(super) fn values(flag: Flag, glimpse: &Glimpse, has_header: bool) -> Vec<String> {
    let columns = columns(glimpse, has_header);
    let mut values = match flag {
        Flag::ReadAs => ways_to_read(glimpse),
        Flag::Of(Setting::Sheet) => glimpse.sheets.clone(),
        Flag::Of(Setting::Weights) => [columns, owned(["none"])].concat(),
        Flag::Of(
            Setting::Names
            | Setting::Source
            | Setting::Target
            | Setting::Case
            | Setting::Previous
            | Setting::Time
            | Setting::Count
            | Setting::By,
        ) => columns,
        Flag::Of(Setting::Step) => {
            // A wide table's steps follow a few columns about the case. The last range is the likeliest.
            let firsts = columns.iter().take(columns.len().saturating_sub(1)).take(FEW_VALUES).skip(1).rev();
            let ranges = firsts.map(|first| format!("{first}..{}", columns[columns.len() - 1]));
            columns.iter().cloned().chain(ranges).collect()
        }
        Flag::Of(Setting::Split) => owned(SPLITS),
        Flag::Of(setting) if setting.is_switch() => owned(["yes"]),
        Flag::Of(Setting::Where | Setting::Having | Setting::Lacking) => {
            filters(glimpse, &columns, has_header)
        }
        Flag::Of(Setting::Encoding) => owned(ENCODINGS),
        Flag::Of(setting) => owned(setting.choices()),
    };
    values.insert(0, String::new());
    values
}
