//! Finds the prime factors of a walk: the cycles that loop erasure would erase.
//!
//! A cycle starts at a position exactly when the next visit to its vertex comes strictly inside
//! the innermost cycle around it. That gives the cycles in pre-order, and with no branch to
//! mispredict, which is where a stack that erases loops spends its time.

use std::cell::RefCell;
use std::hint::select_unpredictable as pick;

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
    /// The latest position seen for each vertex; all 0 between walks. It is kept, so that a short
    /// walk on a large graph stays cheap.
    static VISITS: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// At index p + 1, the next position after p with the same vertex, or 0.
fn next_visits(walk: &[Vertex]) -> Result<Vec<u32>> {
    let vertices = walk.iter().fold(0, |most, &vertex| most.max(vertex)) as usize + 1;
    limits::VERTICES.check(vertices)?;
    let mut nexts = vec![0; walk.len() + 1];
    VISITS.with_borrow_mut(|visits| {
        if visits.len() < vertices {
            *visits = vec![0; vertices.next_power_of_two()];
        }
        for (position, (next, &vertex)) in nexts[1..].iter_mut().zip(walk).enumerate().rev() {
            *next = std::mem::replace(&mut visits[vertex as usize], position as u32);
        }
        match walk.len() < vertices {
            true => walk.iter().for_each(|&vertex| visits[vertex as usize] = 0),
            false => visits[..vertices].fill(0),
        }
    });
    Ok(nexts)
}

impl Spans {
    pub fn of(walk: &[Vertex]) -> Result<Self> {
        // The ends are written over the next visits that have been read. Zeroed memory costs
        // nothing until it is touched, so the others can have room for the most nodes there could be.
        let mut ends = next_visits(walk)?;
        let (mut starts, mut lengths) = (vec![0; walk.len() + 1], vec![0; walk.len() + 1]);
        let steps = walk.len() as u32 - 1;
        ends[0] = steps;
        // The innermost node around the position: the limit of its inside, its index and its steps so far.
        let (mut limit, mut node, mut length) = (steps + 1, 0, 0);
        let mut outer = vec![[0_u32; 4]; walk.len() / 2 + 2];
        let (mut depth, mut count) = (1, 1);
        for position in 0..=steps {
            let (closes, above) = (limit == position, outer[depth - 1]);
            lengths[node as usize] = length;
            (limit, node, length) =
                (pick(closes, above[0], limit), pick(closes, above[1], node), pick(closes, above[2], length));
            depth -= usize::from(closes);

            let next = ends[position as usize + 1];
            let opens = next.wrapping_sub(1) < limit - 1;
            (outer[depth], starts[count], ends[count]) = ([limit, node, length, 0], position, next);
            (limit, node, length) =
                (pick(opens, next, limit), pick(opens, count as u32, node), pick(opens, 0, length) + 1);
            depth += usize::from(opens);
            count += usize::from(opens);
        }
        lengths[0] = length - 1;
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
