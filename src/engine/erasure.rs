//! Loop erasure, which finds the prime factors of a walk.

use std::cell::RefCell;

use super::{Result, Vertex, limits};

/// A node of a syntax tree: the positions that its subtree covers, and the length of its base.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
    pub length: u32,
}

thread_local! {
    /// Where each vertex last stood on the stack. Stale entries are harmless, so it is never
    /// cleared, and a short walk on a large graph stays cheap.
    static PLACES: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// The nodes of the walk's syntax tree in pre-order, the root first.
pub(super) fn prime_factors(walk: &[Vertex]) -> Result<Vec<Span>> {
    let vertices = walk.iter().copied().max().map_or(0, |last| last as usize + 1);
    limits::VERTICES.check(vertices)?;
    let mut closed = Vec::new();
    let mut starts = vec![0_u64; walk.len().div_ceil(64)];
    // Each vertex of the loop-erased walk so far, with the position of its latest visit.
    let mut stack: Vec<(Vertex, u32)> = Vec::new();
    PLACES.with_borrow_mut(|places| {
        if places.len() < vertices {
            *places = vec![0; vertices.next_power_of_two()];
        }
        for (position, &vertex) in (0..).zip(walk) {
            let (place, height) = (places[vertex as usize] as usize, stack.len());
            match stack.get_mut(place) {
                Some((found, latest)) if *found == vertex => {
                    let start = std::mem::replace(latest, position);
                    starts[start as usize / 64] |= 1 << (start % 64);
                    closed.push(Span { start, end: position, length: (height - place) as u32 });
                    stack.truncate(place + 1);
                }
                _ => {
                    places[vertex as usize] = height as u32;
                    stack.push((vertex, position));
                }
            }
        }
    });

    // No two cycles share a start, so a cycle's rank among the starts is its place in pre-order.
    let mut total = 1;
    let before: Vec<u32> = starts
        .iter()
        .map(|word| {
            total += word.count_ones();
            total - word.count_ones()
        })
        .collect();
    let root = Span { start: 0, end: walk.len() as u32 - 1, length: stack.len() as u32 - 1 };
    let mut spans = vec![root; closed.len() + 1];
    for span in closed {
        let word = span.start as usize / 64;
        let rank = before[word] + (starts[word] & ((1 << (span.start % 64)) - 1)).count_ones();
        spans[rank as usize] = span;
    }
    Ok(spans)
}
