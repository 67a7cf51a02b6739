//! Works sums out quickly in floats, and again in wider numbers where those leave too few digits.

use std::sync::Arc;

use crate::engine::flow::branches::Branches;
use crate::engine::flow::systems::{InField, InFloats, System};
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::Work;
use crate::engine::{Error, Job, Model, Precision, Result, Value};

/// The relative error that one step of a path may add.
const STEP_TOLERANCE: f64 = 2e-12;

/// Some sums of a model's walks, in any numbers.
pub(in crate::engine) trait Reckoning {
    fn run<S: System>(&self, branches: &mut Branches<S>, job: &Job) -> Result<Vec<S::Number>>;

    /// Whether these results of it have their digits.
    fn is_enough(&self, values: &[Value]) -> bool {
        values.iter().all(Value::is_right)
    }
}

struct InAnyField<'a, R>(&'a Model, &'a R);

impl<R: Reckoning> Work for InAnyField<'_, R> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let Self(model, reckoning) = *self;
        let system = InField::<T::Entry>::new(&model.walks.graph, bits, job)?;
        let mut branches = Branches::new(&model.walks, model.live(), system, STEP_TOLERANCE, job)?;
        Ok(reckoning.run(&mut branches, job)?.into_iter().map(T::uniform).collect())
    }
}

/// Gives the sums of a [linear](Model::is_linear) model. It keeps what it has solved for the next.
pub(in crate::engine) struct Reckoner {
    pub model: Arc<Model>,
    floats: Option<Branches<InFloats>>,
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

impl Reckoner {
    pub fn new(model: &Arc<Model>, job: &Job) -> Result<Self> {
        let mut floats = None;
        if model.precision == Precision::Float
            && let Some(system) = InFloats::new(&model.walks, model.live(), model.chain(job)?)
        {
            floats = decided(Branches::new(&model.walks, model.live(), system, STEP_TOLERANCE, job))?;
        }
        // What fills in too much to be eliminated in floats cannot be in wider numbers either.
        let is_swept =
            floats.is_some() && model.chain(job)?.is_some_and(|chain| chain.solver.core_side().is_none());
        let is_hopeless = is_swept || model.walks.graph.check_listable().is_err();
        Ok(Self { model: model.clone(), floats, obstacle: is_hopeless.then_some(Error::Hopeless) })
    }

    /// With whatever digits floats give. `None` if they give nothing.
    pub fn quickly(&mut self, reckoning: &impl Reckoning, job: &Job) -> Result<Option<Vec<Value>>> {
        let Some(branches) = &mut self.floats else { return Ok(None) };
        let (shape, sums) = (self.model.shape(), decided(reckoning.run(branches, job))?);
        Ok(sums.and_then(|sums| sums.into_iter().map(|sum| shape.value(vec![sum]).finite().ok()).collect()))
    }

    /// To ten digits unless the job runs out, at the cost of sparse factors in each kind of number.
    pub fn surely(&mut self, reckoning: &impl Reckoning, job: &Job) -> Result<Vec<Value>> {
        self.obstacle.clone().map_or(Ok(()), Err)?;
        let values =
            self.model.precision.work_out(&InAnyField(&self.model, reckoning), self.model.shape(), job);
        self.obstacle = values
            .as_ref()
            .err()
            .filter(|error| matches!(error, Error::Hopeless | Error::OutOfMemory))
            .cloned();
        values
    }

    /// Quickly if that gives ten digits, and else the better of each.
    pub fn values(&mut self, reckoning: &impl Reckoning, job: &Job) -> Result<Vec<Value>> {
        let Some(quick) = self.quickly(reckoning, job)? else { return self.surely(reckoning, job) };
        if reckoning.is_enough(&quick) {
            return Ok(quick);
        }
        match self.surely(reckoning, job) {
            Ok(sure) => Ok(quick
                .into_iter()
                .zip(sure)
                .map(|(quick, sure)| if quick.error() < sure.error() { quick } else { sure })
                .collect()),
            Err(error) if error.is_exhaustion() => Ok(quick),
            Err(error) => Err(error),
        }
    }
}
