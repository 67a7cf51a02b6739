//! Tables, for graphs and for walks alike. Text, workbooks, Parquet, JSON and arrays all give rows of typed cells.

mod arrow;
mod arrow_cells;
mod columns;
mod decimals;
mod grid;
mod header;
mod json;
mod parquet;
mod record;
mod rows;
mod sniff;
mod split;
mod stretch;
mod texts;
mod threads;
mod time_texts;
mod usage;
mod value;
mod workbook;

pub(crate) use arrow::{Frame, Nested};
pub use columns::Column;
pub(crate) use decimals::{DecimalMark, Decimals, is_failed_number, is_gap, looks_numeric, truth};
pub(crate) use grid::Grid;
pub(crate) use header::{Header, header_key, is_total_word, says_total};
pub(crate) use json::is_records;
pub(crate) use record::{CellType, Record};
pub(crate) use rows::{Feed, RowReader};
pub(crate) use sniff::SAMPLE;
pub(crate) use split::{quoted_cell, text_cell};
pub(crate) use usage::{Usage, Used};
pub(crate) use value::Value;
pub(crate) use workbook::Workbook;

pub(crate) use stretch::{Intake, Stretch};
pub(crate) use threads::{prepare_ahead, share_out};
