//! The heaviest branches of a sum, as a tree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::amount::Amount;
use super::opener::{BranchOpener, Opened};
use crate::engine::numbers::value::RIGHT_WITHIN;
use crate::engine::{Error, Job, Result, Vertex};

/// About a second.
const LAST_BRANCHES_WORK: usize = 1_000_000_000;

/// Which branches are listed.
#[derive(Clone, Debug)]
pub(crate) struct BranchLimits {
    /// The most steps in a path.
    pub depth: usize,
    /// The least share of the total, or with a baseline of its change.
    pub cutoff: f64,
    /// The one top branch, if it has a vertex.
    pub under: Vec<Vertex>,
    pub limit: usize,
}

/// One branch. Its weight is its own, its listed branches' and its rest.
#[derive(Clone)]
pub(crate) struct ListedBranch {
    pub path: Vec<Vertex>,
    pub amount: Amount,
    /// `None` if the branch cannot be opened, or is one of too many last ones. It is then all rest.
    pub own: Option<Amount>,
    pub rest: Amount,
}

#[derive(Clone)]
pub(crate) struct Breakdown {
    pub total: Amount,
    /// In pre-order, the heaviest or the most changed sibling first.
    pub branches: Vec<ListedBranch>,
    /// Of the total, besides the top branches.
    pub rest: Amount,
    /// Whether the limit has cut the list.
    pub is_truncated: bool,
    /// What ended the work early, or the first branch that cannot be opened.
    pub obstacle: Option<(Vec<Vertex>, Error)>,
}

/// A branch that may be listed, with the places of those in it.
struct Candidate {
    account: ListedBranch,
    children: Vec<usize>,
    is_listed: bool,
    /// Whether its own part is worked out.
    is_opened: bool,
}

impl BranchOpener {
    /// The weight of the branch of a path, which may be nothing.
    fn weight(&mut self, path: &[Vertex], job: &Job) -> Result<Amount> {
        let mut weight = self.total.clone();
        for (length, next) in path.iter().enumerate() {
            match self.open(&path[..length], 0.0, job)?.children.into_iter().find(|child| child.0 == *next) {
                Some((_, found)) => weight = found,
                None => return Ok(weight.nothing()),
            }
        }
        Ok(weight)
    }

    /// Opens the heaviest branch first, so it is a true account even if the job runs out.
    pub fn breakdown(&mut self, limits: &BranchLimits, job: &Job) -> Result<Breakdown> {
        job.begin("opening branches", None);
        let size = self.total.measure();
        let mut whole = size(&self.total);
        if whole == 0.0 {
            whole = self.open(&[], 0.0, job)?.children.iter().map(|start| size(&start.1)).fold(0.0, f64::max);
        }
        let least = limits.cutoff * whole * (1.0 - RIGHT_WITHIN);
        let candidate = |path, weight: Amount| Candidate {
            account: ListedBranch { path, rest: weight.clone(), amount: weight, own: None },
            children: Vec::new(),
            is_listed: false,
            is_opened: true,
        };
        let mut all = vec![candidate(limits.under.clone(), self.weight(&limits.under, job)?)];
        let mut queue = BinaryHeap::from([(0, Reverse(0))]);
        // The whole sum has no path, and is no row.
        let mut room = limits.limit.saturating_add(limits.under.is_empty().into()).max(1);
        let (mut obstacle, mut bytes) = (None, 0);
        while room > 0
            && let Some((_, Reverse(place))) = queue.pop()
        {
            let ListedBranch { path, amount: weight, .. } = all[place].account.clone();
            let least = if path.len() > limits.depth { f64::INFINITY } else { least };
            let is_empty = weight.heavier_side() == 0.0 && !path.is_empty();
            let is_left_shut = !all[place].is_opened && !is_empty;
            let opened = job.check_memory(bytes).and_then(|()| match self.only_way_on(&path) {
                _ if is_empty || is_left_shut => Ok(None),
                Some(next) => Ok(Some(Opened {
                    own: weight.nothing(),
                    children: vec![(next, weight.clone())],
                    light_weight: weight.nothing(),
                    light_count: 0,
                })),
                None => self.open(&path, least, job).map(Some),
            });
            match opened {
                Ok(None) if is_left_shut => {}
                Ok(None) => all[place].account.own = Some(weight),
                Ok(Some(Opened { own, children, light_weight, .. })) => {
                    (all[place].account.own, all[place].account.rest) = (Some(own), light_weight);
                    // The last branches would be opened only for their own parts, which may take a solve for each.
                    let is_opened = path.len() < limits.depth
                        || children.len().saturating_mul(self.opening_work(job)?) <= LAST_BRANCHES_WORK;
                    for (part, weight) in children {
                        if size(&weight) < least {
                            all[place].account.rest = all[place].account.rest.plus(&weight);
                            continue;
                        }
                        // The bits of a size go in the order of the sizes.
                        queue.push((size(&weight).to_bits(), Reverse(all.len())));
                        let child = all.len();
                        all[place].children.push(child);
                        bytes += 2 * size_of::<Candidate>() + size_of_val(&path[..]);
                        all.push(Candidate { is_opened, ..candidate([&path[..], &[part]].concat(), weight) });
                    }
                }
                Err(error @ Error::Singular { .. }) => obstacle = obstacle.or(Some((path, error))),
                Err(error) if error.is_exhaustion() && place > 0 => {
                    obstacle = Some((path, error));
                    queue.push((0, Reverse(place)));
                    break;
                }
                Err(error) => return Err(error),
            }
            all[place].is_listed = true;
            room -= 1;
        }
        let mut branches = listed(&all);
        let rest = if limits.under.is_empty() {
            branches.remove(0).rest
        } else {
            self.total.minus(&branches[0].amount)
        };
        Ok(Breakdown { total: self.total.clone(), branches, rest, is_truncated: !queue.is_empty(), obstacle })
    }
}

/// In pre-order, each with those of its children that are not listed in its rest.
fn listed(all: &[Candidate]) -> Vec<ListedBranch> {
    let (mut branches, mut pending) = (Vec::new(), vec![0]);
    while let Some(place) = pending.pop() {
        let mut account = all[place].account.clone();
        for &child in all[place].children.iter().rev() {
            if all[child].is_listed {
                pending.push(child);
            } else {
                account.rest = account.rest.plus(&all[child].account.amount);
            }
        }
        branches.push(account);
    }
    branches
}
