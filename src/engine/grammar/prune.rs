//! Cuts a set of usable vertices down to those that can still matter.

use super::masks::{self, MaskSearch};
use super::vertex_set::VertexSet;
use crate::engine::{Graph, Vertex};

/// No bound on a length.
pub(crate) const UNBOUNDED: u32 = u32::MAX;

/// The vertices that lie on short walks between two others.
pub(crate) struct Corridor {
    pub vertices: VertexSet,
    /// The length of the shortest such walk.
    pub distance: u32,
}

/// How far some bases and their dressing can stray.
#[derive(Clone, Copy)]
pub(super) struct Reach<'a> {
    /// Every vertex that matters is on a walk no longer than this.
    pub span: u32,
    /// Where they bound it better: the most arcs without the dressing, and in a cycle at each depth of that.
    pub parts: Option<(u32, &'a [u32])>,
}

/// Scratch space for the searches. Their cost follows the arcs at what they find, not the size of the graph.
pub(crate) struct Pruner<'g> {
    graph: &'g Graph,
    masks: Option<Box<dyn MaskSearch>>,
    /// Each vertex's distance to the goal plus 1; 0 between searches.
    to_goal: Vec<u32>,
    behind: Vec<Vertex>,
    ahead: Vec<(Vertex, u32)>,
    arcs_scanned: usize,
}

impl<'g> Pruner<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self {
            graph,
            masks: masks::of(graph),
            to_goal: vec![0; graph.vertex_count()],
            behind: Vec::new(),
            ahead: Vec::new(),
            arcs_scanned: 0,
        }
    }

    /// How many arcs the searches have looked at since the last call. Those on masks look at none.
    pub fn take_arcs_scanned(&mut self) -> usize {
        std::mem::take(&mut self.arcs_scanned)
    }

    /// The usable vertices on walks of 1 to `length` steps from `at` to `goal` whose inner
    /// vertices are all usable. `at` must not be usable; `goal` may be. `None` if there is no walk.
    /// The search stops early once it has found `usable_count` vertices.
    pub fn corridor(
        &mut self,
        (at, goal): (Vertex, Vertex),
        length: u32,
        usable: impl Fn(Vertex) -> bool,
        usable_count: usize,
    ) -> Option<Corridor> {
        if length == 0 {
            return None;
        }
        debug_assert!(!usable(at), "a corridor starts at a vertex that is in use");
        // The search back starts from the goal, which is no candidate unless it is usable.
        let outside = usize::from(!usable(goal));
        self.search_back(goal, length - 1, &usable, usable_count.saturating_add(outside));
        let candidates = self.behind.len() - outside;
        let mut distance = if self.graph.has_arc(at, goal) { 1 } else { UNBOUNDED };
        if outside == 1 {
            self.to_goal[goal as usize] = 0;
        }
        self.ahead.clear();
        self.ahead.push((at, 0));
        let mut done = 0;
        while let Some(&(from, taken)) = self.ahead.get(done)
            && self.ahead.len() <= candidates
        {
            done += 1;
            let successors = self.graph.successors(from);
            self.arcs_scanned += successors.len();
            for &next in successors {
                let rest = self.to_goal[next as usize];
                if rest != 0 && taken + rest <= length {
                    distance = distance.min(taken + rest);
                    self.to_goal[next as usize] = 0;
                    self.ahead.push((next, taken + 1));
                }
            }
        }
        self.forget();
        self.behind.extend(self.ahead[1..].iter().map(|&(vertex, _)| vertex));
        if distance == UNBOUNDED {
            return None;
        }
        Some(Corridor { vertices: VertexSet::of(&mut self.behind), distance })
    }

    /// As [`Self::corridor`], inside a set.
    pub fn within(&mut self, ends: (Vertex, Vertex), length: u32, usable: &VertexSet) -> Option<Corridor> {
        let Some(masks) = &mut self.masks else {
            return self.corridor(ends, length, |vertex| usable.contains(vertex), usable.len());
        };
        let (vertices, distance) = masks.corridor(ends, length, usable)?;
        Some(Corridor { vertices, distance })
    }

    /// As [`Self::within`] for the whole span, less what neither a base nor its dressing can reach,
    /// if the graph is small enough for that to be quick. `dresses_start` adds the dressing of the first end.
    #[inline]
    pub(super) fn within_reach(
        &mut self,
        ends: (Vertex, Vertex),
        reach: Reach<'_>,
        dresses_start: bool,
        usable: &VertexSet,
    ) -> Option<Corridor> {
        let (Some(masks), Some((base, entries))) = (&mut self.masks, reach.parts) else {
            return self.within(ends, reach.span, usable);
        };
        let (base, distance) = masks.corridor(ends, base, usable)?;
        let start = if dresses_start { Some(ends.0) } else { None };
        Some(Corridor { vertices: masks.with_dressing(&base, start, entries, usable), distance })
    }

    /// The goal, and the usable vertices within `length` steps of it.
    pub(super) fn near(&mut self, goal: Vertex, length: u32, usable: &VertexSet) -> VertexSet {
        if let Some(masks) = &mut self.masks {
            return masks.near(goal, length, usable);
        }
        self.search_back(goal, length, &|vertex| usable.contains(vertex), usable.len() + 1);
        let near = VertexSet::of(&mut self.behind);
        self.forget();
        near
    }

    /// Cuts a corridor down for a path with nothing nested in it, if the graph is small enough for that to be quick.
    pub fn drop_pockets(&self, ends: (Vertex, Vertex), corridor: &mut Corridor) {
        if let Some(masks) = &self.masks
            && ends.0 != ends.1
        {
            corridor.vertices = masks.without_pockets(ends, &corridor.vertices);
        }
    }

    /// The goal, and each usable vertex within `length` steps of it, with its distance to it.
    pub fn distances_to(
        &mut self,
        goal: Vertex,
        length: u32,
        usable: impl Fn(Vertex) -> bool,
    ) -> Vec<(Vertex, u32)> {
        self.search_back(goal, length, &usable, usize::MAX);
        let distances =
            self.behind.iter().map(|&vertex| (vertex, self.to_goal[vertex as usize] - 1)).collect();
        self.forget();
        distances
    }

    fn search_back(&mut self, goal: Vertex, length: u32, usable: &impl Fn(Vertex) -> bool, most: usize) {
        self.behind.clear();
        self.behind.push(goal);
        self.to_goal[goal as usize] = 1;
        let mut done = 0;
        while let Some(&to) = self.behind.get(done)
            && self.behind.len() < most
        {
            let rest = self.to_goal[to as usize];
            if rest > length {
                break;
            }
            done += 1;
            let predecessors = self.graph.predecessors(to);
            self.arcs_scanned += predecessors.len();
            for &previous in predecessors {
                if self.to_goal[previous as usize] == 0 && usable(previous) {
                    self.to_goal[previous as usize] = rest + 1;
                    self.behind.push(previous);
                }
            }
        }
    }

    fn forget(&mut self) {
        for vertex in self.behind.drain(..) {
            self.to_goal[vertex as usize] = 0;
        }
    }
}
