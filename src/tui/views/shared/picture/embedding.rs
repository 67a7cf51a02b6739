//! Places the vertices of a graph, or of a neighbourhood in it, in the plane.
//!
//! Several layouts are made, by stress majorisation from fixed starts and on rings, and the one
//! that will read best in a terminal wins. Nothing is random, so a graph always looks the same.

use std::f64::consts::TAU;

use indexmap::{IndexMap, IndexSet};
use num_complex::Complex64 as Point;

use crate::engine::{Graph, Job, Result, Vertex};

/// The shape that a layout is judged in: about that of a pane.
const ASPECT: f64 = 1.6;

pub(super) struct Embedding {
    pub vertices: Vec<Vertex>,
    /// Each within the unit square.
    pub points: Vec<Point>,
    /// Whether a vertex has neighbours that are not drawn.
    pub is_on_rim: Vec<bool>,
}

type Edges = Vec<(usize, usize)>;

fn neighbours(graph: &Graph, vertex: Vertex) -> impl Iterator<Item = Vertex> {
    graph.successors(vertex).iter().chain(graph.predecessors(vertex)).copied()
}

/// The vertices nearest to the centre, in whole rings, and then those that tie the rim together.
fn neighbourhood(graph: &Graph, centre: Vertex, room: usize) -> Vec<Vertex> {
    let beyond = |vertices: &[Vertex]| {
        let mut links = IndexMap::<Vertex, usize>::new();
        for &vertex in vertices {
            let adjacent: IndexSet<Vertex> = neighbours(graph, vertex).take(8 * room).collect();
            for other in adjacent.into_iter().filter(|other| !vertices.contains(other)) {
                *links.entry(other).or_default() += 1;
            }
        }
        links
    };
    let mut vertices = vec![centre];
    loop {
        let ring = beyond(&vertices);
        let is_affordable = vertices.len() + ring.len() <= 2 * room / 3;
        let ties: Vec<Vertex> =
            ring.iter().filter(|(_, links)| **links > 1).map(|(vertex, _)| *vertex).collect();
        let next = match ring.len() {
            _ if is_affordable || vertices.len() == 1 => ring.into_keys().collect(),
            _ if !ties.is_empty() => ties,
            _ if 2 * vertices.len() < room => ring.into_keys().collect(),
            _ => Vec::new(),
        };
        if next.is_empty() || vertices.len() == room {
            return vertices;
        }
        vertices.extend(next.into_iter().take(room - vertices.len()));
    }
}

impl Embedding {
    /// Of the whole graph if there is room. Otherwise of the `required` vertices, and of so many `others`
    /// around the centre.
    pub fn new(
        graph: &Graph,
        required: IndexSet<Vertex>,
        centre: Vertex,
        others: usize,
        job: &Job,
    ) -> Result<Self> {
        let mut vertices: Vec<Vertex> = if graph.vertex_count() <= required.len() + others {
            graph.vertices().collect()
        } else {
            let around = neighbourhood(graph, centre, required.len() + others);
            let around = around.into_iter().filter(|vertex| !required.contains(vertex)).take(others);
            required.iter().copied().chain(around).collect()
        };
        vertices.sort_unstable();
        let count = vertices.len();
        let is_edge = |&(a, b): &(usize, usize)| {
            graph.has_arc(vertices[a], vertices[b]) || graph.has_arc(vertices[b], vertices[a])
        };
        let edges: Edges = (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).filter(is_edge).collect();
        let distances = distances(count, &edges);

        let ring = |index: usize, size: usize, radius: f64| {
            Point::from_polar(radius, TAU * (index % size) as f64 / size as f64 - TAU / 4.0)
        };
        // A symmetric picture is taken in at a glance, so its faults count less.
        let on_rings = |size: usize| {
            let next = |index: usize| (index / size * size + (index + 1) % size).min(count - 1);
            let is_symmetric =
                count.is_multiple_of(size) && edges.iter().all(|&(a, b)| is_edge(&(next(a), next(b))));
            let points = (0..count).map(|index| ring(index, size, if index < size { 1.0 } else { 0.52 }));
            (points.collect::<Vec<_>>(), if is_symmetric { 0.5 } else { 1.0 })
        };
        let mut layouts = vec![on_rings(count), on_rings(count.div_ceil(2))];
        // A row of vertices reads best as a row.
        layouts.retain(|_| edges.len() >= count);
        for start in 1..=5 {
            job.check()?;
            let scattered = (0..count).map(|index| {
                Point::from_polar(1.0 + (index * start % 5) as f64, 2.4 * (index * start) as f64)
            });
            layouts.push((relaxed(scattered.collect(), &distances), 1.0));
        }
        let mut best = (f64::INFINITY, Vec::new());
        for (layout, share) in layouts {
            job.check()?;
            // The turns that lay some edge flat or upright, and no turn at all.
            let turns =
                edges.iter().take(6).map(|&(a, b)| Point::from_polar(1.0, -(layout[a] - layout[b]).arg()));
            for turn in [Point::ONE].into_iter().chain(turns.flat_map(|turn| [turn, turn * Point::I])) {
                let points = fitted(layout.iter().map(|point| point * turn).collect());
                // Spreading bends a regular shape, so it must gain something.
                for (points, penalty) in [(spread(&points), 0.3), (points, 0.0)] {
                    let cost =
                        penalty + share * (crossings(&points, &edges) as f64 + clutter(&points, &edges));
                    if cost < best.0 - 1e-6 || best.1.is_empty() {
                        best = (cost, points);
                    }
                }
            }
        }
        let is_on_rim = vertices
            .iter()
            .map(|&vertex| neighbours(graph, vertex).any(|other| vertices.binary_search(&other).is_err()))
            .collect();
        Ok(Self { points: upright(best.1), vertices, is_on_rim })
    }

    pub fn place(&self, vertex: Vertex) -> Option<usize> {
        self.vertices.binary_search(&vertex).ok()
    }
}

/// Between all pairs, whatever the arcs' directions. Parts with no link stand a little apart.
fn distances(count: usize, edges: &Edges) -> Vec<Vec<f64>> {
    let mut distances: Vec<Vec<f64>> =
        (0..count).map(|a| (0..count).map(|b| if a == b { 0.0 } else { f64::INFINITY }).collect()).collect();
    edges.iter().for_each(|&(a, b)| (distances[a][b], distances[b][a]) = (1.0, 1.0));
    for via in 0..count {
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
            distances[a][b] = distances[a][b].min(distances[a][via] + distances[via][b]);
        }
    }
    let apart = distances
        .iter()
        .flatten()
        .filter(|distance| distance.is_finite())
        .fold(1.0_f64, |most, &distance| most.max(distance))
        + 0.5;
    distances.iter_mut().flatten().for_each(|distance| *distance = distance.min(apart));
    distances
}

/// Moves each point in turn to where its distances on the page best match those in the graph.
fn relaxed(mut points: Vec<Point>, distances: &[Vec<f64>]) -> Vec<Point> {
    for round in 0..120 {
        for (this, wanted) in distances.iter().enumerate() {
            let (mut sum, mut weights) = (Point::ZERO, 0.0);
            for (other, &distance) in wanted.iter().enumerate().filter(|&(other, _)| other != this) {
                // Equal weights at first unfold the whole; later, near pairs matter most.
                let (gap, weight) =
                    (points[this] - points[other], if round < 40 { 1.0 } else { distance.powi(-2) });
                sum += weight * (points[other] + gap * (distance / gap.norm_sqr().sqrt().max(1e-9)));
                weights += weight;
            }
            points[this] = if weights > 0.0 { sum / weights } else { sum };
        }
    }
    points
}

/// Stretched to fill the unit square, unless it is all but a straight line.
fn fitted(points: Vec<Point>) -> Vec<Point> {
    let extent = |part: fn(&Point) -> f64| {
        let least = points.iter().map(part).fold(f64::INFINITY, f64::min);
        (least, points.iter().map(part).fold(f64::NEG_INFINITY, f64::max) - least)
    };
    let ((left, width), (top, height)) = (extent(|point| point.re), extent(|point| point.im));
    let fit = |offset: f64, size: f64| if size > 0.08 * width.max(height) { offset / size } else { 0.5 };
    points.iter().map(|point| Point::new(fit(point.re - left, width), fit(point.im - top, height))).collect()
}

/// With each coordinate replaced by its smoothed rank, which gives a knot the room that a tail wastes.
fn spread(points: &[Point]) -> Vec<Point> {
    let rank = |gap: Point| Point::new((12.0 * gap.re).tanh(), (12.0 * gap.im).tanh());
    fitted(points.iter().map(|this| points.iter().map(|other| rank(this - other)).sum()).collect())
}

/// Mirrored so that the early vertices come at the top left, as in reading.
fn upright(points: Vec<Point>) -> Vec<Point> {
    let middle = (points.len() as f64 - 1.0) / 2.0;
    let trend: Point = points
        .iter()
        .enumerate()
        .map(|(index, point)| (point - Point::new(0.5, 0.5)) * (index as f64 - middle))
        .sum();
    let mirror = |part: f64, trend: f64| if trend < -1e-6 { 1.0 - part } else { part };
    points.iter().map(|point| Point::new(mirror(point.re, trend.re), mirror(point.im, trend.im))).collect()
}

fn crossings(points: &[Point], edges: &Edges) -> usize {
    let side =
        |(a, b): (usize, usize), c: usize| ((points[b] - points[a]).conj() * (points[c] - points[a])).im;
    let parts = |this, (c, d)| side(this, c) * side(this, d) < -1e-9;
    edges
        .iter()
        .enumerate()
        .map(|(index, &this)| {
            edges[..index].iter().filter(|&&other| parts(this, other) && parts(other, this)).count()
        })
        .sum()
}

/// What makes a picture hard to read: vertices close together, edges through vertices, and slants.
fn clutter(points: &[Point], edges: &Edges) -> f64 {
    let points: Vec<Point> = points.iter().map(|point| Point::new(point.re * ASPECT, point.im)).collect();
    let spacing = 0.6 / (points.len() as f64).sqrt();
    let crowding = |gap: Point, room: f64| (room * room / gap.norm_sqr().max(1e-4)).powi(2).min(30.0);
    let pairs: f64 = (0..points.len())
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .map(|(a, b)| crowding(points[a] - points[b], spacing))
        .sum();
    let passing = |&(a, b): &(usize, usize)| {
        let along = points[b] - points[a];
        let gap = |point: Point| {
            point
                - points[a]
                - along * ((point - points[a]) * along.conj() / along.norm_sqr().max(1e-9)).re.clamp(0.0, 1.0)
        };
        let others = (0..points.len()).filter(|&other| other != a && other != b);
        let is_slanted = along.re.abs().min(along.im.abs()) > 0.15 * along.l1_norm();
        others.map(|other| crowding(gap(points[other]), spacing / 2.5)).sum::<f64>()
            + 0.1 * f64::from(is_slanted)
            + 0.01 * along.im.abs()
    };
    pairs + edges.iter().map(passing).sum::<f64>()
}
