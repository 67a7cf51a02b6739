//! What the user can say about how a file's bytes become text.

use encoding_rs::Encoding;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Decoding {
    /// In place of the detected one.
    pub encoding: Option<&'static Encoding>,
    /// The sheet of a workbook, the array of an archive, or the list in JSON's records.
    pub sheet: Option<String>,
}
