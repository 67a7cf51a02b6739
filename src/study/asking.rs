//! Asks a question, and gathers what comes of it.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use super::Command;
use super::clock::{Budget, Clock};
use super::definition::Findings;
use super::question::Question;
use super::session::Session;
use crate::engine::Job;
use crate::formats::walks::Kept;
use crate::formats::{Document, Error, Notice, Result, Words, refuse, words};
use crate::layout::Render;
use crate::study::definition::Subject;

/// The answer to a [`Question`]. It owns all that it says; [`render`](crate::render) lays it out.
#[derive(Clone)]
pub struct Report {
    pub(crate) findings: Findings,
    pub(crate) remarks: Vec<Words>,
    pub(crate) preface: Option<String>,
    pub(crate) cut_short: Option<Words>,
    notices: Vec<Notice>,
    /// Some formats have work of their own, which is under the same budget.
    pub(crate) clock: Clock,
}

/// Why a [`Question`] has no whole answer.
#[derive(Debug, thiserror::Error)]
#[error("{error}")]
#[non_exhaustive]
pub struct Failure {
    /// The cause, and its mend.
    pub error: Error,
    /// What there was to tell of the input, with the warnings first.
    pub notices: Vec<Notice>,
    /// What did finish, such as the lower orders of a series.
    pub partial: Option<Box<Report>>,
}

impl Report {
    /// What there is to tell of the input and of the digits, with the warnings first.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// What to do if this is not the answer that was hoped for, a sentence or two each.
    pub fn remarks(&self) -> &[Words] {
        &self.remarks
    }

    /// Its findings, if they are of this kind.
    pub(crate) fn found<T: Render>(&self) -> Option<Arc<T>> {
        (self.findings.clone() as Arc<dyn Any + Send + Sync>).downcast().ok()
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").field("notices", &self.notices).finish_non_exhaustive()
    }
}

impl Question {
    /// Reads the input, and works the answer out. The options `budget` and `memory` stand before `budget`.
    pub fn ask(&self, budget: Budget) -> std::result::Result<Report, Failure> {
        self.ask_watched(budget, &Job::new(), &mut |_| {})
    }

    /// Only reads its graph, with the changes and the ends that the options give, so that many questions
    /// can be asked [on](Self::on) it. Also gives what there is to tell of the input. About linear in that.
    pub fn load(&self, job: &Job) -> std::result::Result<(Document, Vec<Notice>), Error> {
        let clock = Clock::new(Budget::default().or_as_in(&self.options), job);
        let unheard = &mut |_| {};
        let mut session = Session::new(self.options.clone(), self.ready.clone(), clock, unheard);
        let document = session.scenario(Kept::All)?.to_scaled_document(job)?;
        Ok((Document { notices: Vec::new(), ..document }, session.notices))
    }

    /// As [`Self::ask`], under a job through which another thread can watch and cancel it. Long searches
    /// and series hand `on_partial` a true part of the answer whenever they have a better one.
    pub fn ask_watched(
        &self,
        budget: Budget,
        job: &Job,
        on_partial: &mut dyn FnMut(Report),
    ) -> std::result::Result<Report, Failure> {
        let clock = Clock::new(budget.or_as_in(&self.options), job);

        let mut publish = |findings| {
            on_partial(Report {
                findings,
                remarks: Vec::new(),
                preface: None,
                cut_short: None,
                notices: Vec::new(),
                clock: clock.clone(),
            })
        };
        let mut session = Session::new(self.options.clone(), self.ready.clone(), clock.clone(), &mut publish);
        let found = find(self.command, &mut session);
        let Session { mut notices, remarks, shortfall, preface, cut_short, clock, .. } = session;
        notices.sort_by_key(|notice| !notice.is_warning);
        let report = found.map(|findings| Report {
            findings,
            remarks,
            preface,
            cut_short,
            notices: notices.clone(),
            clock,
        });
        match (report, shortfall) {
            (Ok(report), None) => Ok(report),
            (Ok(report), Some(error)) => Err(Failure { error, notices, partial: Some(report.into()) }),
            (Err(error), _) => Err(Failure { error, notices, partial: None }),
        }
    }
}

fn find(command: Command, session: &mut Session<'_>) -> Result<Findings> {
    let definition = command.definition();
    if let Some(&missing) = definition
        .needs
        .iter()
        .find(|&&setting| !session.options.has(setting) && session.ready.walk.is_none())
    {
        refuse!(words!(command.name(), " needs ", missing));
    }
    for &(setting, value) in definition.defaults {
        if !session.options.has(setting) {
            session.options.set(setting, value)?;
        }
    }
    // A converted log keeps its groups.
    if definition.subject != Subject::Log && definition.name != "convert" {
        session.refuse_groups()?;
    }
    (definition.ask)(session)
}
