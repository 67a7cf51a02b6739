//! A chain's law in the long run, from its visits between two returns to one vertex.

use std::sync::Arc;

use super::calculator::{Calculator, Computation};
use super::excursions::{Excursions, closed_class};
use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::System;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{
    End, Error, Function, Graph, Job, Margin, Model, Number, Precision, Real, Result, Value, Vertex, Walks,
    Weight,
};

/// The rows of a chain agree in their sums within this.
const SAME_SUM: f64 = 1e-6;

/// For some vertices, the steps out of each for one step of the chain, or one unit of its time.
struct Law<'a>(&'a Walks);

impl Computation for Law<'_> {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        let visits = branches.visits(job)?.to_vec();
        let mut whole = S::Number::zero();
        (0..).zip(&visits).for_each(|(vertex, visits)| whole.add_product(visits, &branches.cost(vertex)));
        let each = whole.inverse();
        Ok(self.0.start.vertices().map(|vertex| visits[vertex as usize].then(&each)).collect())
    }
}

/// The start, with each weight multiplied by how often the chain leaves its vertex; and the relative error of those.
pub(super) fn weighed(walks: &Walks, precision: Precision, job: &Job) -> Result<(End, f64)> {
    walks.graph.check_listable()?;
    // A scale comes after the law, so the chances may have been multiplied by one.
    let rows = walks.graph.margins().map(|[rows, _]| rows);
    let is_chain = rows.is_some_and(|rows| {
        Margin::all_sum_to(&rows, rows.iter().map(|row| row.sum).fold(0.0, f64::max), SAME_SUM)
    });
    if !is_chain {
        return Err(Error::Invalid(
            "the weights are not the chances of a chain, since their rows do not sum to 1".into(),
        ));
    }
    let weighing = walks.graph.without_zeros()?;
    let chain = if walks.waits.is_some() { weighing } else { weighing.stochastic()? };
    let class = closed_class(&chain)?;
    let Some(root) = walks
        .start
        .vertices()
        .find(|vertex| class.binary_search(vertex).is_ok() && !chain.is_dead_end(*vertex))
    else {
        return Err(Error::Invalid(format!(
            "in the long run the chain never leaves the start, since it is caught at {}",
            chain.name(class[0])
        )));
    };
    let excursions = Excursions::new(&chain, walks.waits.clone(), root, precision)?;
    let law = Calculator::new(&excursions.model, job)?.values(&Law(walks), job)?;

    let doubt = law
        .iter()
        .filter(|chance| chance.norm() > 0.0)
        .map(|chance| chance.error() / chance.norm() + f64::EPSILON)
        .fold(0.0, f64::max);
    let number = |chance: &Value| {
        chance.exact().map_or_else(|| Real::of_float(chance.norm()).into(), |exact| exact[0].clone())
    };
    Ok((
        walks
            .start
            .members()
            .iter()
            .zip(&law)
            .map(|((vertex, weight), chance)| (*vertex, weight.times(&number(chance))))
            .collect(),
        doubt,
    ))
}

/// The probability that the chain was in the start more recently than in the end. The start's weights must say how
/// often the chain leaves each of its vertices.
pub(super) fn share_after_the_start(walks: &Walks, job: &Job) -> Result<f64> {
    let Walks { graph, start, end, waits, .. } = walks;
    let is_an_end = graph.marking(start.vertices().chain(end.vertices()));
    // A scale may have multiplied all the chances.
    let sum = graph.margins().map_or(1.0, |[rows, _]| rows.iter().map(|row| row.sum).fold(0.0, f64::max));
    let chain = if (sum - 1.0).abs() > SAME_SUM { graph.stochastic()? } else { graph.clone() };
    let stay = |at: Vertex| {
        waits.as_ref().map_or(Weight::ONE, |waits| Number::from(waits[at as usize].clone()).into())
    };
    let stays = graph.vertices().map(|at| (at, stay(at))).collect();
    let away = Walks::new(chain.keeping(|_, to| !is_an_end[to as usize])?, start.clone(), stays);
    Ok(Arc::new(Model::new(away, Function::Walks, Precision::Float)?).total(job)?.norm())
}

impl Graph {
    /// Whether walks lead from each vertex to every other, but for those that have no arc at all.
    pub(crate) fn is_irreducible(&self) -> bool {
        let is_used = self.used_vertices();
        let first = self.vertices().find(|&at| is_used[at as usize]);
        self.ahead_of(first, &is_used) == is_used && self.behind(first, &is_used) == is_used
    }

    /// For each vertex, whether an arc that weighs something enters it or leaves it.
    pub(crate) fn used_vertices(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.vertex_count()];
        for from in self.vertices() {
            self.for_each_float(from, |to, _| (is_used[from as usize], is_used[to as usize]) = (true, true));
        }
        is_used
    }
}

/// The start as probabilities, and their relative error.
pub(super) fn start_distribution(walks: &Walks, precision: Precision, job: &Job) -> Result<(End, f64)> {
    let (mut start, mut doubt) = (walks.start.clone(), 0.0);
    if start.is_a_set() && walks.graph.is_irreducible() {
        (start, doubt) = weighed(walks, precision, job)?;
        if let Some(waits) = &walks.waits {
            // The share of time at a vertex is how often it is left, times the wait there.
            start = start.changed(|(at, rate)| Some((*at, rate.times(&waits[*at as usize].clone().into()))));
        }
    }
    let not_positive = || {
        Error::Invalid("a chain starts with probabilities, so the start's weights must be positive".into())
    };
    Ok((start.normalised().ok_or_else(not_positive)?, 2.0 * doubt))
}
