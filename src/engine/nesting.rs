//! The nesting product and its powers.

use rustc_hash::FxHashSet;

use super::error::ZeroWalk;
use super::limits::{self, check_steps};
use super::{Error, Result, Vertex};

/// The nesting product `a ⊙ b`: `b` in place of the last visit of `a` to its head. Linear in both.
///
/// ```
/// assert_eq!(walkscope::nest(&[1, 3, 1], &[3, 3])?, [1, 3, 3, 1]);
/// assert!(walkscope::nest(&[1, 2], &[2, 1, 2]).is_err());
/// # Ok::<(), walkscope::Error>(())
/// ```
pub fn nest(a: &[Vertex], b: &[Vertex]) -> Result<Vec<Vertex>> {
    let mut product = a.to_vec();
    nest_into(&mut product, b)?;
    Ok(product)
}

/// Nests in place, and returns how many steps it read or moved.
pub(crate) fn nest_into(a: &mut Vec<Vertex>, b: &[Vertex]) -> Result<usize> {
    check_steps(a)?;
    let head = head_of_closed(b)?;
    limits::STEPS.check(a.len() + b.len() - 2)?;
    let visits = |&vertex: &Vertex| vertex == head;
    let (Some(first), Some(last)) = (a.iter().position(visits), a.iter().rposition(visits)) else {
        return Err(Error::ZeroWalk(ZeroWalk::HeadNotVisited));
    };
    let (few, many) = if first < b.len() { (&a[..first], b) } else { (b, &a[..first]) };
    let few: FxHashSet<Vertex> = few.iter().copied().collect();
    if let Some(&shared) = many.iter().find(|vertex| few.contains(vertex)) {
        return Err(Error::ZeroWalk(ZeroWalk::VisitedBeforeHead(shared)));
    }
    let work = first + b.len() + a.len() - last;
    a.splice(last..=last, b.iter().copied());
    Ok(work)
}

/// The nesting power of a closed walk: the walk `exponent` times over, or its head for 0.
/// Linear in the result, which may have up to 100 million steps.
pub fn nesting_power(walk: &[Vertex], exponent: u64) -> Result<Vec<Vertex>> {
    let head = head_of_closed(walk)?;
    let steps = (walk.len() as u64 - 1).saturating_mul(exponent);
    limits::STEPS.check(steps)?;
    Ok(std::iter::once(head).chain(walk[1..].iter().copied().cycle().take(steps as usize)).collect())
}

fn head_of_closed(walk: &[Vertex]) -> Result<Vertex> {
    check_steps(walk)?;
    if walk.first() == walk.last() { Ok(walk[0]) } else { Err(Error::ZeroWalk(ZeroWalk::NotClosed)) }
}
