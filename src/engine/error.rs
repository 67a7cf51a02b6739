//! What the engine can refuse.

use std::sync::OnceLock;

use super::vertex::Vertex;

/// The result of an engine operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the engine gave no answer. Each message names the cause and, where there is one, the mend.
///
/// Messages are for people, and may change. A program goes by the variant, or by [`Error::kind`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A size is past one of the documented limits.
    #[error("past the limit of {} {what}; use a smaller one", grouped(*most))]
    #[non_exhaustive]
    Limit {
        /// What is counted.
        what: &'static str,
        /// The most that is allowed.
        most: u64,
    },
    /// An argument breaks the contract of the function that it was given to.
    #[error("{0}")]
    Invalid(String),
    /// A step of a walk is no arc of the graph.
    #[error("step {step} is no arc: the graph has no {from} → {to}")]
    #[non_exhaustive]
    NoArc {
        /// The step, counted from 1.
        step: usize,
        /// The name of the vertex that it leaves.
        from: String,
        /// The name of the vertex that it enters.
        to: String,
    },
    /// A nesting product is the zero walk.
    #[error("cannot nest: {0}")]
    ZeroWalk(#[source] ZeroWalk),
    /// The cycles off a vertex weigh 1 together, so `1/(1 − x)` does not exist.
    #[error(
        "the dressed vertex {vertex} is singular: its cycles weigh 1 together, \
         so 1/(1 − x) has no value; change the scale or the signature"
    )]
    #[non_exhaustive]
    Singular {
        /// The vertex's name.
        vertex: String,
    },
    /// A floating-point result is out of range.
    #[error("overflow: a value is too large for floating point; lower the scale or the order")]
    Overflow,
    /// A sum cannot be estimated from drawn walks.
    #[error("no estimate: {0}")]
    NoEstimate(Obstacle),
    /// The job was cancelled.
    #[error("cancelled")]
    Cancelled,
    /// The job used up its time or its allowance of work.
    #[error("the budget is spent")]
    BudgetSpent,
    /// The job would need more memory than one job may have.
    #[error("the job reached its memory limit")]
    OutOfMemory,
    /// The work would take far longer than any budget, and was not begun.
    #[error("no budget would be enough to solve this matrix")]
    Hopeless,
}

/// The condition that fails when `a ⊙ b` is the zero walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum ZeroWalk {
    /// `b` does not end where it starts.
    #[error("the nested walk is not closed")]
    NotClosed,
    /// `a` never visits the head of `b`.
    #[error("the outer walk never visits the nested walk's head")]
    HeadNotVisited,
    /// `a` visits this vertex of `b` before it first visits the head of `b`.
    #[error("the outer walk visits a vertex of the nested walk before its head")]
    VisitedBeforeHead(Vertex),
}

/// What keeps a sum from being estimated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// Some weights are matrices.
    #[error("walks are drawn by their weights, which must be numbers and not matrices")]
    MatrixWeights,
    /// The sum does not converge absolutely.
    #[error("the sum does not converge absolutely, so its walks cannot be drawn by weight")]
    Divergence,
    /// Too much of the weight may lie in walks that are too long to draw.
    #[error(
        "much of the weight may lie in walks of over {} steps, which are too long to draw",
        grouped(*longest)
    )]
    #[non_exhaustive]
    LongWalks {
        /// The most steps that a walk drawn on this graph can have.
        longest: usize,
    },
}

/// The kind of an [`Error`], without its details.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A size is past one of the documented limits.
    Limit,
    /// An argument breaks the contract of a function.
    Invalid,
    /// A step of a walk is no arc of the graph.
    NoArc,
    /// A nesting product is the zero walk.
    ZeroWalk,
    /// A dressed vertex has no value.
    Singular,
    /// A floating-point result is out of range.
    Overflow,
    /// A sum cannot be estimated from drawn walks.
    NoEstimate,
    /// The job was cancelled.
    Cancelled,
    /// The job used up its time or its allowance of work.
    BudgetSpent,
    /// The job would need more memory than it may have.
    OutOfMemory,
}

impl Error {
    /// Whether the work was sound, but too large.
    pub(crate) fn is_exhaustion(&self) -> bool {
        matches!(self.kind(), ErrorKind::BudgetSpent | ErrorKind::OutOfMemory)
    }

    /// What kind of error this is.
    ///
    /// ```
    /// use std::error::Error as _;
    /// use walkscope::{ErrorKind, ZeroWalk};
    /// let error = walkscope::nest(&[1, 2], &[3, 3]).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::ZeroWalk);
    /// assert_eq!(error.source().unwrap().downcast_ref(), Some(&ZeroWalk::HeadNotVisited));
    /// ```
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Limit { .. } => ErrorKind::Limit,
            Self::Invalid(_) => ErrorKind::Invalid,
            Self::NoArc { .. } => ErrorKind::NoArc,
            Self::ZeroWalk(_) => ErrorKind::ZeroWalk,
            Self::Singular { .. } => ErrorKind::Singular,
            Self::Overflow => ErrorKind::Overflow,
            Self::NoEstimate(_) => ErrorKind::NoEstimate,
            Self::Cancelled => ErrorKind::Cancelled,
            Self::BudgetSpent | Self::Hopeless => ErrorKind::BudgetSpent,
            Self::OutOfMemory => ErrorKind::OutOfMemory,
        }
    }
}

/// Writes a number with commas between groups of three digits.
pub(crate) fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// The value in `cell`, which `find` gives the first time that it succeeds.
pub(crate) fn remembered<T>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let found = find()?;
    Ok(cell.get_or_init(|| found))
}
