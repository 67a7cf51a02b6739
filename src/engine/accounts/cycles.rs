//! The cycles that hold most of a model's steps, or of its time.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::cycle_search::Search;
use super::opener::rank;
use super::turns::{CycleCounter, Digits, WeighedCycle};
use crate::engine::model::{Calculator, Excursions};
use crate::engine::routes::allowance;
use crate::engine::{Error, Job, Means, Model, Names, Result, Value, Vertex, Walks};

/// Each round of the search goes down to this share of what is left open.
const LOWERING: f64 = 0.25;
/// Shares this close, relatively, count as equal.
const TIE: f64 = 1e-10;

#[derive(Clone)]
pub(crate) struct CycleTurns {
    /// From its earliest vertex, and back to it.
    pub cycle: Vec<Vertex>,
    /// In a mean walk; in the long run, for a step or a unit of time.
    pub turns: Value,
    pub share: Value,
    /// In the long run, the turns less those the other way round.
    pub net: Option<f64>,
}

#[derive(Clone)]
pub(crate) struct CycleList {
    /// The greatest share first.
    pub cycles: Vec<CycleTurns>,
    /// How many of the first are proved to hold as much as any that is not listed.
    pub certain: usize,
    pub is_complete: bool,
    /// Of the walks between two ends.
    pub means: Means,
    pub is_long_run: bool,
    pub has_times: bool,
    /// The leading eigenvalue, if the weights are no chain's.
    pub growth: Option<f64>,
    pub names: Arc<Names>,
}

impl CycleList {
    /// The share that is not listed, which includes the base paths'.
    pub fn remainder(&self) -> f64 {
        let listed: f64 = self.cycles.iter().map(|cycle| cycle.share.norm()).sum();
        if self.is_long_run && self.is_complete { 0.0 } else { (1.0 - listed).max(0.0) }
    }

    /// Between a model's ends. `None` if its sum diverges. The search has an allowance, as that for routes has.
    pub fn between(model: &Arc<Model>, limit: usize, job: &Job) -> Result<Option<Self>> {
        check_countable(&model.walks)?;
        CycleCounter { model: model.clone(), graph: model.walks.graph.clone(), home: None }
            .heaviest(limit, job)
    }

    /// In the long run of the walks, whatever their ends.
    pub fn in_the_long_run(walks: &Walks, limit: usize, job: &Job) -> Result<Self> {
        check_countable(walks)?;
        let Excursions { model, graph, home, growth } = Excursions::of(walks, job)?;
        let counter = CycleCounter { model, graph, home: Some(home) };
        let mut list = Self { growth, ..counter.heaviest(limit, job)?.ok_or(Error::Hopeless)? };
        if growth.is_some() {
            // The eigenvalue is a float, whose rounding counts once for each step of an excursion.
            let error = 2.0 * f64::EPSILON * counter.model.mean_steps(job)?;
            for value in list.cycles.iter_mut().flat_map(|cycle| [&mut cycle.turns, &mut cycle.share]) {
                *value = value.clone().within(error * value.norm());
            }
        }
        Ok(list)
    }
}

fn check_countable(Walks { graph, start, end, .. }: &Walks) -> Result<()> {
    let mut is_signed = graph.is_complex()
        || start
            .numbers()
            .chain(end.numbers())
            .any(|(_, weight)| weight.re.is_negative() || !weight.im.is_zero());
    if !graph.has_matrices() && !is_signed {
        graph.vertices().for_each(|from| graph.for_each_float(from, |_, weight| is_signed |= weight < 0.0));
    }
    let fault = match (graph.has_matrices(), is_signed) {
        (true, _) => "matrix weights give cycles no shares; routes and sums take them",
        (_, true) => "negative or complex weights give cycles no shares; the breakdown takes them",
        _ => return Ok(()),
    };
    Err(Error::Invalid(fault.into()))
}

impl CycleCounter {
    fn heaviest(&self, limit: usize, job: &Job) -> Result<Option<CycleList>> {
        let (model, has_times) = (&self.model, self.model.walks.waits.is_some());
        let Some(chain) = model.chain(job)? else { return Ok(None) };
        let mut list = CycleList {
            cycles: Vec::new(),
            certain: 0,
            is_complete: true,
            means: Means::default(),
            is_long_run: self.home.is_some(),
            has_times,
            growth: None,
            names: model.names().clone(),
        };
        if !model.has_walks() {
            return Ok(Some(list));
        }
        let mut calculator = Calculator::new(model, job)?;
        let [steps, time] = self.means(&mut calculator, job)?;
        if self.home.is_none() {
            list.means = Means { length: Some(steps.floats()[0]), time: has_times.then(|| time.floats()[0]) };
        }
        if time.lower_bound() == 0.0 {
            return Ok(Some(list));
        }
        job.begin("searching", None);
        let mut search = Search::new(self, chain, time.lower_bound(), job)?;
        let mut found: Vec<WeighedCycle> = Vec::new();
        let (mut seen, mut floor) = (FxHashSet::default(), 0.0);
        let allowed = job.allowing(allowance(limit, &self.graph));
        while limit > 0 && search.bound() > floor {
            let least = f64::max(floor, search.bound() * LOWERING);
            let mut take = |cycle: &[Vertex]| {
                if !seen.contains(cycle) {
                    let weighed = self
                        .weigh(&mut calculator, &[cycle.into()], Digits::AsFloatsGive, &allowed)?
                        .remove(0);
                    seen.insert(cycle.to_vec());
                    let place = found
                        .partition_point(|listed| listed.share.lower_bound() >= weighed.share.lower_bound());
                    found.insert(place, weighed);
                    floor = found.get(limit - 1).map_or(0.0, |last| last.share.lower_bound() * (1.0 - TIE));
                }
                Ok(floor)
            };
            match search.find(least, &mut take, &allowed) {
                Err(error) if error.is_exhaustion() => break,
                outcome => outcome?,
            }
        }
        found.retain(|cycle| cycle.share.norm() + cycle.share.error() >= floor);
        let rough: Vec<_> =
            found.iter_mut().filter(|cycle| !(cycle.turns.is_right() && cycle.share.is_right())).collect();
        if !rough.is_empty() {
            let paths: Vec<_> = rough.iter().map(|cycle| cycle.path.clone()).collect();
            match self.weigh(&mut calculator, &paths, Digits::Ten, job) {
                Err(error) if error.is_exhaustion() => {}
                precise => rough.into_iter().zip(precise?).for_each(|(cycle, precise)| *cycle = precise),
            }
        }
        list.cycles = found.into_iter().map(|cycle| self.row(cycle)).collect();
        rank(&mut list.cycles, |row| row.share.norm(), |row| (row.cycle.len(), row.cycle.clone()));
        list.is_complete = search.bound() == 0.0 && seen.len() <= limit;
        list.cycles.truncate(limit);
        list.certain = list
            .cycles
            .iter()
            .take_while(|row| row.share.lower_bound() * (1.0 + TIE) >= search.bound())
            .count();
        Ok(Some(list))
    }

    fn row(&self, WeighedCycle { path: mut cycle, turns, share }: WeighedCycle) -> CycleTurns {
        let earliest = (0..cycle.len()).min_by_key(|&place| cycle[place]).unwrap_or(0);
        cycle.rotate_left(earliest);
        cycle.push(cycle[0]);
        // The two ways round have the same dressings, and are touched by the same walks.
        let ratio: f64 = cycle
            .windows(2)
            .map(|step| self.graph.float(step[1], step[0]) / self.graph.float(step[0], step[1]))
            .product();
        let is_balanced = (1.0 - ratio).abs() <= 4.0 * f64::EPSILON * cycle.len() as f64;
        let net = self.home.map(|_| if is_balanced { 0.0 } else { turns.norm() * (1.0 - ratio) });
        CycleTurns { cycle, turns, share, net }
    }
}
