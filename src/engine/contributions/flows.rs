//! The walks from the start to each vertex, and from each vertex to the end.

use std::sync::Arc;

use num_complex::Complex64;

use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::System;
use crate::engine::model::{Calculator, Computation, Excursions};
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::ball::Ball;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{
    End, Error, Function, Job, Model, Number, Precision, Real, Result, Value, Vertex, Walks, Weight,
};

/// A float with a bound on its error.
pub(super) type Bounded = Ball<f64>;

/// The walks that are summed.
#[derive(Clone)]
pub(crate) enum Summed {
    Between(Arc<Model>),
    /// Very long walks, whose total is the rate at which they grow.
    LongRun(Walks),
}

impl Summed {
    pub fn walks(&self) -> &Walks {
        match self {
            Self::Between(model) => &model.walks,
            Self::LongRun(walks) => walks,
        }
    }

    /// This sum and another on the same vertices, which are matched by name.
    pub fn beside(&self, other: &Self) -> Result<[Self; 2]> {
        Ok(match (self, other) {
            (Self::Between(model), Self::Between(other)) => {
                model.beside(other)?.map(|it| Self::Between(it.into()))
            }
            _ => self.walks().beside(other.walks())?.map(Self::LongRun),
        })
    }
}

/// A weight of a graph, which has been rounded on its way to a float.
pub(super) fn bounded(weight: f64) -> Bounded {
    Ball { centre: weight, radius: 1.5 * f64::EPSILON * weight.abs() }
}

pub(super) fn of_value(value: &Value) -> Bounded {
    Ball { centre: value.floats()[0].re, radius: value.error() }
}

pub(super) fn to_value(number: Bounded) -> Value {
    Value::scalar(Complex64::from(number.centre), false).within(number.radius)
}

pub(super) fn sum(terms: impl IntoIterator<Item = Bounded>) -> Bounded {
    let mut sum = Bounded::zero();
    terms.into_iter().for_each(|term| sum.add(&term));
    sum
}

pub(super) fn minus(whole: Bounded, part: Bounded) -> Bounded {
    sum([whole, part.negated()])
}

pub(super) fn dot(left: &[Bounded], right: &[Bounded]) -> Bounded {
    sum(left.iter().zip(right).map(|(left, right)| left.then(right)))
}

/// `None` if the divisor may be 0.
pub(super) fn quotient(above: Bounded, below: Bounded) -> Option<Bounded> {
    (below.centre.abs() > below.radius).then(|| above.then(&below.inverse()))
}

/// The walks from the start to each vertex, followed by those from each vertex to the end.
struct BothWays;

impl Computation for BothWays {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>> {
        let inward = branches.visits(job)?.to_vec();
        Ok([&inward[..], branches.to_end()].concat())
    }
}

/// How exactly the two systems are solved.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// Floats alone, unless they cannot tell that there is a solution.
    Floats,
    /// Wider numbers wherever floats leave fewer than ten digits.
    TenDigits,
}

struct Solved {
    inward: Vec<Bounded>,
    onward: Vec<Bounded>,
}

fn solved(calculator: &mut Calculator, effort: Effort, job: &Job) -> Result<Solved> {
    let rough = if effort == Effort::Floats { calculator.in_floats(&BothWays, job)? } else { None };
    let values = rough.map_or_else(|| calculator.values(&BothWays, job), Ok)?;
    let (inward, onward) = values.split_at(values.len() / 2);
    let reported = |value: &Value| of_value(&calculator.model.reported(value.clone()));
    Ok(Solved {
        inward: inward.iter().map(reported).collect(),
        onward: onward.iter().map(of_value).collect(),
    })
}

pub(super) struct Flows {
    pub walks: Walks,
    /// For each vertex, `start·G`. In the long run, the left eigenvector, which sums to 1.
    pub inward: Vec<Bounded>,
    /// For each vertex, `G·end`. In the long run, the right eigenvector, scaled so that its product with the left is 1.
    pub onward: Vec<Bounded>,
    pub total: Bounded,
    /// It gives further entries of G. The long run has none.
    pub calculator: Option<Calculator>,
}

/// The weight of each vertex in an end.
pub(super) fn spread_out(end: &End, count: usize) -> Vec<Bounded> {
    let mut weights = vec![Bounded::zero(); count];
    end.numbers().for_each(|(vertex, weight)| weights[vertex as usize] = bounded(weight.re.float()));
    weights
}

impl Flows {
    pub fn new(summed: &Summed, effort: Effort, job: &Job) -> Result<Self> {
        let walks = summed.walks();
        if walks.is_complex() || walks.graph.has_matrices() {
            return Err(Error::Invalid("contributions need real weights; routes and sums take any".into()));
        }
        match summed {
            Summed::LongRun(walks) => Self::of_the_long_run(walks, effort, job),
            Summed::Between(model) => {
                let mut calculator = Calculator::new(model, job)?;
                let Solved { inward, onward } = solved(&mut calculator, effort, job)?;
                let total = dot(&inward, &spread_out(&walks.end, inward.len()));
                Ok(Self { walks: walks.clone(), inward, onward, total, calculator: Some(calculator) })
            }
        }
    }

    /// The eigenvectors are the visits on an excursion from one vertex, and the walks that first return to it.
    fn of_the_long_run(walks: &Walks, effort: Effort, job: &Job) -> Result<Self> {
        let Excursions { mut model, home, growth, .. } = Excursions::of(walks, job)?;
        let mut outward = None;
        if !walks.graph.is_irreducible() {
            // The class that holds the long run may be fed by other vertices, and may feed others.
            let graph =
                walks.graph.scaled(&Number::from(Real::of_float(growth.unwrap_or(1.0).recip())).into())?;
            let all: End = graph.vertices().map(|vertex| (vertex, Weight::ONE)).collect();
            let away = Excursions::new(&graph, None, home, Precision::Float)?.model.walks.clone();
            let model_of = |walks| Model::new(walks, Function::Walks, Precision::Float).map(Arc::new);
            outward = Some(model_of(Walks { end: all.clone(), ..away.clone() })?);
            model = model_of(Walks { start: all, ..away })?;
        }
        let Solved { mut inward, onward } = solved(&mut Calculator::new(&model, job)?, effort, job)?;
        if let Some(outward) = outward {
            inward = solved(&mut Calculator::new(&outward, job)?, effort, job)?.inward;
        }
        // The growth rate is a float, whose rounding counts once for each step of an excursion.
        let doubt = if growth.is_some() { 4.0 * f64::EPSILON * model.mean_steps(job)? } else { 0.0 };
        let scaled = |vector: &[Bounded], divisor| -> Result<Vec<Bounded>> {
            let factor = quotient(Ball { centre: 1.0, radius: doubt }, divisor).ok_or(Error::Overflow)?;
            Ok(vector.iter().map(|entry| entry.then(&factor)).collect())
        };
        let inward = scaled(&inward, sum(inward.iter().copied()))?;
        let onward = scaled(&onward, dot(&inward, &onward))?;
        let total = growth
            .map_or(Bounded::one(), |growth| Ball { centre: growth, radius: 4.0 * f64::EPSILON * growth });
        Ok(Self { walks: walks.clone(), inward, onward, total, calculator: None })
    }

    pub fn is_long_run(&self) -> bool {
        self.calculator.is_none()
    }

    /// The derivative of the total by the weight of an arc.
    pub fn sensitivity(&self, from: Vertex, to: Vertex) -> Bounded {
        self.inward[from as usize].then(&self.onward[to as usize])
    }

    /// All the walks, each counted once for each visit to a vertex.
    pub fn through(&self, vertex: Vertex) -> Bounded {
        let visits = self.sensitivity(vertex, vertex);
        if self.is_long_run() { visits.then(&self.total) } else { visits }
    }

    /// The mean time that a walk spends at a vertex, if steps take time.
    pub fn time_at(&self, vertex: Vertex) -> Option<Bounded> {
        let wait = bounded(self.walks.waits.as_ref()?[vertex as usize].float());
        let mut leaving = Bounded::zero();
        self.walks.graph.for_each_float(vertex, |next, weight| {
            leaving.add_product(&bounded(weight), &self.sensitivity(vertex, next));
        });
        quotient(leaving.then(&wait), self.total)
    }
}
