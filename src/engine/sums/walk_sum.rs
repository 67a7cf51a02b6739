//! A sum over all the walks between two ends, and its resummed series.

use std::sync::Arc;

use super::exponential;
use super::findings::Findings;
use super::kinds::{Function, Precision};
use super::quantity::Quantity;
use super::recursion::KnownRecursions;
use crate::engine::error::remembered;
use crate::engine::linear::convergence::{self, Convergence};
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::Value;
use crate::engine::{
    End, Error, Graph, Job, Lowered, Model, Result, Signature, Vertex, Walks, Weight, limits,
};

/// A sum over all the walks between two vertices, or two weighted sets of them.
///
/// ```
/// use walkscope::{Function, Job, Precision, Signature, WalkSum, formats};
/// let (job, graph) = (Job::new(), formats::open("drunkard", &Job::new())?.graph);
/// let (from, to) = (graph.vertex("b").unwrap(), graph.vertex("home").unwrap());
/// let sum = WalkSum::new(&graph, from, to, Function::Walks, Precision::Exact)?;
/// let series = sum.series(&Signature::maximal(), 5, &job)?;
/// assert_eq!(series.partial_sums[5].to_string(), "3/5");
/// assert_eq!(sum.converges_absolutely(&job)?, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WalkSum {
    pub(crate) model: Arc<Model>,
    /// Only the arcs that count: an absorbing state elsewhere must not make the sum singular.
    pub(crate) lowered: Lowered,
    pub(super) findings: Findings,
}

/// A resummed series, up to an order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Resummation {
    /// Term n is the weight of all the cells whose cores have n steps.
    pub terms: Vec<Value>,
    /// The sum of the terms up to each.
    pub partial_sums: Vec<Value>,
    /// The largest [error](Value::error) of any of these values.
    pub numerical_error: f64,
}

impl WalkSum {
    /// Sets up the sum, in time linear in the graph. Fails for an exact exponential.
    pub fn new(
        graph: &Graph,
        from: Vertex,
        to: Vertex,
        function: Function,
        precision: Precision,
    ) -> Result<Self> {
        Self::between(graph, [(from, Weight::ONE)], [(to, Weight::ONE)], function, precision)
    }

    /// As [`Self::new`], for `Σ start[a] · f(A)[a][b] · end[b]`. A vertex that is given twice adds, and a core's
    /// weight includes those of its first and last vertices. Fails if one of those is a matrix, or if the
    /// graph has matrix weights and an end has several vertices.
    ///
    /// ```
    /// use walkscope::{Function, Job, Precision, WalkSum, Weight, formats};
    /// let graph = formats::open("drunkard", &Job::new())?.graph;
    /// let (start, home) = (graph.vertex("b").unwrap(), graph.vertex("home").unwrap());
    /// let (start, end) = ([(start, Weight::from(10))], [(home, Weight::from(1))]);
    /// let sum = WalkSum::between(&graph, start, end, Function::Walks, Precision::Exact)?;
    /// assert_eq!(sum.solve(&Job::new())?.value().unwrap().to_string(), "6");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn between(
        graph: &Graph,
        start: impl IntoIterator<Item = (Vertex, Weight)>,
        end: impl IntoIterator<Item = (Vertex, Weight)>,
        function: Function,
        precision: Precision,
    ) -> Result<Self> {
        let [start, end]: [Vec<_>; 2] = [start.into_iter().collect(), end.into_iter().collect()];
        if start.iter().chain(&end).any(|member| member.1.is_matrix()) {
            return Err(Error::Invalid("the weights of an end are numbers, not matrices".into()));
        }
        let walks = Walks::new(graph.clone(), End::from_iter(start), End::from_iter(end));
        Self::of(&Model::new(walks, function, precision)?.into(), &Job::new())
    }

    pub(crate) fn of(model: &Arc<Model>, job: &Job) -> Result<Self> {
        let mut walks = model.walks.clone();
        if walks.blocks.is_some() {
            let is_live = model.live();
            walks.graph = walks.graph.keeping(|from, to| is_live[from as usize] && is_live[to as usize])?;
        }
        let mut lowered = walks.lowered(job)?;
        lowered.graph = lowered.graph.between(lowered.ends.0, lowered.ends.1)?;
        Ok(Self { model: model.clone(), lowered, findings: Findings::default() })
    }

    /// The terms up to `order`, which is at most 10,000. Fails at a singular dressed vertex, and on overflow.
    ///
    /// At `[0]` and `[1,0]` each term is linear in the graph. Otherwise the cost is quadratic in
    /// the order, and exponential in the neighbourhood that the cores and their dressing reach.
    pub fn series(&self, signature: &Signature, order: usize, job: &Job) -> Result<Resummation> {
        self.series_knowing(None, signature, order, job)
    }

    pub(super) fn series_knowing(
        &self,
        known: Option<&KnownRecursions>,
        signature: &Signature,
        order: usize,
        job: &Job,
    ) -> Result<Resummation> {
        limits::ORDER.check(order)?;
        let mut terms = self.run(
            &Quantity::Series {
                ends: self.lowered.ends,
                hidden: self.lowered.hidden,
                signature,
                order,
                known,
            },
            order,
            job,
        )?;
        let partial_sums = terms.split_off(order + 1);
        let numerical_error = terms.iter().chain(&partial_sums).map(Value::error).fold(0.0, f64::max);
        Ok(Resummation { terms, partial_sums, numerical_error })
    }

    /// Whether the spectral radius of `|A|` on the walks' vertices is below 1; if not, values are
    /// formal. `None` means unknown: matrix weights fail the test, or a few seconds do not settle it.
    pub fn converges_absolutely(&self, job: &Job) -> Result<Option<bool>> {
        Ok(self.convergence(job)?.is_absolute)
    }

    pub(crate) fn convergence(&self, job: &Job) -> Result<Convergence> {
        if self.function() == Function::Exponential
            || (self.is_large_and_dense() && self.model.chain(job)?.is_some())
        {
            return Ok(Convergence { is_absolute: Some(true), radius: None });
        }
        let test = || {
            job.begin("testing convergence", None);
            let mut convergence = convergence::of(&self.matrix(), job)?;
            convergence.is_absolute.take_if(|converges| !*converges && self.model.walks.graph.has_matrices());
            Ok(convergence)
        };
        remembered(&self.findings.convergence, test).copied()
    }

    pub(super) fn matrix(&self) -> Sparse {
        Sparse::between(&self.lowered.graph, self.lowered.ends)
    }

    /// Whether a dense solve in floats is far quicker than even listing the matrix exactly.
    pub(super) fn is_large_and_dense(&self) -> bool {
        const MANY_ARCS: usize = 50_000;
        let graph = &self.model.walks.graph;
        graph.arc_count() > MANY_ARCS && graph.is_dense() && self.precision() == Precision::Float
    }

    pub(crate) fn function(&self) -> Function {
        self.model.function
    }

    pub(crate) fn precision(&self) -> Precision {
        self.model.precision
    }

    pub(crate) fn run(&self, quantity: &Quantity<'_>, longest_core: usize, job: &Job) -> Result<Vec<Value>> {
        let values = match self.function() {
            Function::Exponential => exponential::values(quantity, &self.lowered, longest_core, job)?,
            _ => quantity.values(&self.lowered.graph, self.lowered.ends, self.precision(), job)?,
        };
        Ok(values.into_iter().map(|value| self.model.reported(value)).collect())
    }
}
