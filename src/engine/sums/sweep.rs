//! A sum at many values of one parameter. Each signature's recursion is worked out once for them all.

use std::sync::Arc;

use super::recursion::KnownRecursions;
use super::{Function, Precision, WalkSum};
use crate::engine::{Error, Graph, Job, ModelSettings, Number, Parameters, Real, Result, Signature, Value};

#[derive(Clone)]
pub(crate) struct Sweep {
    pub graph: Graph,
    /// The values of those that stay.
    pub parameters: Parameters,
    /// The one that is swept.
    pub name: Arc<str>,
    pub values: Vec<Real>,
    pub settings: ModelSettings,
    pub function: Function,
    pub precision: Precision,
    pub signatures: Vec<Signature>,
    pub order: usize,
}

/// A sum is `None` where it is singular or overflows, or where a weight has no value.
#[derive(Clone)]
pub(crate) struct Point {
    pub value: Real,
    pub direct: Option<Value>,
    /// For each signature.
    pub partials: Vec<Option<Value>>,
}

impl Sweep {
    /// The points in turn. After the first, each costs only the arithmetic of its sums.
    pub fn points<'a>(&'a self, job: &'a Job) -> impl Iterator<Item = Result<Point>> {
        let known: Vec<KnownRecursions> =
            self.signatures.iter().map(|_| KnownRecursions::default()).collect();
        self.values.iter().map(move |value| self.point(value, &known, job))
    }

    fn point(&self, value: &Real, known: &[KnownRecursions], job: &Job) -> Result<Point> {
        job.check()?;
        let mut parameters = self.parameters.clone();
        parameters.values.insert(self.name.clone(), Number::from(value.clone()));
        let Ok(graph) = self.graph.at(&parameters) else {
            return Ok(Point { value: value.clone(), direct: None, partials: vec![None; known.len()] });
        };
        let sum = WalkSum::of(&self.settings.model(&graph, self.function, self.precision, job)?.into(), job)?;
        let partial = |(signature, known)| match sum.series_knowing(Some(known), signature, self.order, job) {
            Ok(mut series) => Ok(series.partial_sums.pop()),
            Err(Error::Singular { .. } | Error::Overflow) => Ok(None),
            Err(error) => Err(error),
        };
        let partials = self.signatures.iter().zip(known).map(partial).collect::<Result<_>>()?;
        Ok(Point { value: value.clone(), direct: sum.solve(job)?.value(), partials })
    }
}
