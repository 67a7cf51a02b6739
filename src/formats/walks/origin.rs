//! What a reader tells of each walk besides its vertices.

/// Where a walk stands in its file.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub line: usize,
    /// In an event table, the case's name.
    pub case: Option<&'a str>,
}
