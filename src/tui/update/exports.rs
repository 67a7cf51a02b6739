//! What each view can write to a file.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{Graph, Job, WalkSet};
use crate::formats::export::{CellReport, Listing, csv, dot, latex, results, svg};
use crate::formats::{Document, Format, graph};
use crate::tui::layout::View;
use crate::tui::state::{Export, State};

/// How many members of an endless list are written.
const MEMBERS: usize = 1_000;

fn listing(set: &WalkSet) -> Listing<'_> {
    Listing { set, limit: MEMBERS, samples: None }
}

/// A file name that starts with the graph's, in letters that are safe anywhere.
fn file_name(state: &State, ending: &str) -> String {
    let stem: String = state
        .loaded
        .document
        .name
        .chars()
        .take(40)
        .map(|c| if c.is_alphanumeric() || c == '_' { c } else { '-' })
        .collect();
    format!("{}{ending}", Some(stem.trim_matches('-')).filter(|stem| !stem.is_empty()).unwrap_or("graph"))
}

/// The graph with the current walk first among its walks, and the current signature.
fn graph_export(state: &State, label: &'static str, ending: &str, format: Format) -> Export {
    let (loaded, analysis, signature) =
        (state.loaded.clone(), state.analysis.clone(), state.signature.clone());
    let is_faulty = state.fault().is_some();
    let write = move |_: &Job, file: &mut dyn Write| {
        let walk = analysis.tree().walk();
        let others = loaded.document.walks.iter().map(|other| &other[..]).filter(|&other| other != walk);
        let recorded =
            loaded.recorded.iter().flatten().map(|recorded| &*recorded.walk).filter(|&other| other != walk);
        let walks = [walk]
            .into_iter()
            .chain(others.filter(|_| loaded.input.graph.is_some()))
            .chain(recorded)
            .map(<[_]>::to_vec)
            .collect();
        let mut losses = graph::write(
            &Document { walks, signature: Some(signature.clone()), ..loaded.document.clone() },
            format,
            file,
        )?;
        losses.extend(
            is_faulty.then(|| "the typed walk has a fault, so the last valid one is in its place".into()),
        );
        Ok(losses)
    };
    Export { label, path: file_name(state, ending), write: Arc::new(write) }
}

pub(super) fn saved_state(state: &State) -> Export {
    let own = state
        .loaded
        .input
        .graph
        .as_ref()
        .filter(|path| path.extension().is_some_and(|extension| extension == "ron"));
    let export = graph_export(state, "the graph, walks and signature, as RON", ".ron", Format::Ron);
    Export { path: own.map_or(export.path.clone(), |path| path.display().to_string()), ..export }
}

/// Gathers exports that all draw on the same data.
struct Menu<'a> {
    state: &'a State,
    exports: Vec<Export>,
}

type Writer<T> = fn(&T, &Graph, &Job, &mut dyn Write) -> io::Result<()>;

impl Menu<'_> {
    /// Offers nothing while the data is still being worked out.
    fn offer<T: Clone + Send + Sync + 'static>(
        &mut self,
        data: Option<T>,
        items: &[(&'static str, &str, Writer<T>)],
    ) {
        let Some(data) = data else { return };
        for &(label, ending, write) in items {
            let (data, loaded) = (data.clone(), self.state.loaded.clone());
            let write = move |job: &Job, file: &mut dyn Write| {
                write(&data, &loaded.document.graph, job, file).map(|()| Vec::new())
            };
            self.exports.push(Export { label, path: file_name(self.state, ending), write: Arc::new(write) });
        }
    }

    fn walk(&mut self) {
        let (state, analysis) = (self.state, self.state.analysis.clone());
        self.offer(
            Some(analysis.clone()),
            &[
                ("the syntax tree, as DOT", "-tree.dot", |own, graph, _, file| {
                    dot::tree(own.report(graph.names()), file)
                }),
                ("the syntax tree, as LaTeX", "-tree.tex", |own, graph, _, file| {
                    latex::tree(own.report(graph.names()), file)
                }),
                ("the syntax tree, as JSON", "-tree.json", |own, graph, _, file| {
                    results::tree(own.report(graph.names())).write(file)
                }),
                ("the dressed core and its fractions, as LaTeX", "-cell.tex", |own, graph, job, file| {
                    file.write_all(&latex::cell(graph, &own.dressing, job).map_err(io::Error::other)?)
                }),
            ],
        );
        let weight = state.cell_weight.value().filter(|_| state.graph().is_weighted()).cloned();
        self.offer(
            state.cell.set().filter(|_| state.view == View::Walk).map(|set| (analysis, set.clone(), weight)),
            &[
                ("the cell's counts, as CSV", "-cell.csv", |(_, set, _), _, _, file| {
                    csv::counts(&[("walks", set)], file)
                }),
                ("the cell, as JSON", "-cell.json", |(analysis, set, weight), graph, _, file| {
                    results::cell(CellReport {
                        graph,
                        dressing: &analysis.dressing,
                        listing: listing(set),
                        weight: weight.as_deref(),
                    })
                    .write(file)
                }),
            ],
        );
    }

    fn partition(&mut self) {
        let (partition, signature) = (&self.state.partition, &self.state.signature);
        let groups = partition.groups.value().filter(|_| partition.shows_recorded);
        self.offer(
            groups.map(|groups| (groups.clone(), signature.clone())),
            &[
                ("the cells by frequency, as CSV", "-groups.csv", |(own, _), graph, _, file| {
                    csv::groups(&own.grouping, usize::MAX, graph.names(), file)
                }),
                ("the cells by frequency, as JSON", "-groups.json", |(own, signature), graph, _, file| {
                    results::groups(&own.grouping, signature, usize::MAX, graph.names()).write(file)
                }),
            ],
        );
        let sets = partition
            .irreducible
            .set()
            .zip(partition.all_walks.value())
            .filter(|_| !partition.shows_recorded);
        self.offer(
            sets.map(|(irreducible, all)| (irreducible.clone(), all.clone(), signature.clone())),
            &[
                ("the counts by length, as CSV", "-counts.csv", |(irreducible, all, _), _, _, file| {
                    csv::counts(&[("irreducible", irreducible), ("all", all)], file)
                }),
                (
                    "the irreducible walks, as JSON",
                    "-irreducible.json",
                    |(set, _, signature), graph, _, file| {
                        results::irreducible(listing(set), signature, graph.names()).write(file)
                    },
                ),
            ],
        );
    }

    fn sums(&mut self) {
        let sums = &self.state.sums;
        self.offer(
            sums.setup
                .value()
                .map(|setup| (setup.clone(), sums.ready_lines()))
                .filter(|(_, lines)| !lines.is_empty()),
            &[
                ("the chart, as SVG", "-chart.svg", |(setup, lines), _, _, file| {
                    svg::chart(&setup.report(lines), file)
                }),
                ("the terms and errors, as CSV", "-sum.csv", |(setup, lines), _, _, file| {
                    csv::sums(&setup.report(lines), file)
                }),
                ("the series, as JSON", "-sum.json", |(setup, lines), _, _, file| {
                    results::sums(&setup.report(lines)).write(file)
                }),
            ],
        );
    }
}

pub(super) fn of_view(state: &State) -> Vec<Export> {
    let mut menu = Menu { state, exports: Vec::new() };
    match state.view {
        View::Walk | View::Graph => menu.walk(),
        View::Partition => menu.partition(),
        View::Sums => menu.sums(),
    }
    let graphs = [
        ("the graph, as DOT", "-graph.dot", Format::Dot),
        ("the graph, as JSON", "-graph.json", Format::Json),
        ("the graph, as an edge list", "-graph.csv", Format::Edges),
        ("the graph, as Matrix Market", "-graph.mtx", Format::Mtx),
    ];
    menu.exports.extend(graphs.map(|(label, ending, format)| graph_export(state, label, ending, format)));
    menu.exports
}
