//! Bounds on the dressed vertices of a finite signature.

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::bounds::Bounds;
use super::size::Size;
use crate::engine::flow::chain::{Chain, TINY};
use crate::engine::linear::convergence::magnitude;
use crate::engine::numbers::ball::Ball;
use crate::engine::numbers::scalar::{Fraction, Scalar};
use crate::engine::sums::quantity::{Quantity, Weighting};
use crate::engine::{DressedVertex, Graph, Job, Result, Signature, SignatureKind, Vertex};

/// What one unit of the recursion's work costs, in products of floats.
const STATE_WORK: usize = 500;
/// The units of work that the recursion may take to bound one dressed vertex.
const MOST_STATES: u64 = 200_000;

/// How the dressed vertices of `|A|` are worked out.
enum Magnitudes<'a> {
    /// At `[0]` and `[1,0]` they are the same at every position.
    ByVertex(Vec<Size>),
    FloatWeights(Weighting<'a, Ball<f64>>),
    Fractions(Weighting<'a, Fraction>),
}

pub(super) struct DressingBounds<'a> {
    signature: &'a Signature,
    magnitudes: Magnitudes<'a>,
    /// The work of setting the recursion up.
    overhead: usize,
    known: FxHashMap<DressedVertex, Size>,
}

impl<'a> DressingBounds<'a> {
    pub fn new(graph: &'a Graph, chain: &Chain, bounds: &Bounds, signature: &'a Signature) -> Self {
        let magnitudes = if signature.ends_by(0) {
            Magnitudes::ByVertex(vec![Size::ONE; graph.vertex_count()])
        } else if signature.resums_loops_at_most() {
            Magnitudes::ByVertex(bounds.loop_stars.clone())
        } else if chain.has_long_walks() || chain.underflow_error > TINY {
            Magnitudes::Fractions(Weighting::finite(graph, |weight| magnitude(weight).into()))
        } else {
            Magnitudes::FloatWeights(Weighting::finite(graph, |weight| {
                let ball = Ball::<Complex64>::of(weight);
                Ball { centre: ball.centre.norm(), radius: ball.radius }
            }))
        };
        let overhead = 10 * STATE_WORK + 4 * graph.vertex_count();
        Self { signature, magnitudes, overhead, known: FxHashMap::default() }
    }

    /// A bound on a vertex's dressing at any level, and whatever it avoids.
    pub fn anywhere(&mut self, vertex: Vertex, job: &Job) -> Result<Size> {
        let entries = self.signature.entries();
        // A level that admits no more than the one before, all the way down, adds nothing.
        let shrinks =
            self.signature.kind() == SignatureKind::Inclusive && entries.is_sorted_by(|a, b| a >= b);
        let mut most = Size::ONE;
        for level in 0..if shrinks { 1 } else { entries.len() } {
            most = most.max(self.at(DressedVertex { vertex, without: Vec::new(), level }, job)?);
        }
        Ok(most)
    }

    pub fn at(&mut self, dressed: DressedVertex, job: &Job) -> Result<Size> {
        if self.signature.ends_by(dressed.level) {
            return Ok(Size::ONE);
        }
        if let Some(&known) = self.known.get(&dressed) {
            return Ok(known);
        }
        let quantity = Quantity::Vertex(&dressed, self.signature);
        let before = job.work_done();
        let allowed = job.allowing(MOST_STATES);
        let weight = match &self.magnitudes {
            Magnitudes::ByVertex(sizes) => return Ok(sizes[dressed.vertex as usize]),
            Magnitudes::FloatWeights(weighting) => {
                quantity.run(weighting, &allowed).map(|run| run[0].upper_bound())
            }
            Magnitudes::Fractions(weighting) => {
                quantity.run(weighting, &allowed).map(|run| run[0].upper_bound())
            }
        };
        job.advance(self.overhead + STATE_WORK * (job.work_done() - before) as usize)?;
        let bound = Size::at_least(weight?);
        self.known.insert(dressed, bound);
        Ok(bound)
    }
}
