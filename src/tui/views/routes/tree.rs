//! The breakdown, as far as it is unfolded.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::engine::{Amount, BranchOpener, Error, Job, Model, Opened, Signature, Vertex};
use crate::formats::Result;
use crate::study::Scenario;
use crate::study::questions::breakdown::{baseline_model, opener};
use crate::tui::id::Id;

/// A branch opens on so many of its own, and each time on [`MORE`] times as many.
const FIRST_SHOWN: usize = 5;
const MORE: usize = 4;
pub(super) const USUAL_CUTOFF: f64 = 0.01;

/// At first, the children with under this share of their branch are worked out only together.
const LIGHT: f64 = 1e-4;

/// How many children show of each branch that has been folded or unfolded.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Unfolding(BTreeMap<Vec<Vertex>, usize>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowKind {
    Closed,
    Open,
    /// A branch with nothing in it but its own.
    Leaf,
    /// One whose path leaves the matrix singular.
    Singular,
    Own,
    /// So many lighter children.
    More(usize),
}

pub(super) struct TreeRow {
    pub kind: RowKind,
    /// Of its branch, or of the branch that it is a part of.
    pub path: Vec<Vertex>,
    pub amount: Amount,
    pub share: Option<f64>,
    /// For each level above it but the top, whether another row of that level follows; and last, of its own.
    pub guides: Vec<bool>,
    /// How many children of its branch show.
    shown: usize,
}

pub(super) struct Tree {
    pub total: Amount,
    pub is_formal: bool,
    pub rows: Vec<TreeRow>,
}

struct Branches {
    opener: BranchOpener,
    /// `None` where the matrix is singular.
    opened: FxHashMap<Vec<Vertex>, Option<Arc<Opened>>>,
}

/// A sum, with the branches that have been opened.
pub(super) struct Account {
    pub id: Id,
    pub model: Arc<Model>,

    pub signature: Signature,
    branches: Mutex<Branches>,
}

impl Unfolding {
    pub fn open(&mut self, row: &TreeRow) {
        self.0.insert(
            row.path.clone(),
            if matches!(row.kind, RowKind::More(_)) { MORE * row.shown.max(1) } else { FIRST_SHOWN },
        );
    }

    pub fn close(&mut self, path: &[Vertex]) {
        self.0.insert(path.into(), 0);
    }
}

impl Tree {
    /// A round share that every branch that shows has at least.
    pub fn cutoff(&self) -> f64 {
        let branches = self.rows.iter().filter(|row| !matches!(row.kind, RowKind::Own | RowKind::More(_)));
        let size = self.total.measure();
        let least = branches.map(|row| size(&row.amount) / size(&self.total)).fold(USUAL_CUTOFF, f64::min);
        format!("1e{}", least.log10().floor()).parse().unwrap_or(0.0)
    }
}

impl Branches {
    fn open(
        &mut self,
        path: &[Vertex],
        weight: &Amount,
        shown: usize,
        job: &Job,
    ) -> crate::Result<Option<Arc<Opened>>> {
        for least in [LIGHT * weight.size(), 0.0] {
            let is_enough = |opened: &Arc<Opened>| opened.children.len() >= shown || opened.light_count == 0;
            if !self.opened.get(path).is_some_and(|known| known.as_ref().is_none_or(is_enough)) {
                let opened = match self.opener.open(path, least, job) {
                    Err(Error::Singular { .. }) => None,
                    opened => Some(opened?.into()),
                };
                self.opened.insert(path.into(), opened);
            }
        }
        Ok(self.opened[path].clone())
    }
}

impl Account {
    pub fn new(scenario: &Arc<Scenario>, signature: Signature, job: &Job) -> Result<Self> {
        let model = scenario.model_with_shares(&signature, job)?;
        let baseline =
            scenario.baseline(job)?.map(|baseline| baseline_model(baseline, &signature, job)).transpose()?;
        let opener = opener(&model, baseline.as_ref(), &signature, job)?;
        let (model, branches) = (opener.model().clone(), Branches { opener, opened: FxHashMap::default() });
        Ok(Self { id: Id::fresh(), model, signature, branches: branches.into() })
    }

    /// Until it is said otherwise, the heaviest start is open, and so are the first only children below it.
    pub fn tree(&self, unfolding: &Unfolding, job: &Job) -> Result<Tree> {
        let branches = &mut *self.branches.lock().unwrap_or_else(PoisonError::into_inner);
        let total = branches.opener.total.clone();
        let row = |kind, path, amount: Amount, shown| TreeRow {
            kind,
            path,
            share: amount.weight.over(&total.weight).map(|share| share.re),
            amount,
            guides: Vec::new(),
            shown,
        };
        let (mut rows, mut pending) =
            (Vec::new(), vec![row(RowKind::Closed, Vec::new(), total.clone(), FIRST_SHOWN)]);
        while let Some(mut next) = pending.pop() {
            let shown = *unfolding.0.get(&next.path).unwrap_or(&next.shown);
            if next.kind == RowKind::Closed && shown > 0 {
                let mut below = Vec::new();
                next.kind = RowKind::Singular;
                if let Some(opened) = branches.open(&next.path, &next.amount, shown, job)? {
                    let Opened { own, children, light_weight, light_count } = &*opened;
                    // A row for one more would take the place of that one.
                    let shown = if children.len() + light_count <= shown + 1 {
                        children.len()
                    } else {
                        shown.min(children.len())
                    };
                    let opens_first =
                        next.path.is_empty() || (children.len() == 1 && next.path.len() < FIRST_SHOWN);
                    below.extend(
                        (own.heavier_side() > 0.0 && children.len() + light_count > 0)
                            .then(|| row(RowKind::Own, next.path.clone(), own.clone(), 0)),
                    );
                    for (place, (part, weight)) in children[..shown].iter().enumerate() {
                        let is_last = branches.opener.models().all(|model| {
                            model
                                .walks
                                .members(part)
                                .iter()
                                .all(|&member| model.walks.graph.is_dead_end(member))
                        });
                        let kind = if is_last { RowKind::Leaf } else { RowKind::Closed };
                        below.push(row(
                            kind,
                            [&next.path[..], &[*part]].concat(),
                            weight.clone(),
                            if opens_first && place == 0 { FIRST_SHOWN } else { 0 },
                        ));
                    }
                    let (rest, more) = (
                        children[shown..]
                            .iter()
                            .fold(light_weight.clone(), |rest, child| rest.plus(&child.1)),
                        children.len() - shown + light_count,
                    );
                    below
                        .extend((more > 0).then(|| row(RowKind::More(more), next.path.clone(), rest, shown)));
                    next.kind = if below.is_empty() { RowKind::Leaf } else { RowKind::Open };
                }
                for (from_the_end, mut row) in below.into_iter().rev().enumerate() {
                    if !next.path.is_empty() {
                        row.guides = [&next.guides[..], &[from_the_end > 0]].concat();
                    }
                    pending.push(row);
                }
            }
            if !next.path.is_empty() || matches!(next.kind, RowKind::More(_)) {
                rows.push(next);
            }
        }
        Ok(Tree { is_formal: branches.opener.is_formal(job)?, total, rows })
    }
}
