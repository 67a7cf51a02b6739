//! A sum, with all about it that does not depend on the signature.

use std::sync::Arc;

use crate::engine::{
    self, Convergence, Function, Graph, Job, Precision, Resummation, Signature, SignatureKind, Value, Vertex,
    WalkSum, Weight,
};
use crate::formats::Result;
use crate::formats::export::SumReport;
use crate::formats::notation::rounded;
use crate::tui::id::Id;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Settings {
    pub function: Function,
    /// Without one, it is 1, or less if the sum would diverge.
    pub scale: Option<Weight>,
    pub absorbs: bool,
}

pub(super) struct Setup {
    pub id: Id,
    pub sum: WalkSum,
    pub ends: (Vertex, Vertex),
    pub function: Function,
    pub scale: Weight,
    pub is_scaled_down: bool,
    pub convergence: Convergence,
    pub direct: Option<Value>,
    /// The length of the shortest walk.
    pub shortest: Option<usize>,
}

pub(super) fn inclusive(entries: &[u32]) -> Signature {
    Signature::unchecked(SignatureKind::Inclusive, entries)
}

/// Whether the plain series dies away, as it may do without converging absolutely.
fn dies_away(sum: &WalkSum, job: &Job) -> Result<bool> {
    let largest = |terms: &[Value]| terms.iter().map(Value::norm).fold(0.0, f64::max);
    match sum.series(&inclusive(&[]), 120, job) {
        Ok(series) => Ok(largest(&series.terms[90..]) < largest(&series.terms[30..60]) / 2.0),
        Err(engine::Error::Overflow) => Ok(false),
        Err(error) => Err(error.into()),
    }
}

impl Setup {
    pub fn new(graph: &Graph, ends: (Vertex, Vertex), settings: &Settings, job: &Job) -> Result<Self> {
        let absorbing = settings.absorbs.then(|| graph.absorbing(ends.1)).transpose()?;
        let prepare = |scale: &Weight| {
            let sum = WalkSum::new(
                &absorbing.as_ref().unwrap_or(graph).scaled(scale)?,
                ends.0,
                ends.1,
                settings.function,
                Precision::Float,
            )?;
            sum.convergence(job).map(|convergence| (sum, convergence))
        };
        let mut scale = settings.scale.clone().unwrap_or(Weight::ONE);
        let (mut sum, mut convergence) = prepare(&scale)?;
        let is_free = settings.scale.is_none()
            && settings.function == Function::Walks
            && convergence.is_absolute != Some(true);
        let radius = convergence.radius.filter(|_| is_free);
        let is_scaled_down = radius.is_some() && !dies_away(&sum, job)?;
        if let Some(radius) = radius.filter(|_| is_scaled_down) {
            scale = rounded(0.7 / radius, 1).parse()?;
            (sum, convergence) = prepare(&scale)?;
        }
        let (direct, shortest) = (sum.direct(job)?, sum.graph().distance(ends.0, ends.1));
        Ok(Self {
            id: Id::fresh(),
            sum,
            ends,
            function: settings.function,
            scale,
            is_scaled_down,
            convergence,
            direct,
            shortest,
        })
    }

    pub fn report<'a>(&'a self, lines: &'a [(usize, Signature, Arc<Resummation>)]) -> SumReport<'a> {
        SumReport {
            ends: [self.ends.0, self.ends.1].map(|end| self.sum.graph().name(end)),
            function: self.function,
            direct: self.direct.as_ref(),
            converges_absolutely: self.convergence.is_absolute,
            series: lines.iter().map(|(_, signature, series)| (signature, &**series)).collect(),
        }
    }
}
