//! Sorts a log's variants into cells.

use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Log;
use super::ledger::{Cost, Order, Split, put_dearest_first};
use super::percentiles::Sample;
use crate::engine::{Job, Result, Signature, SyntaxTree, Vertex, reduce};

/// The walks of a log that share a core.
#[derive(Clone, Debug, Default)]
pub(crate) struct LogCell {
    pub core: Vec<Vertex>,
    pub count: u64,
    /// The walks in it and in all those before it.
    pub so_far: u64,
    /// Places in [`Log::variants`], commonest first.
    pub variants: Vec<usize>,
    pub steps: u64,
    /// The sum of its cases' durations, their and the time of the steps that the signature deletes.
    pub seconds: Option<f64>,
    pub median_seconds: Option<f64>,
    pub resummed_seconds: Option<f64>,
    pub by: Split,
}

impl Log {
    /// By first appearance, and with only their counts. Each variant is reduced once.
    pub fn bare_cells(&self, signature: &Signature, job: &Job) -> Result<Vec<LogCell>> {
        job.begin("grouping", Some(self.variants().len()));
        let mut members: IndexMap<Vec<Vertex>, Vec<usize>, FxBuildHasher> = IndexMap::default();
        for (place, variant) in self.variants().iter().enumerate() {
            job.advance(1)?;
            members.entry(reduce(&variant.walk, signature)?).or_default().push(place);
        }
        let count = |&place: &usize| self.variants()[place].count;
        let mut cells = Vec::with_capacity(members.len());
        for (core, mut variants) in members {
            variants.sort_by_key(|place| Reverse(count(place)));
            let steps = variants
                .iter()
                .map(|place| count(place) * (self.variants()[*place].walk.len() as u64 - 1))
                .sum();
            cells.push(LogCell {
                core,
                count: variants.iter().map(count).sum(),
                variants,
                steps,
                ..LogCell::default()
            });
        }
        Ok(cells)
    }

    /// The cells, with their times and their splits. Linear in the log.
    pub fn cells(&self, signature: &Signature, order: Order, job: &Job) -> Result<Vec<LogCell>> {
        let mut cells = self.bare_cells(signature, job)?;
        for cell in &mut cells {
            cell.by = self.split(self.cases_of(&cell.variants));
            if self.has_times() {
                self.add_times(cell, signature, job)?;
            }
        }
        match order {
            Order::Count => cells.sort_by_key(|cell| Reverse(cell.count)),
            Order::Steps => cells.sort_by_key(|cell| Reverse(cell.steps)),
            Order::Time | Order::Gap => {
                cells.sort_by(|a, b| b.seconds.unwrap_or(0.0).total_cmp(&a.seconds.unwrap_or(0.0)))
            }
        }
        let mut so_far = 0;
        for cell in &mut cells {
            so_far += cell.count;
            cell.so_far = so_far;
        }
        Ok(cells)
    }

    fn add_times(&self, cell: &mut LogCell, signature: &Signature, job: &Job) -> Result<()> {
        let (mut durations, mut seconds, mut resummed) = (Sample::default(), 0.0, 0.0);
        for variant in cell.variants.iter().map(|&place| &self.variants()[place]) {
            job.advance(variant.cases.len())?;
            let deleted = resummed_steps(&variant.walk, signature)?;
            for case in variant.cases.iter().map(|&case| self.case(case)) {
                durations.add(case.seconds().unwrap_or(0.0), case.origin.count);
                seconds += case.origin.count as f64 * case.seconds().unwrap_or(0.0);
                resummed += case.origin.count as f64 * case.seconds_of(&deleted).unwrap_or(0.0);
            }
        }
        cell.seconds = Some(seconds);
        (cell.median_seconds, cell.resummed_seconds) = (durations.median(), Some(resummed));
        Ok(())
    }

    /// A cell's cases, with their steps and their times.
    pub fn dearest_in(&self, cell: &LogCell) -> Vec<Cost> {
        let cost = |case| Cost {
            case,
            turns: self.variants()[self.case(case).variant].walk.len() as u64 - 1,
            seconds: self.case(case).seconds(),
        };
        let mut costs: Vec<Cost> = self.cases_of(&cell.variants).map(cost).collect();
        put_dearest_first(&mut costs);
        costs
    }

    /// A cell's cases, in the file's order.
    pub fn cases_in(&self, cell: &LogCell) -> Vec<u32> {
        let mut cases: Vec<u32> = self.cases_of(&cell.variants).collect();
        cases.sort_unstable();
        cases
    }
}

/// The positions of a walk that a step of a resummed cycle enters, in order.
pub(crate) fn resummed_steps(walk: &[Vertex], signature: &Signature) -> Result<Vec<u32>> {
    let (tree, mut steps) = (SyntaxTree::new(walk.to_vec())?, Vec::new());
    let reduction = tree.reduce(signature);
    for cycle in tree.cycles().filter(|&cycle| reduction.is_resummable(cycle)) {
        // A cycle inside a resummed one is there already.
        if steps.last() < Some(&(cycle.end() as u32)) {
            steps.extend(cycle.start() as u32 + 1..=cycle.end() as u32);
        }
    }
    Ok(steps)
}
