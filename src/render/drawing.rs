//! A graph in layers: its arcs as a table, and as a picture.

use std::io::{self, Write};

use super::diagram::{Diagram, Link};
use super::figures::weight_text;
use super::layers::Place;
use super::layout::{Output, Render};
use super::ledger::elapsed;
use super::table::{ALL, Table, shown};
use crate::engine::{Job, Vertex, Weight, grouped};
use crate::formats::datum::Datum;
use crate::formats::notation::counted;
use crate::study::drawing::DrawingReport;

impl DrawingReport {
    fn weight(&self, (from, to): (Vertex, Vertex)) -> Option<&Weight> {
        self.graph.weight(from, to).filter(|_| self.graph.is_weighted())
    }

    /// The mean time of a step along an arc.
    fn mean(&self, arc: (Vertex, Vertex)) -> Option<Datum<'_>> {
        let (log, times) = self.log.as_ref()?;
        Some(elapsed(log, times.get(&arc).filter(|&&time| time > 0.0)? / self.weight(arc)?.to_f64()?))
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
        let labels = if self.log.as_ref().is_some_and(|log| log.0.has_times()) {
            " Each arc has its steps, and their mean time."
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
                .chain(self.mean((from, to)).map(|mean| shown(mean, Some(2))));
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
        table
            .column("mean_seconds", ALL.only_if(self.log.is_some()), |row| self.mean(self.arcs[row]))
            .headed("mean time");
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
