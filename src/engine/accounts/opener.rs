//! Opens a branch: all the walks whose cores start with one path.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::System;
use crate::engine::model::{Calculator, Computation, Total};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::RIGHT_WITHIN;
use crate::engine::{Error, Job, Model, Result, Signature, Value, Vertex};

/// Sizes this close, relatively, are a tie.
pub(in crate::engine) const TIE: f64 = 1e-10;

/// A branch weighs as much as all of these together.
#[derive(Clone)]
pub(crate) struct Opened {
    /// The walks whose core is just its path.
    pub own: Value,
    /// Each part that can come next, the heaviest first. None weighs 0.
    pub children: Vec<(Vertex, Value)>,
    /// The children that are lighter than was asked for, together.
    pub light_weight: Value,
    pub light_count: usize,
}

struct Opening<'a> {
    path: &'a [Vertex],
    signature: &'a Signature,
    is_live: &'a [bool],
    least: f64,
    /// The children that are given one by one, and the number of the others. The first pass decides them for all.
    heavy: OnceCell<(Vec<Vertex>, usize)>,
}

impl Computation for Opening<'_> {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        let (own, children) = if self.signature.is_maximal() {
            branches.go_to(self.path, job)?;
            (branches.own(), branches.children(self.least.min(f64::MAX), job)?)
        } else {
            branches.upstream(self.path, self.signature.resums_every_loop(), self.is_live, job)?
        };
        let (heavy, _) = self.heavy.get_or_init(|| {
            // Residues have no sizes.
            let has_sizes = S::Number::ROUNDS || S::Number::IS_EXACT;
            let heavy = children.iter().filter(|child| !has_sizes || child.1.upper_bound() >= self.least);
            let heavy: Vec<Vertex> = heavy.map(|child| child.0).collect();
            let others = children.len() - heavy.len();
            (heavy, others)
        });
        let mut sums = vec![S::Number::zero(); heavy.len() + 1];
        for (part, weight) in &children {
            sums[heavy.binary_search(part).unwrap_or(heavy.len())].add(weight);
        }
        sums.push(own);
        Ok(sums)
    }

    /// What is light is a difference of the others, and needs only as many digits as those.
    fn is_enough(&self, values: &[Value]) -> bool {
        let (light, size) = (values.len() - 2, values.iter().map(Value::norm).sum::<f64>());
        values.iter().enumerate().all(|(place, value)| {
            value.is_right() || (place == light && value.error() <= RIGHT_WITHIN * size)
        })
    }
}

/// Sorts by size, the greatest first, and ties by another order.
pub(in crate::engine) fn rank<T, K: Ord>(
    items: &mut [T],
    size: impl Fn(&T) -> f64,
    among_ties: impl Fn(&T) -> K,
) {
    items.sort_by(|a, b| size(b).total_cmp(&size(a)));
    items
        .chunk_by_mut(|a, b| size(a) - size(b) <= TIE * size(a).abs())
        .for_each(|ties| ties.sort_by_key(&among_ties));
}

/// It keeps its factors, so each branch costs one column of the resolvent.
pub(crate) struct BranchOpener {
    calculator: Calculator,
    pub signature: Signature,
    pub total: Value,
}

impl BranchOpener {
    pub fn has_a_tree(signature: &Signature) -> bool {
        signature.is_maximal() || signature.resums_loops_at_most()
    }

    /// The model must be [linear](Model::is_linear), and the signature [have a tree](Self::has_a_tree).
    /// Fails if the matrix is singular.
    pub fn new(model: &Arc<Model>, signature: &Signature, job: &Job) -> Result<Self> {
        let mut calculator = Calculator::new(model, job)?;
        let total = model.reported(calculator.values(&Total, job)?.remove(0));
        Ok(Self { calculator, signature: signature.clone(), total })
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.calculator.model
    }

    /// With no path, the children are the starts. Fails if the matrix without the path is singular.
    pub fn open(&mut self, path: &[Vertex], least: f64, job: &Job) -> Result<Opened> {
        let model = self.model().clone();
        let opening = Opening {
            path,
            signature: &self.signature,
            is_live: model.live(),
            least,
            heavy: OnceCell::new(),
        };
        let values = self.calculator.values(&opening, job)?;
        let (heavy, others) = opening.heavy.into_inner().unwrap_or_default();
        let mut values = values.into_iter().map(|value| model.reported(value));
        let is_there = |(_, weight): &(Vertex, Value)| weight.norm() > 0.0;
        let mut children: Vec<_> = heavy.into_iter().zip(values.by_ref()).filter(is_there).collect();
        rank(&mut children, |child| child.1.norm(), |child| child.0);
        let (light, own) = values.next().zip(values.next()).ok_or(Error::Overflow)?;
        Ok(Opened { own, children, light_weight: light, light_count: others })
    }
}
