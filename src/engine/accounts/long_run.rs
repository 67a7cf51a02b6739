//! The long run of a chain, as its excursions from one vertex. Any other matrix is divided by its leading
//! eigenvalue: its Perron chain differs from that only by a factor at each vertex, which no cycle sees.

use super::turns::Turning;
use crate::engine::flow::network::Way;
use crate::engine::model::closed_class;
use crate::engine::{
    End, Error, Function, Graph, Job, Margin, Model, Number, Precision, Real, Result, Vertex, Walks,
};

/// Rows that sum to 1 within this are those of a chain.
const CHAIN_WITHIN: f64 = 1e-12;
/// Up to so many vertices, even a dense chain's rows are made to sum to 1 exactly.
const FEW_VERTICES: usize = 500;
/// Halving alone finds any float in so many steps.
const MOST_STEPS: usize = 200;

/// The walks that leave home and have not yet returned, whose end is the step that does.
fn from_home(walks: &Walks, graph: &Graph, home: Vertex) -> Result<Turning> {
    let end = graph
        .vertices()
        .filter(|&last| graph.float(last, home) > 0.0)
        .map(|last| (last, graph.number(last, home).into()))
        .collect();
    let away = Walks {
        waits: walks.waits.clone(),
        ..Walks::new(graph.keeping(|_, to| to != home)?, home.into(), end)
    };
    Ok(Turning {
        model: Model::new(away, Function::Walks, Precision::Float)?.into(),
        graph: graph.clone(),
        home: Some(home),
    })
}

/// The weight of the returns home, and the visits to each vertex on them; `None` if they diverge.
fn returns(turning: &Turning, job: &Job) -> Result<Option<(f64, Vec<f64>)>> {
    let Some((chain, home)) = turning.model.chain(job)?.zip(turning.home) else { return Ok(None) };
    let mut start = vec![0.0; chain.to_end.len()];
    start[home as usize] = 1.0;
    let reached = chain.solver.solve(start, Way::FromStart, job)?;
    Ok(Some((
        chain.to_end[home as usize],
        reached.iter().zip(&chain.to_end).map(|(before, after)| before * after).collect(),
    )))
}

fn most_visited(visits: &[f64]) -> Vertex {
    (0..visits.len()).max_by(|&a, &b| visits[a].total_cmp(&visits[b])).unwrap_or(0) as Vertex
}

/// The one part of the graph that has cycles.
fn irreducible_part(graph: &Graph) -> Result<Vec<Vertex>> {
    let mut parts = graph.strong_components();
    parts.retain(|part| part.len() > 1 || graph.float(part[0], part[0]) > 0.0);
    match &mut parts[..] {
        [part] => Ok(std::mem::take(part)),
        [] => Err(Error::Invalid("the graph has no cycle, and so no long run".into())),
        [first, second, ..] => Err(Error::Invalid(format!(
            "the matrix is reducible, so it has no single long run: no cycle joins {} and {}",
            graph.name(first[0]),
            graph.name(second[0])
        ))),
    }
}

/// The eigenvalue is where the returns weigh 1. Their logarithm is convex in its own, so Newton's method finds it.
fn perron(walks: &Walks, mut home: Vertex, greatest_sum: f64, job: &Job) -> Result<(Turning, f64)> {
    let (mut low, mut high, mut growth) = (0.0, greatest_sum * (1.0 + CHAIN_WITHIN), greatest_sum);
    for _ in 0..MOST_STEPS {
        job.begin("finding the leading eigenvalue", None);
        let factor = Number::from(Real::of_float(growth.recip()));
        let turning = from_home(walks, &walks.graph.scaled(&factor.into())?, home)?;
        let mut next = f64::NAN;
        match returns(&turning, job)? {
            None => low = growth,
            Some((weight, visits)) => {
                let step = weight.ln() * weight / visits.iter().sum::<f64>();
                if step.abs() <= 2.0 * f64::EPSILON || high - low <= 4.0 * f64::EPSILON * growth {
                    return Ok((turning, growth));
                }
                *(if weight > 1.0 { &mut low } else { &mut high }) = growth;
                (next, home) = (growth * step.exp(), most_visited(&visits));
            }
        }
        growth = if low < next && next < high { next } else { low.midpoint(high) };
    }
    Err(Error::Hopeless)
}

/// With the leading eigenvalue, if the weights are no chain's.
pub(super) fn excursions(walks: &Walks, job: &Job) -> Result<(Turning, Option<f64>)> {
    let graph = walks.graph.keeping(|from, to| walks.graph.float(from, to) != 0.0)?;
    let [rows, _] = graph.margins().ok_or(Error::Overflow)?;
    if !Margin::all_sum_to(&rows, 1.0, CHAIN_WITHIN) {
        if walks.waits.is_some() {
            return Err(Error::Invalid("a chain that loses walks has no long run".into()));
        }
        let part = irreducible_part(&graph)?;
        let greatest_sum = rows.iter().map(|row| row.sum).fold(0.0, f64::max);
        return perron(&Walks::new(graph, End::default(), End::default()), part[0], greatest_sum, job)
            .map(|(turning, growth)| (turning, Some(growth)));
    }
    let class = closed_class(&graph)?;
    let graph =
        if !graph.is_dense() || graph.vertex_count() <= FEW_VERTICES { graph.stochastic()? } else { graph };
    let turning = from_home(walks, &graph, class[0])?;
    if !turning.model.has_walks() {
        return Err(Error::Invalid(format!(
            "in the long run the chain is caught at {}, which no arc leaves",
            graph.name(class[0])
        )));
    }
    match returns(&turning, job)?.map(|(_, visits)| most_visited(&visits)) {
        Some(home) if home != class[0] => Ok((from_home(walks, &graph, home)?, None)),
        _ => Ok((turning, None)),
    }
}
