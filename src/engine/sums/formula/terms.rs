//! The algebra whose values are the sums and products themselves, each distinct one held once.

use std::sync::{Mutex, MutexGuard, PoisonError};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::engine::numbers::algebra::Algebra;
use crate::engine::{Job, Result, limits};

/// A place in the [`Arena`].
pub(super) type Id = usize;
/// The place of the number 1, or of an identity matrix.
pub(super) const ONE: Id = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    One,
    /// By its place among the formula's weights.
    Weight(usize),
    Sum([Id; 2]),
    /// In walk order.
    Product([Id; 2]),
    Star(Id),
}

impl Node {
    pub fn parts(&self) -> &[Id] {
        match self {
            Self::One | Self::Weight(_) => &[],
            Self::Sum(parts) | Self::Product(parts) => parts,
            Self::Star(part) => std::slice::from_ref(part),
        }
    }
}

type Nodes = IndexSet<Node, FxBuildHasher>;

pub(super) struct Arena(Mutex<Nodes>);

impl Arena {
    pub fn new() -> Self {
        Self(Mutex::new(IndexSet::from_iter([Node::One])))
    }

    pub fn nodes(&self) -> MutexGuard<'_, Nodes> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn term(&self, node: Node) -> Term<'_> {
        Term::In(self, self.nodes().insert_full(node).0)
    }
}

/// An algebra makes its 0 and 1 out of nothing, so those know no arena. Every sum that the recursion
/// forms has a weight in one of its terms, since no two of its walks are both trivial.
#[derive(Clone, Copy)]
pub(super) enum Term<'a> {
    Zero,
    One,
    In(&'a Arena, Id),
}

impl Term<'_> {
    /// `None` for 0.
    pub fn id(self) -> Option<Id> {
        match self {
            Self::Zero => None,
            Self::One => Some(ONE),
            Self::In(_, id) => Some(id),
        }
    }
}

impl Algebra for Term<'_> {
    fn zero() -> Self {
        Self::Zero
    }

    fn one() -> Self {
        Self::One
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Zero)
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        let product = match (*first, *then) {
            (Self::Zero, _) | (_, Self::Zero) => return,
            (Self::One, only) | (only, Self::One) => only,
            (Self::In(arena, first), Self::In(_, then)) => arena.term(Node::Product([first, then])),
        };
        *self = match (*self, product) {
            (Self::Zero, only) | (only, Self::Zero) => only,
            (Self::In(arena, sum), Self::In(_, term)) => arena.term(Node::Sum([sum, term])),
            (Self::In(arena, id), Self::One) | (Self::One, Self::In(arena, id)) => {
                arena.term(Node::Sum([ONE, id]))
            }
            (Self::One, Self::One) => unreachable!("the trivial walk arises only once"),
        };
    }

    fn try_add_product(&mut self, first: &Self, then: &Self, job: &Job) -> Result<()> {
        job.check()?;
        self.add_product(first, then);
        limits::FORMULA.check(self.id().unwrap_or(ONE))
    }

    fn star(&self, _: &Job) -> Result<Option<Self>> {
        Ok(match *self {
            Self::Zero => Some(Self::One),
            Self::One => None,
            Self::In(arena, id) => Some(arena.term(Node::Star(id))),
        })
    }
}
