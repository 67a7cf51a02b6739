//! The text layer under every reader: compression, encodings, line ends, tables and tokens.

mod archive;
mod charset;
mod container;
mod decimals;
mod decoding;
mod fence;
mod lines;
mod records;
mod scanner;
mod sniff;
mod source;
mod table;
mod workbook;

pub(crate) use archive::Archive;
pub(crate) use container::{Container, refuse_format};
pub(crate) use decimals::{DecimalMark, Decimals, is_failed_number, is_gap, looks_numeric};
pub(crate) use decoding::Decoding;
pub(crate) use lines::Lines;
pub(crate) use records::{Record, Separator, quoted_cell, text_cell};
pub(crate) use scanner::Scanner;
pub(crate) use sniff::SAMPLE;
pub(crate) use source::Source;
pub(crate) use table::{Table, header_key};
