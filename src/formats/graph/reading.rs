//! What the user can say about a graph file.

use super::Format;
use crate::engine::Parameters;
use crate::formats::text::{DecimalMark, Decoding};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Reading {
    /// In place of the detected one.
    pub format: Option<Format>,
    pub decoding: Decoding,
    pub decimal: Option<DecimalMark>,
    /// The column or attribute that holds the weights.
    pub weights: Option<String>,
    /// The column or attribute that holds the vertices' names.
    pub names: Option<String>,
    /// They stand before any that the file gives.
    pub parameters: Parameters,
}
