//! A sum over all the walks between two vertices, and its resummed series.

use super::exponential;
use super::findings::Findings;
use super::kinds::{Function, Precision};
use super::quantity::Quantity;
use super::recursion::KnownRecursions;
use super::verdict::extent::remembered;
use crate::engine::linear::convergence::{self, Convergence};
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::Value;
use crate::engine::{Error, Graph, Job, Result, Signature, Vertex, limits};

/// A sum over all the walks between two vertices.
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
    /// Only the arcs that count: an absorbing state elsewhere must not make the sum singular.
    pub(crate) graph: Graph,
    pub(crate) ends: (Vertex, Vertex),
    pub(crate) function: Function,
    pub(crate) precision: Precision,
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
    /// The largest [error](Value::error) of any of these values. It is always there.
    pub numerical_error: Option<f64>,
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
        graph.check_vertex(from).and(graph.check_vertex(to))?;
        let graph = match (function, precision) {
            (Function::Exponential, Precision::Exact) => {
                return Err(Error::Invalid("exp has no exact fractions; work it in floats".into()));
            }
            (Function::Inverse, _) => graph.identity_minus()?.between(from, to)?,
            _ => graph.between(from, to)?,
        };
        Ok(Self { graph, ends: (from, to), function, precision, findings: Findings::default() })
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
        let mut terms =
            self.run(&Quantity::Series { ends: self.ends, signature, order, known }, order, job)?;
        let partial_sums = terms.split_off(order + 1);
        let numerical_error = terms.iter().chain(&partial_sums).map(Value::error).reduce(f64::max);
        Ok(Resummation { terms, partial_sums, numerical_error })
    }

    /// Whether the spectral radius of `|A|` on the walks' vertices is below 1; if not, values are
    /// formal. `None` means unknown: matrix weights fail the test, or a few seconds do not settle it.
    pub fn converges_absolutely(&self, job: &Job) -> Result<Option<bool>> {
        Ok(self.convergence(job)?.is_absolute)
    }

    pub(crate) fn convergence(&self, job: &Job) -> Result<Convergence> {
        if self.function == Function::Exponential {
            return Ok(Convergence { is_absolute: Some(true), radius: None });
        }
        let test = || {
            job.begin("testing convergence", None);
            let mut convergence = convergence::of(&Sparse::between(&self.graph, self.ends), job)?;
            convergence.is_absolute.take_if(|converges| !*converges && self.graph.has_matrices());
            Ok(convergence)
        };
        remembered(&self.findings.convergence, test).copied()
    }

    pub(crate) fn ends(&self) -> (Vertex, Vertex) {
        self.ends
    }

    /// The length of the shortest walk, if there is any.
    pub(crate) fn shortest(&self) -> Option<usize> {
        self.graph.distance(self.ends.0, self.ends.1)
    }

    pub(crate) fn function(&self) -> Function {
        self.function
    }

    pub(crate) fn precision(&self) -> Precision {
        self.precision
    }

    /// The graph that the walks run on: for the inverse, that of `I − A`.
    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(crate) fn run(&self, quantity: &Quantity<'_>, longest_core: usize, job: &Job) -> Result<Vec<Value>> {
        if self.function != Function::Exponential {
            return quantity.values(&self.graph, self.ends, self.precision, job);
        }
        exponential::values(quantity, &self.graph, self.ends, longest_core, job)
    }
}
