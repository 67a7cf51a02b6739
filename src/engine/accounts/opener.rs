//! Opens a branch: all the walks whose cores start with one path.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::amount::Amount;
use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::System;
use crate::engine::model::{Calculator, Computation, Total};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::numbers::value::RIGHT_WITHIN;
use crate::engine::{Error, Function, Job, Model, Result, Signature, Value, Vertex, Walks};

/// Sizes this close, relatively, are a tie.
pub(in crate::engine) const TIE: f64 = 1e-10;

/// A branch weighs as much as all of these together.
#[derive(Clone)]
pub(crate) struct Opened {
    /// The walks whose core is just its path.
    pub own: Amount,
    /// Each part that can come next, the heaviest or the most changed first. None weighs 0 on every side.
    pub children: Vec<(Vertex, Amount)>,
    /// The children that are lighter than was asked for, together.
    pub light_weight: Amount,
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

/// One of the sums whose branches are opened. It keeps its factors, so each branch costs one column of the resolvent.
struct Side {
    /// Its model has the vertices of both sides.
    calculator: Calculator,
    /// The model as it was given, which knows how sure its start is.
    given: Arc<Model>,
    total: Value,
}

impl Side {
    fn new(given: &Arc<Model>, model: &Arc<Model>, job: &Job) -> Result<Self> {
        let mut calculator = Calculator::new(model, job)?;
        let total = given.reported(calculator.values(&Total, job)?.remove(0));
        Ok(Self { calculator, given: given.clone(), total })
    }

    /// The sum on other vertices. Unlike causes, branches need only the vertices that are on its own walks,
    /// so a trap that only the other side can leave does not make it singular.
    fn moved(given: &Arc<Model>, walks: Walks, job: &Job) -> Result<Self> {
        if walks == given.walks {
            return Self::new(given, given, job);
        }
        // The weights of an inverse are those of `I − A` already.
        let mut model = Model::new(walks, Function::Walks, given.precision)?;
        (model.function, model.ends, model.titles) =
            (given.function, given.ends.clone(), given.titles.clone());
        Self::new(given, &model.into(), job)
    }

    /// The children come in the order of the parts.
    fn open(&mut self, path: &[Vertex], signature: &Signature, least: f64, job: &Job) -> Result<Opened> {
        let model = self.calculator.model.clone();
        let alone = |weight| Amount { weight, baseline: None };
        let is_live = |part| model.walks.members(part).iter().any(|&member| model.live()[member as usize]);
        if !path.iter().all(is_live) {
            let nothing = alone(self.total.nothing());
            return Ok(Opened {
                own: nothing.clone(),
                children: Vec::new(),
                light_weight: nothing,
                light_count: 0,
            });
        }
        let opening = Opening { path, signature, is_live: model.live(), least, heavy: OnceCell::new() };
        let values = self.calculator.values(&opening, job)?;
        let (heavy, light_count) = opening.heavy.into_inner().unwrap_or_default();
        let mut amounts = values.into_iter().map(|value| alone(self.given.reported(value)));
        let children = heavy.into_iter().zip(amounts.by_ref()).filter(|child| child.1.size() > 0.0).collect();
        let (light_weight, own) = amounts.next().zip(amounts.next()).ok_or(Error::Overflow)?;
        Ok(Opened { own, children, light_weight, light_count })
    }
}

impl Opened {
    /// With the same branch of the baseline beside it.
    fn against(self, old: Self) -> Self {
        let both = |new: Amount, old: Amount| Amount { weight: new.weight, baseline: Some(old.weight) };
        let (own, light_weight) = (both(self.own, old.own), both(self.light_weight, old.light_weight));
        let mut children = BTreeMap::new();
        for (part, new) in self.children {
            children.entry(part).or_insert_with(|| own.nothing()).weight = new.weight;
        }
        for (part, old) in old.children {
            children.entry(part).or_insert_with(|| own.nothing()).baseline = Some(old.weight);
        }
        let light_count = self.light_count.max(old.light_count);
        Self { own, children: children.into_iter().collect(), light_weight, light_count }
    }
}

/// Opens the branches of a sum, and in step those of its baseline.
pub(crate) struct BranchOpener {
    own: Side,
    baseline: Option<Side>,
    pub signature: Signature,
    pub total: Amount,
}

impl BranchOpener {
    pub fn has_a_tree(signature: &Signature) -> bool {
        signature.is_maximal() || signature.resums_loops_at_most()
    }

    /// The models must be [linear](Model::is_linear), and the signature [have a tree](Self::has_a_tree).
    /// Fails if a matrix is singular.
    pub fn new(
        model: &Arc<Model>,
        baseline: Option<&Arc<Model>>,
        signature: &Signature,
        job: &Job,
    ) -> Result<Self> {
        let (own, baseline) = match baseline {
            None => (Side::new(model, model, job)?, None),
            Some(baseline) => {
                let [walks, old_walks] = model.walks.beside(&baseline.walks)?;
                (Side::moved(model, walks, job)?, Some(Side::moved(baseline, old_walks, job)?))
            }
        };
        let total =
            Amount { weight: own.total.clone(), baseline: baseline.as_ref().map(|old| old.total.clone()) };
        Ok(Self { own, baseline, signature: signature.clone(), total })
    }

    /// The parts that only the baseline has come after its own.
    pub fn model(&self) -> &Arc<Model> {
        &self.own.calculator.model
    }

    /// The model, and then any baseline, on the same parts.
    pub fn models(&self) -> impl Iterator<Item = &Arc<Model>> {
        [&self.own].into_iter().chain(&self.baseline).map(|side| &side.calculator.model)
    }

    /// About the work of opening one branch.
    pub(super) fn opening_work(&self, job: &Job) -> Result<usize> {
        let work = |model: &Arc<Model>| Ok(model.chain(job)?.map_or(0, |chain| chain.solver.work()));
        if self.signature.is_maximal() { self.models().map(work).sum() } else { Ok(0) }
    }

    /// The vertex that all the walks of a branch go on to, if there is just one. It then has the branch's whole
    /// weight, which spares a long chain of states both a solve and a rounding at each step.
    pub(super) fn only_way_on(&self, path: &[Vertex]) -> Option<Vertex> {
        let (model, &last) = (self.model(), path.last()?);
        let is_plain = self.signature.is_maximal() && self.baseline.is_none() && model.walks.blocks.is_none();
        if !is_plain || model.walks.end.has(last) || model.walks.graph.is_dense() {
            return None;
        }
        let mut ways = Vec::new();
        model.walks.graph.for_each_float(last, |next, _| {
            ways.extend(
                (model.live()[next as usize] && !path.iter().rev().any(|&earlier| earlier == next))
                    .then_some(next),
            );
        });
        if let [only] = ways[..] { Some(only) } else { None }
    }

    /// Whether the walks of a side do not add up to its weights one by one, or that is not known.
    pub fn is_formal(&self, job: &Job) -> Result<bool> {
        self.models()
            .try_fold(false, |is_formal, model| Ok(is_formal || model.mean_steps(job)?.is_infinite()))
    }

    /// With no path, the children are the starts. Fails if a matrix without the path is singular.
    pub fn open(&mut self, path: &[Vertex], least: f64, job: &Job) -> Result<Opened> {
        // A child that is light on one side may have changed most of all.
        let least = if self.baseline.is_some() && least.is_finite() { 0.0 } else { least };
        let mut opened = self.own.open(path, &self.signature, least, job)?;
        if let Some(baseline) = &mut self.baseline {
            opened = opened.against(baseline.open(path, &self.signature, least, job)?);
        }
        rank(&mut opened.children, |child| child.1.size(), |child| child.0);
        Ok(opened)
    }
}
