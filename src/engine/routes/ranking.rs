//! Takes cores from the search, has them weighed, and says how many are certain.

use rustc_hash::FxHashSet;

use super::chain::Chain;
use super::cores::{Cores, Position};
use super::frontier::{Frontier, Guide, LikelyPaths, Wanted};
use super::list::{Caveat, Routes};
use super::paths::{Paths, Trace};
use super::size::{Size, TINY};
use super::weigh::{DressingBounds, Weighed, Weigher};
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Error, Graph, Job, Result, Signature, Vertex};

/// Weights this close, relatively, count as equal. Without that no tie could be settled in floats.
const TIE: f64 = 1e-10;
/// The allowance of a search, in products of floats: about a second's worth.
const SEARCH_WORK: u64 = 400_000_000;
/// What it gains for each row that is asked for, up to [`MOST_PAID_ROWS`].
const ROW_WORK: u64 = 2_000_000;
const MOST_PAID_ROWS: usize = 1_000;
/// What it gains for each arc of the graph: enough for a few sums over all walks.
const ARC_WORK: u64 = 1_000;
/// The first pause to weigh and report comes after this much work. Each later one waits [`GROWTH`] times as long.
const FIRST_PAUSE: u64 = 5_000_000;
const GROWTH: u64 = 4;
/// On a graph with more arcs than this, one route is weighed and reported before the others.
const FEW_ARCS: usize = 3_000;

pub(super) struct Ranking<'a> {
    pub graph: &'a Graph,
    pub chain: &'a Chain,
    pub signature: &'a Signature,
    pub limit: usize,
    pub is_positive: bool,
    /// Always the best answer so far.
    pub found: &'a mut Routes,
    pub report: &'a mut dyn FnMut(Routes),
}

/// The cores that have been weighed.
#[derive(Default)]
struct Table {
    /// The heaviest first.
    rows: Vec<Weighed>,
    cores: FxHashSet<Vec<Vertex>>,
}

impl Table {
    fn add<S: Scalar + 'static>(
        &mut self,
        cores: Vec<Vec<Vertex>>,
        weigher: &Weigher<'_, S>,
        job: &Job,
    ) -> Result<()> {
        if !cores.is_empty() {
            self.cores.extend(cores.iter().cloned());
            self.rows.extend(weigher.weigh(cores, job)?);
            self.rows.sort_by(|a, b| a.route.by_weight(&b.route));
        }
        Ok(())
    }
}

impl Weighed {
    fn least(&self) -> f64 {
        self.route.weight.norm() * (1.0 - self.error)
    }

    fn most(&self) -> Size {
        Size::at_least(self.route.weight.norm() * (1.0 + self.error))
    }

    /// The greatest weight that it is proved to equal or exceed.
    fn matches(&self) -> Size {
        Size::at_most(self.least() * (1.0 + TIE))
    }
}

impl Ranking<'_> {
    pub fn grow<S: Scalar + 'static>(&mut self, weigher: &Weigher<'_, S>, job: &Job) -> Result<()> {
        self.found.total = weigher.total(job)?;
        if self.limit == 0 {
            self.found.caveat = None;
            return Ok(());
        }
        let mut table = Table::default();
        self.begin_with_likely_paths(&mut table, weigher, job)?;
        if self.found.certain == self.limit {
            return Ok(());
        }
        job.begin("searching", None);
        if self.signature.is_maximal() {
            let frontier = Frontier::new(self.chain, Paths::new(self.chain, job)?, Trace::default());
            self.search(frontier, &mut table, weigher, job)
        } else {
            let bounds = DressingBounds::new(self.graph, self.chain, self.signature);
            let guide = Cores::new(self.chain, self.signature, bounds, job)?;
            let frontier = Frontier::new(self.chain, guide, Position::first(self.chain.ends.0));
            self.search(frontier, &mut table, weigher, job)
        }
    }

    fn allowance(&self) -> u64 {
        SEARCH_WORK
            + ROW_WORK * self.limit.min(MOST_PAID_ROWS) as u64
            + ARC_WORK * self.graph.arc_count() as u64
    }

    fn begin_with_likely_paths<S: Scalar + 'static>(
        &mut self,
        table: &mut Table,
        weigher: &Weigher<'_, S>,
        job: &Job,
    ) -> Result<()> {
        let guide = LikelyPaths::new(self.chain, self.signature.admits(0, 1), job)?;
        let mut frontier = Frontier::new(self.chain, guide, ());
        let is_quick = self.signature.is_maximal() && self.graph.arc_count() <= FEW_ARCS;
        for count in [if is_quick { self.limit } else { 1 }, self.limit] {
            if table.rows.len() < count && frontier.has_more_above(Size::NOTHING) {
                let count = count - table.rows.len();
                // The heaviest path is found with no search, but the others may lie behind dead ends.
                let work = if count == 1 { self.allowance() } else { self.allowance() / 16 };
                let mut cores = Vec::new();
                frontier.take(
                    &Wanted { count, floor: Size::NOTHING, except: &table.cores, work },
                    &mut cores,
                    job,
                )?;
                table.add(cores, weigher, job)?;
                self.judge(table, Size::UNBOUNDED);
                (self.report)(self.found.clone());
            }
        }
        Ok(())
    }

    fn search<G: Guide, S: Scalar + 'static>(
        &mut self,
        mut frontier: Frontier<G>,
        table: &mut Table,
        weigher: &Weigher<'_, S>,
        job: &Job,
    ) -> Result<()> {
        let allowance = self.allowance();
        let mut spent = 0;
        let mut pause = FIRST_PAUSE;
        loop {
            let before = job.work_done();
            let count = table.rows.len().max(self.limit);
            let wanted =
                Wanted { count, floor: self.floor(table), except: &table.cores, work: pause - spent };
            let mut cores = Vec::new();
            let is_spent = match frontier.take(&wanted, &mut cores, &job.allowing(allowance - spent)) {
                Ok(()) => false,
                Err(Error::BudgetSpent | Error::OutOfMemory | Error::Hopeless) => {
                    job.check().map(|()| true)?
                }
                Err(error) => return Err(error),
            };
            table.add(cores, weigher, job)?;
            self.judge(table, frontier.bound());
            spent += job.work_done() - before;
            let is_settled = self.found.certain == self.limit || !frontier.has_more_above(self.floor(table));
            if is_settled || is_spent || spent >= allowance {
                self.found.caveat = self.found.caveat.map(|caveat| match caveat {
                    Caveat::CutShort => Caveat::ThinlySpread,
                    other => other,
                });
                return Ok(());
            }
            if spent >= pause {
                (self.report)(self.found.clone());
                pause = spent * GROWTH;
            }
            job.begin("searching", None);
        }
    }

    /// The weight that a core must beat to be listed.
    fn floor(&self, table: &Table) -> Size {
        table.rows.get(self.limit - 1).map_or(Size::NOTHING, Weighed::matches)
    }

    /// Brings the answer up to date, given a bound on each core that has not been weighed.
    fn judge(&mut self, table: &Table, unweighed: Size) {
        let (listed, unlisted) = table.rows.split_at(self.limit.min(table.rows.len()));
        let rival =
            unlisted.iter().map(Weighed::most).fold(unweighed.min(self.unaccounted(table)), Size::max);
        let found = &mut *self.found;
        found.routes = listed.iter().map(|row| row.route.clone()).collect();
        found.certain = listed.iter().take_while(|row| row.matches() >= rival).count();
        found.is_complete = rival == Size::NOTHING;
        found.share_out();
        let underflows = |row: &Weighed| row.route.weight.exact().is_none() && row.route.weight.norm() < TINY;
        found.caveat = if listed.iter().any(underflows) {
            Some(Caveat::Underflows)
        } else if found.certain == 0 {
            Some(Caveat::CutShort)
        } else {
            None
        };
    }

    /// A bound on all the cores that have not been weighed, together.
    fn unaccounted(&self, table: &Table) -> Size {
        if !self.is_positive {
            return Size::UNBOUNDED;
        }
        let walks = &self.chain.to_end;
        let total = walks.sums[self.chain.ends.0 as usize] * self.chain.unscale;
        let error = walks.error() + (table.rows.len() + 4) as f64 * f64::EPSILON;
        Size::at_least(total * (1.0 + error) - table.rows.iter().map(Weighed::least).sum::<f64>())
    }
}
