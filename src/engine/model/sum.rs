//! The walks of one sum, with what has been solved of them.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::engine::error::remembered;
use crate::engine::flow::chain::Chain;
use crate::engine::flow::{End, Walks};
use crate::engine::graph::Names;
use crate::engine::job::Job;
use crate::engine::numbers::Value;
use crate::engine::numbers::value::Shape as ValueShape;
use crate::engine::sums::{Function, Precision};
use crate::engine::{Error, Result};

/// What the user calls the parts of a sum.
#[derive(Clone, Debug, Default)]
pub(crate) struct Titles {
    /// For the start and the end, where their vertices do not say what they are.
    pub ends: [Option<String>; 2],
    /// For the total, such as `footprint`.
    pub total: Option<&'static str>,
}

/// The walks of a sum, and the numbers that it is worked in. It lists no arcs, however dense its graph is.
pub(crate) struct Model {
    /// For the inverse, their weights are those of `I − A`.
    pub walks: Walks,
    pub function: Function,
    pub precision: Precision,
    /// The start and the end, as they were asked for.
    pub ends: [End; 2],
    pub titles: Titles,
    /// Whether a weight of the graph or of an end is complex. Finding that out reads both ends whole.
    pub is_complex: bool,
    /// The relative error of the start's weights, where those had to be worked out.
    pub(super) doubt: f64,
    /// For reactive walks, what their flux is divided by to give the reaction rate.
    pub(super) rate_divisor: Option<f64>,
    pub(super) live: OnceLock<Arc<[bool]>>,
    pub(super) chain: OnceLock<Option<Arc<Chain>>>,
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").field("ends", &self.ends).finish_non_exhaustive()
    }
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        (&self.walks, self.function, self.precision) == (&other.walks, other.function, other.precision)
    }
}

impl Eq for Model {}

impl Model {
    /// Takes linear time at most. Fails for an exact exponential.
    pub fn new(mut walks: Walks, function: Function, precision: Precision) -> Result<Self> {
        walks
            .start
            .vertices()
            .chain(walks.end.vertices())
            .try_for_each(|end| walks.graph.check_vertex(end))?;
        if (function, precision) == (Function::Exponential, Precision::Exact) {
            return Err(Error::Invalid("exp has no exact fractions; work it in floats".into()));
        }
        let has_sets = walks.start.members().len() > 1 || walks.end.members().len() > 1;
        if walks.graph.has_matrices() && (has_sets || walks.blocks.is_some()) {
            return Err(Error::Invalid(
                "with matrix weights, each end is one vertex, and there are no blocks".into(),
            ));
        }
        if function == Function::Inverse {
            walks.graph = walks.graph.identity_minus()?;
        }
        let ends = [walks.start.clone(), walks.end.clone()];
        Ok(Self {
            is_complex: walks.is_complex(),
            walks,
            function,
            precision,
            ends,
            titles: Titles::default(),
            doubt: 0.0,
            rate_divisor: None,
            live: OnceLock::new(),
            chain: OnceLock::new(),
        })
    }

    /// The same walks, with each vertex a part of its own.
    pub fn without_blocks(&self) -> Self {
        let walks = Walks { blocks: None, ..self.walks.clone() };
        Self {
            walks,
            ends: self.ends.clone(),
            titles: self.titles.clone(),
            live: self.live.clone(),
            chain: self.chain.clone(),
            ..*self
        }
    }

    /// An inverse with its loops summed away, so that the units of its vertices no longer matter. The total and
    /// the weights of routes at `max` stay the same. `None` if that cannot be done, or would gain no proof.
    pub fn scaled_by_diagonal(&self, job: &Job) -> Result<Option<Self>> {
        if self.function != Function::Inverse || !self.is_linear() || self.chain(job)?.is_some() {
            return Ok(None);
        }
        let Ok((graph, factors)) = self.walks.graph.identity_minus()?.scaled_by_diagonal() else {
            return Ok(None);
        };
        let end = self.walks.end.times(&(0..).zip(factors).collect());
        let scaled = Self {
            walks: Walks { graph, end, ..self.walks.clone() },
            ends: self.ends.clone(),
            titles: self.titles.clone(),
            live: self.live.clone(),
            chain: OnceLock::new(),
            ..*self
        };
        Ok(scaled.chain(job)?.is_some().then_some(scaled))
    }

    /// Whether its weights are all positive and its sum converges, so that nothing in it can cancel.
    pub fn is_positive(&self, job: &Job) -> Result<bool> {
        Ok(self.chain(job)?.is_some_and(|chain| chain.is_positive))
    }

    /// Those of the parts that its cores are walks of.
    pub fn names(&self) -> &Arc<Names> {
        self.walks.blocks.as_ref().map_or(&self.walks.graph.names, |blocks| &blocks.names)
    }

    /// For each vertex, whether it lies on one of the walks.
    pub fn live(&self) -> &Arc<[bool]> {
        self.live.get_or_init(|| self.walks.live().into())
    }

    /// For reactive walks of this flux, how often the chain reaches the end while it last came from the start.
    pub fn reaction_rate(&self, flux: &Value) -> Option<f64> {
        Some(flux.floats()[0].re / self.rate_divisor?).filter(|rate| rate.is_finite() && flux.has_digits())
    }

    pub fn has_walks(&self) -> bool {
        self.live().contains(&true)
    }

    /// Whether linear algebra on numbers gives its sums.
    pub fn is_linear(&self) -> bool {
        self.function != Function::Exponential && !self.walks.graph.has_matrices()
    }

    /// `None` unless it is [linear](Self::is_linear), and floats show that it converges absolutely.
    pub(in crate::engine) fn chain(&self, job: &Job) -> Result<Option<&Arc<Chain>>> {
        let solve = || {
            Ok(if self.is_linear() {
                Chain::of(&self.walks, self.live().clone(), job)?.map(Arc::new)
            } else {
                None
            })
        };
        remembered(&self.chain, solve).map(Option::as_ref)
    }

    /// The most steps that the walks from any vertex take on average; infinite if they may never end.
    pub fn mean_steps(&self, job: &Job) -> Result<f64> {
        Ok(self.chain(job)?.map_or(f64::INFINITY, |chain| chain.steps))
    }

    /// The kind of its values.
    pub(in crate::engine) fn shape(&self) -> ValueShape {
        let first = |end: &End| end.vertices().next().unwrap_or(0);
        ValueShape::between(&self.walks.graph, (first(&self.walks.start), first(&self.walks.end)))
            .complex_if(self.is_complex)
    }

    /// A weight of its walks as it is reported: a number for all the blocks' matrices, with the start's error too.
    pub(in crate::engine) fn reported(&self, value: Value) -> Value {
        let error = value.error() + self.doubt * value.norm();
        value.reshaped(self.shape()).within(error)
    }
}
