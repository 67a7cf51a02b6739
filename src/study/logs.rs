//! Questions about recorded walks: their cells, and their cycles.

use std::cmp::Reverse;
use std::sync::Arc;

use super::session::Session;
use crate::engine::log::{Cell, Cost, CycleUse, Cycles, Log, Order};
use crate::engine::{self, Job, Names, Signature, Vertex};
use crate::formats::notation::Vocabulary;
use crate::formats::walks::{Kept, WalkFile};
use crate::formats::{Input, Options, Result, Setting, refuse, words};

/// A log, and the names of its vertices.
#[derive(Clone)]
pub(crate) struct Recorded {
    pub log: Arc<Log>,
    pub names: Arc<Names>,
    /// Each value that it is split by, with its walks, the commonest first.
    pub values: Arc<[(u32, u64)]>,
    /// Of all its cases.
    pub seconds: Option<f64>,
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
    pub found: Cycles,
    pub limit: usize,
    /// For each of the listed cycles, its cases, if they were asked for.
    pub worst: Option<Vec<Vec<Cost>>>,
}

impl CycleReport {
    pub fn listed(&self) -> &[CycleUse] {
        &self.found.all[..self.found.all.len().min(self.limit)]
    }
}

impl Recorded {
    /// Linear in the cases.
    pub fn new(log: Arc<Log>, names: Arc<Names>) -> Self {
        let mut values = Vec::from_iter(log.split(0..log.cases().len() as u32));
        values.sort_by_key(|value| Reverse(value.1));
        Self { seconds: log.seconds(), values: values.into(), log, names }
    }

    pub fn cycles(
        &self,
        signature: &Signature,
        merges_rotations: bool,
        order: Order,
        job: &Job,
    ) -> engine::Result<CycleReport> {
        let found = self.log.cycles(signature, merges_rotations, order, job)?;
        Ok(CycleReport {
            recorded: self.clone(),
            signature: signature.clone(),
            found,
            limit: usize::MAX,
            worst: None,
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
    if session.options.sort == Some(Order::Time) && !log.has_times() && log.walk_count() > 0 {
        refuse!(words!(
            "this log has no times to sort by; name their column with ",
            Setting::Time,
            ", or give ",
            Setting::Sort.to("steps")
        ));
    }
    let names = document.as_ref().map_or_else(|| names.into(), |document| document.graph.shared_names());
    Ok((Recorded::new(log.into(), names), document.and_then(|document| document.signature)))
}

pub(super) fn group(session: &mut Session) -> Result<GroupReport> {
    let Options { cases: with_cases, expected: is_weighed, limit, .. } = session.options;
    let (recorded, of_the_file) = read(session, with_cases)?;
    let mut partitions = Vec::new();
    for signature in session.signatures(of_the_file.as_ref()) {
        let cells = session
            .steady(|job| recorded.log.cells(&signature, session.options.sort.unwrap_or_default(), job))?;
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
    let Options { merge_rotations, sort, cases, .. } = session.options;
    let mut report =
        session.steady(|job| recorded.cycles(&signature, merge_rotations, sort.unwrap_or_default(), job))?;
    report.limit = session.limit();
    report.worst = cases
        .then(|| session.steady(|job| recorded.log.dearest(report.listed(), merge_rotations, job)))
        .transpose()?;
    session.remark_on_cut(report.found.all.len() as u64, "cycles");
    Ok(report)
}
