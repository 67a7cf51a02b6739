//! The long run of a chain, as its excursions from one vertex. Any other matrix is divided by its leading
//! eigenvalue: its Perron chain differs from that only by a factor at each vertex, which no cycle sees.

use std::sync::Arc;

use crate::engine::flow::network::Direction;
use crate::engine::{
    Error, Function, Graph, Job, Margin, Model, Number, Precision, Real, Result, Vertex, Walks, grouped,
};

/// Rows that sum to 1 within this are those of a chain.
const CHAIN_WITHIN: f64 = 1e-12;
/// Up to so many vertices, even a dense chain's rows are made to sum to 1 exactly.
const FEW_VERTICES: usize = 500;
/// Halving alone finds any float in so many steps.
const MOST_STEPS: usize = 200;

/// The walks that leave one vertex, `home`, and end with the step that first returns to it. By the renewal
/// theorem, a long-run average is an average over these.
pub(in crate::engine) struct Excursions {
    /// Its graph has no arc into `home`. Those arcs are the weights of its end instead.
    pub model: Arc<Model>,
    /// The whole graph, divided by `growth` if there is one.
    pub graph: Graph,
    pub home: Vertex,
    /// The leading eigenvalue, if the weights are not those of a chain.
    pub growth: Option<f64>,
}

/// What all the excursions come to.
struct Returns {
    weight: f64,
    /// How often they visit each vertex, by weight.
    visits: Vec<f64>,
}

impl Excursions {
    pub fn new(
        graph: &Graph,
        waits: Option<Arc<[Real]>>,
        home: Vertex,
        precision: Precision,
    ) -> Result<Self> {
        let closing = graph.vertices().filter(|&last| graph.float(last, home) > 0.0);
        let end = closing.map(|last| (last, graph.number(last, home).into())).collect();
        let away = Walks { waits, ..Walks::new(graph.keeping(|_, to| to != home)?, home.into(), end) };
        let model = Model::new(away, Function::Walks, precision)?.into();
        Ok(Self { model, graph: graph.clone(), home, growth: None })
    }

    /// `None` if their sum diverges.
    fn returns(&self, job: &Job) -> Result<Option<Returns>> {
        let Some(chain) = self.model.chain(job)? else { return Ok(None) };
        let mut start = vec![0.0; chain.to_end.len()];
        start[self.home as usize] = 1.0;
        let reached = chain.solver.solve(start, Direction::FromStart, job)?;
        let visits = reached.iter().zip(&chain.to_end).map(|(before, after)| before * after).collect();
        Ok(Some(Returns { weight: chain.to_end[self.home as usize], visits }))
    }

    /// Those of a graph's long run, from its most visited vertex, where they are shortest.
    pub fn of(walks: &Walks, job: &Job) -> Result<Self> {
        /// The class, the excursions and their factors each hold the arcs once.
        const COPIES: usize = 3;
        job.check_memory(COPIES * walks.graph.arc_count() * size_of::<f64>())?;
        let graph = walks.graph.without_zeros()?;
        let margins = graph.margins().filter(|[rows, _]| rows.iter().all(|row| row.sum == row.size));
        let Some([rows, _]) = margins else {
            return Err(Error::Invalid(
                "only weights that are real and not negative have a growth rate".into(),
            ));
        };
        if !Margin::all_sum_to(&rows, 1.0, CHAIN_WITHIN) {
            if walks.waits.is_some() {
                return Err(Error::Invalid("a chain that loses walks has no long run".into()));
            }
            return fastest_class(&graph, job);
        }
        let first = closed_class(&graph)?[0];
        let graph = if !graph.is_dense() || graph.vertex_count() <= FEW_VERTICES {
            graph.stochastic()?
        } else {
            graph
        };
        let from = |home| Self::new(&graph, walks.waits.clone(), home, Precision::Float);
        let excursions = from(first)?;
        if !excursions.model.has_walks() {
            return Err(Error::Invalid(format!(
                "in the long run the chain is caught at {}, which no arc leaves",
                graph.name(first)
            )));
        }
        match excursions.returns(job)?.map(|returns| most_visited(&returns.visits)) {
            Some(home) if home != first => from(home),
            _ => Ok(excursions),
        }
    }
}

/// The one class that the graph's walks never leave, in vertex order.
pub(in crate::engine) fn closed_class(graph: &Graph) -> Result<Vec<Vertex>> {
    if let Some(class) = only_class(graph) {
        return Ok(class);
    }
    let mut classes = graph.strong_components();
    let is_used = graph.used_vertices();
    if is_used.contains(&true) {
        classes.retain(|class| is_used[class[0] as usize]);
    }
    classes.iter_mut().for_each(|class| class.sort_unstable());
    classes.retain(|class| {
        class
            .iter()
            .flat_map(|&member| graph.successors(member))
            .all(|next| class.binary_search(next).is_ok())
    });
    classes.sort_unstable();
    if let [first, second, ..] = &classes[..] {
        let (first, second, count) = (graph.name(first[0]), graph.name(second[0]), grouped(classes.len()));
        return Err(Error::Invalid(format!(
            "the chain has no single law in the long run: it can be caught in {count} classes, such as those of {first} and of {second}"
        )));
    }
    Ok(classes.remove(0))
}

/// The vertices that have arcs, if they are one class. This is the usual case, and needs no list of a dense graph's arcs.
fn only_class(graph: &Graph) -> Option<Vec<Vertex>> {
    let is_used = graph.used_vertices();
    let class: Vec<Vertex> = graph.vertices().filter(|&at| is_used[at as usize]).collect();
    (!class.is_empty() && graph.is_irreducible()).then_some(class)
}

fn most_visited(visits: &[f64]) -> Vertex {
    (0..visits.len()).max_by(|&a, &b| visits[a].total_cmp(&visits[b])).unwrap_or(0) as Vertex
}

/// The excursions in the class that grows faster than all others, where the long run is spent.
fn fastest_class(graph: &Graph, job: &Job) -> Result<Excursions> {
    /// Growth rates this close, relatively, count as equal.
    const TIE: f64 = 1e-12;
    let mut classes = only_class(graph).map_or_else(|| graph.strong_components(), |class| vec![class]);
    classes.retain(|class| class.len() > 1 || graph.float(class[0], class[0]) > 0.0);
    // No class grows faster than its greatest row sum, so most need no solve.
    let mut bounded: Vec<(f64, Vec<Vertex>)> = classes
        .into_iter()
        .map(|mut class| {
            class.sort_unstable();
            let row_sum = |&from: &Vertex| {
                let mut sum = 0.0;
                graph.for_each_float(from, |to, weight| {
                    sum += if class.binary_search(&to).is_ok() { weight } else { 0.0 }
                });
                sum
            };
            (class.iter().map(row_sum).fold(0.0, f64::max), class)
        })
        .collect();
    bounded.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut fastest, mut growth, mut rival) = (None::<Excursions>, 0.0, None);
    for (bound, class) in bounded {
        if bound < growth * (1.0 - TIE) || (rival.is_some() && bound <= growth * (1.0 + TIE)) {
            break;
        }
        let is_member = graph.marking(class.iter().copied());
        let inside = match is_member.contains(&false) {
            true => graph.keeping(|from, to| is_member[from as usize] && is_member[to as usize])?,
            false => graph.clone(),
        };
        let found = perron(&inside, class[0], bound, job)?;
        let rate = found.growth.unwrap_or(1.0);
        if rate > growth * (1.0 + TIE) {
            (fastest, growth, rival) = (Some(found), rate, None);
        } else if rate >= growth * (1.0 - TIE) {
            rival = Some(class[0]);
        }
    }
    match (fastest, rival) {
        (None, _) => Err(Error::Invalid("the graph has no cycle, and so no long run".into())),
        (Some(fastest), None) => Ok(fastest),
        (Some(fastest), Some(rival)) => Err(Error::Invalid(format!(
            "the matrix has no single long run: {} and {} grow equally fast, and no cycle joins them",
            graph.name(fastest.home),
            graph.name(rival)
        ))),
    }
}

/// The eigenvalue is where the returns weigh 1. Their logarithm is convex in its own, so Newton's method finds it.
fn perron(graph: &Graph, mut home: Vertex, greatest_sum: f64, job: &Job) -> Result<Excursions> {
    let (mut low, mut high, mut growth) = (0.0, greatest_sum * (1.0 + CHAIN_WITHIN), greatest_sum);
    for _ in 0..MOST_STEPS {
        job.begin("finding the leading eigenvalue", None);
        let factor = Number::from(Real::of_float(growth.recip()));
        let excursions = Excursions::new(&graph.scaled(&factor.into())?, None, home, Precision::Float)?;
        let mut next = f64::NAN;
        match excursions.returns(job)? {
            None => low = growth,
            Some(Returns { weight, visits }) => {
                let step = weight.ln() * weight / visits.iter().sum::<f64>();
                if step.abs() <= 2.0 * f64::EPSILON || high - low <= 4.0 * f64::EPSILON * growth {
                    return Ok(Excursions { growth: Some(growth), ..excursions });
                }
                *(if weight > 1.0 { &mut low } else { &mut high }) = growth;
                (next, home) = (growth * step.exp(), most_visited(&visits));
            }
        }
        growth = if low < next && next < high { next } else { low.midpoint(high) };
    }
    Err(Error::Hopeless)
}
