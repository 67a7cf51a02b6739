//! The paper's definitions, written as plainly as they read, with no thought for speed.
//! Nothing here calls the engine.

use std::collections::BTreeSet;

pub type Walk = Vec<u32>;

#[derive(Clone, Debug)]
pub enum Rule {
    Inclusive(Vec<u32>),
    Exclusive(Vec<u32>),
    Maximal,
}

impl Rule {
    fn admits(&self, level: usize, length: usize) -> bool {
        match self {
            Self::Inclusive(entries) => entries.get(level).is_some_and(|&entry| length <= entry as usize),
            Self::Exclusive(entries) => entries.get(level) == Some(&(length as u32)),
            Self::Maximal => true,
        }
    }
}

/// The nesting product; `None` is the zero walk.
pub fn nest(a: &[u32], b: &[u32]) -> Option<Walk> {
    let first = a.iter().position(|vertex| *vertex == b[0])?;
    let last = a.iter().rposition(|vertex| *vertex == b[0])?;
    (b.first() == b.last() && !a[..first].iter().any(|vertex| b.contains(vertex)))
        .then(|| [&a[..last], b, &a[last + 1..]].concat())
}

/// A simple path or cycle, with the hedge at each of its vertices.
#[derive(Clone, Debug)]
pub struct Tree {
    pub base: Walk,
    pub hedges: Vec<Vec<Tree>>,
}

/// Factorises by last exits, not by erasing loops: all up to the last visit to the first vertex
/// is that vertex's hedge, and the base goes on from there.
pub fn factorise(walk: &[u32]) -> Tree {
    let mut tree = Tree { base: Vec::new(), hedges: Vec::new() };
    let mut rest = walk;
    while let Some(&head) = rest.first() {
        let visits: Vec<usize> = (0..rest.len()).filter(|&position| rest[position] == head).collect();
        tree.base.push(head);
        tree.hedges.push(visits.windows(2).map(|pair| factorise_cycle(&rest[pair[0]..=pair[1]])).collect());
        rest = &rest[visits[visits.len() - 1] + 1..];
    }
    tree
}

pub fn factorise_cycle(cycle: &[u32]) -> Tree {
    let inner = factorise(&cycle[1..cycle.len() - 1]);
    Tree {
        base: [&cycle[..1], &inner.base, &cycle[..1]].concat(),
        hedges: [vec![vec![]], inner.hedges, vec![vec![]]].concat(),
    }
}

impl Tree {
    pub fn is_structured(&self, rule: &Rule, level: usize) -> bool {
        rule.admits(level, self.base.len() - 1)
            && self.hedges.iter().flatten().all(|child| child.is_structured(rule, level + 1))
    }

    /// Each child with its local depth, if a hedge starts at the local depth `inner`.
    fn children(&self, rule: &Rule, inner: usize) -> Vec<Vec<(&Tree, usize)>> {
        let depth = |hedge: &[Tree], place: usize| {
            if hedge[..place].iter().all(|left| left.is_structured(rule, inner)) { inner } else { 0 }
        };
        self.hedges
            .iter()
            .map(|hedge| {
                hedge.iter().enumerate().map(|(place, child)| (child, depth(hedge, place))).collect()
            })
            .collect()
    }

    fn inner_depth(&self, rule: &Rule, local_depth: usize) -> usize {
        if rule.admits(local_depth, self.base.len() - 1) { local_depth + 1 } else { 0 }
    }

    /// The cycles in pre-order: base, depth, local depth, and whether each is resummable.
    pub fn cycles(&self, rule: &Rule, depth: usize, inner: usize) -> Vec<(Walk, usize, usize, bool)> {
        let own = |(child, local): (&Tree, usize)| {
            let row = (child.base.clone(), depth + 1, local, child.is_structured(rule, local));
            [vec![row], child.cycles(rule, depth + 1, child.inner_depth(rule, local))].concat()
        };
        self.children(rule, inner).into_iter().flatten().flat_map(own).collect()
    }

    fn without_resummable(&self, rule: &Rule, inner: usize) -> Walk {
        let mut walk = Vec::new();
        for (&vertex, hedge) in self.base.iter().zip(self.children(rule, inner)) {
            walk.push(vertex);
            for (child, local) in
                hedge.into_iter().filter(|(child, local)| !child.is_structured(rule, *local))
            {
                walk.extend(&child.without_resummable(rule, child.inner_depth(rule, local))[1..]);
            }
        }
        walk
    }

    /// The nesting product of the primes, with the hedges last vertex first.
    pub fn multiply(&self) -> Option<Walk> {
        self.hedges
            .iter()
            .rev()
            .flatten()
            .try_fold(self.base.clone(), |product, child| nest(&product, &child.multiply()?))
    }
}

pub fn reduce(walk: &[u32], rule: &Rule) -> Walk {
    factorise(walk).without_resummable(rule, 0)
}

pub fn reduce_cycle(cycle: &[u32], rule: &Rule, level: usize) -> Walk {
    let tree = factorise_cycle(cycle);
    if tree.is_structured(rule, level) {
        vec![cycle[0]]
    } else {
        tree.without_resummable(rule, tree.inner_depth(rule, level))
    }
}

pub type Arcs = BTreeSet<(u32, u32)>;

/// Every walk of up to `most` steps from a vertex.
pub fn walks_from(arcs: &Arcs, from: u32, most: usize) -> Vec<Walk> {
    let mut walks = vec![vec![from]];
    let mut next = 0;
    while let Some(walk) = walks.get(next).filter(|walk| walk.len() <= most).cloned() {
        let ends = arcs.iter().filter(|arc| arc.0 == walk[walk.len() - 1]);
        walks.extend(ends.map(|arc| [&walk[..], &[arc.1]].concat()));
        next += 1;
    }
    walks
}

pub fn walks(arcs: &Arcs, from: u32, to: u32, most: usize) -> Vec<Walk> {
    walks_from(arcs, from, most).into_iter().filter(|walk| walk.last() == Some(&to)).collect()
}

/// For each depth, the longest cycle that can be nested there: every nest of simple cycles is tried.
pub fn maximum_signature(arcs: &Arcs, vertices: u32) -> Vec<u32> {
    fn cycles(arcs: &Arcs, path: Walk, avoided: &[u32], depth: usize, longest: &mut Vec<u32>) {
        for &(_, next) in arcs.iter().filter(|arc| arc.0 == path[path.len() - 1]) {
            if next == path[0] {
                longest.resize(longest.len().max(depth + 1), 0);
                longest[depth] = longest[depth].max(path.len() as u32);
                (1..path.len()).for_each(|at| {
                    cycles(arcs, vec![path[at]], &[avoided, &path[..at]].concat(), depth + 1, longest)
                });
            } else if !path.contains(&next) && !avoided.contains(&next) {
                cycles(arcs, [&path[..], &[next]].concat(), avoided, depth, longest);
            }
        }
    }
    let mut longest = Vec::new();
    (0..vertices).for_each(|head| cycles(arcs, vec![head], &[], 0, &mut longest));
    longest
}
