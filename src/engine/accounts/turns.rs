//! How often the walks of a model go round each simple cycle.

use std::sync::Arc;

use crate::engine::flow::branches::{Branches, Moments};
use crate::engine::flow::systems::System;
use crate::engine::model::{Reckoner, Reckoning};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Graph, Job, Model, Result, Value, Vertex};

/// Walks whose cycles are counted. No weight is negative, and their sum converges.
pub(super) struct Turning {
    pub model: Arc<Model>,
    /// The model's graph, with any arcs into `home` too.
    pub graph: Graph,
    /// In the long run, the walks are the excursions from here, and their last steps are their ends.
    pub home: Option<Vertex>,
}

/// Each cycle is a path, which a step to its first vertex closes.
struct Turns<'a>(&'a Turning, &'a [Vec<Vertex>]);

impl Turning {
    /// The steps and the time of all the walks.
    fn moments<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Moments<S::Number>> {
        let mut moments = branches.moments(job)?;
        if self.model.walks.waits.is_none() {
            moments.time = moments.steps.clone();
        }
        for (last, weight) in self.model.walks.end.numbers().filter(|_| self.home.is_some()) {
            let closing = branches.visits(job)?[last as usize].clone().then(&branches.number(&weight));
            moments.steps.add(&closing);
            moments.time.add_product(&closing, &branches.cost(last));
        }
        Ok(moments)
    }

    /// The mean steps and the mean time of a walk; without waits, a step takes 1.
    pub fn means(&self, reckoner: &mut Reckoner, job: &Job) -> Result<Vec<Value>> {
        reckoner.values(&Turns(self, &[]), job)
    }

    /// For each cycle, its turns and its share of the time. Unless `is_last`, floats may leave them short of digits.
    pub fn weigh(
        &self,
        reckoner: &mut Reckoner,
        cycles: &[Vec<Vertex>],
        is_last: bool,
        job: &Job,
    ) -> Result<Vec<[Value; 2]>> {
        let quick = if is_last { None } else { reckoner.quickly(&Turns(self, cycles), job)? };
        let values = quick.map_or_else(|| reckoner.values(&Turns(self, cycles), job), Ok)?;
        Ok(values.as_chunks().0.into())
    }
}

impl Reckoning for Turns<'_> {
    /// With no cycles, it gives the means.
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        let Self(turning, cycles) = *self;
        branches.drops_dead_ends = false;
        let Moments { weight: total, steps, time } = turning.moments(branches, job)?;
        if cycles.is_empty() {
            return Ok(vec![steps.then(&total.inverse()), time.then(&total.inverse())]);
        }
        let mut all = Vec::new();
        for cycle in cycles {
            branches.go_to(cycle, job)?;
            let (dressed, touched) = branches.dressed_and_touched(job)?;
            let (mut weight, mut cost) = (dressed.then(&touched), S::Number::zero());
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                weight = weight.then(&branches.number(&turning.graph.number(from, to)));
                cost.add(&branches.cost(from));
            }
            let turns = weight.then(&if turning.home.is_some() { &time } else { &total }.inverse());
            all.extend([turns, weight.then(&cost).then(&time.inverse())]);
        }
        Ok(all)
    }
}
