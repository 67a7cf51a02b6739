//! The table of contributions.

use super::flows::{Bounded, Effort, Flows, Summed, minus, sum, to_value};
use super::ranking::Greatest;
use super::weights::{Key, Per, Weights};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::{Job, Result, Value, Vertex};

/// What puts a row first. All go by absolute value, but for `Net`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RankedBy {
    Weight,
    Onward,
    Lost,
    Time,
    Net,
    /// The weight less the baseline's.
    Change,
}

/// One row. A figure that does not apply to it is `None`.
#[derive(Clone)]
pub(crate) struct Contribution {
    pub key: Key,
    pub weight: Value,
    pub baseline: Option<Value>,
    /// The visits that the start sends to a vertex.
    pub inward: Option<Value>,
    /// The sum of the walks from a vertex.
    pub onward: Option<Value>,
    /// How far the total falls without it.
    pub lost: Option<Value>,
    /// The mean time that a walk spends there.
    pub time: Option<Value>,
    /// The derivative of the total by an arc's weight.
    pub sensitivity: Option<Value>,
    /// An arc's weight, less that of its reverse.
    pub net: Option<Value>,
}

#[derive(Clone)]
pub(crate) struct Contributions {
    pub total: Value,
    pub baseline: Option<Value>,
    pub rows: Vec<Contribution>,
    /// The weight that is not listed, where the rows add up to the total.
    pub rest: Option<Value>,
    pub is_truncated: bool,
}

/// One sum, with the weights of its rows.
struct Side {
    flows: Flows,
    weights: Weights,
}

impl Side {
    fn new(summed: &Summed, per: Per, limit: usize, effort: Effort, job: &Job) -> Result<Self> {
        let mut flows = Flows::new(summed, effort, job)?;
        // One more tier shows whether the list is cut.
        let weights = Weights::new(&mut flows, per, limit.saturating_add(1), job)?;
        Ok(Self { flows, weights })
    }

    fn weight(&self, key: Key) -> Bounded {
        self.weights.get(&self.flows, key)
    }

    fn net(&self, key: Key) -> Option<Bounded> {
        let Key::Arc(from, to) = key else { return None };
        Some(if from == to {
            Bounded::zero()
        } else {
            minus(self.weight(key), self.weight(Key::Arc(to, from)))
        })
    }

    fn time(&self, key: Key) -> Option<Bounded> {
        let Key::Part(part) = key else { return None };
        let times = self.flows.walks.members(&part).iter().map(|&member| self.flows.time_at(member));
        times.collect::<Option<Vec<_>>>().map(sum)
    }

    /// The vertex of a row, unless the rows are blocks.
    fn vertex(&self, key: Key) -> Option<Vertex> {
        if let (Key::Part(vertex), None) = (key, &self.flows.walks.blocks) { Some(vertex) } else { None }
    }

    /// The rows that weigh something here or in the baseline.
    fn greatest(
        &self,
        baseline: Option<&Self>,
        order: RankedBy,
        limit: usize,
        job: &Job,
    ) -> Result<Greatest<Key>> {
        let size = |figure: Option<Bounded>| figure.map_or(0.0, |figure| figure.centre.abs());
        let before = |key| baseline.map_or(0.0, |baseline| baseline.weight(key).centre);
        let score = |key: Key, weight: f64| match (key, order) {
            (Key::Tier(tier), _) => -(tier as f64),
            (_, RankedBy::Weight | RankedBy::Lost) => weight.abs(),
            (_, RankedBy::Change) => (weight - before(key)).abs(),
            (_, RankedBy::Onward) => size(self.vertex(key).map(|vertex| self.flows.onward[vertex as usize])),
            (_, RankedBy::Time) => size(self.time(key)),
            (_, RankedBy::Net) => self.net(key).map_or(0.0, |net| net.centre),
        };
        let counts = |key: Key, weight: f64| weight != 0.0 || matches!(key, Key::Tier(_));
        let mut greatest = Greatest::new(limit);
        self.weights.for_each(&self.flows, job, |key, weight| {
            if counts(key, weight) {
                greatest.offer(key, score(key, weight));
            }
        })?;
        if let Some(baseline) = baseline {
            let is_offered = |key| match (&self.weights, key) {
                (Weights::Listed(listed), Key::Tier(_)) => listed.contains_key(&key),
                _ => self.weight(key).centre != 0.0,
            };
            baseline.weights.for_each(&baseline.flows, job, |key, weight| {
                if counts(key, weight) && !is_offered(key) {
                    greatest.offer(key, score(key, 0.0));
                }
            })?;
        }
        Ok(greatest)
    }

    /// Where nothing is negative, a row loses at most its weight, so only the heaviest rows need a solve.
    fn greatest_losses(&mut self, baseline: Option<&Self>, limit: usize, job: &Job) -> Result<Greatest<Key>> {
        let model = self.flows.calculator.as_ref().map(|calculator| calculator.model.clone());
        let is_positive = model.map_or(Ok(false), |model| model.is_positive(job))?;
        let mut count = if is_positive { limit.saturating_mul(2).saturating_add(1) } else { usize::MAX };
        loop {
            let mut heaviest = self.greatest(baseline, RankedBy::Weight, count, job)?;
            let lightest = heaviest.rows().last().map_or(0.0, |row| row.1);
            let mut keys: Vec<Key> = heaviest.rows().iter().map(|row| row.0).collect();
            keys.sort_unstable();
            let mut greatest = Greatest::new(limit);
            for (&key, lost) in keys.iter().zip(self.flows.losses(&keys, job)?) {
                greatest.offer(key, lost.map_or(0.0, |lost| lost.centre.abs()));
            }
            if !heaviest.is_truncated() || greatest.rows().last().is_none_or(|last| last.1 >= lightest) {
                return Ok(greatest);
            }
            count = count.saturating_mul(4);
        }
    }
}

impl Contributions {
    /// It takes two solves, and one more for each listed vertex or arc. A baseline must have
    /// [the same vertices](Summed::beside).
    pub fn new(
        summed: &Summed,
        baseline: Option<&Summed>,
        per: Per,
        order: RankedBy,
        limit: usize,
        job: &Job,
    ) -> Result<Self> {
        let list = |effort| {
            let baseline =
                baseline.map(|baseline| Side::new(baseline, per, limit, effort, job)).transpose()?;
            Self::listed(
                Side::new(summed, per, limit, effort, job)?,
                baseline.as_ref(),
                per,
                order,
                limit,
                job,
            )
        };
        let rough = list(Effort::Floats)?;
        if rough.values().all(Value::is_right) {
            return Ok(rough);
        }
        match list(Effort::TenDigits) {
            Err(error) if error.is_exhaustion() => Ok(rough),
            precise => precise,
        }
    }

    /// The total, and the weights of some rows as shares of it, in plain floats. It takes two solves.
    pub fn shares(summed: &Summed, per: Per, keys: &[Key], job: &Job) -> Result<(f64, Vec<f64>)> {
        let side = Side::new(summed, per, keys.len(), Effort::Floats, job)?;
        let total = side.flows.total.centre;
        Ok((total, keys.iter().map(|&key| side.weight(key).centre / total).collect()))
    }

    /// The figures that should have ten digits, which differences need not.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        let of_rows = self.rows.iter().flat_map(|row| {
            [&row.baseline, &row.inward, &row.onward, &row.lost, &row.time, &row.sensitivity]
                .into_iter()
                .flatten()
                .chain([&row.weight])
        });
        of_rows.chain([&self.total]).chain(&self.baseline)
    }

    fn listed(
        mut side: Side,
        baseline: Option<&Side>,
        per: Per,
        order: RankedBy,
        limit: usize,
        job: &Job,
    ) -> Result<Self> {
        let mut greatest = match order {
            RankedBy::Lost => side.greatest_losses(baseline, limit, job)?,
            _ => side.greatest(baseline, order, limit, job)?,
        };
        let keys: Vec<Key> = greatest.rows().iter().map(|row| row.0).collect();
        let adds_up = matches!(per, Per::End | Per::Start | Per::Tier);
        let losses = if adds_up { vec![None; keys.len()] } else { side.flows.losses(&keys, job)? };
        let flows = &side.flows;
        let row = |(&key, lost): (&Key, Option<Bounded>)| {
            let vertex = side.vertex(key).filter(|_| per == Per::Vertex);
            let arc = if let (Key::Arc(from, to), None) = (key, &flows.walks.blocks) {
                Some((from, to))
            } else {
                None
            };
            let weight = side.weight(key);
            Contribution {
                key,
                weight: to_value(weight),
                baseline: baseline.map(|baseline| to_value(baseline.weight(key))),
                inward: vertex.map(|vertex| to_value(flows.inward[vertex as usize])),
                onward: vertex.map(|vertex| to_value(flows.onward[vertex as usize])),
                // A row that only the baseline has is not there to be lost.
                lost: if weight.centre == 0.0 { lost.map(|_| Bounded::zero()) } else { lost }.map(to_value),
                time: side.time(key).filter(|_| per == Per::Vertex).map(to_value),
                sensitivity: arc.map(|(from, to)| to_value(flows.sensitivity(from, to))),
                net: side.net(key).map(to_value),
            }
        };
        let listed = sum(keys.iter().map(|&key| side.weight(key)));
        Ok(Self {
            total: to_value(flows.total),
            baseline: baseline.map(|baseline| to_value(baseline.flows.total)),
            rows: keys.iter().zip(losses).map(row).collect(),
            rest: adds_up.then(|| to_value(minus(flows.total, listed))),
            is_truncated: greatest.is_truncated(),
        })
    }
}
