//! How often the walks of a model go round each simple cycle.

use std::sync::Arc;

use crate::engine::flow::branches::{Branches, Moments};
use crate::engine::flow::systems::System;
use crate::engine::model::{Calculator, Computation};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Error, Graph, Job, Model, Result, Value, Vertex};

/// Walks whose cycles are counted. The weights are real, and their sum converges absolutely.
pub(super) struct CycleCounter {
    pub model: Arc<Model>,
    /// The model's graph, with any arcs into `home` too.
    pub graph: Graph,
    /// In the long run, the walks are the excursions from here, and their last steps are their ends.
    pub home: Option<Vertex>,
}

pub(super) struct WeighedCycle {
    /// Its vertices, without the step back to the first.
    pub path: Vec<Vertex>,
    pub turns: Value,
    /// Of all the time, or of all the steps.
    pub share: Value,
}

/// How exactly cycles are weighed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Digits {
    /// Enough for the search to rank them.
    AsFloatsGive,
    Ten,
}

/// Each cycle is a path, which a step to its first vertex closes.
struct Turns<'a>(&'a CycleCounter, &'a [Vec<Vertex>]);

impl CycleCounter {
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
    pub fn means(&self, calculator: &mut Calculator, job: &Job) -> Result<[Value; 2]> {
        calculator.values(&Turns(self, &[]), job)?.try_into().map_err(|_| Error::Overflow)
    }

    pub fn weigh(
        &self,
        calculator: &mut Calculator,
        paths: &[Vec<Vertex>],
        digits: Digits,
        job: &Job,
    ) -> Result<Vec<WeighedCycle>> {
        let rough =
            if digits == Digits::Ten { None } else { calculator.in_floats(&Turns(self, paths), job)? };
        let values = rough.map_or_else(|| calculator.values(&Turns(self, paths), job), Ok)?;
        let weighed = |(path, [turns, share]): (&Vec<Vertex>, &[Value; 2])| WeighedCycle {
            path: path.clone(),
            turns: turns.clone(),
            share: share.clone(),
        };
        Ok(paths.iter().zip(values.as_chunks().0).map(weighed).collect())
    }
}

impl Computation for Turns<'_> {
    /// With no cycles, it gives the means.
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        let Self(counter, cycles) = *self;
        branches.drops_dead_ends = false;
        let Moments { weight: total, steps, time } = counter.moments(branches, job)?;
        if cycles.is_empty() {
            return Ok(vec![steps.then(&total.inverse()), time.then(&total.inverse())]);
        }
        let mut all = Vec::new();
        for cycle in cycles {
            branches.go_to(cycle, job)?;
            let (dressed, touched) = branches.dressed_and_touched(job)?;
            let (mut weight, mut cost) = (dressed.then(&touched), S::Number::zero());
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                weight = weight.then(&branches.number(&counter.graph.number(from, to)));
                cost.add(&branches.cost(from));
            }
            let turns = weight.then(&if counter.home.is_some() { &time } else { &total }.inverse());
            all.extend([turns, weight.then(&cost).then(&time.inverse())]);
        }
        Ok(all)
    }
}
