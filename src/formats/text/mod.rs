//! The layer under every reader: compression, encodings, line ends, tokens and XML.

mod archive;

mod container;
mod decoding;
mod entities;
mod fence;
mod lines;
mod object;
mod scanner;
pub(crate) mod xml;

pub(crate) use archive::{Archive, Stored};
pub(crate) use container::{Container, GZIP_MAGIC, NPY_MAGIC, ZIP_MAGIC, refuse_format};
pub(crate) use decoding::Decoding;
pub(crate) use entities::unescaped;
pub(crate) use lines::{Lines, check_unpacked_size, unreadable};
pub(crate) use object::{Object, json_cause, prepared_json};
pub(crate) use scanner::Scanner;

pub(crate) use lines::position;
