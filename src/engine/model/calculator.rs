//! Works sums out quickly in floats, and again in wider numbers where those leave too few digits.

use std::sync::Arc;

use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::{FieldSystem, FloatSystem, System};
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::Work;
use crate::engine::{Error, Job, Model, Precision, Result, Value};

/// The relative error that one step of a path may add.
const STEP_TOLERANCE: f64 = 2e-12;

/// A computation on a model's walks, written once for every kind of number.
pub(in crate::engine) trait Computation {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>>;

    /// Whether these results of it have their digits.
    fn is_enough(&self, values: &[Value]) -> bool {
        values.iter().all(Value::is_right)
    }
}

/// The weight of all the walks.
pub(in crate::engine) struct Total;

impl Computation for Total {
    fn run<S: System>(&self, branches: &mut Branches<S>, _: &Job) -> Result<Vec<S::Number>> {
        Ok(vec![branches.total()])
    }
}

struct InAnyField<'a, R>(&'a Model, &'a R);

impl<R: Computation> Work for InAnyField<'_, R> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let Self(model, computation) = *self;
        let system = FieldSystem::<T::Entry>::new(&model.walks.graph, bits, job)?;
        let mut branches = Branches::new(&model.walks, model.live(), system, STEP_TOLERANCE, job)?;
        Ok(computation.run(&mut branches, job)?.into_iter().map(T::uniform).collect())
    }
}

/// Gives the sums of a [linear](Model::is_linear) model. It keeps what it has solved for the next.
pub(in crate::engine) struct Calculator {
    pub model: Arc<Model>,
    floats: Option<Branches<FloatSystem>>,
    /// Why wider numbers are not tried again.
    obstacle: Option<Error>,
}

/// `None` where floats cannot tell a divisor from zero.
fn decided<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Singular { .. }) => Ok(None),
        result => result.map(Some),
    }
}

impl Calculator {
    pub fn new(model: &Arc<Model>, job: &Job) -> Result<Self> {
        let mut floats = None;
        if model.precision == Precision::Float
            && let Some(system) = FloatSystem::new(&model.walks, model.live(), model.chain(job)?)
        {
            floats = decided(Branches::new(&model.walks, model.live(), system, STEP_TOLERANCE, job))?;
        }
        // What fills in too much to be eliminated in floats cannot be in wider numbers either.
        let is_swept =
            floats.is_some() && model.chain(job)?.is_some_and(|chain| chain.solver.core_side().is_none());
        let is_hopeless = is_swept || model.walks.graph.check_listable().is_err();
        Ok(Self { model: model.clone(), floats, obstacle: is_hopeless.then_some(Error::Hopeless) })
    }

    /// Gives whatever digits floats can. `None` if they cannot tell a divisor from zero.
    pub fn in_floats(&mut self, computation: &impl Computation, job: &Job) -> Result<Option<Vec<Value>>> {
        let Some(branches) = &mut self.floats else { return Ok(None) };
        let (shape, sums) = (self.model.shape(), decided(computation.run(branches, job))?);
        Ok(sums.and_then(|sums| sums.into_iter().map(|sum| shape.value(vec![sum]).finite().ok()).collect()))
    }

    /// Works in wider numbers until the results have ten digits, unless the job runs out, at the cost of sparse factors in each kind of number.
    pub fn with_enough_precision(&mut self, computation: &impl Computation, job: &Job) -> Result<Vec<Value>> {
        self.obstacle.clone().map_or(Ok(()), Err)?;
        let values =
            self.model.precision.work_out(&InAnyField(&self.model, computation), self.model.shape(), job);
        self.obstacle = values
            .as_ref()
            .err()
            .filter(|error| matches!(error, Error::Hopeless | Error::OutOfMemory))
            .cloned();
        values
    }

    /// Tries floats first. If they leave too few digits, each value is the better of the two attempts.
    pub fn values(&mut self, computation: &impl Computation, job: &Job) -> Result<Vec<Value>> {
        let Some(rough) = self.in_floats(computation, job)? else {
            return self.with_enough_precision(computation, job);
        };
        if computation.is_enough(&rough) {
            return Ok(rough);
        }
        match self.with_enough_precision(computation, job) {
            Ok(precise) => Ok(rough
                .into_iter()
                .zip(precise)
                .map(|(rough, precise)| if rough.error() < precise.error() { rough } else { precise })
                .collect()),
            Err(error) if error.is_exhaustion() => Ok(rough),
            Err(error) => Err(error),
        }
    }
}

impl Model {
    /// The weight of all its walks, if it is [linear](Self::is_linear). Fails if the matrix is singular.
    pub fn total(self: &Arc<Self>, job: &Job) -> Result<Value> {
        Ok(self.reported(Calculator::new(self, job)?.values(&Total, job)?.remove(0)))
    }
}
