//! The cycles that a log spends its steps and its time on. Each step belongs to one of them, or to a base path.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::groups::{InGroup, gap};
use super::ledger::{Cost, Order, Split, put_dearest_first};
use super::percentiles::Sample;
use super::store::Log;
use crate::engine::log::Case;
use crate::engine::{Job, Node, Result, Signature, SyntaxTree, Vertex};

/// A simple cycle, as a node of the syntax trees of a log's walks.
#[derive(Clone, Debug, Default)]
pub(crate) struct CycleUse {
    /// From its head back to its head. Of several rotations, the most traversed.
    pub cycle: Vec<Vertex>,
    /// Its traversals.
    pub count: u64,
    /// The walks that have it.
    pub cases: u64,
    /// The traversals that the signature deletes.
    pub resummed: u64,
    /// From leaving the head to being back, with the cycles nested in it.
    pub median_seconds: Option<f64>,
    /// Of its own steps.
    pub seconds: Option<f64>,
    /// The part of that in which some event is running, if there are end times.
    pub work_seconds: Option<f64>,
    pub by: Split,
    /// One for each of the log's values.
    pub groups: Vec<InGroup>,
    /// The places of those that have it.
    variants: Vec<usize>,
}

impl CycleUse {
    /// The steps spent on it, without those of the cycles nested in it.
    pub fn steps(&self) -> u64 {
        self.count * (self.cycle.len() as u64 - 1)
    }
}

pub(crate) struct Cycles {
    pub all: Vec<CycleUse>,
    pub merges_rotations: bool,
    /// Of the steps that are in no cycle.
    pub path_seconds: Option<f64>,
}

/// What tells a cycle from the others.
fn key(cycle: &[Vertex], merges_rotations: bool) -> Vec<Vertex> {
    let mut key = cycle[1..].to_vec();
    if merges_rotations {
        let least = (0..key.len()).min_by_key(|&place| key[place]).unwrap_or(0);
        key.rotate_left(least);
    }
    key
}

/// Visits each node as it closes, the root last, with its base and the positions that its own steps enter.
fn for_each_node(
    tree: &SyntaxTree,
    job: &Job,
    mut visit: impl FnMut(Node<'_>, &[Vertex], &[u32]),
) -> Result<()> {
    let (mut open, mut steps, mut base) = (Vec::<(Node<'_>, usize)>::new(), Vec::new(), Vec::new());
    let mut cycles = tree.cycles().peekable();
    let mut close = |node: Node<'_>, steps: &[u32]| {
        base.clear();
        base.extend(
            [node.start() as u32].iter().chain(steps).map(|&position| tree.walk()[position as usize]),
        );
        visit(node, &base, steps);
        job.check()
    };
    for position in 1..tree.walk().len() {
        open.extend(cycles.next_if(|cycle| cycle.start() == position - 1).map(|cycle| (cycle, steps.len())));
        steps.push(position as u32);
        if let Some((cycle, first)) = open.pop_if(|(cycle, _)| cycle.end() == position) {
            close(cycle, &steps[first..])?;
            steps.truncate(first);
        }
    }
    close(tree.root(), &steps)
}

/// One cycle while it is counted.
#[derive(Default)]
struct Tally {
    found: CycleUse,
    durations: Sample,
}

/// One way to write a cycle.
struct Rotation {
    tally: usize,
    count: u64,
    /// Its first variant, and its first node in that.
    first: (usize, usize),
}

impl Log {
    /// Ties go by first appearance in pre-order. Linear in the variants; with times, in the log, and a sort of the traversals.
    pub fn cycles(
        &self,
        signature: &Signature,
        merges_rotations: bool,
        order: Order,
        job: &Job,
    ) -> Result<Cycles> {
        job.begin("finding cycles", Some(self.variants().len()));
        let mut tallies: IndexMap<Vec<Vertex>, Tally, FxBuildHasher> = IndexMap::default();
        let mut rotations: IndexMap<Vec<Vertex>, Rotation, FxBuildHasher> = IndexMap::default();
        let (mut path_seconds, group_count) = (0.0, self.by().map_or(0, |_| self.values().len()));
        let (mut timed, mut own_seconds) = (Vec::new(), Vec::new());
        for (place, variant) in self.variants().iter().enumerate() {
            job.advance(1)?;
            let tree = SyntaxTree::new(variant.walk.to_vec())?;
            let reduction = tree.reduce(signature);
            timed.clear();
            timed.extend(variant.cases.iter().take_while(|_| self.has_times()).map(|&case| self.case(case)));
            path_seconds += timed
                .iter()
                .filter_map(|case| Some(case.origin.count as f64 * case.final_seconds()?))
                .sum::<f64>();
            let work_of = |case: &Case<'_>| {
                let mut work = Vec::new();
                case.fill_work(&mut work);
                work
            };
            let work: Vec<_> = timed.iter().take_while(|_| self.has_end_times()).map(work_of).collect();
            for_each_node(&tree, job, |node, base, steps| {
                own_seconds.clear();
                own_seconds.extend(
                    timed.iter().map(|case| case.origin.count as f64 * case.seconds_of(steps).unwrap_or(0.0)),
                );
                let seconds: f64 = own_seconds.iter().sum();
                if node.index() == 0 {
                    return path_seconds += seconds;
                }
                let known = rotations.get_index_of(base).unwrap_or_else(|| {
                    let entry = tallies.entry(key(base, merges_rotations));
                    let rotation = Rotation { tally: entry.index(), count: 0, first: (place, node.index()) };
                    entry.or_default();
                    rotations.insert_full(base.into(), rotation).0
                });
                let rotation = &mut rotations[known];
                (rotation.count, rotation.first) =
                    (rotation.count + variant.count, rotation.first.min((place, node.index())));
                let Tally { found, durations } = &mut tallies[rotation.tally];
                found.count += variant.count;
                found.resummed += if reduction.is_resummable(node) { variant.count } else { 0 };
                found.seconds = self.has_times().then(|| found.seconds.unwrap_or(0.0) + seconds);
                if found.variants.last() != Some(&place) {
                    found.variants.push(place);
                    found.cases += variant.count;
                }
                found.groups.resize(group_count, InGroup::default());
                for ((case, &number), seconds) in timed.iter().zip(&variant.cases).zip(&own_seconds) {
                    let (times, count) = (case.origin.times.unwrap_or_default(), case.origin.count);
                    if let Some((start, end)) = times.get(node.start()).zip(times.get(node.end())) {
                        durations.add(end - start, count);
                    }
                    if let Some(value) = self.value_of(number) {
                        found.groups[value as usize].seconds += seconds;
                    }
                }
                for (case, work) in timed.iter().zip(&work) {
                    let worked: f64 = steps.iter().filter_map(|&step| work.get(step as usize - 1)).sum();
                    *found.work_seconds.get_or_insert(0.0) += case.origin.count as f64 * worked;
                }
            })?;
        }
        rotations.sort_unstable_by(|_, a, _, b| a.first.cmp(&b.first));
        let mut written: IndexMap<usize, (Vec<Vertex>, u64)> = IndexMap::new();
        for (cycle, Rotation { tally, count, .. }) in rotations {
            let best = written.entry(tally).or_default();
            if count > best.1 {
                *best = (cycle, count);
            }
        }
        let mut all = Vec::with_capacity(written.len());
        for (tally, (cycle, _)) in written {
            job.check()?;
            let Tally { mut found, mut durations } = std::mem::take(&mut tallies[tally]);
            let by = self.split(self.cases_of(&found.variants));
            by.iter().for_each(|(&value, &cases)| found.groups[value as usize].cases = cases);
            all.push(CycleUse { cycle, median_seconds: durations.median(), by, ..found });
        }
        match order {
            Order::Count => all.sort_by_key(|cycle| Reverse(cycle.count)),
            Order::Gap => {
                let groups = self.groups();
                let size = |cycle: &CycleUse| gap(&groups, &cycle.groups).map_or(0.0, f64::abs);
                all.sort_by(|a, b| size(b).total_cmp(&size(a)));
            }
            Order::Steps => all.sort_by_key(|cycle| Reverse(cycle.steps())),
            Order::Time => all.sort_by(|a, b| b.seconds.unwrap_or(0.0).total_cmp(&a.seconds.unwrap_or(0.0))),
        }
        Ok(Cycles { all, merges_rotations, path_seconds: self.has_times().then_some(path_seconds) })
    }

    /// For each of some cycles, all its cases. Linear in the variants that have any of them, and their cases.
    pub fn dearest(&self, cycles: &[CycleUse], merges_rotations: bool, job: &Job) -> Result<Vec<Vec<Cost>>> {
        let places: FxHashMap<_, _> =
            cycles.iter().map(|cycle| key(&cycle.cycle, merges_rotations)).zip(0..).collect();
        let variants: BTreeSet<usize> = cycles.iter().flat_map(|cycle| &cycle.variants).copied().collect();
        let mut all = vec![Vec::new(); cycles.len()];
        for variant in variants.into_iter().map(|place| &self.variants()[place]) {
            let mut uses: FxHashMap<usize, (u64, Vec<u32>)> = FxHashMap::default();
            for_each_node(&SyntaxTree::new(variant.walk.to_vec())?, job, |node, base, steps| {
                if node.index() > 0
                    && let Some(&place) = places.get(&key(base, merges_rotations))
                {
                    let (turns, own) = uses.entry(place).or_default();
                    *turns += 1;
                    own.extend(steps);
                }
            })?;
            for (place, (turns, steps)) in uses {
                all[place].extend(variant.cases.iter().map(|&case| Cost {
                    case,
                    turns,
                    seconds: self.case(case).seconds_of(&steps),
                }));
            }
        }
        all.iter_mut().for_each(|costs| put_dearest_first(costs));
        Ok(all)
    }
}
