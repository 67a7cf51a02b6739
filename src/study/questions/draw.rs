//! `draw`: a graph's heaviest arcs in layers, or the map of a log's process.

use std::io::{self, Write};
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::engine;
use crate::engine::log::{END, Log, START, SpanOrder, SpanRow};
use crate::engine::{Graph, Job, Vertex, Weight, grouped, limits};
use crate::formats::datum::Datum;
use crate::formats::notation::counted;
use crate::formats::walks::Kept;
use crate::formats::{Error, Result, Setting, Topic, words};
use crate::layout::diagram::{Diagram, Link};
use crate::layout::figures::weight_text;
use crate::layout::layers::Place;
use crate::layout::table::{ALL, Table, shown};
use crate::layout::{Output, Render};
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::recorded::elapsed;
use crate::study::session::{Session, within};

pub(super) const DEFINITION: Definition = Definition {
    about: "Draw a graph's heaviest arcs in layers, or a log as a map of its process",
    takes: &[Setting::Limit],
    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Svg, Output::Latex],
    ..Definition::new("draw", Subject::Graph, ask)
};

/// How long a log's steps take along each arc.
pub(crate) struct Times {
    log: Arc<Log>,
    of_arcs: FxHashMap<(Vertex, Vertex), SpanRow>,
}

impl Times {
    /// Linear in the log.
    pub fn of(log: &Arc<Log>, job: &Job) -> engine::Result<Arc<Self>> {
        let rows = if log.has_times() {
            log.spans(true, SpanOrder::Count, usize::MAX, job)?.rows
        } else {
            Vec::new()
        };
        let of_arcs = rows
            .into_iter()
            .filter(|row| row.key.len() == 2)
            .map(|row| ((row.key[0], row.key[1]), row))
            .collect();
        Ok(Arc::new(Self { log: log.clone(), of_arcs }))
    }
}

pub(crate) const USUAL_ARCS: usize = 50;

#[derive(Clone)]
pub(crate) struct DrawingReport {
    pub name: String,
    pub graph: Graph,
    /// The heaviest first.
    pub arcs: Vec<(Vertex, Vertex)>,
    pub vertices: IndexSet<Vertex>,
    /// Of the log whose steps the weights count.
    pub times: Option<Arc<Times>>,
}

impl DrawingReport {
    /// So many of the heaviest arcs, after the `required` ones. No vertex of those is left without its
    /// heaviest arcs in and out, since it would look like a start or an end. Linear in the graph.
    pub fn new(name: &str, graph: &Graph, required: &[(Vertex, Vertex)], limit: usize) -> Self {
        let size = |&(from, to): &(Vertex, Vertex)| {
            graph.weight(from, to).map_or(0.0, |weight| weight.entry(0, 0).float().norm())
        };
        let mut all: Vec<_> = graph.arcs().map(|(from, to, _)| (size(&(from, to)), (from, to))).collect();
        let heavier = |a: &(f64, (Vertex, Vertex)), b: &(f64, _)| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1));
        if all.len() > limit {
            all.select_nth_unstable_by(limit, heavier);
            all.truncate(limit);
        }
        let mut arcs: IndexSet<_> =
            all.into_iter().map(|arc| arc.1).chain(required.iter().copied()).collect();
        let mut vertices: IndexSet<Vertex> = arcs.iter().flat_map(|&(from, to)| [from, to]).collect();
        if graph.arc_count() <= limit {
            vertices.extend(graph.vertices().take(limit));
        }
        for &vertex in &vertices {
            let is_drawn = |&&other: &&Vertex| other != vertex && vertices.contains(&other);
            let leaving: Vec<_> =
                graph.successors(vertex).iter().filter(is_drawn).map(|&to| (vertex, to)).collect();
            for side in [
                leaving,
                graph.predecessors(vertex).iter().filter(is_drawn).map(|&from| (from, vertex)).collect(),
            ] {
                if !side.iter().any(|arc| arcs.contains(arc)) {
                    arcs.extend(
                        side.into_iter().map(|arc| (size(&arc), arc)).min_by(heavier).map(|arc| arc.1),
                    );
                }
            }
        }
        vertices.sort_unstable();
        arcs.sort_by(|a, b| heavier(&(size(a), *a), &(size(b), *b)));
        Self {
            name: name.into(),
            graph: graph.clone(),
            arcs: arcs.into_iter().collect(),
            vertices,
            times: None,
        }
    }
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let limit = within(limits::DRAWN_ARCS, Setting::Limit, session.options.limit.unwrap_or(USUAL_ARCS))?;
    let scenario = match session.ready.scenario.clone() {
        Some(ready) => ready,
        None => {
            let mut input = session.input()?;
            // A map of a process shows where its cases start and end.
            let is_a_log = input.graph.is_none()
                && session.options.among(Setting::about(&[Topic::Change])).next().is_none();
            input.walks.iter_mut().for_each(|walks| walks.reading.ends |= is_a_log);
            session.load(input, Kept::All)?.ok_or_else(|| Error::new("no graph was given; name one"))?
        }
    };
    let is_a_log = scenario.options.graph.is_none()
        && scenario.options.among(Setting::about(&[Topic::Change])).next().is_none();
    let document = session.steady(|job| scenario.to_scaled_document(job))?;
    document.graph.check_listable()?;
    let report = DrawingReport::new(&document.name, &document.graph, &[], limit);
    if report.arcs.len() < document.graph.arc_count() {
        session.remarks.push(words!("Raise ", Setting::Limit, " for the lighter arcs."));
    }
    Ok(Arc::new(match document.cases.as_ref().filter(|_| is_a_log) {
        Some(log) => DrawingReport { times: Some(session.steady(|job| Times::of(log, job))?), ..report },
        None => report,
    }))
}

impl DrawingReport {
    fn weight(&self, (from, to): (Vertex, Vertex)) -> Option<&Weight> {
        self.graph.weight(from, to).filter(|_| self.graph.is_weighted())
    }

    /// Some figure of the times of the steps along an arc. The arcs from the start and to the end have none.
    fn time(&self, arc: (Vertex, Vertex), figure: impl Fn(&SpanRow) -> Option<f64>) -> Option<Datum<'_>> {
        let Times { log, of_arcs } = self.times.as_deref()?;
        let is_added = |end| [START, END].contains(&self.graph.name(end));
        let row = of_arcs.get(&arc).filter(|_| !is_added(arc.0) && !is_added(arc.1))?;
        Some(elapsed(log, figure(row)?))
    }

    fn median(&self, arc: (Vertex, Vertex)) -> Option<Datum<'_>> {
        self.time(arc, |row| row.median_seconds)
    }

    fn summary(&self) -> String {
        let [arcs, vertices] = [
            (self.arcs.len(), self.graph.arc_count(), "arc"),
            (self.vertices.len(), self.graph.vertex_count(), "vertex"),
        ]
        .map(|(shown, all, noun)| {
            if shown < all {
                format!("{} of {}", grouped(shown), counted(all, noun))
            } else {
                counted(all, noun)
            }
        });
        let labels = if self.times.as_ref().is_some_and(|times| times.log.has_times()) {
            " Each arc has its steps, and their median time."
        } else {
            ""
        };
        format!("{vertices}, and {arcs}.{labels}")
    }

    pub(crate) fn diagram(&self) -> Diagram {
        let size = |arc| self.weight(arc).map_or(0.0, |weight| weight.entry(0, 0).float().norm());
        let heaviest = self.arcs.iter().map(|&arc| size(arc)).fold(f64::MIN_POSITIVE, f64::max);
        let link = |&(from, to): &(Vertex, Vertex)| {
            let words = self
                .weight((from, to))
                .map(weight_text)
                .into_iter()
                .chain(self.median((from, to)).map(|median| shown(median, Some(2))));
            Link {
                from,
                to,
                strength: size((from, to)) / heaviest,
                label: words.collect::<Vec<_>>().join(" · "),
            }
        };
        Diagram {
            title: self.name.clone(),
            subtitle: self.summary(),
            ..Diagram::new(
                self.graph.shared_names(),
                self.vertices.clone(),
                self.arcs.iter().map(link).collect(),
            )
        }
    }
}

impl Render for DrawingReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("arcs")
    }

    fn data(&self) -> Datum<'_> {
        let Diagram { layers, vertices, .. } = self.diagram();
        let vertex = |&place: &usize| {
            if let Place::Node(node) = layers.places[place] { Some(vertices[node]) } else { None }
        };
        let layers: Vec<Vec<Vertex>> =
            layers.layers.iter().map(|layer| layer.iter().filter_map(vertex).collect()).collect();
        Datum::Record(vec![
            ("layers", Datum::list(layers.into_iter().map(|layer| Datum::walk(layer, self.graph.names())))),
            ("arcs", self.table().records()),
            ("truncated", (self.arcs.len() < self.graph.arc_count()).into()),
        ])
    }

    fn table(&self) -> Table<'_> {
        let mut table = Table::new(self.arcs.len());
        table.column("from", ALL, |row| Datum::vertex(self.arcs[row].0, self.graph.names()));
        table.column("to", ALL, |row| Datum::vertex(self.arcs[row].1, self.graph.names()));
        table.column("weight", ALL, |row| self.weight(self.arcs[row]).and_then(Weight::to_f64)).digits(7);
        let mean = |row: &SpanRow| Some(row.seconds / row.count as f64).filter(|&mean| mean > 0.0);
        table
            .column("mean_seconds", ALL.only_if(self.times.is_some()), move |row| {
                self.time(self.arcs[row], mean)
            })
            .headed("mean time");
        let has_times = self.times.as_ref().is_some_and(|times| times.log.has_times());
        table
            .column("median_seconds", ALL.only_if(has_times), |row| self.median(self.arcs[row]))
            .headed("median");
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{} The picture is its SVG, or its LaTeX.\n", self.summary())?;
        self.table().text(output)
    }

    fn other(&self, format: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        self.diagram().write(format, output)
    }
}
