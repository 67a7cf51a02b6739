//! What the rows of a table are, and what puts one of them first.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowKind {
    End,
    Start,
    Tier,
    Vertex,
    Arc,
    Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SortKey {
    Count,
    Steps,
    Time,
    Weight,
    Onward,
    Lost,
    Net,
    Gap,
}
