//! The sum that contributions are parts of, and the one that it is compared with.

use std::sync::Arc;

use crate::engine::contributions::{Key, Summed};
use crate::engine::{Function, Job, Model, Names, Signature, Value};
use crate::formats::datum::Datum;
use crate::formats::notation::printable;
use crate::formats::walks::Kept;
use crate::formats::{Error, ModelKind, Result, Setting, refuse, words};
use crate::layout::table::difference;
use crate::study::Scenario;
use crate::study::session::Session;

#[derive(Clone)]
pub(crate) struct Sums {
    pub scenario: Arc<Scenario>,
    /// With a baseline, both are on the vertices of the two together.
    pub summed: Summed,
    pub baseline: Option<Summed>,
    /// What the start and the end are called. The long run has none.
    ends: Option<[String; 2]>,
}

fn summed(scenario: &Arc<Scenario>, is_long_run: bool, job: &Job) -> Result<Summed> {
    if is_long_run {
        scenario.check_long_run()?;
        return Ok(Summed::LongRun(scenario.endless_walks(Function::Walks, job)?));
    }
    scenario.model_with_shares(&Signature::default(), job).map(Summed::Between)
}

impl Sums {
    pub fn new(session: &mut Session<'_>) -> Result<Self> {
        let is_long_run = session.is_about_the_long_run()?;
        let scenario = session.scenario(Kept::Chain)?;
        let scenario = session.weighed(&scenario)?;
        let model = &scenario.document.framing;
        let is_long_run = is_long_run
            || (scenario.options.kind == Some(ModelKind::Population)
                && model.start.is_empty()
                && model.end.is_empty());
        if scenario.function() == Function::Exponential
            || (is_long_run && scenario.function() != Function::Walks)
        {
            refuse!(words!("this function has no contributions; leave out ", Setting::Function.dropped()));
        }
        let baseline = session.baseline(&scenario)?;
        let found = session.clock.share(1.0, |job| -> Result<_> {
            let own = summed(&scenario, is_long_run, job)?;
            let ends = if let Summed::Between(model) = &own { Some(model.end_names()) } else { None };
            let (summed, baseline) = match baseline {
                None => (own, None),
                Some(baseline) => {
                    let old =
                        summed(&baseline, is_long_run, job).map_err(|error| error.about(Setting::Against))?;
                    let [own, old] = own.beside(&old)?;
                    (own, Some(old))
                }
            };
            Ok(Self { scenario, summed, baseline, ends })
        });
        found.map_err(|error| session.clock.explained(error, "the size of the graph"))
    }

    /// Runs work on them, and says what to do if they have no value.
    pub fn solve<T>(&self, session: &Session<'_>, work: impl FnOnce(&Job) -> crate::Result<T>) -> Result<T> {
        session.clock.share(1.0, work).map_err(|error| match error {
            crate::Error::Singular { .. } => Error::from(error).reworded(|_| {
                words!("the matrix is singular, so the sum has no value; change ", Setting::Scale)
            }),
            _ if error.is_exhaustion() => session.clock.stopped(&error, Setting::Limit),
            _ => self.scenario.with_a_way_to_one_class(error),
        })
    }

    /// The walks between its ends. The long run has none.
    pub fn model(&self) -> Option<&Model> {
        if let Summed::Between(model) = &self.summed { Some(model) } else { None }
    }

    /// Those of the blocks, or without blocks of the vertices.
    pub fn names(&self) -> &Names {
        let walks = self.summed.walks();
        walks.blocks.as_ref().map_or(walks.graph.names(), |blocks| &blocks.names)
    }

    pub fn key(&self, key: Key) -> Datum<'_> {
        Datum::walk(key.parts(), self.names())
    }

    /// Such as `steel → power`.
    pub fn label(&self, key: Key) -> String {
        match key {
            Key::Tier(steps) => format!("tier {steps}"),
            _ => key
                .parts()
                .iter()
                .map(|&part| printable(self.names().get(part)))
                .collect::<Vec<_>>()
                .join(" → "),
        }
    }

    /// Such as `footprint`.
    pub fn total_name(&self) -> &'static str {
        match &self.summed {
            Summed::Between(model) => model.titles.total.unwrap_or("total"),
            Summed::LongRun(_) => "growth rate",
        }
    }

    /// Such as `from cars to CO2`.
    pub fn scope(&self) -> String {
        self.ends.as_ref().map_or("in the long run".into(), |[from, to]| format!("from {from} to {to}"))
    }

    /// A sentence that gives the total, and how it has changed.
    pub fn summary(&self, total: &Value, baseline: Option<&Value>) -> String {
        let against = baseline.map(|baseline| {
            let change = total.minus(baseline);
            let change = if change.has_digits() { change } else { change.nothing() };
            format!(", against {baseline:.10} in the baseline: a change of {change:.6}")
        });
        format!("The {} is {total:.10}{}.", self.total_name(), against.unwrap_or_default())
    }
}

/// The keys that say how a total has changed.
pub(super) fn comparison<'a>(total: &Value, baseline: &'a Value) -> [(&'static str, Datum<'a>); 2] {
    [("baseline", baseline.into()), ("change", difference(&total.minus(baseline)))]
}
