//! What a matrix is, as the user knows it.

/// It settles the direction of the matrix, how it is normalised, and the words for its results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModelKind {
    /// Any weights, exactly as they are written.
    Graph,
    /// Transactions between sectors, as a statistics office publishes them.
    Economy,
    /// The same table, with each column already divided by its sector's output.
    Coefficients,
    /// A life-cycle matrix, with a column for each process and what it makes on the diagonal.
    Technology,
    /// The inverse of a covariance matrix.
    Precision,
    /// A projection matrix, with a column for each present stage.
    Population,
    /// The probabilities or the counts of a Markov chain.
    Chain,
    /// The rates or the generator of a Markov chain in continuous time.
    Rates,
}

impl ModelKind {
    /// Whether its table has a block of sectors, with further rows and columns beside it.
    pub fn has_sectors(self) -> bool {
        matches!(self, Self::Economy | Self::Coefficients)
    }
}

/// What the values of an economy's end mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Amounts {
    Total,
    PerUnit,
}

/// The number of the first vertex, where a file has no labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FirstNumber {
    Zero,
    One,
}
