//! The cycles that hold most of a model's steps, or of its time.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::cycle_search::Search;
use super::magnitudes::without_signs;
use super::opener::rank;
use super::turns::{CycleCounter, Digits, WeighedCycle};
use crate::engine::model::{Calculator, Excursions, Total};
use crate::engine::routes::{SEARCH_WORK, allowance};
use crate::engine::{Error, Job, Means, Model, Names, Result, Value, Vertex, Walks};

/// The search takes at most so many times the allowance of a small graph.
const MOST_SEARCHES: u64 = 4;

/// Each round of the search goes down to this share of what is left open.
const LOWERING: f64 = 0.25;
/// Shares this close, relatively, count as equal.
const TIE: f64 = 1e-10;
/// Short cycles are chosen by an estimate, so this many are weighed for each that is listed.
const GUESSES: usize = 2;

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
    /// The greatest share first, whatever its sign.
    pub cycles: Vec<CycleTurns>,
    /// How many of the first are proved to hold as much as any that is not listed.
    pub certain: usize,
    pub is_complete: bool,
    /// Of the walks between two ends.
    pub means: Means,
    pub is_long_run: bool,
    pub has_times: bool,
    /// Whether some weight is negative, so that shares and turns may be.
    pub has_signs: bool,
    /// The leading eigenvalue, if the weights are no chain's.
    pub growth: Option<f64>,
    pub names: Arc<Names>,
}

impl CycleTurns {
    pub fn signed_share(&self) -> f64 {
        self.share.floats()[0].re
    }
}

impl CycleList {
    /// The share that is not listed, which includes the base paths'.
    pub fn remainder(&self) -> f64 {
        let listed: f64 = self.cycles.iter().map(CycleTurns::signed_share).sum();
        match self.has_signs {
            _ if self.is_long_run && self.is_complete => 0.0,
            true => 1.0 - listed,
            false => (1.0 - listed).max(0.0),
        }
    }

    /// Between a model's ends. `None` unless its sum converges absolutely.
    /// The search has an allowance, as that for routes has.
    pub fn between(model: &Arc<Model>, limit: usize, job: &Job) -> Result<Option<Self>> {
        check_countable(&model.walks)?;
        CycleCounter { model: model.clone(), graph: model.walks.graph.clone(), home: None }
            .heaviest(limit, job)
    }

    /// In the long run of the walks, whatever their ends.
    pub fn in_the_long_run(walks: &Walks, limit: usize, job: &Job) -> Result<Self> {
        check_countable(walks)?;
        if walks.has_signs() {
            return Err(Error::Invalid(
                "negative weights have no long run; choose two ends for the cycles between them".into(),
            ));
        }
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

fn check_countable(walks: &Walks) -> Result<()> {
    let fault = match (walks.graph.has_matrices(), walks.is_complex()) {
        (true, _) => "matrix weights give cycles no shares; routes and sums take them",
        (_, true) => "complex weights give cycles no shares; the breakdown takes them",
        _ => return Ok(()),
    };
    Err(Error::Invalid(fault.into()))
}

fn cancellation(what: &str) -> Error {
    Error::Invalid(format!("{what} cancel to 0, so their cycles have no shares; choose other ends"))
}

/// The cycles that have been weighed.
struct Found {
    limit: usize,
    /// The greatest share first.
    cycles: Vec<WeighedCycle>,
    seen: FxHashSet<Vec<Vertex>>,
}

impl Found {
    /// The share that another cycle needs to be listed.
    fn floor(&self) -> f64 {
        let last = self.limit.checked_sub(1).and_then(|last| self.cycles.get(last));
        last.map_or(0.0, |last| last.share.lower_bound() * (1.0 - TIE))
    }

    /// Weighs a cycle, unless it has been. Gives the new floor.
    fn take(
        &mut self,
        cycle: &[Vertex],
        counter: &CycleCounter,
        calculator: &mut Calculator,
        job: &Job,
    ) -> Result<f64> {
        if !self.seen.contains(cycle) {
            let weighed = counter.weigh(calculator, &[cycle.into()], Digits::AsFloatsGive, job)?.remove(0);
            self.seen.insert(cycle.to_vec());
            let place = self
                .cycles
                .partition_point(|listed| listed.share.lower_bound() >= weighed.share.lower_bound());
            self.cycles.insert(place, weighed);
        }
        Ok(self.floor())
    }
}

impl CycleCounter {
    /// Weighs the cycles that may be among the heaviest, or if that takes too long, the likeliest short ones too.
    fn search(
        &self,
        search: &mut Search<'_>,
        calculator: &mut Calculator,
        limit: usize,
        job: &Job,
    ) -> Result<Found> {
        let mut found = Found { limit, cycles: Vec::new(), seen: FxHashSet::default() };
        // Each root takes solves of its own, so on a large graph more work would prove little more.
        let allowed = job.allowing(allowance(limit, &self.graph).min(MOST_SEARCHES * SEARCH_WORK));
        let mut outcome = Ok(());
        while outcome.is_ok() && limit > 0 && search.bound() > found.floor() {
            let least = found.floor().max(search.bound() * LOWERING);
            outcome =
                search.find(least, &mut |cycle| found.take(cycle, self, calculator, &allowed), &allowed);
        }
        if outcome.as_ref().is_err_and(Error::is_exhaustion) {
            outcome = search.short_cycles(limit.saturating_mul(GUESSES), job).and_then(|cycles| {
                cycles.iter().try_for_each(|cycle| found.take(cycle, self, calculator, job).map(drop))
            });
        }
        match outcome {
            Err(error) if !error.is_exhaustion() => Err(error),
            _ => Ok(found),
        }
    }

    fn heaviest(&self, limit: usize, job: &Job) -> Result<Option<CycleList>> {
        let (model, has_times) = (&self.model, self.model.walks.waits.is_some());
        // The search goes by magnitudes, which bound every cycle's part of the sum with signs.
        let unsigned = model.walks.has_signs().then(|| without_signs(model)).transpose()?;
        let unsigned =
            unsigned.map(|model| Self { graph: model.walks.graph.clone(), model: model.into(), home: None });
        let guide = unsigned.as_ref().unwrap_or(self);
        let Some(chain) = guide.model.chain(job)? else { return Ok(None) };
        let mut list = CycleList {
            cycles: Vec::new(),
            certain: 0,
            is_complete: true,
            means: Means::default(),
            is_long_run: self.home.is_some(),
            has_times,
            has_signs: unsigned.is_some(),
            growth: None,
            names: model.names().clone(),
        };
        if !model.has_walks() {
            return Ok(Some(list));
        }
        let mut calculator = Calculator::new(model, job)?;
        let total = calculator.values(&Total, job)?.remove(0);
        if list.has_signs && total.lower_bound() == 0.0 {
            return Err(cancellation("the walks"));
        }
        let [steps, time] = self.means(&mut calculator, job)?;
        if self.home.is_none() {
            list.means = Means { length: Some(steps.floats()[0]), time: has_times.then(|| time.floats()[0]) };
        }
        let (mut least_time, mut greatest_share) = (time.lower_bound(), 1.0);
        if let Some(unsigned) = &unsigned {
            let mut calculator = Calculator::new(&unsigned.model, job)?;
            let most = |value: &Value| value.norm() + value.error();
            let unsigned_time = most(&unsigned.means(&mut calculator, job)?[1]);
            if least_time == 0.0 && unsigned_time > 0.0 {
                return Err(cancellation("the steps of the walks"));
            }
            least_time *= total.lower_bound() / most(&calculator.values(&Total, job)?[0]);
            greatest_share = unsigned_time / least_time;
        }
        if least_time == 0.0 {
            return Ok(Some(list));
        }
        job.begin("searching", None);
        let mut search = Search::new(guide, chain, least_time, greatest_share, job)?;
        let found = self.search(&mut search, &mut calculator, limit, job)?;
        let (floor, Found { cycles: mut found, seen, .. }) = (found.floor(), found);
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
