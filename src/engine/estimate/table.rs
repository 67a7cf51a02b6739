//! Draws walks of given lengths between the ends, each as often as its absolute weight says.
//!
//! With r steps left, a walk takes the arc u → v in proportion to `|A[u][v]| · h(v)`, where h is the
//! weight of the walks of r − 1 steps to the last vertex. Level r of the table holds the running sums
//! of those products along each vertex's arcs, so a step is a binary search, even out of a hub. A
//! vertex's last sum is its own h. A large table keeps only one sum for each block of arcs, and a
//! step scans one block.

use std::hint::select_unpredictable;

use num_complex::Complex64;
use rand::Rng;

use super::arcs::Arcs;
use super::masses::normalise;
use crate::engine::{Job, Result};

/// Blocks grow until the table is this small, or they have [`WIDEST_BLOCK`] arcs.
const SMALL_BYTES: usize = 32 << 20;
const WIDEST_BLOCK: usize = 16;
const MOST_BYTES: usize = 1 << 30;

pub(super) struct StepTable {
    /// The arcs in a block.
    width: usize,
    /// Where each vertex's blocks start in a level, and where the last one's end.
    blocks: Vec<u32>,
    levels: Vec<Level>,
}

struct Level {
    sums: Vec<f64>,
    /// What the sums were divided by.
    divisor: f64,
}

/// Some drawn walks, in the numbering of their [`Arcs`].
pub(super) struct Walks {
    vertices: Vec<u32>,
    /// Where each walk ends in `vertices`.
    ends: Vec<usize>,
    phases: Vec<Complex64>,
}

impl Walks {
    /// What each takes beside its vertices.
    pub const BYTES_EACH: usize = size_of::<usize>() + size_of::<Complex64>();

    /// Each walk, with the product of its arcs' phases.
    pub fn iter(&self) -> impl Iterator<Item = (&[u32], Complex64)> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        let walks = starts.zip(&self.ends).map(|(start, &end)| &self.vertices[start..end]);
        walks.zip(self.phases.iter().copied())
    }
}

/// A binary search for the first of a vertex's sums that is greater than a target.
struct Search {
    vertex: u32,
    /// The blocks that are still in question.
    start: u32,
    size: u32,
    target: f64,
}

/// Narrows each search to one block. They take each halving together and with no branch, so that their
/// waits for memory overlap. `unfinished` is room to work in.
fn narrow(searches: &mut [Search], sums: &[f64], unfinished: &mut Vec<usize>) {
    unfinished.clear();
    unfinished.extend(0..searches.len());
    while !unfinished.is_empty() {
        let mut kept = 0;
        for place in 0..unfinished.len() {
            let index = unfinished[place];
            let search = &mut searches[index];
            let half = search.size.div_ceil(2);
            let is_later = sums[(search.start + half) as usize - 1] <= search.target;
            search.start += select_unpredictable(is_later, half, 0);
            search.size = select_unpredictable(is_later, search.size - half, half);
            unfinished[kept] = index;
            kept += usize::from(search.size > 1);
        }
        unfinished.truncate(kept);
    }
}

/// A vertex with no arcs has a block too, for its h.
fn block_counts(arcs: &Arcs, width: usize) -> impl Iterator<Item = usize> {
    (0..arcs.vertices.len()).map(move |vertex| arcs.out_of(vertex).len().div_ceil(width).max(1))
}

fn level_bytes(arcs: &Arcs, width: usize) -> usize {
    block_counts(arcs, width).sum::<usize>() * size_of::<f64>()
}

impl StepTable {
    /// How many lengths a table on these arcs has room for.
    pub fn most_lengths(arcs: &Arcs) -> usize {
        MOST_BYTES / level_bytes(arcs, WIDEST_BLOCK)
    }

    /// For the lengths below `lengths`. Each costs one pass over the arcs.
    pub fn new(arcs: &Arcs, lengths: usize, job: &Job) -> Result<Self> {
        let mut width = 1;
        while width < WIDEST_BLOCK && lengths * level_bytes(arcs, width) > SMALL_BYTES {
            width *= 2;
        }
        job.check_memory(lengths * level_bytes(arcs, width))?;
        let mut blocks = vec![0];
        let mut total = 0;
        for count in block_counts(arcs, width) {
            total += count;
            blocks.push(total as u32);
        }
        let mut sums = vec![0.0; total];
        if let Some((last, _)) = arcs.last {
            sums[blocks[last + 1] as usize - 1] = 1.0;
        }
        let mut table = Self { width, blocks, levels: vec![Level { sums, divisor: 1.0 }] };
        job.begin("preparing to draw", Some(lengths));
        for steps in 1..lengths {
            job.advance(1)?;
            table.levels.push(table.level_after(steps - 1, arcs));
        }
        Ok(table)
    }

    fn level_after(&self, steps: usize, arcs: &Arcs) -> Level {
        let onward: Vec<f64> = (0..arcs.vertices.len()).map(|vertex| self.weight(steps, vertex)).collect();
        let mut sums = Vec::with_capacity(self.levels[0].sums.len());
        for vertex in 0..onward.len() {
            let out = arcs.out_of(vertex);
            if out.is_empty() {
                sums.push(0.0);
            }
            let mut sum = 0.0;
            for (sizes, heads) in
                arcs.sizes[out.clone()].chunks(self.width).zip(arcs.heads[out].chunks(self.width))
            {
                for (size, &head) in sizes.iter().zip(heads) {
                    sum += size * onward[head as usize];
                }
                sums.push(sum);
            }
        }
        let divisor = normalise(&mut sums);
        Level { sums, divisor }
    }

    /// The h of a vertex, up to a factor that is the same for the whole level.
    #[inline]
    fn weight(&self, steps: usize, vertex: usize) -> f64 {
        self.levels[steps].sums[self.blocks[vertex + 1] as usize - 1]
    }

    /// Whether a walk of this length can be drawn.
    pub fn has_walks(&self, length: usize) -> bool {
        length < self.levels.len() && self.weight(length, 0) > 0.0
    }

    /// A walk for each of `lengths`, which descend, and each of which [has walks](Self::has_walks).
    pub fn draw(&self, arcs: &Arcs, lengths: &[usize], random: &mut impl Rng) -> Walks {
        let mut ends = Vec::with_capacity(lengths.len());
        let mut total = 0;
        for length in lengths {
            total += length + 1;
            ends.push(total);
        }
        let mut vertices = vec![0; total];
        let mut phases = vec![Complex64::ONE; lengths.len()];
        let mut searches = Vec::with_capacity(lengths.len());
        let mut unfinished = Vec::with_capacity(lengths.len());
        // All the walks take a level together, so that they share it in the cache.
        for left in (1..=lengths.first().copied().unwrap_or(0)).rev() {
            let started = lengths.partition_point(|&length| length >= left);
            let sums = &self.levels[left].sums;
            searches.clear();
            searches.extend(
                ends[..started]
                    .iter()
                    .map(|end| self.search(sums, vertices[end - left - 1], random.random())),
            );
            narrow(&mut searches, sums, &mut unfinished);
            for ((search, end), phase) in searches.iter().zip(&ends).zip(&mut phases) {
                let arc = self.arc_found(arcs, search, left);
                vertices[end - left] = arcs.heads[arc];
                if let Some(turn) = arcs.phases.get(arc) {
                    *phase *= turn;
                }
            }
        }
        Walks { vertices, ends, phases }
    }

    /// The search among a vertex's blocks for a `fraction`, from 0 up to 1, of its weight.
    #[inline]
    fn search(&self, sums: &[f64], vertex: u32, fraction: f64) -> Search {
        let start = self.blocks[vertex as usize];
        let end = self.blocks[vertex as usize + 1];
        let total = sums[end as usize - 1];
        // A target that rounded up to the total could pick an arc that weighs nothing.
        Search { vertex, start, size: end - start, target: (fraction * total).min(total.next_down()) }
    }

    /// The arc that a finished search picks in its block, with so many steps `left`.
    #[inline]
    fn arc_found(&self, arcs: &Arcs, search: &Search, left: usize) -> usize {
        let level = &self.levels[left];
        let vertex = search.vertex as usize;
        let block = (search.start - self.blocks[vertex]) as usize;
        let out = arcs.out_of(vertex);
        let first = out.start + block * self.width;
        if self.width == 1 || out.len() == 1 {
            return first;
        }
        let before = if block == 0 { 0.0 } else { level.sums[search.start as usize - 1] };
        let mut rest = (search.target - before) * level.divisor;
        let mut chosen = first;
        let onward = &self.levels[left - 1].sums[..];
        let places = first..out.end.min(first + self.width);
        for ((arc, size), &head) in places.clone().zip(&arcs.sizes[places.clone()]).zip(&arcs.heads[places]) {
            let weight = size * onward[self.blocks[head as usize + 1] as usize - 1];
            if weight > 0.0 {
                chosen = arc;
            }
            rest -= weight;
            if rest < 0.0 {
                break;
            }
        }
        chosen
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Graph;
    use crate::engine::random::generator;

    #[test]
    fn wide_blocks_draw_the_walks_that_single_arcs_do() {
        let graph = Graph::complete(40, &Job::new()).unwrap();
        let mut arcs = Arcs::unweighted(&graph, (0, 1), 9);
        for (arc, size) in arcs.sizes.iter_mut().enumerate() {
            *size = (arc % 7) as f64 / 7.0;
        }
        let [single, wide] = [10, 15_000].map(|lengths| StepTable::new(&arcs, lengths, &Job::new()).unwrap());
        assert_eq!((single.width, wide.width), (1, 8));
        let draw = |table: &StepTable| table.draw(&arcs, &[9; 500], &mut generator(1)).vertices;
        assert_eq!(draw(&single), draw(&wide));
    }
}
