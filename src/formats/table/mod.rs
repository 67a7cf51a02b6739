//! Tables, for graphs and for walks alike: their rows, their headers and their numbers.

mod decimals;
mod records;
mod rows;
mod sniff;
mod workbook;

pub(crate) use decimals::{DecimalMark, Decimals, is_failed_number, is_gap, looks_numeric};
pub(crate) use records::{Record, Separator, quoted_cell, text_cell};
pub(crate) use rows::{Table, header_key};
pub(crate) use sniff::SAMPLE;
pub(crate) use workbook::{Sheet, Workbook};
