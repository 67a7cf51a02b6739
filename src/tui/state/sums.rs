//! What the Sums view works out.

use std::sync::Arc;

use super::fraction::{self, Path, Term};
use super::{Id, State};
use crate::engine::{
    self, Contributions, Convergence, Function, Graph, Job, Precision, Resummation, Signature, SignatureKind,
    Value, Vertex, WalkSum, Weight,
};
use crate::formats::Result;
use crate::formats::export::SumReport;
use crate::formats::notation::rounded;
use crate::tui::jobs::slot::{Pace, Slot};
use crate::tui::layout::View;

/// On a graph up to this size, any signature is quick at any order.
const SMALL_GRAPH: usize = 10;
/// How many of the shortest cores are weighed to find the heaviest.
pub(in crate::tui) const WEIGHED_CORES: usize = 500;

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::tui) struct Settings {
    pub function: Function,
    /// Without one, it is 1, or less if the sum would diverge.
    pub scale: Option<Weight>,
    pub absorbs: bool,
}

pub(in crate::tui) struct Setup {
    id: Id,
    pub sum: WalkSum,
    pub ends: (Vertex, Vertex),
    pub function: Function,
    pub scale: Weight,
    pub is_scaled_down: bool,
    pub convergence: Convergence,
    pub direct: Option<Value>,
    /// The length of the shortest walk.
    pub shortest: Option<usize>,
}

/// A signature, and its series for some setup and order.
type Line = (Signature, Slot<(Id, usize), Resummation>);

#[derive(Default)]
pub(in crate::tui) struct Sums {
    pub settings: Settings,
    /// The order is this much past the shortest walk.
    pub added: usize,
    pub pinned: Vec<Signature>,
    pub unfolded: Vec<Path>,
    pub setup: Slot<((Vertex, Vertex), Settings), Setup>,
    /// The pinned signatures, and the current one.
    pub lines: Vec<Line>,
    pub cores: Slot<(Id, usize, Signature), Contributions>,
    pub fraction: Slot<(Id, Signature, Vec<Path>), Vec<Term>>,
}

fn inclusive(entries: &[u32]) -> Signature {
    Signature::unchecked(SignatureKind::Inclusive, entries)
}

/// Whether the plain series dies away, as it may do without converging absolutely.
fn dies_away(sum: &WalkSum, job: &Job) -> Result<bool> {
    let largest = |terms: &[Value]| terms.iter().map(Value::norm).fold(0.0, f64::max);
    match sum.series(&inclusive(&[]), 120, job) {
        Ok(series) => Ok(largest(&series.terms[90..]) < largest(&series.terms[30..60]) / 2.0),
        Err(engine::Error::Overflow) => Ok(false),
        Err(error) => Err(error.into()),
    }
}

impl Setup {
    fn new(graph: &Graph, ends: (Vertex, Vertex), settings: &Settings, job: &Job) -> Result<Self> {
        let absorbing = settings.absorbs.then(|| graph.absorbing(ends.1)).transpose()?;
        let prepare = |scale: &Weight| {
            let sum = WalkSum::new(
                &absorbing.as_ref().unwrap_or(graph).scaled(scale)?,
                ends.0,
                ends.1,
                settings.function,
                Precision::Float,
            )?;
            sum.convergence(job).map(|convergence| (sum, convergence))
        };
        let mut scale = settings.scale.clone().unwrap_or(Weight::ONE);
        let (mut sum, mut convergence) = prepare(&scale)?;
        let is_free = settings.scale.is_none()
            && settings.function == Function::Walks
            && convergence.is_absolute != Some(true);
        let radius = convergence.radius.filter(|_| is_free);
        let is_scaled_down = radius.is_some() && !dies_away(&sum, job)?;
        if let Some(radius) = radius.filter(|_| is_scaled_down) {
            scale = rounded(0.7 / radius, 1).parse()?;
            (sum, convergence) = prepare(&scale)?;
        }
        let (direct, shortest) = (sum.direct(job)?, sum.graph().distance(ends.0, ends.1));
        Ok(Self {
            id: Id::fresh(),
            sum,
            ends,
            function: settings.function,
            scale,
            is_scaled_down,
            convergence,
            direct,
            shortest,
        })
    }
}

impl Sums {
    pub fn new(graph: &Graph) -> Self {
        let is_small = graph.vertex_count() <= SMALL_GRAPH;
        let mut pinned = vec![inclusive(&[])];
        if is_small {
            pinned.extend([inclusive(&[2]), inclusive(&[2, 2]), Signature::maximal()]);
        }
        Self { added: if is_small { 60 } else { 8 }, pinned, unfolded: vec![Path::new()], ..Self::default() }
    }

    pub fn forget_results(&mut self) {
        (self.setup, self.lines, self.cores, self.fraction) = Default::default();
    }

    pub fn order(&self) -> usize {
        let shortest = self.setup.latest().and_then(|setup| setup.shortest).unwrap_or(0);
        (shortest + self.added).min(engine::limits::ORDER.most as usize)
    }

    /// The lines that are worked out, each with its place among all the lines.
    pub fn ready_lines(&self) -> Vec<(usize, Signature, Arc<Resummation>)> {
        let ready = |(place, (signature, slot)): (usize, &Line)| {
            Some((place, signature.clone(), slot.value()?.clone()))
        };
        self.lines.iter().enumerate().filter_map(ready).collect()
    }
}

impl Setup {
    pub fn report<'a>(&'a self, lines: &'a [(usize, Signature, Arc<Resummation>)]) -> SumReport<'a> {
        SumReport {
            ends: [self.ends.0, self.ends.1].map(|end| self.sum.graph().name(end)),
            function: self.function,
            direct: self.direct.as_ref(),
            converges_absolutely: self.convergence.is_absolute,
            series: lines.iter().map(|(_, signature, series)| (signature, &**series)).collect(),
        }
    }
}

impl State {
    pub(super) fn sync_sums(&mut self) {
        let (ends, loaded, signature) = (self.ends(), self.loaded.clone(), self.signature.clone());
        let (sums, tasks) = (&mut self.sums, &mut self.tasks);
        if self.view == View::Sums {
            let settings = sums.settings.clone();
            sums.setup.want((ends, settings.clone()), Pace::Budgeted, tasks, move |job| {
                Setup::new(&loaded.document.graph, ends, &settings, job)
            });
        } else {
            sums.setup.pause();
        }
        let Some(setup) = sums.setup.value().filter(|_| self.view == View::Sums).cloned() else {
            sums.lines.iter_mut().for_each(|(_, slot)| slot.pause());
            sums.cores.pause();
            return sums.fraction.pause();
        };
        let (order, mut old) = (sums.order(), std::mem::take(&mut sums.lines));
        for signature in sums.pinned.iter().chain((!sums.pinned.contains(&signature)).then_some(&signature)) {
            let mut slot =
                old.extract_if(.., |line| line.0 == *signature).next().map(|line| line.1).unwrap_or_default();
            let (setup, own) = (setup.clone(), signature.clone());
            slot.want((setup.id, order), Pace::Budgeted, tasks, move |job| {
                Ok(setup.sum.series(&own, order, job)?)
            });
            sums.lines.push((signature.clone(), slot));
        }
        let (own_setup, own) = (setup.clone(), signature.clone());
        sums.cores.want((setup.id, order, signature.clone()), Pace::Budgeted, tasks, move |job| {
            Ok(own_setup.sum.contributions(&own, order, WEIGHED_CORES, job)?)
        });
        let unfolded = sums.unfolded.clone();
        sums.fraction.want(
            (setup.id, signature.clone(), unfolded.clone()),
            Pace::Budgeted,
            tasks,
            move |job| Ok(fraction::terms(&setup, &signature, &unfolded, job)?),
        );
    }
}
