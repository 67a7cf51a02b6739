//! Graphs made from others. Each keeps the vertices, and takes about linear time.

use std::sync::{Arc, OnceLock};

use super::arcs::Listed;
use super::dense::Dense;
use super::{Graph, GraphBuilder, Names, Weight};
use crate::engine::{Error, Number, Real, Result, Vertex};

impl Graph {
    /// The same vertices with other arcs, whose weights count as given if `is_weighted`.
    pub(super) fn with_arcs(
        &self,
        arcs: impl Iterator<Item = (Vertex, Vertex, Weight)>,
        is_weighted: bool,
    ) -> Result<Self> {
        let graph = Self::of_arcs(Names::clone(&self.names), arcs, is_weighted)?;
        // The kind of a value follows the graph as it was given, whichever arcs are left.
        Ok(Self { is_complex: self.is_complex, dimensions: self.dimensions.clone(), ..graph })
    }

    pub(in crate::engine) fn of_arcs(
        names: Names,
        arcs: impl Iterator<Item = (Vertex, Vertex, Weight)>,
        is_weighted: bool,
    ) -> Result<Self> {
        let mut builder = GraphBuilder::with_names(names);
        for (from, to, weight) in arcs {
            builder.arc(from, to, is_weighted.then_some(weight))?;
        }
        builder.build()
    }

    pub(in crate::engine) fn owned_arcs(&self) -> impl Iterator<Item = (Vertex, Vertex, Weight)> {
        self.arcs().map(|(from, to, weight)| (from, to, weight.clone()))
    }

    /// With the reverse of each arc that has none, at the same weight (transposed, if it is a matrix).
    pub fn undirected(&self) -> Result<Self> {
        self.check_listable()?;
        let one_way = self.arcs().filter(|&(from, to, _)| !self.has_arc(to, from));
        self.with_arcs(
            self.owned_arcs().chain(one_way.map(|(from, to, weight)| (to, from, weight.transposed()))),
            self.is_weighted,
        )
    }

    /// With each arc's weight added to its reverse, which doubles each loop.
    pub(crate) fn symmetric(&self) -> Result<Self> {
        self.check_listable()?;
        let reversed = self.arcs().map(|(from, to, weight)| (to, from, weight.transposed()));
        self.with_arcs(self.owned_arcs().chain(reversed), true)
    }

    /// The most vertices that can all reach each other, in their order. Of equally many, those with the most weight.
    pub(crate) fn largest_class(&self) -> Result<Vec<Vertex>> {
        self.check_listable()?;
        let weighing =
            self.keeping(|from, to| self.weight(from, to).is_some_and(|weight| !weight.is_zero()))?;
        let mut classes = weighing.strong_components();
        let most = classes.iter().map(Vec::len).max().unwrap_or(0);
        classes.retain(|class| class.len() == most);
        classes.iter_mut().for_each(|class| class.sort_unstable());
        let weight = |class: &[Vertex]| {
            let mut sum = 0.0;
            for &from in class {
                self.for_each_float(from, |to, weight| {
                    if class.binary_search(&to).is_ok() {
                        sum += weight.abs()
                    }
                });
            }
            sum
        };
        Ok(classes
            .into_iter()
            .max_by(|a, b| weight(a).total_cmp(&weight(b)).then(b.cmp(a)))
            .unwrap_or_default())
    }

    /// With a loop of weight 1 (the identity, among matrices) at each vertex that has none.
    pub fn with_loops(&self) -> Result<Self> {
        self.check_listable()?;
        let bare = self.vertices().filter(|&vertex| !self.has_arc(vertex, vertex));
        let loops = bare.map(|vertex| (vertex, vertex, Weight::identity(self.dimension(vertex))));
        self.with_arcs(self.owned_arcs().chain(loops), self.is_weighted)
    }

    /// With each vertex's outgoing weights scaled to sum to 1. Fails for matrix weights, and at a
    /// vertex whose arcs sum to 0.
    pub fn stochastic(&self) -> Result<Self> {
        if let Some(dense) = self.positive_dense().and_then(Dense::stochastic) {
            return Ok(self.with_dense(dense));
        }
        self.check_listable()?;
        if self.has_matrices() {
            return Err(Error::Invalid(
                "matrix weights cannot be made to sum to 1; only a graph of numbers can be made stochastic"
                    .into(),
            ));
        }
        let factors = self.vertices().map(|from| self.normaliser(from)).collect::<Result<Vec<_>>>()?;
        self.with_rows_scaled(&factors)
    }

    /// With the weights out of each vertex multiplied by that vertex's factor.
    pub(crate) fn with_rows_scaled(&self, factors: &[Weight]) -> Result<Self> {
        let plain = |factor: &Weight| factor.as_real().filter(|_| !factor.has_parameters()).cloned();
        let scaled = self
            .dense
            .as_ref()
            .and_then(|dense| dense.with_rows_scaled(factors.iter().map(plain).collect::<Option<_>>()?));
        if let Some(dense) = scaled {
            return Ok(self.with_dense(dense));
        }
        self.check_listable()?;
        let arcs = self.arcs().map(|(from, to, weight)| (from, to, weight.scaled(&factors[from as usize])));
        self.with_arcs(arcs, true)
    }

    /// For a matrix K, the graph with no loops whose arcs weigh `−K[u][v] / K[u][u]`, and each `1 / K[v][v]`.
    /// Its walks from u to v, times the factor of v, sum to the inverse of K. Fails for a 0 on the diagonal.
    pub(crate) fn scaled_by_diagonal(&self) -> Result<(Self, Vec<Weight>)> {
        if self.has_matrices() {
            return Err(Error::Invalid("matrix weights cannot be scaled by the diagonal".into()));
        }
        let the_loop = |at| {
            if self.dense.is_some() { Some(self.number(at, at).into()) } else { self.weight(at, at).cloned() }
        };
        let reciprocal = |at: Vertex| {
            the_loop(at).and_then(|weight: Weight| weight.inverse()).ok_or_else(|| {
                Error::Invalid(format!(
                    "the diagonal is 0 at {}, so nothing can be divided by it",
                    self.name(at)
                ))
            })
        };
        let factors = self.vertices().map(reciprocal).collect::<Result<Vec<_>>>()?;
        let negated: Vec<_> = factors.iter().map(|factor| factor.times(&Number::ONE.negated())).collect();
        Ok((self.keeping(|from, to| from != to)?.with_rows_scaled(&negated)?, factors))
    }

    /// Its matrix of floats, if it has one with no negative entry.
    fn positive_dense(&self) -> Option<&Arc<Dense>> {
        self.dense
            .as_ref()
            .filter(|_| self.margins().is_some_and(|[rows, _]| rows.iter().all(|row| row.sum == row.size)))
    }

    fn total_from(&self, from: Vertex) -> Option<Weight> {
        Weight::total(self.arcs_from(from).map(|(_, weight)| weight.clone()).collect())
    }

    /// The factor that makes the weights out of a vertex sum to 1, if it has any.
    fn normaliser(&self, from: Vertex) -> Result<Weight> {
        self.total_from(from).unwrap_or(Weight::ONE).inverse().ok_or_else(|| {
            let name = self.name(from);
            Error::Invalid(format!("the weights out of {name} sum to 0, so they cannot sum to 1; change one"))
        })
    }

    /// Its arcs but for the loops, which must be rates, and the sum of those out of each vertex that has any.
    fn rates(&self) -> Result<(Self, Vec<Option<Weight>>)> {
        self.check_listable()?;
        let is_rate = |from, to, weight: &Weight| from != to && !weight.is_always_zero();
        for (from, to, weight) in self.arcs().filter(|&(from, to, weight)| is_rate(from, to, weight)) {
            if let Some(fault) = weight
                .as_real()
                .map_or(Some("no real number"), |rate| rate.is_negative().then_some("negative"))
            {
                return Err(Error::Invalid(format!(
                    "the rate of {} → {} is {fault}; mend it",
                    self.name(from),
                    self.name(to)
                )));
            }
        }
        let rates =
            self.with_arcs(self.owned_arcs().filter(|(from, to, weight)| is_rate(*from, *to, weight)), true)?;
        let totals = rates.vertices().map(|from| rates.total_from(from)).collect();
        Ok((rates, totals))
    }

    /// The chances of the jumps of a chain with these rates, and the mean wait at each vertex that is ever left.
    pub(in crate::engine) fn jump_chain(&self) -> Result<(Self, Vec<Real>)> {
        /// Past so many arcs, the waits are only as exact as floats are.
        const MANY_ARCS: usize = 250_000;
        if self.dense.is_some() && self.arc_count() > MANY_ARCS {
            let rates = self.keeping(|from, to| from != to)?;
            if let Some(dense) = rates.positive_dense() {
                let wait = |from| Real::of_float(dense.row_sum(from)).inverse().unwrap_or(Real::ZERO);
                return Ok((rates.stochastic()?, rates.vertices().map(wait).collect()));
            }
        }
        let (rates, totals) = self.rates()?;
        let waits: Vec<Weight> = totals
            .into_iter()
            .map(|total| total.and_then(|total| total.inverse()).unwrap_or(Weight::from(0)))
            .collect();
        let chances = rates.arcs().map(|(from, to, rate)| (from, to, rate.scaled(&waits[from as usize])));
        Ok((rates.with_arcs(chances, true)?, waits.iter().map(|wait| wait.entry(0, 0).re).collect()))
    }

    /// These rates, with the loops that make each row sum to 0.
    pub(in crate::engine) fn generator(&self) -> Result<Self> {
        let (rates, totals) = self.rates()?;
        let loops =
            (0..).zip(totals).filter_map(|(at, total)| Some((at, at, total?.times(&Number::ONE.negated()))));
        rates.with_arcs(rates.owned_arcs().chain(loops), true)
    }

    /// Without the arcs out of a vertex, so that walks end on their first visit to it.
    pub fn absorbing(&self, vertex: Vertex) -> Result<Self> {
        self.check_vertex(vertex)?;
        self.keeping(|from, _| from != vertex)
    }

    /// With only some of its arcs.
    pub(crate) fn keeping(&self, keeps: impl Fn(Vertex, Vertex) -> bool) -> Result<Self> {
        match &self.dense {
            Some(dense) => {
                Ok(self.with_dense(dense.rearranged(|from, to| keeps(from, to).then_some((from, to)))))
            }
            None => {
                self.with_arcs(self.owned_arcs().filter(|&(from, to, _)| keeps(from, to)), self.is_weighted)
            }
        }
    }

    /// Without the arcs that weigh 0, which a dense graph never has.
    pub(crate) fn without_zeros(&self) -> Result<Self> {
        if self.dense.is_some() {
            Ok(self.clone())
        } else {
            self.keeping(|from, to| self.float(from, to) != 0.0)
        }
    }

    /// With each arc turned round, and a matrix weight transposed.
    pub(crate) fn transposed(&self) -> Result<Self> {
        match self.dense.as_ref().filter(|dense| !dense.has_row_factors()) {
            Some(dense) => Ok(self.with_dense(dense.rearranged(|from, to| Some((to, from))))),
            None => self.with_arcs(
                self.arcs().map(|(from, to, weight)| (to, from, weight.transposed())),
                self.is_weighted,
            ),
        }
    }

    fn with_dense(&self, dense: Dense) -> Self {
        Self { listed: Arc::default(), dense: Some(dense.into()), ..self.clone() }
    }

    /// With every weight multiplied by `factor`. Fails if that is a matrix.
    pub fn scaled(&self, factor: &Weight) -> Result<Self> {
        if factor.is_matrix() {
            return Err(Error::Invalid("a scale is a number, not a matrix".into()));
        }
        if let (Some(dense), Some(factor), false) = (&self.dense, factor.as_real(), factor.has_parameters())
            && let Some(scaled) = dense.scaled(factor, &Real::ZERO)
        {
            return Ok(self.with_dense(scaled));
        }
        self.check_listable()?;
        let scaled =
            self.with_weights(self.weight_table().iter().map(|weight| weight.scaled(factor)).collect());
        Ok(Self { is_weighted: true, is_complex: self.is_complex || factor.is_complex(), ..scaled })
    }

    /// With each number in its weights changed, unless one cannot be.
    pub(crate) fn with_entries<E>(
        &self,
        change: impl Fn(&Number) -> std::result::Result<Number, E>,
    ) -> std::result::Result<Self, E> {
        let weights = self.weight_table().iter().map(|weight| weight.try_map(&change));
        Ok(self.with_weights(weights.collect::<std::result::Result<_, E>>()?))
    }

    /// The same arcs, with another table of weights.
    pub(super) fn with_weights(&self, weights: Vec<Weight>) -> Self {
        let Listed { arcs, reversed, .. } = self.listed();
        let listed =
            Listed { arcs: arcs.clone(), reversed: reversed.clone(), weights, floats: OnceLock::new() };
        Self { listed: Arc::new(listed.into()), dense: None, ..self.clone() }
    }

    /// The graph whose weights are `I − A`: its walks sum to the inverse of `A`.
    pub(crate) fn identity_minus(&self) -> Result<Self> {
        let minus_one = Number::ONE.negated();
        if let Some(dense) = self.dense.as_ref().and_then(|dense| dense.scaled(&minus_one.re, &Real::ONE)) {
            return Ok(self.with_dense(dense));
        }
        let negated = self.arcs().map(|(from, to, weight)| (from, to, weight.times(&minus_one)));
        let identity =
            self.vertices().map(|vertex| (vertex, vertex, Weight::identity(self.dimension(vertex))));
        self.with_arcs(identity.chain(negated), true)
    }

    /// The graph whose weights are `A + shift·I`, on its first `count` vertices.
    pub(crate) fn plus_identity(&self, shift: &Number, count: Vertex) -> Result<Self> {
        let multiple = |vertex| Weight::identity(self.dimension(vertex)).times(shift);
        let loops = (0..count).map(|vertex| (vertex, vertex, multiple(vertex)));
        self.with_arcs(self.owned_arcs().chain(loops), true)
    }

    /// Only the arcs that lie on a walk between two vertices and do not weigh 0.
    pub(crate) fn between(&self, from: Vertex, to: Vertex) -> Result<Self> {
        self.between_on(from, to, |weight| !weight.is_zero())
    }

    /// The same, but that it keeps the arcs that weigh 0 only at these values of the parameters.
    pub(crate) fn between_in_general(&self, from: Vertex, to: Vertex) -> Result<Self> {
        self.between_on(from, to, |weight| !weight.is_always_zero())
    }

    fn between_on(&self, from: Vertex, to: Vertex, weighs: impl Fn(&Weight) -> bool + Copy) -> Result<Self> {
        let counts = |from, to| self.weight(from, to).is_some_and(weighs);
        let open = vec![true; self.vertex_count()];
        let has_zeros = !self.weight_table().iter().all(weighs);
        let ahead = self.reached([from], &open, |at, reach| {
            self.successors(at)
                .iter()
                .filter(|&&next| !has_zeros || counts(at, next))
                .for_each(|&next| reach(next))
        });
        let behind = self.reached([to], &open, |at, reach| {
            self.predecessors(at)
                .iter()
                .filter(|&&last| !has_zeros || counts(last, at))
                .for_each(|&last| reach(last))
        });
        if !has_zeros && ahead == open && behind == open {
            return Ok(Self { is_weighted: true, ..self.clone() });
        }
        let is_on_a_walk = |(from, to, weight): &(Vertex, Vertex, Weight)| {
            ahead[*from as usize] && behind[*to as usize] && weighs(weight)
        };
        self.with_arcs(self.owned_arcs().filter(is_on_a_walk), true)
    }
}
