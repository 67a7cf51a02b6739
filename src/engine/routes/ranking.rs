//! Takes cores from the search, has them weighed, and says how many are certain.

use rustc_hash::FxHashSet;

use super::bounds::Bounds;
use super::cores::Cores;
use super::frontier::{Frontier, Guide, Wanted};
use super::list::{Caveat, Route, Routes};
use super::paths::{Descents, LikelyPaths, Paths};
use super::size::Size;
use super::weigh::Weigher;
use crate::engine::flow::chain::TINY;
use crate::engine::{Error, Graph, Job, Precision, Result, Value, Vertex};

/// Weights this close, relatively, count as equal. Without that no tie could be settled in floats.
const TIE: f64 = 1e-10;
/// The allowance of a search, in products of floats: about a second's worth.
pub(in crate::engine) const SEARCH_WORK: u64 = 400_000_000;
/// What it gains for each row that is asked for, and past [`WELL_PAID_ROWS`] for each further one.
const ROW_WORK: [u64; 2] = [2_000_000, 100_000];
const WELL_PAID_ROWS: u64 = 1_000;
/// What it gains for each arc of the graph: enough for a few sums over all walks.
const ARC_WORK: u64 = 1_000;
/// The first pause to weigh and report comes after this much work. Each later one waits [`GROWTH`] times as long.
const FIRST_PAUSE: u64 = 5_000_000;
const GROWTH: u64 = 4;
/// On a graph with more arcs than this, one route is weighed and reported before the others.
const FEW_ARCS: usize = 3_000;
/// Past this, [`Bounds`] on a dense graph cost more than they save.
const MANY_ARCS: usize = 250_000;

/// The allowance of a search for so many rows.
pub(in crate::engine) fn allowance(rows: usize, graph: &Graph) -> u64 {
    let rows = rows.min(u32::MAX as usize) as u64;
    SEARCH_WORK
        + ROW_WORK[0] * rows.min(WELL_PAID_ROWS)
        + ROW_WORK[1] * rows.saturating_sub(WELL_PAID_ROWS)
        + ARC_WORK * graph.arc_count() as u64
}

pub(super) struct Ranking<'a> {
    weigher: Weigher<'a>,
    limit: usize,
    /// All that have been weighed, the heaviest first; and their cores.
    rows: Vec<Route>,
    cores: FxHashSet<Vec<Vertex>>,
    /// Always the best answer so far.
    found: &'a mut Routes,
    report: &'a mut dyn FnMut(Routes),
}

impl Value {
    pub(in crate::engine) fn lower_bound(&self) -> f64 {
        (self.norm() * (1.0 - f64::EPSILON) - self.error()).max(0.0)
    }

    pub(super) fn upper_bound(&self) -> Size {
        Size::at_least(self.norm() + self.error())
    }

    /// The greatest weight that it is proved to equal or exceed.
    pub(super) fn matches(&self) -> Size {
        Size::at_most(self.lower_bound() * (1.0 + TIE))
    }
}

/// What some work gives, unless it runs out of its own allowance. That the whole job has run out is an error.
pub(super) fn within_allowance<T>(outcome: Result<T>, job: &Job) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.is_exhaustion() => job.check().map(|()| None),
        outcome => outcome.map(Some),
    }
}

impl<'a> Ranking<'a> {
    pub fn new(
        weigher: Weigher<'a>,
        limit: usize,
        found: &'a mut Routes,
        report: &'a mut dyn FnMut(Routes),
    ) -> Self {
        Self { weigher, limit, rows: Vec::new(), cores: FxHashSet::default(), found, report }
    }

    pub fn grow(&mut self, job: &Job) -> Result<()> {
        self.find_total(false, job)?;
        if self.limit == 0 {
            self.found.caveat = None;
        } else {
            self.find_rows(job)?;
        }
        self.find_total(true, job)
    }

    fn find_total(&mut self, is_last: bool, job: &Job) -> Result<()> {
        if self.found.total.is_none() || self.weigher.model.precision == Precision::Float {
            match within_allowance(self.weigher.total(is_last, job), job) {
                Ok(Some((total, means)))
                    if self.found.total.as_ref().is_none_or(|known| total.error() <= known.error()) =>
                {
                    (self.found.total, self.found.means) = (Some(total), means);
                }
                Ok(_) | Err(Error::Overflow) => {}
                Err(error) => return Err(error),
            }
        }
        self.found.share_out();
        Ok(())
    }

    fn find_rows(&mut self, job: &Job) -> Result<()> {
        let Weigher { model, chain, signature, .. } = self.weigher;
        let graph = &model.walks.graph;
        if !signature.is_maximal() {
            graph.check_listable()?;
        }
        let has_bounds = model.walks.blocks.is_none()
            && !(signature.is_maximal() && graph.is_dense() && graph.arc_count() > MANY_ARCS);
        let bounds = has_bounds.then(|| Bounds::new(model, job)).transpose()?;
        if let Some(bounds) = &bounds {
            self.begin_with_likely_paths(bounds, job)?;
        }
        if self.found.certain == self.limit || self.found.is_complete {
            return Ok(());
        }
        job.begin("searching", None);
        match &bounds {
            Some(bounds) if !signature.is_maximal() => {
                self.search(Cores::frontier(graph, chain, bounds, signature, job)?, job)?
            }
            bounds => self.search(Paths::frontier(model, chain, bounds.as_ref(), job)?, job)?,
        }
        if signature.is_maximal() && self.found.certain == 0 {
            self.descend(job)?;
        }
        if self.found.caveat == Some(Caveat::CutShort) {
            self.found.caveat = Some(Caveat::ThinlySpread);
        }
        Ok(())
    }

    fn allowance(&self) -> u64 {
        allowance(self.limit, &self.weigher.model.walks.graph)
    }

    /// Weighs some cores, and brings the answer up to date, given a bound on each core that has not been taken.
    fn add(&mut self, cores: Vec<Vec<Vertex>>, untaken: Size, job: &Job) -> Result<()> {
        self.cores.extend(cores.iter().cloned());
        let outcome = if cores.is_empty() { Ok(()) } else { self.weigher.weigh(cores, &mut self.rows, job) };
        self.rows.sort_by(Route::by_weight);
        self.judge(if self.rows.len() == self.cores.len() { untaken } else { Size::UNBOUNDED });
        outcome
    }

    fn begin_with_likely_paths(&mut self, bounds: &Bounds, job: &Job) -> Result<()> {
        let Weigher { model, chain, signature, .. } = self.weigher;
        let mut frontier = LikelyPaths::frontier(bounds, chain, signature.admits(0, 1), job)?;
        let is_quick = signature.is_maximal() && model.walks.graph.arc_count() <= FEW_ARCS;
        for count in [if is_quick { self.limit } else { 1 }, self.limit] {
            if self.rows.len() < count && frontier.has_more_above(Size::NOTHING) {
                let count = count - self.rows.len();
                // The heaviest path is found with no search, but the others may lie behind dead ends.
                let work = if count == 1 { self.allowance() } else { self.allowance() / 16 };
                let mut cores = Vec::new();
                frontier.take(
                    &Wanted { count, floor: Size::NOTHING, except: &self.cores, work },
                    &mut cores,
                    job,
                )?;
                let are_all = signature.is_maximal() && frontier.bound() == Size::NOTHING;
                self.add(cores, if are_all { Size::NOTHING } else { Size::UNBOUNDED }, job)?;
                (self.report)(self.found.clone());
            }
        }
        Ok(())
    }

    fn search<G: Guide>(&mut self, mut frontier: Frontier<G>, job: &Job) -> Result<()> {
        let allowance = self.allowance();
        let mut spent = 0;
        let mut pause = FIRST_PAUSE;
        loop {
            let before = job.work_done();
            let count = self.rows.len().max(self.limit);
            let wanted = Wanted { count, floor: self.floor(), except: &self.cores, work: pause - spent };
            let mut cores = Vec::new();
            let taken = frontier.take(&wanted, &mut cores, &job.allowing(allowance - spent));
            let is_spent = within_allowance(taken, job)?.is_none();
            self.add(cores, frontier.bound(), job)?;
            spent += job.work_done() - before;
            if self.found.certain == self.limit
                || !frontier.has_more_above(self.floor())
                || is_spent
                || spent >= allowance
            {
                return Ok(());
            }
            if spent >= pause {
                (self.report)(self.found.clone());
                pause = spent * GROWTH;
            }
            job.begin("searching", None);
        }
    }

    fn descend(&mut self, job: &Job) -> Result<()> {
        job.begin("searching", None);
        let allowed = job.allowing(self.allowance());
        let mut descents = Descents::new(self.weigher.model, self.weigher.chain, job)?;
        let mut paths = Vec::new();
        while paths.len() < self.limit
            && let Some(Some(path)) = within_allowance(descents.next(&allowed), job)?
        {
            paths.push(path);
        }
        paths.retain(|path| !self.cores.contains(path));
        self.add(paths, Size::UNBOUNDED, job)
    }

    /// The weight that a core must beat to be listed.
    fn floor(&self) -> Size {
        self.rows.get(self.limit - 1).map_or(Size::NOTHING, |row| row.weight.matches())
    }

    fn judge(&mut self, unweighed: Size) {
        let (listed, unlisted) = self.rows.split_at(self.limit.min(self.rows.len()));
        let rival = unlisted
            .iter()
            .map(|row| row.weight.upper_bound())
            .fold(unweighed.min(self.unaccounted()), Size::max);
        let found = &mut *self.found;
        found.routes = listed.into();
        found.certain = listed.iter().take_while(|row| row.weight.matches() >= rival).count();
        found.is_complete = rival == Size::NOTHING;
        found.share_out();
        let underflows = |row: &Route| row.weight.exact().is_none() && row.weight.norm() < TINY;
        found.caveat = if listed.iter().any(underflows) {
            Some(Caveat::Underflows)
        } else if found.certain == 0 {
            Some(Caveat::CutShort)
        } else {
            None
        };
    }

    /// A bound on all the cores that have not been weighed, together.
    fn unaccounted(&self) -> Size {
        let Some(total) = self.found.total.as_ref().filter(|_| self.weigher.chain.is_positive) else {
            return Size::UNBOUNDED;
        };
        let rounding = (self.rows.len() + 4) as f64 * f64::EPSILON * total.norm();
        Size::at_least(
            total.norm() + total.error() + rounding
                - self.rows.iter().map(|row| row.weight.lower_bound()).sum::<f64>(),
        )
    }
}
