//! The cycles of a model.

use std::path::PathBuf;
use std::sync::Arc;

use super::models::{against_divergence, no_walk};
use super::routes::USUAL_ROUTES;
use super::session::Session;
use crate::engine::{CycleList, ErrorKind, Function, Job, Model, Walks};
use crate::formats::notation::rounded;
use crate::formats::walks::Kept;
use crate::formats::{Error, Result, Setting, Topic, Words, examples, note, refuse, words};

#[derive(Clone)]
pub(crate) struct TurnsReport {
    /// Unless they are those of the long run.
    pub model: Option<Arc<Model>>,
    pub found: CycleList,
}

impl TurnsReport {
    pub fn between(model: &Arc<Model>, limit: usize, job: &Job) -> Result<Self> {
        if model.function != Function::Walks {
            refuse!(words!(
                "only a sum of walks has cycles with shares; leave out ",
                Setting::Function.dropped()
            ));
        }
        match CycleList::between(model, limit, job).map_err(|error| mended(error, &model.walks))? {
            Some(found) => Ok(Self { model: Some(model.clone()), found }),
            None => refuse!(words!(
                "the sum diverges, so its cycles have no shares. ",
                against_divergence(model),
                " Or ask for ",
                Setting::LongRun
            )),
        }
    }

    pub fn in_the_long_run(walks: &Walks, limit: usize, job: &Job) -> Result<Self> {
        let found = CycleList::in_the_long_run(walks, limit, job).map_err(|error| {
            let is_reducible = error.to_string().contains("long run");
            let mend = is_reducible.then(|| {
                words!(
                    "; give ",
                    Setting::From,
                    " and ",
                    Setting::To,
                    ", or keep one class with ",
                    Setting::Without
                )
            });
            mended(error, walks).reworded(|cause| words!(cause, mend))
        })?;
        Ok(Self { model: None, found })
    }

    /// Why the list is empty, or not all certain.
    pub fn advice(&self) -> Option<Words> {
        let found = &self.found;
        match &self.model {
            Some(model) if !model.has_walks() => Some(no_walk(model)),
            _ if found.is_complete && found.cycles.is_empty() => {
                Some("These walks have no cycles: each is its own base path.".into())
            }
            _ if found.certain < found.cycles.len() => Some(words!(
                "The search ended before those marked ? were certain; a greater ",
                Setting::Limit,
                " searches for longer."
            )),
            _ => None,
        }
    }
}

fn mended(error: crate::Error, walks: &Walks) -> Error {
    let mend = (walks.blocks.is_some() && error.kind() == ErrorKind::Invalid)
        .then(|| words!("; give ", Setting::Blocks.to("none")));
    Error::from(error).reworded(|cause| words!(cause, mend))
}

/// Whether `cycles` is asked of a model, and not of recorded walks.
pub(super) fn are_asked_for(session: &Session) -> bool {
    let options = &session.options;
    let is_example = |path: &PathBuf| {
        !path.exists() && examples::find(examples::GRAPHS, &path.to_string_lossy()).is_some()
    };
    options.long_run
        || options.among(Setting::all().filter(|setting| setting.topic() == Topic::Model)).next().is_some()
        || options.log.as_ref().map_or(options.walks.is_none(), is_example)
}

pub(super) fn ask(session: &mut Session) -> Result<TurnsReport> {
    let options = &mut session.options;
    if options.log.is_some() && options.graph.is_some() {
        refuse!("a model's cycles have no use for a file of walks beside its graph; drop one");
    } else if options.signatures.iter().any(|signature| !signature.is_maximal()) {
        refuse!(words!("a model's cycles do not depend on a signature; drop ", Setting::Signature.dropped()));
    }
    if let Some(unused) = options.among([Setting::Sort, Setting::Cases]).next() {
        refuse!(words!(unused, " is for the cycles of recorded walks; leave out ", unused.dropped()));
    }
    options.graph = options.graph.take().or(options.log.take());
    let limit = options.limit.unwrap_or(USUAL_ROUTES);
    let report = if options.long_run {
        let ends = [
            Setting::From,
            Setting::To,
            Setting::FromFile,
            Setting::ToFile,
            Setting::Absorb,
            Setting::Reactive,
        ];
        if let Some(end) = options.among(ends).next() {
            refuse!(words!(
                "the long run has no ends; leave out ",
                end.dropped(),
                " or ",
                Setting::LongRun.dropped()
            ));
        }
        let document = session.graph(Kept::Chain)?;
        session.tell_of_look(&document, None)?;
        let walks = document.framing.changed(&document.graph, Function::Walks)?;
        session.clock.share(1.0, |job| TurnsReport::in_the_long_run(&walks, limit, job))
    } else {
        let (_, model) = session.model()?;
        session.clock.share(1.0, |job| TurnsReport::between(&model, limit, job))
    };
    let report = report.map_err(|error| session.clock.explained(error, "the size of the graph"))?;
    if let Some(growth) = report.found.growth {
        session.notices.push(note!(
            "the weights are no chain's, so this is their Perron chain; the leading eigenvalue is ",
            rounded(growth, 10)
        ));
    }
    session.note_lost_digits("every cycle's turns", report.found.cycles.iter().map(|cycle| &cycle.turns));
    session.remarks.extend(report.advice());
    Ok(report)
}
