//! What each row of a table of contributions weighs.

use std::collections::BTreeMap;

use super::flows::{Bounded, Flows, bounded, of_value, spread_out};
use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::System;
use crate::engine::model::Computation;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Job, Result, Vertex};

/// What the rows are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Per {
    End,
    Start,
    Tier,
    Vertex,
    Arc,
}

/// One row. A part is a block, or without blocks a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Part(Vertex),
    Arc(Vertex, Vertex),
    /// The walks of so many steps.
    Tier(usize),
}

impl Key {
    pub fn parts(self) -> Vec<Vertex> {
        match self {
            Self::Part(part) => vec![part],
            Self::Arc(from, to) => vec![from, to],
            Self::Tier(_) => Vec::new(),
        }
    }
}

/// The weights of the first tiers.
struct Tiers(usize);

impl Computation for Tiers {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        branches.by_length(self.0, job)
    }
}

/// The weight of every row.
pub(super) enum Weights {
    Listed(BTreeMap<Key, Bounded>),
    /// There may be millions of arcs, so each is weighed when it is asked for.
    OfSingleArcs,
}

impl Weights {
    /// `tiers` says how many of those are wanted. There are fewer if no walk is that long.
    pub fn new(flows: &mut Flows, per: Per, tiers: usize, job: &Job) -> Result<Self> {
        let (walks, mut listed) = (&flows.walks, BTreeMap::new());
        let part = |vertex| walks.place(vertex).0;
        let mut add = |key, weight: Bounded| listed.entry(key).or_insert_with(Bounded::zero).add(&weight);
        let (graph, count) = (&walks.graph, walks.graph.vertex_count());
        match per {
            Per::End | Per::Start => {
                let (end, walked) =
                    if per == Per::End { (&walks.end, &flows.inward) } else { (&walks.start, &flows.onward) };
                let weights = spread_out(end, count);
                end.vertices()
                    .for_each(|at| add(Key::Part(part(at)), weights[at as usize].then(&walked[at as usize])));
            }
            Per::Vertex => graph.vertices().for_each(|at| add(Key::Part(part(at)), flows.through(at))),
            Per::Arc if walks.blocks.is_none() => return Ok(Self::OfSingleArcs),
            Per::Arc => {
                let mut by_target = vec![Bounded::zero(); walks.part_count()];
                for block in 0..walks.part_count() as Vertex {
                    for &from in walks.members(&block) {
                        job.advance(1)?;
                        graph.for_each_float(from, |to, weight| {
                            by_target[part(to) as usize]
                                .add_product(&bounded(weight), &flows.sensitivity(from, to));
                        });
                    }
                    for (target, weight) in (0..).zip(&mut by_target).filter(|(_, weight)| !weight.is_zero())
                    {
                        add(Key::Arc(block, target), std::mem::replace(weight, Bounded::zero()));
                    }
                }
            }
            Per::Tier => {
                if let Some(calculator) = &mut flows.calculator {
                    for (tier, weight) in calculator.values(&Tiers(tiers), job)?.into_iter().enumerate() {
                        add(Key::Tier(tier), of_value(&calculator.model.reported(weight)));
                    }
                }
            }
        }
        Ok(Self::Listed(listed))
    }

    pub fn get(&self, flows: &Flows, key: Key) -> Bounded {
        match (self, key) {
            (Self::Listed(listed), _) => listed.get(&key).copied().unwrap_or_else(Bounded::zero),
            (_, Key::Arc(from, to)) => {
                bounded(flows.walks.graph.float(from, to)).then(&flows.sensitivity(from, to))
            }
            _ => Bounded::zero(),
        }
    }

    /// Visits the rows in their order, each with its weight as a plain float.
    pub fn for_each(&self, flows: &Flows, job: &Job, mut visit: impl FnMut(Key, f64)) -> Result<()> {
        if let Self::Listed(listed) = self {
            listed.iter().for_each(|(&key, weight)| visit(key, weight.centre));
            return Ok(());
        }
        for (from, inward) in (0..).zip(&flows.inward).filter(|(_, inward)| inward.centre != 0.0) {
            job.advance(1)?;
            flows.walks.graph.for_each_float(from, |to, weight| {
                visit(Key::Arc(from, to), inward.centre * weight * flows.onward[to as usize].centre);
            });
        }
        Ok(())
    }
}
