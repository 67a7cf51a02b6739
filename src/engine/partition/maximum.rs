//! A graph's maximum signature, by branch and bound.
//!
//! The search builds a loop-erasure stack: a simple path, cut into stretches that each begin a
//! cycle nested in the one before. It drops a branch when no cycle in it can beat the best so far.

use rustc_hash::FxHashMap;

use crate::engine::grammar::{Pruner, UNBOUNDED, VertexSet};
use crate::engine::{Graph, Job, Result, Signature, SignatureKind, Vertex};

/// The units of work that the search does in about a second.
pub(crate) const ABOUT_A_SECOND: u64 = 40_000_000;

/// A cycle off `head` at `depth` that has come `length` arcs to `at`.
#[derive(Clone, Copy)]
struct Place {
    head: Vertex,
    at: Vertex,
    length: usize,
    depth: usize,
}

struct Frame {
    place: Place,
    usable: VertexSet,
    /// The longest that the open cycle can become.
    open_bound: usize,
    /// How many vertices the cycles nested in it can use, and the longest that one can be.
    room: usize,
    nested_bound: usize,
    has_loop: bool,
    /// Choice 0 nests a cycle here, and the rest go on to each successor.
    next_choice: usize,
}

struct Search<'g> {
    graph: &'g Graph,
    job: &'g Job,
    pruner: Pruner<'g>,
    /// Without its loops, so that cycles are of even length.
    is_bipartite: bool,
    /// The longest cycle found at each depth. A cycle at one depth also occurs at all lesser ones.
    longest: Vec<usize>,
    /// The length and depth at which a state was searched.
    seen: FxHashMap<(Vertex, Vertex, VertexSet), (usize, usize)>,
    bytes: usize,
    degrees: Vec<u32>,
}

/// The least signature under which the irreducible walks are the simple paths: for each depth,
/// the longest cycle that can occur there.
///
/// This contains the longest-cycle problem, so it may take exponential time: give the job a budget.
pub fn maximum_signature(graph: &Graph, job: &Job) -> Result<Signature> {
    job.begin("searching", None);
    let mut search = Search {
        graph,
        job,
        pruner: Pruner::new(graph),
        is_bipartite: is_bipartite(graph),
        longest: Vec::new(),
        seen: FxHashMap::default(),
        bytes: 0,
        degrees: vec![0; graph.vertex_count()],
    };
    for mut component in graph.strong_components() {
        let members = VertexSet::of(&mut component);
        // Deep nests start from the rim.
        component.sort_by_key(|&vertex| (graph.successors(vertex).len(), vertex));
        for head in component {
            search.from(head, members.without(head))?;
        }
    }
    let entries: Vec<u32> = search.longest.iter().map(|&length| length as u32).collect();
    Ok(Signature::unchecked(SignatureKind::Inclusive, &entries))
}

/// The other ends of the arcs at a vertex, each once.
fn neighbours(graph: &Graph, vertex: Vertex) -> impl Iterator<Item = Vertex> {
    let (ahead, behind) = (graph.successors(vertex), graph.predecessors(vertex));
    let only_behind = if std::ptr::eq(ahead, behind) { &[] } else { behind };
    let others = only_behind.iter().filter(move |other| ahead.binary_search(other).is_err());
    ahead.iter().chain(others).copied().filter(move |&other| other != vertex)
}

fn is_bipartite(graph: &Graph) -> bool {
    let mut sides = vec![None; graph.vertex_count()];
    graph.vertices().all(|start| {
        let mut pending = vec![(start, sides[start as usize].unwrap_or(false))];
        while let Some((vertex, side)) = pending.pop() {
            match sides[vertex as usize].replace(side) {
                None => pending.extend(neighbours(graph, vertex).map(|other| (other, !side))),
                Some(earlier) if earlier != side => return false,
                Some(_) => {}
            }
        }
        true
    })
}

impl Search<'_> {
    fn from(&mut self, head: Vertex, usable: VertexSet) -> Result<()> {
        let mut stack = Vec::from_iter(self.open(Place { head, at: head, length: 0, depth: 0 }, &usable)?);
        while let Some(frame) = stack.last_mut() {
            let (place, successors) = (frame.place, self.graph.successors(frame.place.at));
            let choice = frame.next_choice;
            frame.next_choice += 1;
            let next = match choice.checked_sub(1).map(|index| successors.get(index)) {
                None if place.length == 0 => continue,
                Some(Some(&next)) if !frame.usable.contains(next) => continue,
                None => Some(Place { head: place.at, at: place.at, length: 0, depth: place.depth + 1 }),
                Some(next) => next.map(|&at| Place { at, length: place.length + 1, ..place }),
            };
            match next.filter(|_| self.can_improve(frame)) {
                Some(next) => {
                    let usable = frame.usable.without(next.at);
                    stack.extend(self.open(next, &usable)?);
                }
                None => _ = stack.pop(),
            }
        }
        Ok(())
    }

    fn can_improve(&self, frame: &Frame) -> bool {
        let beats = |depth: usize, bound: usize| {
            let bound = if self.is_bipartite && bound > 2 { bound & !1 } else { bound };
            bound > self.longest.get(depth).copied().unwrap_or(0) && (bound > 1 || frame.has_loop)
        };
        // Each further level of nesting takes a vertex away.
        beats(frame.place.depth, frame.open_bound)
            || (0..frame.room)
                .any(|lost| beats(frame.place.depth + 1 + lost, frame.nested_bound.min(frame.room - lost)))
    }

    /// Records the cycle if it can close here, and bounds what lies further on.
    fn open(&mut self, place: Place, usable: &VertexSet) -> Result<Option<Frame>> {
        let Place { head, at, length, depth } = place;
        self.job.advance(8 + usable.len())?;
        let Some(onward) = self.pruner.within((at, head), UNBOUNDED, usable) else { return Ok(None) };
        if self.graph.has_arc(at, head) {
            self.longest.resize(self.longest.len().max(depth + 1), 0);
            self.longest[..=depth]
                .iter_mut()
                .rev()
                .take_while(|best| **best <= length)
                .for_each(|best| *best = length + 1);
        }
        let mut members: Vec<Vertex> = onward.vertices.iter().collect();
        if length > 0 && members.len() < usable.len() {
            let around = self.pruner.within((at, at), UNBOUNDED, usable);
            members.extend(around.iter().flat_map(|around| around.vertices.iter()));
        }
        let usable = VertexSet::of(&mut members);
        self.bytes += 96 + usable.heap_bytes();
        self.job.check_memory(self.bytes)?;
        let key = (head, at, usable.clone());
        if self.seen.get(&key).is_some_and(|&(longer, deeper)| longer >= length && deeper >= depth) {
            return Ok(None);
        }
        self.seen.insert(key, (length, depth));

        let members: Vec<Vertex> = usable.iter().chain([at]).collect();
        let ring = self.ring_size(&members)?.max(2);
        let open_bound = length + onward.vertices.len() + 1;
        Ok(Some(Frame {
            place,
            open_bound: if length == 0 { open_bound.min(ring) } else { open_bound },
            room: members.len() - usize::from(length == 0),
            nested_bound: ring,
            has_loop: members.iter().any(|&vertex| self.graph.has_arc(vertex, vertex)),
            usable,
            next_choice: 0,
        }))
    }

    /// How many vertices are left once dead ends are peeled off. Only those can be on a cycle longer than 2.
    fn ring_size(&mut self, members: &[Vertex]) -> Result<usize> {
        let (graph, degrees) = (self.graph, &mut self.degrees);
        self.job.advance(members.iter().map(|&vertex| graph.successors(vertex).len()).sum())?;
        // A member's entry is 1 more than its neighbours among the members; all others are 0.
        members.iter().for_each(|&vertex| degrees[vertex as usize] = 1);
        for &vertex in members {
            degrees[vertex as usize] +=
                neighbours(graph, vertex).filter(|&other| degrees[other as usize] > 0).count() as u32;
        }
        let mut ends: Vec<Vertex> =
            members.iter().copied().filter(|&vertex| degrees[vertex as usize] <= 2).collect();
        let mut left = members.len();
        while let Some(end) = ends.pop() {
            (degrees[end as usize], left) = (0, left - 1);
            for other in neighbours(graph, end) {
                if degrees[other as usize] > 2 {
                    degrees[other as usize] -= 1;
                    ends.extend((degrees[other as usize] == 2).then_some(other));
                }
            }
        }
        members.iter().for_each(|&vertex| degrees[vertex as usize] = 0);
        Ok(left)
    }
}
