//! Questions about recorded walks: their cells, and their cycles.

use std::sync::Arc;

use super::session::Session;
use crate::engine::log::{Cell, CycleUse, Log};
use crate::engine::{self, Job, Names, Signature, Vertex};
use crate::formats::notation::Vocabulary;
use crate::formats::walks::{Kept, WalkFile};
use crate::formats::{Input, Options, Result, Setting, refuse, words};

/// A log, and the names of its vertices.
#[derive(Clone)]
pub(crate) struct Recorded {
    pub log: Arc<Log>,
    pub names: Arc<Names>,
}

/// A log's cells under one signature.
#[derive(Clone)]
pub(crate) struct Partition {
    pub signature: Signature,
    pub cells: Arc<Vec<Cell>>,
    /// The probability of each of the first cells under the observed chain.
    pub expected: Option<Arc<Vec<f64>>>,
}

#[derive(Clone)]
pub(crate) struct GroupReport {
    pub recorded: Recorded,
    /// There is at least one.
    pub partitions: Vec<Partition>,
    /// How many cells of each to write, if not all.
    pub limit: Option<usize>,
    pub with_cases: bool,
}

pub(crate) struct CycleReport {
    pub recorded: Recorded,
    pub signature: Signature,
    pub cycles: Vec<CycleUse>,
    pub limit: usize,
}

impl Recorded {
    pub fn cycles(&self, signature: &Signature, limit: usize, job: &Job) -> engine::Result<CycleReport> {
        Ok(CycleReport {
            recorded: self.clone(),
            signature: signature.clone(),
            cycles: self.log.cycles(signature, job)?,
            limit,
        })
    }

    /// The probability of each of the first cells under the observed chain.
    pub fn expected(
        &self,
        cells: &[Cell],
        most: usize,
        signature: &Signature,
        job: &Job,
    ) -> engine::Result<Vec<f64>> {
        let cores: Vec<&[Vertex]> = cells.iter().take(most).map(|cell| &cell.core[..]).collect();
        self.log.expected(&cores, signature, job)
    }
}

/// The log, and the signature of its graph's file. Without its cases, it takes less memory.
fn read(session: &mut Session, keeps_cases: bool) -> Result<(Recorded, Option<Signature>)> {
    let mut input = Input::of(&session.options)?.on(session.document.clone());
    let named = session.options.log.as_deref().map(|path| WalkFile::new(path, session.options.clone()));
    let Some(file) = named.or_else(|| input.walks.take()) else {
        refuse!("no walks were given; name a file of them")
    };
    let document = session.load(&input, Kept::First)?;
    if document.is_none() && session.options.has(Setting::Labels) {
        refuse!(words!(
            "labels are those of a graph's vertices; name the graph, or leave out ",
            Setting::Labels.dropped()
        ));
    }
    let mut names = Names::default();
    let vocabulary = match &document {
        Some(document) => Vocabulary::Graph(&document.graph),
        None => Vocabulary::free(&mut names),
    };
    let (log, notices) = session.steady(|job| file.log(vocabulary, keeps_cases, job))?;
    session.tell(&file.source.stem(), &notices)?;
    let names = document.as_ref().map_or_else(|| names.into(), |document| document.graph.shared_names());
    Ok((Recorded { log: log.into(), names }, document.and_then(|document| document.signature)))
}

pub(super) fn group(session: &mut Session) -> Result<GroupReport> {
    let Options { cases: with_cases, expected: is_weighed, limit, .. } = session.options;
    let (recorded, of_the_file) = read(session, with_cases)?;
    let mut partitions = Vec::new();
    for signature in session.signatures(of_the_file.as_ref()) {
        let cells = session.steady(|job| recorded.log.cells(&signature, job))?;
        let weigh = |job: &Job| recorded.expected(&cells, session.limit(), &signature, job).map(Arc::new);
        let expected =
            is_weighed.then(|| session.clock.run(words!(Setting::Limit, " or the signature"), weigh));
        let expected = expected.transpose().map_err(|error| error.about(Setting::Expected))?;
        session.remark_on_cut(cells.len() as u64, "cells");
        partitions.push(Partition { signature, cells: cells.into(), expected });
    }
    Ok(GroupReport { recorded, partitions, limit, with_cases })
}

pub(super) fn cycles(session: &mut Session) -> Result<CycleReport> {
    let (recorded, of_the_file) = read(session, true)?;
    let signature = session.signature(of_the_file.as_ref())?;
    let report = session.steady(|job| recorded.cycles(&signature, session.limit(), job))?;
    session.remark_on_cut(report.cycles.len() as u64, "cycles");
    Ok(report)
}
