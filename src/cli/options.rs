//! The options that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::TypedValueParser;
use clap::{ArgGroup, Args, ValueEnum};
use color_eyre::eyre::{Result, bail, eyre};

use super::choices::one_of;
use super::reading::SourceOptions;
use super::text::note;
use super::watch::watched;
use crate::engine::{Function, Graph, Precision, Signature, Vertex, WalkSet, limits};
use crate::formats::export::{Listing, function_name};
use crate::formats::notation::find_typed_vertex;
use crate::formats::walks::Kept;
use crate::formats::{Document, Input};

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(super) enum Output {
    Text,
    Json,
    Dot,
    Latex,
    Csv,
    Svg,
}

/// Text, JSON, and these.
pub(super) fn outputs(more: &[(&'static str, Output)]) -> impl TypedValueParser<Value = Output> + use<> {
    one_of([&[("text", Output::Text), ("json", Output::Json)], more].concat())
}

/// A number too large for the machine is past a limit too, and is refused by that name.
pub(super) fn count(text: &str) -> Result<usize, &'static str> {
    let is_whole = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_whole.then(|| text.parse().unwrap_or(usize::MAX)).ok_or("write a whole number, such as 20")
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(1e9)))
        .ok_or("write a number of seconds, such as 2.5")
}

pub(super) fn functions() -> impl TypedValueParser<Value = Function> {
    let all = [Function::Walks, Function::Inverse, Function::Exponential];
    one_of(all.map(|function| (function_name(function), function)).into())
}

pub(super) fn precision(is_exact: bool) -> Precision {
    if is_exact { Precision::Exact } else { Precision::Float }
}

pub(super) fn seed_or_random(seed: Option<u64>) -> u64 {
    seed.unwrap_or_else(crate::formats::fresh_seed)
}

/// The vertex that an option names, as it is or in quotes.
pub(super) fn vertex(graph: &Graph, option: &str, name: &str) -> Result<Vertex> {
    find_typed_vertex(graph, name).map_err(|error| eyre!("{option}: {error}"))
}

#[derive(Args)]
pub(crate) struct SignatureOption {
    /// Which cycles are resummed: [3,2,0], exclusive (3,2,0), or max [default: the file's, else [2,0]]
    #[arg(short = 'k', long, value_name = "SIG")]
    signature: Option<String>,
}

impl SignatureOption {
    pub fn parse(&self) -> Result<Option<Signature>> {
        Ok(self.signature.as_deref().map(str::parse).transpose()?)
    }

    pub(super) fn or_that_of(&self, document: Option<&Document>) -> Result<Signature> {
        Ok(self.parse()?.or_else(|| document?.signature.clone()).unwrap_or_default())
    }
}

/// For a command that takes only the graph from `--walks`.
fn check_one_graph(input: &Input) -> Result<()> {
    if input.graph.is_some() && input.walks.is_some() {
        bail!(
            "this command has no use for --walks beside a graph; drop --walks, or drop the graph to use the \
             arcs of the walks"
        );
    }
    Ok(())
}

/// Loads with progress, and tells what was assumed.
pub(super) fn load(input: &Input, kept: Kept) -> Result<Option<Document>> {
    check_one_graph(input)?;
    Ok(watched(None, |job| input.load(kept, job))?.inspect(tell_notes))
}

/// For a command that uses the weights, which recorded walks then give as a chain.
pub(super) fn load_weighted(input: Input) -> Result<Document> {
    required(load(&input, Kept::Chain)?)
}

pub(super) fn tell_notes(document: &Document) {
    if !document.notes.is_empty() {
        note(&format!("{}: {}", document.name, document.notes.join("; ")));
    }
}

/// A graph, which may be named with `-g` or without.
#[derive(Args)]
pub(crate) struct GraphName {
    /// A file, - for stdin, an example, or a family such as grid:3x4
    #[arg(value_name = "GRAPH")]
    bare_graph: Option<PathBuf>,
    /// The same as GRAPH
    #[arg(short, long)]
    graph: Option<PathBuf>,
}

impl GraphName {
    pub fn path(&self) -> Result<Option<PathBuf>> {
        if self.bare_graph.is_some() && self.graph.is_some() {
            bail!("two graphs are named, one with -g and one without; drop one");
        }
        Ok(self.bare_graph.clone().or_else(|| self.graph.clone()))
    }
}

/// A graph that must be given, by its name or by --walks.
#[derive(Args)]
#[command(group = ArgGroup::new("any_graph").args(["bare_graph", "graph", "walks"]).multiple(true).required(true))]
pub(super) struct GraphOption {
    #[command(flatten)]
    name: GraphName,
    #[command(flatten)]
    source: SourceOptions,
}

pub(super) fn required(document: Option<Document>) -> Result<Document> {
    document.ok_or_else(|| eyre!("no graph was given; name one, or a file of walks with --walks"))
}

impl GraphOption {
    /// The bare name, where `-g` has given the graph already.
    pub fn take_spare_name(&mut self) -> Option<PathBuf> {
        self.name.bare_graph.take_if(|_| self.name.graph.is_some())
    }

    /// The graph, and any walks beside it.
    pub fn input(&self) -> Result<Input> {
        self.source.resolved_input(self.name.path()?)
    }

    pub fn graph_alone(&self) -> Result<Input> {
        let input = self.input()?;
        check_one_graph(&input)?;
        Ok(input)
    }

    /// For a command that uses the weights.
    pub fn load(&self) -> Result<Document> {
        load_weighted(self.input()?)
    }

    /// For a command that uses only the arcs.
    pub fn load_arcs(&self) -> Result<Document> {
        required(load(&self.input()?, Kept::First)?)
    }
}

#[derive(Args)]
pub(super) struct Ends {
    /// The vertex that the walks start at
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    from: String,
    /// The vertex that they end at
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    to: String,
    /// Delete the arcs out of B, so that walks end when they first reach it
    #[arg(long, help_heading = "Changing the graph")]
    absorb: bool,
}

impl Ends {
    pub fn new(from: String, to: String, absorb: bool) -> Self {
        Self { from, to, absorb }
    }

    /// The two vertices, and the graph once `--absorb` has changed it.
    pub fn find(&self, graph: Graph) -> Result<(Graph, Vertex, Vertex)> {
        let (from, to) = (vertex(&graph, "--from", &self.from)?, vertex(&graph, "--to", &self.to)?);
        Ok((if self.absorb { graph.absorbing(to)? } else { graph }, from, to))
    }
}

#[derive(Args)]
pub(super) struct ListOptions {
    /// The greatest length to count and list [default: 10 past the shortest]
    #[arg(long, value_name = "N", value_parser = count)]
    max_length: Option<usize>,
    /// How many walks to list, shortest first
    #[arg(long, value_name = "M", default_value = "20", value_parser = count)]
    pub limit: usize,
    /// Also draw this many walks, each uniformly from all up to the greatest length
    #[arg(long, value_name = "M", value_parser = count)]
    pub sample: Option<usize>,
    /// Makes what is drawn repeatable
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}

impl ListOptions {
    pub fn max_length(&self, shortest: usize) -> Result<usize> {
        let max_length = self.max_length.unwrap_or(shortest + 10);
        limits::ADDED_LENGTH
            .check(max_length.saturating_sub(shortest))
            .map_err(|error| eyre!("--max-length: {error}"))?;
        Ok(max_length)
    }

    /// Draws the samples before anything is written, so that a spent budget leaves no half of an answer.
    pub fn samples(&self, set: &WalkSet, job: &crate::Job) -> crate::Result<Option<Vec<Vec<Vertex>>>> {
        self.sample.map(|count| set.draw(count, seed_or_random(self.seed), job)).transpose()
    }

    pub fn listing<'a>(&self, set: &'a WalkSet, samples: Option<&'a [Vec<Vertex>]>) -> Listing<'a> {
        Listing { set, limit: self.limit, samples }
    }
}
