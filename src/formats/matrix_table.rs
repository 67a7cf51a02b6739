//! What a file that holds a matrix has beside the weights of its graph.

use crate::engine::Weight;

/// A row below the square of vertices, or a column to its right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FurtherLine {
    /// Its label, with an entry for each level of the headers.
    pub label: Vec<String>,
    /// One for each vertex, in the graph's order. A blank cell is 0.
    pub values: Vec<Weight>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MatrixTable {
    /// Whether the file has no labels, so that the vertices are named by their numbers.
    pub is_numbered: bool,
    /// For each vertex, the levels of its row's label. It is empty if the labels have one level.
    pub levels: Vec<Vec<String>>,
    /// For each vertex, the levels of its column's label. It is empty if those are the rows' labels.
    pub column_labels: Vec<Vec<String>>,
    /// In an economy's table, what the sectors use or emit, and their totals.
    pub further_rows: Vec<FurtherLine>,
    /// In an economy's table, the final demands and their totals.
    pub further_columns: Vec<FurtherLine>,
    /// The label of a row of totals that has further rows below it, where it was read as a vertex.
    pub inner_totals: Option<String>,
    /// Whether its sums suggest that it runs by columns, so that a saved copy must say that it was a matrix.
    pub is_in_doubt: bool,
}
