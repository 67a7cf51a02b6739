//! What the user can say about how a file's bytes become text.

use encoding_rs::Encoding;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Decoding {
    /// In place of the detected one.
    pub encoding: Option<&'static Encoding>,
    /// The sheet of a workbook, in place of the first that has data.
    pub sheet: Option<String>,
}

impl Decoding {
    /// The encoding that a WHATWG label names.
    pub fn encoding_for(label: &str) -> Result<&'static Encoding, &'static str> {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or("name an encoding by its WHATWG label, such as utf-8, windows-1251 or shift_jis")
    }
}
