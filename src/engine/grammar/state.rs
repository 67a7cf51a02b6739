//! The states that the recursion is memoised on. Each stands for a set of walks.

use super::vertex_set::VertexSet;
use crate::engine::Vertex;

/// Walks from `at` that use no other vertices than `usable`, and the goal of their plan.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State {
    pub walks: Walks,
    pub at: Vertex,
    /// Never holds `at`.
    pub usable: VertexSet,
}

impl State {
    /// The walk of no steps.
    pub const TRIVIAL: Self = Self { walks: Walks::Trivial, at: 0, usable: VertexSet::EMPTY };
}

/// A state, and the most marked arcs that anyone needs of it.
#[derive(Clone, Debug)]
pub(crate) struct Need {
    pub state: State,
    pub order: u32,
}

impl Need {
    pub const TRIVIAL: Self = Self { state: State::TRIVIAL, order: 0 };

    pub const NOTHING: Self =
        Self { state: State { walks: Walks::Nothing, at: 0, usable: VertexSet::EMPTY }, order: 0 };

    #[inline]
    pub(super) fn new(walks: Walks, at: Vertex, usable: VertexSet, order: u32) -> Self {
        debug_assert!(!usable.contains(at), "a state's vertex is already in use");
        Self { state: State { walks, at, usable }, order }
    }

    pub fn is_trivial(&self) -> bool {
        self.state.walks == Walks::Trivial
    }

    /// Other walks at the same place.
    #[inline]
    pub(super) fn with(&self, walks: Walks) -> Self {
        Self::new(walks, self.state.at, self.state.usable.clone(), self.order)
    }

    /// These walks as a term of [`Rule::Pairs`], with nothing after them.
    pub(super) fn alone(self) -> (Self, Self) {
        (self, Self::TRIVIAL)
    }
}

/// A state's walks in terms of smaller states. Each walk arises in exactly one way.
pub(crate) enum Rule {
    /// A sum of: an arc to a vertex, then a state.
    Arcs { marked: bool, choices: Vec<(Vertex, Need)> },
    /// A sum of: one state, then another.
    Pairs(Vec<(Need, Need)>),
    /// Any number of a state's walks in a row.
    Star(Need),
    /// Every closed walk on the usable vertices: a diagonal entry of their resolvent.
    Resolvent,
}

/// Which walks. The numbers in the tuple variants are levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Walks {
    Trivial,
    /// No walk at all.
    Nothing,
    /// V: any sequence of cycles that are structured at the level.
    Dressed(u32),
    /// H: a hedge of irreducible cycles, perhaps empty, with the dressing around them.
    Hedge(u32),
    /// Q: one irreducible cycle, dressed.
    Irreducible(u32),
    /// Q · H: a hedge that is not empty, from its first cycle on.
    FromFirstCycle(u32),
    /// V · Q · H: a hedge that is not empty.
    FilledHedge(u32),
    /// Q · V at level 0.
    Round,
    /// 1 / (1 − Q · V) at level 0.
    Rounds,
    /// What is nested off this vertex of a base, and then the rest of the base.
    Visit(Plan),
    /// The rest of a base, from the arc that leaves this vertex.
    Rest(Plan),
    /// The walks in a region that have this many steps, or with `None` any number.
    Free {
        region: u32,
        steps: Option<u32>,
    },
}

/// How a simple cycle or path goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Plan {
    /// A cycle's head, or a path's end, which is usable until the path gets there.
    pub goal: Vertex,
    pub arcs: ArcsLeft,
    pub nested: Nested,
}

/// What stands at each further vertex of a base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Nested {
    Dressed(u32),
    Hedges(u32),
    /// Hedges of which at least one is not empty.
    SomeFilledHedge(u32),
}

/// How many more arcs a base may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ArcsLeft {
    AtMost(u32),
    Exactly(u32),
    MoreThan(u32),
    OtherThan(u32),
}

impl ArcsLeft {
    pub const ANY: Self = Self::MoreThan(0);

    pub fn allows_one(self) -> bool {
        matches!(self, Self::AtMost(_) | Self::Exactly(1) | Self::MoreThan(0) | Self::OtherThan(2..))
    }

    /// What is left after an arc that is not the last.
    pub fn after_one(self) -> Option<Self> {
        match self {
            Self::AtMost(1) | Self::Exactly(1) => None,
            Self::MoreThan(0) | Self::OtherThan(1) => Some(Self::ANY),
            Self::AtMost(arcs) => Some(Self::AtMost(arcs - 1)),
            Self::Exactly(arcs) => Some(Self::Exactly(arcs - 1)),
            Self::MoreThan(arcs) => Some(Self::MoreThan(arcs - 1)),
            Self::OtherThan(arcs) => Some(Self::OtherThan(arcs - 1)),
        }
    }

    pub fn least(self) -> u32 {
        match self {
            Self::Exactly(arcs) => arcs,
            Self::MoreThan(arcs) => arcs.saturating_add(1),
            Self::AtMost(_) | Self::OtherThan(_) => 1,
        }
    }

    pub fn most(self) -> u32 {
        match self {
            Self::AtMost(arcs) | Self::Exactly(arcs) => arcs,
            _ => u32::MAX,
        }
    }

    /// The simplest form for a base with room for `room` arcs, so that more states are the same.
    pub fn given_room(self, room: u32) -> Option<Self> {
        match self {
            Self::Exactly(arcs) if arcs > room => None,
            Self::MoreThan(arcs) if arcs >= room => None,
            Self::AtMost(arcs) if arcs >= room => Some(Self::ANY),
            Self::OtherThan(arcs) if arcs > room => Some(Self::ANY),
            _ => Some(self),
        }
    }
}
