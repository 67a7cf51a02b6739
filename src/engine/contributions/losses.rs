//! How far a total falls without a vertex, a block or an arc.

use super::flows::{Bounded, Flows, bounded, of_value, quotient, sum};
use super::weights::Key;
use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::System;
use crate::engine::model::Computation;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::{Error, Job, Result, Walks};

/// For a vertex v, `G[v][v]`. For an arc u→v, `G[v][u]`. For a block, all the walks that touch it.
struct Returns<'a> {
    walks: &'a Walks,
    keys: &'a [Key],
}

impl Computation for Returns<'_> {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        let one = |&key: &Key| match (key, self.walks.blocks.is_some()) {
            (Key::Part(part), _) => match *self.walks.members(&part) {
                [vertex] => branches.between(vertex, vertex, job),
                _ => branches.touching(part, job),
            },
            (Key::Arc(from, to), false) => branches.between(to, from, job),
            _ => Ok(S::Number::zero()),
        };
        self.keys.iter().map(one).collect()
    }
}

impl Flows {
    /// For each row, the walks that use it at least once. `None` where that does not apply, or the rest is singular.
    pub fn losses(&mut self, keys: &[Key], job: &Job) -> Result<Vec<Option<Bounded>>> {
        let Some(calculator) = &mut self.calculator else { return Ok(vec![None; keys.len()]) };
        let returns = match calculator.values(&Returns { walks: &self.walks, keys }, job) {
            Err(Error::Singular { .. }) => return Ok(vec![None; keys.len()]),
            returns => returns?,
        };
        let model = calculator.model.clone();
        let loss = |(&key, returns)| match (key, self.walks.blocks.is_some()) {
            (Key::Part(part), _) => match *self.walks.members(&part) {
                [vertex] => quotient(self.through(vertex), of_value(&returns)),
                _ => Some(of_value(&model.reported(returns))),
            },
            (Key::Arc(from, to), false) => {
                let arc = bounded(self.walks.graph.float(from, to));
                quotient(
                    arc.then(&self.sensitivity(from, to)),
                    sum([Bounded::one(), arc.then(&of_value(&returns))]),
                )
            }
            _ => None,
        };
        Ok(keys.iter().zip(returns).map(loss).collect())
    }
}
