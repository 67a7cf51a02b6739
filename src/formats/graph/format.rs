//! The formats of graph files, and their extensions.

/// A format of graph files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Walkscope's own format, which holds everything.
    Ron,
    /// An edge list: CSV, TSV or spaces. It is written as CSV.
    Edges,
    /// An adjacency matrix as CSV, TSV or spaces.
    Matrix,
    /// Matrix Market.
    Mtx,
    /// Graphviz DOT.
    Dot,
    /// GraphML.
    Graphml,
    /// GML.
    Gml,
    /// Node-link JSON, as NetworkX and D3 have it.
    Json,
    /// A matrix as NumPy's `save` writes it.
    Npy,
    /// A sparse matrix as SciPy's `save_npz` writes it, or a lone array from NumPy's `savez`.
    Npz,
    /// An Excel workbook, whose sheet is an edge list or a matrix.
    Xlsx,
    /// A Pajek network, or the first one of a project.
    Pajek,
    /// GEXF, as Gephi writes it.
    Gexf,
}

impl Format {
    /// Whether it has a place for walks, and for a signature and a description.
    pub(crate) fn holds_walks(self) -> bool {
        matches!(self, Self::Ron | Self::Json)
    }

    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "ron" => Self::Ron,
            "edges" | "edgelist" => Self::Edges,
            "mtx" | "mm" => Self::Mtx,
            "dot" | "gv" => Self::Dot,
            "graphml" | "xml" => Self::Graphml,
            "gml" => Self::Gml,
            "gexf" => Self::Gexf,
            "json" => Self::Json,
            _ => return None,
        })
    }
}
