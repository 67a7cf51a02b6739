//! Sets a graph that has a direction out in layers, from left to right, after Sugiyama.

use std::cmp::Reverse;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

/// The sweeps that sort each layer by its neighbours.
const SWEEPS: usize = 12;
/// A node has a row, and the one below for the arcs that lead back.
pub(crate) const ROWS_APART: usize = 2;

/// A node, or a place where long arcs pass through a layer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    Node(usize),
    /// The arcs of one node at the left, in one layer; either all lead back, or none.
    Passage {
        of: usize,
        layer: usize,
        is_back: bool,
    },
}

/// The way of an arc.
pub(crate) struct Course {
    /// A place in each layer from its left end to its right. A loop has one.
    pub places: Vec<usize>,
    /// Whether it leads from right to left.
    pub is_back: bool,
}

pub(crate) struct Layers {
    /// The nodes come first, in their order.
    pub places: IndexSet<Place>,
    /// The places of each layer, from the top.
    pub layers: Vec<Vec<usize>>,
    /// For each place.
    pub rows: Vec<usize>,
    /// For each arc.
    pub courses: Vec<Course>,
}

/// Which arcs must lead back. The earlier ones lead on, unless they would close a cycle.
pub(crate) fn back_arcs(count: usize, arcs: &[(usize, usize)]) -> Vec<bool> {
    let mut reaches: Vec<FxHashSet<usize>> = (0..count).map(|node| FxHashSet::from_iter([node])).collect();
    let is_back = |&(from, to): &(usize, usize)| {
        let is_back = from != to && reaches[to].contains(&from);
        if !is_back && !reaches[from].contains(&to) {
            let beyond = reaches[to].clone();
            reaches
                .iter_mut()
                .filter(|reached| reached.contains(&from))
                .for_each(|reached| reached.extend(&beyond));
        }
        is_back
    };
    arcs.iter().map(is_back).collect()
}

/// Each node as far left as it can be; and then as far right, if that shortens more arcs than it lengthens.
fn depths(count: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let mut depths = vec![0; count];
    while let Some(&(left, right)) = arcs.iter().find(|&&(left, right)| depths[right] <= depths[left]) {
        depths[right] = depths[left] + 1;
    }
    let mut nodes: Vec<usize> = (0..count).collect();
    nodes.sort_by_key(|&node| Reverse(depths[node]));
    for node in nodes {
        let onward = || arcs.iter().filter(|arc| arc.0 == node).map(|arc| depths[arc.1] - 1);
        if onward().count() > arcs.iter().filter(|arc| arc.1 == node).count() {
            depths[node] = onward().min().unwrap_or(0);
        }
    }
    depths
}

impl Layers {
    /// The arcs that matter most come first. It is quick for some tens of nodes, and some hundreds of arcs.
    pub fn new(count: usize, arcs: &[(usize, usize)]) -> Self {
        let are_back = back_arcs(count, arcs);
        let ends: Vec<_> = arcs
            .iter()
            .zip(&are_back)
            .map(|(&(from, to), &is_back)| if is_back { (to, from) } else { (from, to) })
            .collect();
        let depths =
            depths(count, &ends.iter().copied().filter(|(left, right)| left != right).collect::<Vec<_>>());
        let mut places: IndexSet<Place> = (0..count).map(Place::Node).collect();
        let course = |(&(left, right), &is_back): (&(usize, usize), &bool)| {
            let passages = (depths[left] + 1..depths[right])
                .map(|layer| places.insert_full(Place::Passage { of: left, layer, is_back }).0);
            Course {
                places: [left].into_iter().chain(passages).chain((left != right).then_some(right)).collect(),
                is_back,
            }
        };
        let courses = ends.iter().zip(&are_back).map(course).collect();
        let mut layers = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
        for (index, place) in places.iter().enumerate() {
            let layer = if let Place::Passage { layer, .. } = *place { layer } else { depths[index] };
            layers[layer].push(index);
        }
        layers.retain(|layer| !layer.is_empty());
        let mut all = Self { rows: vec![0; places.len()], places, layers, courses };
        all.untangle();
        all
    }

    /// Each stretch of line between two layers, once, with whether it leads back.
    pub fn stretches(&self) -> IndexSet<(usize, usize, bool)> {
        self.courses
            .iter()
            .flat_map(|course| course.places.windows(2).map(|pair| (pair[0], pair[1], course.is_back)))
            .collect()
    }

    /// Puts each layer in turn where its neighbours on one side are, and keeps the sweep with the fewest crossings.
    fn untangle(&mut self) {
        let stretches = self.stretches();
        let mut neighbours = vec![[Vec::new(), Vec::new()]; self.places.len()];
        for &(left, right, _) in &stretches {
            neighbours[right][0].push(left);
            neighbours[left][1].push(right);
        }
        let height = self.layers.iter().map(Vec::len).max().unwrap_or(0);
        self.layers.iter().for_each(|layer| {
            layer
                .iter()
                .enumerate()
                .for_each(|(row, &place)| self.rows[place] = row + (height - layer.len()) / 2)
        });
        let mut best = (usize::MAX, Vec::new(), Vec::new());
        for sweep in 0..SWEEPS {
            let (side, count) = (sweep % 2, self.layers.len());
            for layer in (0..count).map(|step| if side == 0 { step } else { count - 1 - step }) {
                let wish = |&place: &usize| match &neighbours[place][side][..] {
                    [] => (self.rows[place] as f64, place),
                    others => (
                        others.iter().map(|&other| self.rows[other] as f64).sum::<f64>()
                            / others.len() as f64,
                        place,
                    ),
                };
                let mut wishes: Vec<(f64, usize)> = self.layers[layer].iter().map(wish).collect();
                wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
                let mut free = 0;
                for (rank, &(wish, place)) in wishes.iter().enumerate() {
                    self.rows[place] = (wish as usize).clamp(free, height - (wishes.len() - rank));
                    free = self.rows[place] + 1;
                }
                self.layers[layer] = wishes.into_iter().map(|wish| wish.1).collect();
            }
            let faults = self.faults(&neighbours);
            if faults < best.0 {
                best = (faults, self.layers.clone(), self.rows.clone());
            }
        }
        (self.layers, self.rows) = (best.1, best.2.into_iter().map(|row| ROWS_APART * row).collect());
    }

    /// Crossings count as much as several rows of a bend.
    fn faults(&self, neighbours: &[[Vec<usize>; 2]]) -> usize {
        const CROSSING: usize = 4;
        let of_layer = |layer: &Vec<usize>| {
            let lines = layer.iter().flat_map(|&left| {
                neighbours[left][1].iter().map(move |&right| (self.rows[left], self.rows[right]))
            });
            let lines: Vec<_> = lines.collect();
            let crossed = |a: &(usize, usize)| lines.iter().filter(|b| a.0 < b.0 && a.1 > b.1).count();
            lines.iter().map(|line| CROSSING * crossed(line) + line.0.abs_diff(line.1)).sum::<usize>()
        };
        self.layers.iter().map(of_layer).sum()
    }
}
