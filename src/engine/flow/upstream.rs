//! Branches under `[0]` and `[1,0]`, where a path deletes nothing: the endless upstream tree of life-cycle assessment.

use std::collections::BTreeMap;

use super::branches::Branches;
use super::network::Direction;
use super::systems::System;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Error, Job, Result, Vertex};

impl<T: Scalar, S: System<Number = T>> Branches<S> {
    /// The walks whose core is just this walk of parts, and each part that can come next with all that go on so.
    pub fn upstream(
        &self,
        path: &[Vertex],
        resums_loops: bool,
        is_live: &[bool],
        job: &Job,
    ) -> Result<(T, Vec<(Vertex, T)>)> {
        let (mut own, mut steps) = (T::zero(), self.start.clone());
        for &part in path {
            steps.retain(|&(vertex, _)| self.walks.place(vertex).0 == part && is_live[vertex as usize]);
            let departures = if resums_loops { self.staying(part, steps, is_live, job)? } else { steps };
            let mut next_steps: BTreeMap<Vertex, T> = BTreeMap::new();
            own = T::zero();
            for (vertex, departure) in &departures {
                self.stop(*vertex).into_iter().for_each(|stop| own.add_product(departure, stop));
                self.system.for_each_arc(*vertex, |next, arc| {
                    if !resums_loops || self.walks.place(next).0 != part {
                        next_steps.entry(next).or_insert_with(T::zero).add_product(departure, &arc);
                    }
                });
            }
            job.advance(1 + next_steps.len())?;
            steps = next_steps.into_iter().collect();
        }
        let mut children: BTreeMap<Vertex, T> = BTreeMap::new();
        for (next, weight) in steps.iter().filter(|step| is_live[step.0 as usize]) {
            children
                .entry(self.walks.place(*next).0)
                .or_insert_with(T::zero)
                .add_product(weight, &self.to_end()[*next as usize]);
        }
        Ok((own, children.into_iter().collect()))
    }

    /// The walks that have entered a part, after any steps inside it.
    fn staying(
        &self,
        part: Vertex,
        arrivals: Vec<(Vertex, T)>,
        is_live: &[bool],
        job: &Job,
    ) -> Result<Vec<(Vertex, T)>> {
        let members = self.walks.members(&part);
        if let [vertex] = *members {
            let loop_sum = self.system.number(&self.walks.graph.number(vertex, vertex)).scalar_star();
            let loop_sum =
                loop_sum.ok_or_else(|| Error::Singular { vertex: self.walks.graph.name(vertex).into() })?;
            return Ok(arrivals
                .into_iter()
                .map(|(vertex, weight)| (vertex, weight.then(&loop_sum)))
                .collect());
        }
        let members = || members.iter().copied().filter(|&member| is_live[member as usize]);
        let sums = self.system.resolvent(&self.walks.graph.marking(members()), job)?.0(
            &arrivals,
            Direction::FromStart,
            job,
        )?;
        Ok(members().map(|member| (member, sums[member as usize].clone())).collect())
    }
}
