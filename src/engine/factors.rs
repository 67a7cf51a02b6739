//! Finds the prime factors of a walk: the cycles that loop erasure would erase.
//!
//! A cycle starts at a position exactly when the next visit to its vertex comes strictly inside
//! the innermost cycle around it. That gives the cycles in pre-order, and with no branch to
//! mispredict, which is where a stack that erases loops spends its time.
//!
//! ```text
//! position     0  1  2  3  4  5  6
//! walk         a  b  c  b  a  c  d
//! next visit   4  3  5  -  -  -  -
//! ```
//!
//! A cycle opens at 0 and ends at 4. Another opens at 1, since 3 is before 4. None opens at 2: by
//! position 5, that visit to c has been erased along with b c b.

use std::cell::RefCell;
use std::hint::select_unpredictable;

use super::{Result, Vertex, limits};

/// A node of a syntax tree: the positions that its subtree covers, and the length of its base.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
    pub length: u32,
}

/// The nodes in pre-order, the root first.
#[derive(Clone, Debug)]
pub(super) struct Spans {
    starts: Vec<u32>,
    ends: Vec<u32>,
    lengths: Vec<u32>,
}

thread_local! {
    /// The latest position seen for each vertex; all [`NEVER`] between walks. It is kept, so that a short
    /// walk on a large graph stays cheap.
    static VISITS: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// Stands for "is not visited again". No next visit is at position 0.
const NEVER: u32 = 0;

/// A node that the pass is inside.
#[derive(Clone, Copy)]
struct Enclosing {
    /// Where it closes; for the root, one past the walk.
    limit: u32,
    index: u32,
    /// The steps of its base so far.
    length: u32,
}

/// An [`Enclosing`] on the stack. Zeroed arrays, unlike structs, cost nothing until they are
/// touched, and with a fourth word one moves in a single instruction.
type Stacked = [u32; 4];

impl Enclosing {
    #[inline]
    fn stacked(self) -> Stacked {
        [self.limit, self.index, self.length, 0]
    }

    #[inline]
    fn unstacked([limit, index, length, _]: Stacked) -> Self {
        Self { limit, index, length }
    }

    /// `other` if `condition` holds. Field by field, so that each is a conditional move between registers.
    #[inline]
    fn replaced_if(self, condition: bool, other: Self) -> Self {
        Self {
            limit: select_unpredictable(condition, other.limit, self.limit),
            index: select_unpredictable(condition, other.index, self.index),
            length: select_unpredictable(condition, other.length, self.length),
        }
    }

    /// `visit != NEVER && visit < self.limit`, in one comparison: taking 1 from both sides wraps
    /// [`NEVER`] round to the greatest number. With a limit of 4, the visits 3, 4 and `NEVER` give
    /// 2 < 3, 3 < 3 and 4,294,967,295 < 3.
    #[inline]
    fn strictly_holds(self, visit: u32) -> bool {
        visit.wrapping_sub(1) < self.limit - 1
    }
}

/// At index p + 1, the next position after p with the same vertex, or [`NEVER`].
fn next_visits(walk: &[Vertex]) -> Result<Vec<u32>> {
    let vertices = walk.iter().fold(0, |most, &vertex| most.max(vertex)) as usize + 1;
    limits::VERTICES.check(vertices)?;
    let mut nexts = vec![NEVER; walk.len() + 1];
    VISITS.with_borrow_mut(|visits| {
        if visits.len() < vertices {
            *visits = vec![NEVER; vertices.next_power_of_two()];
        }
        for (position, (next, &vertex)) in nexts[1..].iter_mut().zip(walk).enumerate().rev() {
            *next = std::mem::replace(&mut visits[vertex as usize], position as u32);
        }
        if walk.len() < vertices {
            for &vertex in walk {
                visits[vertex as usize] = NEVER;
            }
        } else {
            visits[..vertices].fill(NEVER);
        }
    });
    Ok(nexts)
}

impl Spans {
    pub fn of(walk: &[Vertex]) -> Result<Self> {
        debug_assert!(!walk.is_empty(), "a walk has a vertex");
        // The ends are written over the next visits that have been read: at most one node opens at
        // each position. Zeroed memory costs nothing until it is touched, so the other columns can
        // have room for the most nodes there could be.
        let mut ends = next_visits(walk)?;
        let mut starts = vec![0; walk.len() + 1];
        let mut lengths = vec![0; walk.len() + 1];
        let steps = walk.len() as u32 - 1;
        ends[0] = steps;
        let mut inner = Enclosing { limit: steps + 1, index: 0, length: 0 };
        // Each open cycle takes two positions. Entry 0 is a dummy, for the root to read.
        let mut outer: Vec<Stacked> = vec![[0; 4]; walk.len() / 2 + 2];
        let mut depth = 1;
        let mut count = 1;
        // Every pop, push and new node is carried out at every position. It takes effect only if
        // `depth` or `count` then moves; otherwise the next position writes over it.
        for position in 0..=steps {
            let closes = inner.limit == position;
            let above = Enclosing::unstacked(outer[depth - 1]);
            lengths[inner.index as usize] = inner.length;
            inner = inner.replaced_if(closes, above);
            depth -= usize::from(closes);

            debug_assert!(count <= position as usize + 1, "an end would overwrite an unread visit");
            let next = ends[position as usize + 1];
            let opens = inner.strictly_holds(next);
            outer[depth] = inner.stacked();
            starts[count] = position;
            ends[count] = next;
            inner = inner.replaced_if(opens, Enclosing { limit: next, index: count as u32, length: 0 });
            inner.length += 1;
            depth += usize::from(opens);
            count += usize::from(opens);
        }
        debug_assert_eq!(depth, 1, "every cycle closes within the walk");
        // The last position was counted, but has no step out of it.
        lengths[0] = inner.length - 1;
        for column in [&mut starts, &mut ends, &mut lengths] {
            column.truncate(count);
            column.shrink_to_fit();
        }
        Ok(Self { starts, ends, lengths })
    }

    pub fn len(&self) -> usize {
        self.starts.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Span> {
        (index < self.len()).then(|| self.at(index))
    }

    #[inline]
    pub fn at(&self, index: usize) -> Span {
        Span { start: self.starts[index], end: self.ends[index], length: self.lengths[index] }
    }

    pub fn iter(&self) -> impl Iterator<Item = Span> {
        self.starts.iter().zip(&self.ends).zip(&self.lengths).map(|((&start, &end), &length)| Span {
            start,
            end,
            length,
        })
    }
}
