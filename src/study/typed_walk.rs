//! The walk that a question is about, with or without a graph.

use std::path::Path;
use std::sync::Arc;

use super::scenario::{AsRead, Scenario};
use super::session::Session;
use crate::engine::{Dressing, Function, Graph, Names, Signature, Vertex, limits, reduce};
use crate::formats::notation::{Vocabulary, parse_free_walk};
use crate::formats::text::Lines;
use crate::formats::walks::{Kept, Uses};
use crate::formats::{Column, Document, Error, Result, parse_walk, refuse, words};

/// A typed walk. Most questions need no graph for it.
pub(crate) struct TypedWalk {
    pub walk: Vec<Vertex>,
    pub names: Arc<Names>,
    pub signature: Signature,
    scenario: Option<Arc<Scenario>>,
}

/// Puts where in a typed walk a fault is before its message.
fn placed(error: Error, text: &str) -> Error {
    let Some(before) =
        error.span().and_then(|span| text.get(..span.start)).filter(|_| !text.trim().is_empty())
    else {
        return error;
    };
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    let line = text.trim_end().contains('\n').then(|| format!("line {}, ", before.matches('\n').count() + 1));
    error.reworded(|cause| words!(line, "character {column} of the walk: ", cause))
}

/// A walk that is held in memory, as the place of each of its vertices among some names.
fn decoded(codes: &[i64], texts: &[String], graph: Option<&Graph>) -> Result<(Vec<Vertex>, Arc<Names>)> {
    let Some(steps) = codes.len().checked_sub(1) else {
        refuse!("the walk is empty; give at least one vertex")
    };
    limits::STEPS.check(steps)?;
    let mut names = Names::default();
    let mut vocabulary = graph.map_or(Vocabulary::free(&mut names), Vocabulary::Graph);
    let (mut vertices, mut walk) = (vec![None; texts.len()], Vec::with_capacity(codes.len()));
    for (position, &code) in (1_usize..).zip(codes) {
        let Ok(code) = usize::try_from(code) else {
            refuse!("item {position} of the walk is blank; name a vertex")
        };
        let placed = |error: Error| error.reworded(|cause| words!("item {position} of the walk: ", cause));
        walk.push(match vertices[code] {
            Some(vertex) => vertex,
            None => *vertices[code].insert(vocabulary.vertex(&texts[code]).map_err(placed)?),
        });
    }
    vocabulary.check_steps(&walk).map_err(|(error, _)| error)?;
    Ok((walk, graph.map_or_else(|| names.into(), Graph::shared_names)))
}

impl TypedWalk {
    pub fn read(session: &mut Session<'_>) -> Result<Self> {
        let scenario = session.any_scenario(Kept::First)?;
        let document = scenario.as_ref().map(|scenario| &scenario.document);
        let signature = session.signature(document.and_then(|document| document.signature.as_ref()))?;
        let text = match session.options.walk.take() {
            Some(text) if text == "-" => {
                session.steady(|job| Lines::new(std::io::stdin().lock(), None, None, job)?.rest())?
            }
            text => text.unwrap_or_default(),
        };
        let held = session.options.held_for(Path::new(&text));
        let grid = held.map(|data| session.steady(|job| data.source.grid(job))).transpose()?.flatten();
        let parsed = match (document, &session.ready.walk) {
            _ if let Some(Column::Coded(codes, texts)) =
                grid.as_ref().and_then(|grid| grid.lone_column()) =>
            {
                decoded(codes, texts, document.map(|document| &document.graph))
            }
            (Some(Document { graph, .. }), Some(walk)) => Ok((walk.to_vec(), graph.shared_names())),
            (Some(Document { graph, .. }), None) => {
                parse_walk(&text, graph).map(|walk| (walk, graph.shared_names()))
            }
            (None, _) => parse_free_walk(&text).map(|(walk, names)| (walk, Arc::new(names))),
        };
        let (walk, names) = parsed.map_err(|error| placed(error, &text))?;
        Ok(Self { walk, names, signature, scenario })
    }

    /// That of the graph that was given, or else of the arcs that the walk uses.
    pub fn scenario(&self, session: &Session<'_>) -> Result<Arc<Scenario>> {
        if let Some(scenario) = &self.scenario {
            return Ok(scenario.clone());
        }
        let mut uses = Uses::default();
        uses.add(&self.walk, 1)?;
        let source = AsRead::of(uses.graph(Names::clone(&self.names))?.into());
        session.steady(|job| Scenario::resolve(source.into(), session.options.clone(), job).map(Arc::new))
    }

    /// Its dressed core, and the graph once the rates, the lost vertices and `absorb` have changed it.
    pub fn dressed(&self, scenario: &Scenario, session: &Session<'_>) -> Result<(Graph, Dressing)> {
        let mut graph = session.steady(|job| scenario.endless_walks(scenario.function(), job))?.graph;
        graph.check_listable()?;
        if session.options.absorb {
            graph = graph.absorbing(self.walk[self.walk.len() - 1])?;
        }
        if scenario.function() == Function::Inverse {
            graph = graph.identity_minus()?;
        }
        graph.check_walk(&self.walk)?;
        Ok((graph, Dressing::new(&reduce(&self.walk, &self.signature)?, &self.signature)?))
    }
}
