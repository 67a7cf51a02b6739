//! The weights of all the walks whose cores at `max` start with a path.
//!
//! With G_k the resolvent without a path's first k parts, the k-th is dressed by `G_k[v][v]`, and all that can
//! follow weighs `(G_k·end)[v]`. For single vertices, both come from G's entries on the path, by the triangular
//! factors of those. That subtracts, so where too many digits go, and at each block, the resolvent is found
//! afresh without the path so far.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::network::Direction;
use super::systems::{Solve, System};
use super::walks::{End, Walks};
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Error, Job, Number, Result, Vertex};

/// The factors on a path cost the square of its length, so past this length they are begun afresh.
pub(crate) const LONGEST_RUN: usize = 64;
/// Past this, the resolvents and columns that were kept for later are dropped.
const KEPT_BYTES: usize = 256 << 20;
/// The work of holding an entry of a column.
const HOLDING_WORK: usize = 4;

/// The resolvent without some vertices.
struct Resolvent<T> {
    solve: Solve<T>,
    is_kept: Vec<bool>,
    to_end: Vec<T>,
    from_start: Option<Vec<T>>,
    /// The columns and the rows that have been asked for.
    lines: FxHashMap<(Vertex, Direction), Arc<[T]>>,
    bytes: usize,
}

/// The entries of the triangular factors that join a vertex v to an earlier vertex u of the path.
/// Both leave out the vertices before u.
struct Coupling<T> {
    /// The walks from u to v.
    inward: T,
    /// The walks from v to u, divided by the closed walks off u.
    outward: T,
}

/// What a vertex v adds to the factors of a resolvent on a path.
struct Border<T> {
    vertex: Vertex,
    /// Of the resolvent itself.
    column: Arc<[T]>,
    /// One for each earlier vertex of the run.
    earlier: Vec<Coupling<T>>,
    /// The closed walks off v that avoid the path before it.
    dressing: T,
    /// `1/dressing`.
    inverse: T,
    /// The walks from v to the end that avoid the path before it.
    to_end: T,
}

/// One part of the path.
struct Level<T> {
    part: Vertex,
    base: usize,
    /// The first level that the base still has.
    first: usize,
    /// A block has none.
    border: Option<Border<T>>,
    /// For each member, the walks that have just entered the part there; and those that are there in the end.
    arrivals: Vec<T>,
    departures: Vec<T>,
    /// The base without the whole path, once that is needed.
    after: Option<usize>,
}

/// A weight, and its sums with each walk's steps and with its time.
pub(crate) struct Moments<T> {
    pub weight: T,
    pub steps: T,
    pub time: T,
}

/// A path, which moves from one to another. That costs only the parts that change.
pub(crate) struct Branches<S: System> {
    pub(super) walks: Walks,
    pub(super) system: S,
    /// The relative error that one step may add.
    tolerance: f64,
    pub(super) start: Vec<(Vertex, S::Number)>,
    end: Vec<(Vertex, S::Number)>,
    waits: Option<Vec<S::Number>>,
    /// The first has all the live vertices.
    bases: Vec<Resolvent<S::Number>>,
    by_deleted: FxHashMap<Vec<Vertex>, usize>,
    levels: Vec<Level<S::Number>>,
    is_on_path: Vec<bool>,
    /// Whether a resolvent leaves out the vertices that the path cuts off from the end.
    pub drops_dead_ends: bool,
}

fn dot<'a, T: Scalar + 'a>(pairs: impl Iterator<Item = (&'a T, &'a T)>) -> T {
    let mut sum = T::zero();
    pairs.for_each(|(a, b)| sum.add_product(a, b));
    sum
}

fn minus<T: Scalar>(whole: &T, part: &T) -> T {
    let mut rest = whole.clone();
    if !part.is_zero() {
        rest.add(&part.negated());
    }
    rest
}

impl<T: Scalar + 'static, S: System<Number = T>> Branches<S> {
    pub fn new(walks: &Walks, is_live: &[bool], system: S, tolerance: f64, job: &Job) -> Result<Self> {
        let numbers =
            |end: &End| end.numbers().map(|(vertex, weight)| (vertex, system.number(&weight))).collect();
        let waits = walks
            .waits
            .as_ref()
            .map(|waits| waits.iter().map(|wait| system.number(&wait.clone().into())).collect());
        let mut branches = Self {
            walks: walks.clone(),
            tolerance: tolerance.max(3.0 * system.least_error()),
            start: numbers(&walks.start),
            end: numbers(&walks.end),
            waits,
            system,
            bases: Vec::new(),
            by_deleted: FxHashMap::default(),
            levels: Vec::new(),
            is_on_path: vec![false; walks.part_count()],
            drops_dead_ends: true,
        };
        branches.add_base(is_live.into(), job)?;
        Ok(branches)
    }

    fn add_base(&mut self, is_kept: Vec<bool>, job: &Job) -> Result<usize> {
        // A new resolvent is about as large as the last, and must fit before it is made.
        job.check_memory(self.bases.iter().chain(self.bases.last()).map(|base| base.bytes).sum())?;
        let (solve, bytes) = self.system.resolvent(&is_kept, job)?;
        let to_end = solve(&self.end, Direction::ToEnd, job)?;
        let bytes = bytes + to_end.len() * size_of::<T>();
        self.bases.push(Resolvent {
            solve,
            is_kept,
            to_end,
            from_start: None,
            lines: FxHashMap::default(),
            bytes,
        });
        job.check_memory(self.bases.iter().map(|base| base.bytes).sum())?;
        Ok(self.bases.len() - 1)
    }

    /// For each vertex, whether the end can be reached from it without the path's first parts.
    fn open_without(&self, count: usize, job: &Job) -> Result<Vec<bool>> {
        let mut is_open = self.bases[0].is_kept.clone();
        job.advance(is_open.len())?;
        for level in &self.levels[..count] {
            self.walks.members(&level.part).iter().for_each(|&member| is_open[member as usize] = false);
        }
        Ok(if self.drops_dead_ends {
            self.walks.graph.behind(self.walks.end.vertices(), &is_open)
        } else {
            is_open
        })
    }

    /// The base without the path's first parts. It depends only on the set of those.
    fn base_without(&mut self, count: usize, job: &Job) -> Result<usize> {
        let Some(last) = count.checked_sub(1) else { return Ok(0) };
        let mut deleted: Vec<Vertex> = self.levels[..count].iter().map(|level| level.part).collect();
        deleted.sort_unstable();
        let base = match self.by_deleted.get(&deleted) {
            Some(&known) => known,
            None => {
                let is_kept = self.open_without(count, job)?;
                self.add_base(is_kept, job).map_err(|error| self.singular_after(last, error))?
            }
        };
        self.by_deleted.insert(deleted, base);
        Ok(*self.levels[last].after.insert(base))
    }

    fn singular_after(&self, level: usize, error: Error) -> Error {
        let first = self.walks.members(&self.levels[level].part)[0];
        if matches!(error, Error::Singular { .. }) {
            Error::Singular { vertex: self.walks.graph.name(first).into() }
        } else {
            error
        }
    }

    fn line(&mut self, base: usize, vertex: Vertex, direction: Direction, job: &Job) -> Result<Arc<[T]>> {
        let base = &mut self.bases[base];
        if !base.lines.contains_key(&(vertex, direction)) {
            let line = (base.solve)(&[(vertex, T::one())], direction, job)?;
            job.advance(HOLDING_WORK * line.len())?;
            base.bytes += line.iter().map(|entry| size_of::<T>() + entry.heap_bytes()).sum::<usize>();
            base.lines.insert((vertex, direction), line.into());
        }
        Ok(base.lines[&(vertex, direction)].clone())
    }

    /// Makes room, if much has been kept besides the first resolvent. The path is then empty.
    fn tidy(&mut self, job: &Job) {
        let lines = self.bases[0].lines.len() * self.bases[0].to_end.len() * size_of::<T>();
        let kept = lines + self.bases[1..].iter().map(|base| base.bytes).sum::<usize>();
        // Under a small limit on memory, most of it must stay free for the resolvents of the next path.
        if kept > KEPT_BYTES || job.check_memory(4 * kept).is_err() {
            self.truncate(0);
            self.bases.truncate(1);
            self.by_deleted.clear();
            self.bases[0].lines.clear();
            self.bases[0].bytes = self.bases[0].bytes.saturating_sub(lines);
        }
    }

    fn truncate(&mut self, length: usize) {
        self.levels.drain(length..).for_each(|level| self.is_on_path[level.part as usize] = false);
    }

    /// Moves to a simple path of parts.
    pub fn go_to(&mut self, path: &[Vertex], job: &Job) -> Result<()> {
        let shared = |branches: &Self| {
            branches.levels.iter().zip(path).take_while(|(level, part)| level.part == **part).count()
        };
        if shared(self) < self.levels.len() {
            self.tidy(job);
        }
        self.truncate(shared(self));
        path[self.levels.len()..].iter().try_for_each(|&part| self.push(part, job))
    }

    /// The borders of the levels from `first` up to another.
    fn run(&self, levels: Range<usize>) -> impl DoubleEndedIterator<Item = &Border<T>> + Clone {
        self.levels[levels].iter().filter_map(|level| level.border.as_ref())
    }

    /// The base that the next part starts from, and the first level that it still has.
    fn next_run(&self) -> (usize, usize) {
        match self.levels.last() {
            None => (0, 0),
            Some(Level { after: Some(base), .. }) => (*base, self.levels.len()),
            Some(level) => (level.base, level.first),
        }
    }

    fn border(&mut self, vertex: Vertex, job: &Job) -> Result<Border<T>> {
        let (base, first) = self.next_run();
        let column = self.line(base, vertex, Direction::ToEnd, job)?;
        let run = self.run(first..self.levels.len());
        let mut earlier: Vec<Coupling<T>> = Vec::new();
        for other in run.clone() {
            let both = || other.earlier.iter().zip(&earlier);
            let inward = minus(
                &column[other.vertex as usize],
                &dot(both().map(|(its, mine)| (&its.outward, &mine.inward))),
            );
            let outward = minus(
                &other.column[vertex as usize],
                &dot(both().map(|(its, mine)| (&mine.outward, &its.inward))),
            );
            earlier.push(Coupling { inward, outward: outward.then(&other.inverse) });
        }
        job.advance(1 + 2 * earlier.len().pow(2))?;
        let dressing = minus(
            &column[vertex as usize],
            &dot(earlier.iter().map(|Coupling { inward, outward }| (outward, inward))),
        );
        let to_end = minus(
            &self.bases[base].to_end[vertex as usize],
            &dot(earlier.iter().zip(run).map(|(mine, other)| (&mine.outward, &other.to_end))),
        );
        let inverse =
            if dressing.is_within(0.5) && !dressing.is_zero() { dressing.inverse() } else { T::zero() };
        Ok(Border { vertex, column, earlier, dressing, inverse, to_end })
    }

    /// For each member of a part, the walks of the path that step there next.
    fn arrivals(&self, part: Vertex) -> Vec<T> {
        let mut arrivals = vec![T::zero(); self.walks.members(&part).len()];
        self.for_each_step(|next, weight| match self.walks.place(next) {
            (entered, place) if entered == part => arrivals[place].add(&weight()),
            _ => {}
        });
        arrivals
    }

    /// Visits each arc that leaves the last part, or else each start, with a way to the weight that takes it.
    #[inline]
    fn for_each_step(&self, mut visit: impl FnMut(Vertex, &dyn Fn() -> T)) {
        let Some(level) = self.levels.last() else {
            return self.start.iter().for_each(|(vertex, weight)| visit(*vertex, &|| weight.clone()));
        };
        for (&member, departure) in self.walks.members(&level.part).iter().zip(&level.departures) {
            if !departure.is_zero() {
                self.system.for_each_arc(member, |next, arc| visit(next, &|| departure.then(&arc)));
            }
        }
    }

    fn push(&mut self, part: Vertex, job: &Job) -> Result<()> {
        self.prepare_to_go_on(job)?;
        let (depth, arrivals) = (self.levels.len(), self.arrivals(part));
        let mut border = None;
        let departures;
        if let [vertex] = *self.walks.members(&part) {
            let first = self.next_run().1;
            let found = self.border(vertex, job)?;
            let is_sound = found.dressing.is_within(self.tolerance) && depth - first < LONGEST_RUN;
            let found = if is_sound || first == depth {
                found
            } else {
                self.base_without(depth, job).and_then(|_| self.border(vertex, job))?
            };
            departures = vec![arrivals[0].then(&found.dressing)];
            border = Some(found);
        } else {
            let base = self.base_without(depth, job)?;
            let members = self.walks.members(&part);
            let right_side: Vec<_> = members.iter().copied().zip(arrivals.iter().cloned()).collect();
            let sums = (self.bases[base].solve)(&right_side, Direction::FromStart, job)?;
            departures = members.iter().map(|&member| sums[member as usize].clone()).collect();
        }
        let (base, first) = self.next_run();
        self.is_on_path[part as usize] = true;
        self.levels.push(Level { part, base, first, border, arrivals, departures, after: None });
        Ok(())
    }

    /// Makes sure that the factors can go on from the last part.
    fn prepare_to_go_on(&mut self, job: &Job) -> Result<()> {
        let is_stuck = |level: &Level<T>| {
            level.after.is_none() && level.border.as_ref().is_none_or(|border| border.inverse.is_zero())
        };
        if self.levels.last().is_some_and(is_stuck) {
            self.base_without(self.levels.len(), job)?;
        }
        Ok(())
    }

    /// The dressing of the last part, and all the walks from it to the end. It must be a single vertex.
    pub fn last_vertex(&self) -> (&T, &T) {
        let border =
            self.levels.last().and_then(|level| level.border.as_ref()).expect("the path ends at a vertex");
        (&border.dressing, &border.to_end)
    }

    /// The walks of the path that are at its last vertex, and may go on. That must be a single one.
    pub fn departing(&self) -> &T {
        &self.levels[self.levels.len() - 1].departures[0]
    }

    /// The walks whose core is just the path.
    pub fn own(&self) -> T {
        let Some(level) = self.levels.last() else { return T::zero() };
        let stops = self.walks.members(&level.part).iter().map(|&member| self.stop(member));
        dot(level.departures.iter().zip(stops).filter_map(|(departure, stop)| Some((departure, stop?))))
    }

    pub(super) fn stop(&self, vertex: Vertex) -> Option<&T> {
        self.end.binary_search_by_key(&vertex, |stop| stop.0).ok().map(|place| &self.end[place].1)
    }

    pub fn number(&self, number: &Number) -> T {
        self.system.number(number)
    }

    /// The time of a step out of a vertex, which without waits is 1.
    pub fn cost(&self, vertex: Vertex) -> T {
        self.waits.as_ref().map_or_else(T::one, |waits| waits[vertex as usize].clone())
    }

    /// All the walks, whatever the path.
    pub fn total(&self) -> T {
        dot(self.start.iter().map(|(vertex, weight)| (weight, &self.bases[0].to_end[*vertex as usize])))
    }

    /// For each vertex, the walks from it to the end, whatever the path.
    pub fn to_end(&self) -> &[T] {
        &self.bases[0].to_end
    }

    /// Gives the walks from any vertex to the end that keep off the path.
    fn onward(&self) -> impl Fn(Vertex) -> T {
        let (base, first) = self.next_run();
        let run: Vec<&Border<T>> = self.run(first..self.levels.len()).collect();
        let mut shares = vec![T::zero(); run.len()];
        for place in (0..run.len()).rev() {
            let later = dot(run[place + 1..]
                .iter()
                .zip(&shares[place + 1..])
                .map(|(other, share)| (&other.earlier[place].inward, share)));
            shares[place] = minus(&run[place].to_end, &later).then(&run[place].inverse);
        }
        move |vertex| {
            minus(
                &self.bases[base].to_end[vertex as usize],
                &dot(run.iter().map(|other| &other.column[vertex as usize]).zip(&shares)),
            )
        }
    }

    /// Each part that can come next, with all the walks whose cores go on so. One that may weigh `least`
    /// is worked out afresh if it lacks digits. If that is infinite, even a dead end may be among them.
    pub fn children(&mut self, least: f64, job: &Job) -> Result<Vec<(Vertex, T)>> {
        self.prepare_to_go_on(job)?;
        let mut is_open: Option<Vec<bool>> = None;
        loop {
            let (base, first) = self.next_run();
            let onward = self.onward();
            let mut children: Vec<(Vertex, T)> = Vec::new();
            let (mut may_be_dead, mut lacks_digits) = (false, false);
            self.for_each_step(|next, weight| {
                let part = self.walks.place(next).0;
                if !self.is_on_path[part as usize]
                    && is_open.as_ref().unwrap_or(&self.bases[base].is_kept)[next as usize]
                {
                    let rest = onward(next);
                    let weight = weight().then(&rest);
                    may_be_dead |= !rest.is_within(0.5) || rest.is_zero();
                    lacks_digits |= !rest.is_within(self.tolerance) && weight.upper_bound() >= least;
                    children.push((part, weight));
                }
            });
            drop(onward);
            job.advance(children.len() * (1 + self.levels.len() - first))?;
            let is_fresh = first == self.levels.len();
            if may_be_dead && least.is_finite() && !is_fresh && is_open.is_none() {
                // Subtraction leaves rounding noise on a dead end, so the arcs alone must tell which those are.
                is_open = Some(self.open_without(self.levels.len(), job)?);
            } else if lacks_digits && least.is_finite() && !is_fresh {
                self.base_without(self.levels.len(), job)?;
            } else {
                children.sort_by_key(|child| child.0);
                children.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1.add(&later.1)).is_some());
                return Ok(children);
            }
        }
    }

    /// Solves for a right-hand side on the members of a part of the path, without the parts before it.
    fn solve_at(
        &mut self,
        depth: usize,
        right_side: &[T],
        direction: Direction,
        job: &Job,
    ) -> Result<Vec<T>> {
        let Level { part, base, first, .. } = self.levels[depth];
        if self.levels[depth].border.is_none() {
            let right_side: Vec<_> =
                self.walks.members(&part).iter().copied().zip(right_side.iter().cloned()).collect();
            return (self.bases[base].solve)(&right_side, direction, job);
        }
        let run: Vec<&Border<T>> = self.run(first..depth + 1).collect();
        let mut shares = vec![right_side[0].clone(); run.len()];
        for place in (0..run.len() - 1).rev() {
            let factors = run[place + 1..].iter().map(|other| &other.earlier[place]);
            let later = dot(factors
                .map(|both| if direction == Direction::ToEnd { &both.inward } else { &both.outward })
                .zip(&shares[place + 1..]));
            shares[place] =
                if direction == Direction::ToEnd { later.then(&run[place].inverse) } else { later }.negated();
        }
        let vertices: Vec<Vertex> = run.iter().map(|border| border.vertex).collect();
        let mut sums = vec![T::zero(); self.bases[base].to_end.len()];
        for (&vertex, share) in vertices.iter().zip(&shares) {
            job.advance(sums.len())?;
            sums.iter_mut()
                .zip(self.line(base, vertex, direction, job)?.iter())
                .for_each(|(sum, entry)| sum.add_product(share, entry));
        }
        vertices[..vertices.len() - 1].iter().for_each(|&deleted| sums[deleted as usize] = T::zero());
        Ok(sums)
    }

    /// The walks that take one arc from a vertex, and then those of `sums`.
    fn after_a_step(&self, from: Vertex, sums: &[T], counts: impl Fn(Vertex) -> bool) -> T {
        let mut sum = T::zero();
        self.system.for_each_arc(from, |next, arc| {
            if counts(next) {
                sum.add_product(&arc, &sums[next as usize])
            }
        });
        sum
    }

    /// Adds the steps out of each vertex, entry the walks before them and those from them on.
    fn add_steps(&self, moments: &mut Moments<T>, before: &[T], after: &[T]) {
        for (vertex, (before, after)) in before.iter().zip(after).enumerate() {
            let steps = before.then(after);
            moments.steps.add(&steps);
            self.waits.iter().for_each(|waits| moments.time.add_product(&steps, &waits[vertex]));
        }
    }

    /// The sums of walks to the end, less those that stop at once at one of `stops`.
    fn without_stopping(&self, sums: &[T], stops: impl Iterator<Item = Vertex>) -> Vec<T> {
        let mut going = sums.to_vec();
        stops.for_each(|stop| going[stop as usize] = self.after_a_step(stop, sums, |_| true));
        going
    }

    /// The moments of the walks whose core is just the path.
    pub fn own_moments(&mut self, job: &Job) -> Result<Moments<T>> {
        let mut moments = Moments { weight: self.own(), steps: T::zero(), time: T::zero() };
        let mut later: Option<(Vertex, Vec<T>)> = None;
        for depth in (0..self.levels.len()).rev() {
            let (part, arrivals) = (self.levels[depth].part, self.levels[depth].arrivals.clone());
            let entry = |&member: &Vertex| match &later {
                Some((next, sums)) => self.after_a_step(member, sums, |to| self.walks.place(to).0 == *next),
                None => self.stop(member).cloned().unwrap_or_else(T::zero),
            };
            let right_side: Vec<T> = self.walks.members(&part).iter().map(entry).collect();
            let before = self.solve_at(depth, &arrivals, Direction::FromStart, job)?;
            let after = self.solve_at(depth, &right_side, Direction::ToEnd, job)?;
            let going = later
                .is_none()
                .then(|| self.without_stopping(&after, self.walks.members(&part).iter().copied()));
            self.add_steps(&mut moments, &before, going.as_ref().unwrap_or(&after));
            later = Some((part, after));
        }
        Ok(moments)
    }

    /// For each vertex, the walks from the start to it, whatever the path.
    pub fn visits(&mut self, job: &Job) -> Result<&[T]> {
        self.visits_in(0, job)
    }

    fn visits_in(&mut self, base: usize, job: &Job) -> Result<&[T]> {
        let base = &mut self.bases[base];
        if base.from_start.is_none() {
            base.from_start = Some((base.solve)(&self.start, Direction::FromStart, job)?);
        }
        Ok(base.from_start.as_deref().unwrap_or_default())
    }

    /// The product of the dressings of a path of single vertices, and the walks that touch it. Those are
    /// sorted by the first vertex of the path that they have, whenever they meet it.
    pub fn dressed_and_touched(&mut self, job: &Job) -> Result<(T, T)> {
        let (mut dressed, mut touched, mut reaching) = (T::one(), T::zero(), Vec::<T>::new());
        for depth in 0..self.levels.len() {
            let Level { part, base, first, .. } = self.levels[depth];
            let reached = self.visits_in(base, job)?[part as usize].clone();
            let border = self.levels[depth].border.as_ref().expect("there are no blocks");
            let reached = minus(
                &reached,
                &dot(reaching[first..].iter().zip(border.earlier.iter().map(|both| &both.inward))),
            );
            reaching.push(reached.then(&border.inverse));
            touched.add_product(&reaching[depth], &border.to_end);
            dressed = dressed.then(&border.dressing);
        }
        Ok((dressed, touched))
    }

    /// All the walks from one vertex to another, whatever the path.
    pub fn between(&mut self, from: Vertex, to: Vertex, job: &Job) -> Result<T> {
        self.tidy(job);
        Ok(self.line(0, to, Direction::ToEnd, job)?[from as usize].clone())
    }

    /// All the walks that touch a part, by the step that first enters it. Nothing is subtracted.
    pub fn touching(&self, part: Vertex, job: &Job) -> Result<T> {
        let is_member = |vertex: Vertex| self.walks.place(vertex).0 == part;
        let mut is_kept = self.bases[0].is_kept.clone();
        self.walks.members(&part).iter().for_each(|&member| is_kept[member as usize] = false);
        let before = self.system.resolvent(&is_kept, job)?.0(&self.start, Direction::FromStart, job)?;
        let starts_there = self.start.iter().filter(|(vertex, _)| is_member(*vertex));
        let mut touching =
            dot(starts_there.map(|(vertex, weight)| (weight, &self.to_end()[*vertex as usize])));
        for (from, before) in (0..).zip(&before).filter(|(_, before)| !before.is_zero()) {
            touching.add_product(before, &self.after_a_step(from, self.to_end(), is_member));
        }
        Ok(touching)
    }

    /// The walks of no steps, of one step and so on, up to so many lengths or until there are no longer walks.
    pub fn by_length(&self, count: usize, job: &Job) -> Result<Vec<T>> {
        let is_live = &self.bases[0].is_kept;
        let mut to_end = vec![T::zero(); is_live.len()];
        for (vertex, weight) in self.end.iter().filter(|(vertex, _)| is_live[*vertex as usize]) {
            to_end[*vertex as usize] = weight.clone();
        }
        let mut weights = Vec::new();
        while weights.len() < count && !to_end.iter().all(T::is_zero) {
            job.advance(self.walks.graph.arc_count())?;
            job.check_memory(weights.len() * size_of::<T>())?;
            weights.push(dot(self.start.iter().map(|(vertex, weight)| (weight, &to_end[*vertex as usize]))));
            let longer = |(from, &is_live): (Vertex, &bool)| match is_live {
                true => self.after_a_step(from, &to_end, |next| !to_end[next as usize].is_zero()),
                false => T::zero(),
            };
            to_end = (0..).zip(is_live).map(longer).collect();
        }
        Ok(weights)
    }

    /// Goes over to the walks between other ends, among the same vertices, with the columns that it has.
    pub fn aim(&mut self, start: End, end: End, job: &Job) -> Result<()> {
        self.truncate(0);
        self.bases.truncate(1);
        self.by_deleted.clear();
        let numbers =
            |end: &End| end.numbers().map(|(vertex, weight)| (vertex, self.system.number(&weight))).collect();
        (self.start, self.end) = (numbers(&start), numbers(&end));
        (self.walks.start, self.walks.end) = (start, end);
        let base = &mut self.bases[0];
        (base.to_end, base.from_start) = ((base.solve)(&self.end, Direction::ToEnd, job)?, None);
        self.tidy(job);
        Ok(())
    }

    /// The moments of all the walks.
    pub fn moments(&mut self, job: &Job) -> Result<Moments<T>> {
        let mut moments = Moments { weight: self.total(), steps: T::zero(), time: T::zero() };
        let before = self.visits(job)?.to_vec();
        self.add_steps(
            &mut moments,
            &before,
            &self.without_stopping(self.to_end(), self.walks.end.vertices()),
        );
        Ok(moments)
    }
}
