//! A graph's maximum signature, by branch and bound.
//!
//! The search builds a loop-erasure stack: a simple path, cut into stretches that each begin a
//! cycle nested in the one before. It drops a branch when no cycle in it can beat the best so far.

use rustc_hash::FxHashMap;

use crate::engine::grammar::{Pruner, UNBOUNDED, VertexSet};
use crate::engine::{Graph, GraphBuilder, Job, Result, Signature, SignatureKind, Vertex};

/// The units of work that the search does in about a second.
pub(crate) const ABOUT_A_SECOND: u64 = 40_000_000;
/// A unit is a vertex searched, or this many arcs looked at.
const ARCS_PER_UNIT: usize = 8;
/// What it costs to open a frame, besides its searches.
const UNITS_PER_FRAME: usize = 8;
/// An entry of the table of states seen, besides its set of vertices.
const BYTES_PER_STATE: usize = 96;

/// A cycle off `head` at `depth` that has come `length` arcs to `at`.
#[derive(Clone, Copy)]
struct Place {
    head: Vertex,
    at: Vertex,
    length: usize,
    depth: usize,
}

/// A place on the search's stack, with bounds on what can follow it.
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

impl Frame {
    /// Takes the next choice that is open.
    fn next_place(&mut self, graph: &Graph) -> Option<Place> {
        let place = self.place;
        if self.next_choice == 0 {
            self.next_choice = 1;
            if place.length > 0 {
                return Some(Place { head: place.at, at: place.at, length: 0, depth: place.depth + 1 });
            }
        }
        for &at in &graph.successors(place.at)[self.next_choice - 1..] {
            self.next_choice += 1;
            if self.usable.contains(at) {
                return Some(Place { at, length: place.length + 1, ..place });
            }
        }
        None
    }
}

/// The search of one strongly connected graph.
struct Search<'g> {
    graph: &'g Graph,
    job: &'g Job,
    pruner: Pruner<'g>,
    /// Without its loops, so that cycles are of even length.
    is_bipartite: bool,
    /// The longest cycle found at each depth. A cycle at one depth also occurs at all lesser ones.
    longest: &'g mut Vec<usize>,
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
    let mut longest = Vec::new();
    // No cycle leaves its component, so arcs from outside need never be looked at.
    for mut component in graph.strong_components() {
        job.advance(1)?;
        match component[..] {
            [lone] if graph.has_arc(lone, lone) && longest.is_empty() => longest.push(1),
            [_] => {}
            _ if component.len() == graph.vertex_count() => Search::new(graph, &mut longest, job).run()?,
            _ => {
                component.sort_unstable();
                Search::new(&induced(graph, &component, job)?, &mut longest, job).run()?;
            }
        }
    }
    let entries: Vec<u32> = longest.iter().map(|&length| length as u32).collect();
    Ok(Signature::unchecked(SignatureKind::Inclusive, &entries))
}

/// The arcs among some vertices, which must be sorted, as a graph of their own without weights.
fn induced(graph: &Graph, vertices: &[Vertex], job: &Job) -> Result<Graph> {
    let mut builder = GraphBuilder::new();
    for &vertex in vertices {
        job.advance(UNITS_PER_FRAME)?;
        builder.vertex(graph.name(vertex))?;
    }
    for (from, &vertex) in (0..).zip(vertices) {
        job.advance(graph.successors(vertex).len())?;
        for next in graph.successors(vertex) {
            if let Ok(to) = vertices.binary_search(next) {
                builder.arc(from, to as Vertex, None)?;
            }
        }
    }
    builder.build()
}

/// The other ends of the arcs at a vertex, each once.
fn neighbours(graph: &Graph, vertex: Vertex) -> impl Iterator<Item = Vertex> {
    let (ahead, behind) = (graph.successors(vertex), graph.predecessors(vertex));
    // A symmetric graph gives one slice for both.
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

impl<'g> Search<'g> {
    fn new(graph: &'g Graph, longest: &'g mut Vec<usize>, job: &'g Job) -> Self {
        Self {
            graph,
            job,
            pruner: Pruner::new(graph),
            is_bipartite: is_bipartite(graph),
            longest,
            seen: FxHashMap::default(),
            bytes: 0,
            degrees: vec![0; graph.vertex_count()],
        }
    }

    fn run(&mut self) -> Result<()> {
        let mut heads: Vec<Vertex> = self.graph.vertices().collect();
        let all = VertexSet::of(&mut heads);
        // Deep nests start from the rim.
        heads.sort_by_key(|&vertex| (self.graph.successors(vertex).len(), vertex));
        heads.into_iter().try_for_each(|head| self.nests_off(head, &all.without(head)))
    }

    fn nests_off(&mut self, head: Vertex, usable: &VertexSet) -> Result<()> {
        let mut stack = Vec::from_iter(self.open(Place { head, at: head, length: 0, depth: 0 }, usable)?);
        while let Some(frame) = stack.last_mut() {
            match frame.next_place(self.graph) {
                Some(next) if self.can_improve(frame) => {
                    let usable = frame.usable.without(next.at);
                    stack.extend(self.open(next, &usable)?);
                }
                _ => _ = stack.pop(),
            }
        }
        Ok(())
    }

    fn can_improve(&self, frame: &Frame) -> bool {
        let beats = |depth: usize, bound: usize| {
            let bound = if self.is_bipartite && bound > 2 { bound - bound % 2 } else { bound };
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
        // The arcs of the last frame's searches are paid for now, where they outweigh the vertices.
        let arcs = self.pruner.take_arcs_scanned();
        self.job.advance(UNITS_PER_FRAME + usable.len().max(arcs / ARCS_PER_UNIT))?;
        let Some(onward) = self.pruner.within((at, head), UNBOUNDED, usable) else { return Ok(None) };
        if self.graph.has_arc(at, head) {
            self.longest.resize(self.longest.len().max(depth + 1), 0);
            for best in self.longest[..=depth].iter_mut().rev().take_while(|best| **best <= length) {
                *best = length + 1;
            }
        }
        let mut members: Vec<Vertex> = onward.vertices.iter().collect();
        if length > 0 && members.len() < usable.len() {
            let around = self.pruner.within((at, at), UNBOUNDED, usable);
            members.extend(around.iter().flat_map(|around| around.vertices.iter()));
        }
        let usable = VertexSet::of(&mut members);
        self.bytes += BYTES_PER_STATE + usable.heap_bytes();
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
        let graph = self.graph;
        let degrees = &mut self.degrees;
        let degree = |&vertex: &Vertex| graph.successors(vertex).len().max(graph.predecessors(vertex).len());
        self.job.advance(members.iter().map(degree).sum())?;
        // A member's entry is 1 more than its neighbours among the members; all others are 0.
        for &vertex in members {
            degrees[vertex as usize] = 1;
        }
        for &vertex in members {
            degrees[vertex as usize] +=
                neighbours(graph, vertex).filter(|&other| degrees[other as usize] > 0).count() as u32;
        }
        let mut ends: Vec<Vertex> =
            members.iter().copied().filter(|&vertex| degrees[vertex as usize] <= 2).collect();
        let mut left = members.len();
        while let Some(end) = ends.pop() {
            degrees[end as usize] = 0;
            left -= 1;
            for other in neighbours(graph, end) {
                if degrees[other as usize] > 2 {
                    degrees[other as usize] -= 1;
                    if degrees[other as usize] == 2 {
                        ends.push(other);
                    }
                }
            }
        }
        for &vertex in members {
            degrees[vertex as usize] = 0;
        }
        Ok(left)
    }
}
