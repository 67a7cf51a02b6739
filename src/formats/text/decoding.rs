//! How a file's bytes become text.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::events::Event;

/// What the user can say about how a file is read.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Decoding {
    /// For text that is not UTF-8 and has no byte order mark.
    pub encoding: Option<&'static Encoding>,
    /// The sheet of a workbook, the array of an archive, or the list in JSON's records.
    pub sheet: Option<String>,
}

/// The encoding that `<?xml version="1.0" encoding="…"?>` names at the start of a file.
pub(super) fn declared_in_xml(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(start);
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_str(&start).read_event() else { return None };
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label(declaration.encoding()?.ok()?.as_bytes()).map(Encoding::output_encoding)
}

/// Gives the text as UTF-8. A byte order mark outranks `encoding`, as it does in a browser. UTF-8 passes
/// through unchanged, so that the caller can say on which line it is broken.
pub(super) fn decoder(input: impl Read, encoding: Option<&'static Encoding>) -> impl Read {
    DecodeReaderBytesBuilder::new()
        .encoding(encoding.filter(|&encoding| encoding != UTF_8))
        .bom_override(true)
        .utf8_passthru(true)
        .build(input)
}
