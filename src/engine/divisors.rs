//! The divisors of a walk, as section 2.5 of the paper defines them.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::limits::check_steps;
use super::{Job, Result, Vertex};

/// What a divisor costs besides its vertices.
const BYTES_PER_DIVISOR: usize = 64;

/// The positions at which `b` starts and ends, in each product `a ⊙ b` with a step in both.
///
/// `b` ends at the last visit to its head. The product is not zero if no vertex of `b` was first
/// visited before that head was.
fn nested_spans(walk: &[Vertex]) -> Vec<(usize, usize)> {
    let mut visits: FxHashMap<Vertex, (usize, usize)> = FxHashMap::default();
    for (position, &vertex) in walk.iter().enumerate() {
        visits.entry(vertex).or_insert((position, position)).1 = position;
    }
    let first_visit = |position: usize| visits[&walk[position]].0;
    // The later positions whose vertices are each older than all between: the nearest is on top.
    let mut older: Vec<usize> = Vec::new();
    let mut spans = Vec::new();
    for start in (0..walk.len()).rev() {
        while older.last().is_some_and(|&later| first_visit(later) >= first_visit(start)) {
            older.pop();
        }
        let end = visits[&walk[start]].1;
        let is_whole_walk = end - start == walk.len() - 1;
        if start < end && !is_whole_walk && older.last().is_none_or(|&blocker| blocker > end) {
            spans.push((start, end));
        }
        older.push(start);
    }
    spans.reverse();
    spans
}

/// Each pair `(a, b)` whose [`nest`](super::nest) is the walk, and in which both have a step, in the
/// order of where `b` starts. Finding them is linear in the walk, and so is making each pair.
///
/// ```
/// let products: Vec<_> = walkscope::products(&[1, 2, 1, 2, 2])?.collect();
/// assert_eq!(products, [(vec![1, 2, 2], vec![1, 2, 1]), (vec![1, 2, 1, 2], vec![2, 2])]);
/// # Ok::<(), walkscope::Error>(())
/// ```
pub fn products(walk: &[Vertex]) -> Result<impl ExactSizeIterator<Item = (Vec<Vertex>, Vec<Vertex>)>> {
    check_steps(walk)?;
    let factors = |(start, end)| ([&walk[..start], &walk[end..]].concat(), walk[start..=end].to_vec());
    Ok(nested_spans(walk).into_iter().map(factors))
}

/// The divisors that have at least `least` vertices, until `sought` is among them.
fn search(
    walk: &[Vertex],
    least: usize,
    sought: Option<&[Vertex]>,
    job: &Job,
) -> Result<IndexSet<Vec<Vertex>, FxBuildHasher>> {
    check_steps(walk)?;
    job.begin("dividing", None);
    let mut found = IndexSet::from_iter((walk.len() >= least).then(|| walk.to_vec()));
    let mut waiting: Vec<usize> = (0..found.len()).collect();
    let mut bytes = 0;
    while let Some(next) = waiting.pop().filter(|_| !sought.is_some_and(|sought| found.contains(sought))) {
        job.advance(1)?;
        let divisor = found[next].clone();
        for factor in products(&divisor)?.flat_map(|(outer, nested)| [outer, nested]) {
            job.check()?;
            let size = BYTES_PER_DIVISOR + size_of_val(&factor[..]);
            if factor.len() >= least && found.insert(factor) {
                waiting.push(found.len() - 1);
                bytes += size;
                job.check_memory(bytes)?;
            }
        }
    }
    Ok(found)
}

/// The divisors of at least one step: the walk, both factors of each of its [`products`], and their
/// divisors in turn. They come shortest first, and then in vertex order. There may be exponentially many.
pub fn divisors(walk: &[Vertex], job: &Job) -> Result<Vec<Vec<Vertex>>> {
    let mut divisors = Vec::from_iter(search(walk, 2, None, job)?);
    divisors.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    Ok(divisors)
}

/// Whether one walk is among the [`divisors`] of another. A walk of no steps divides those that visit
/// its vertex. At worst it costs as much as listing the divisors that are no shorter than `divisor`.
///
/// ```
/// use walkscope::{Job, divides};
/// let walk = [1, 2, 3, 1, 3, 2, 3, 2];
/// assert!(divides(&[2, 3, 2], &walk, &Job::new())? && divides(&[3, 2, 3], &walk, &Job::new())?);
/// # Ok::<(), walkscope::Error>(())
/// ```
pub fn divides(divisor: &[Vertex], walk: &[Vertex], job: &Job) -> Result<bool> {
    check_steps(divisor).and(check_steps(walk))?;
    if let [vertex] = divisor {
        return Ok(walk.contains(vertex));
    }
    // The factors share out the steps of their product, so a divisor takes no arc more often.
    let mut spare: FxHashMap<&[Vertex], isize> = FxHashMap::default();
    for (steps, change) in [(walk, 1), (divisor, -1)] {
        steps.windows(2).for_each(|step| *spare.entry(step).or_default() += change);
    }
    if spare.values().any(|&uses| uses < 0) {
        return Ok(false);
    }
    Ok(search(walk, divisor.len(), Some(divisor), job)?.contains(divisor))
}
