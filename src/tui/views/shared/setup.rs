//! A sum, with all about it that does not depend on the signature.

use std::sync::Arc;

use crate::engine::{
    self, Function, Graph, Job, ModelSettings, Precision, Signature, SignatureKind, Value, WalkSum, Weight,
};
use crate::formats::Result;
use crate::formats::notation::rounded;
use crate::study::checked::CheckedSum;
use crate::study::models::framed;
use crate::tui::Loaded;
use crate::tui::context::Context;
use crate::tui::document::SumSettings;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};

/// The spectral radius that a diverging sum is scaled to: its series then takes some tens of terms.
const SCALED_RADIUS: f64 = 0.7;

pub(in crate::tui::views) type SetupSlot = Slot<SumSettings, Setup>;

pub(in crate::tui::views) struct Setup {
    pub id: Id,
    pub checked: Arc<CheckedSum>,
    /// Before it is scaled, and with the arcs that weigh 0 only at these parameters.
    pub graph: Graph,
    pub framing: ModelSettings,
    pub function: Function,
    pub scale: Weight,
    pub is_scaled_down: bool,
    /// The length of the shortest walk.
    pub shortest: Option<usize>,
}

pub(in crate::tui::views) fn inclusive(entries: &[u32]) -> Signature {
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
    /// For the document's ends and settings.
    pub fn want(slot: &mut SetupSlot, context: &mut Context<'_>) -> Option<Arc<Self>> {
        let document = context.document;
        let settings = document.sum_settings();
        let loaded = document.loaded().clone();
        slot.want(settings.clone(), Pace::Budgeted, context.jobs, move |job| {
            Self::new(loaded.weighted(), &Self::at_present_values(&loaded, &settings)?, job)
        });
        slot.value().cloned()
    }

    /// Whether walks can be drawn to estimate it.
    pub fn can_be_estimated(&self) -> bool {
        self.checked.converges_absolutely() == Some(true)
            && self.shortest.is_some()
            && !self.graph.has_matrices()
    }

    /// A scale may have parameters, which have changed since it was typed.
    pub fn at_present_values(loaded: &Loaded, settings: &SumSettings) -> Result<SumSettings> {
        let scale =
            settings.scale.as_ref().map(|scale| loaded.file.parameters.weight_of(scale.expression(0, 0)));
        Ok(SumSettings { scale: scale.transpose()?, ..settings.clone() })
    }

    pub fn new(graph: &Graph, settings: &SumSettings, job: &Job) -> Result<Self> {
        let prepare = |scale: &Weight| -> Result<_> {
            let sum = WalkSum::of(
                &framed(&settings.framing, &graph.scaled(scale)?, settings.function, Precision::Float, job)?,
                job,
            )?;
            Ok(sum.convergence(job).map(|convergence| (sum, convergence))?)
        };
        let mut scale = settings.scale.clone().unwrap_or(Weight::ONE);
        let (mut sum, convergence) = prepare(&scale)?;
        let is_free = settings.scale.is_none()
            && settings.function == Function::Walks
            && !settings.framing.rates
            && convergence.is_absolute != Some(true);
        let radius = convergence.radius.filter(|_| is_free);
        let is_scaled_down = radius.is_some() && !dies_away(&sum, job)?;
        if let Some(radius) = radius.filter(|_| is_scaled_down) {
            scale = rounded(SCALED_RADIUS / radius, 1).parse()?;
            sum = prepare(&scale)?.0;
        }
        let shortest = sum.lowered.shortest();
        let checked = CheckedSum::new(sum, job)?.into();
        Ok(Self {
            id: Id::fresh(),
            checked,
            graph: graph.clone(),
            framing: settings.framing.clone(),
            function: settings.function,
            scale,
            is_scaled_down,
            shortest,
        })
    }
}
