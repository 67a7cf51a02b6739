//! Asks a question, and gathers what comes of it.

use super::breakdown;
use super::drawing;
use super::turns;
use crate::formats::Document;
use crate::formats::walks::Kept;
use std::fmt;

use super::clock::{Budget, Clock};
use super::commands::Command;
use super::findings::Findings;
use super::question::Question;
use super::session::Session;
use super::walks::{self, CoreReport};
use super::{counts, estimates, formula, graphs, logs, routes, sum, sweep, trials};
use crate::engine::Job;
use crate::formats::examples::catalogue;
use crate::formats::{Error, Notice, Options, Result, Setting, Words, refuse, words};

/// The answer to a [`Question`]. It owns all that it says; [`render`](crate::render) lays it out.
pub struct Report {
    pub(crate) findings: Findings,
    pub(crate) remarks: Vec<Words>,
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

    fn session(&self, clock: Clock) -> Session {
        let (options, document) = (self.options.clone(), self.document.clone());
        Session { options, document, clock, notices: Vec::new(), remarks: Vec::new(), shortfall: None }
    }

    /// Only reads its graph, with the changes and the ends that the options give, so that many questions
    /// can be asked [on](Self::on) it. Also gives what there is to tell of the input. About linear in that.
    pub fn load(&self, job: &Job) -> std::result::Result<(Document, Vec<Notice>), Error> {
        let mut session = self.session(Clock::new(Budget::default().or_as_in(&self.options), job));
        let document = session.graph(Kept::All)?;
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
        let mut session = self.session(clock.clone());
        let mut publish = |findings| {
            on_partial(Report { findings, remarks: Vec::new(), notices: Vec::new(), clock: clock.clone() })
        };
        let found = find(self.command, &mut session, &mut publish);
        let Session { mut notices, remarks, shortfall, clock, .. } = session;
        notices.sort_by_key(|notice| !notice.is_warning);
        let report = found.map(|findings| Report { findings, remarks, notices: notices.clone(), clock });
        match (report, shortfall) {
            (Ok(report), None) => Ok(report),
            (Ok(report), Some(error)) => Err(Failure { error, notices, partial: Some(report.into()) }),
            (Err(error), _) => Err(Failure { error, notices, partial: None }),
        }
    }
}

fn find(command: Command, session: &mut Session, publish: &mut dyn FnMut(Findings)) -> Result<Findings> {
    let definition = command.definition();
    if let Some(&missing) = definition.needs.iter().find(|&&setting| !session.options.has(setting)) {
        refuse!(words!(command.name(), " needs ", missing));
    }
    for &(setting, value) in definition.defaults {
        if !session.options.has(setting) {
            session.options.set(setting, value)?;
        }
    }
    let Options { estimate, ref draws, ref sweep, seed, .. } = session.options;
    if !estimate && (draws.is_some() || (seed.is_some() && command == Command::Sum)) {
        refuse!(words!("walks are drawn only for an estimate; add ", Setting::Estimate.on()));
    }
    Ok(match command {
        Command::Tree => Findings::Tree(walks::tree(session)?),
        Command::Reduce => Findings::Core(CoreReport(walks::tree(session)?)),
        Command::Cell => Findings::Cell(counts::cell(session)?),
        Command::Irreducible if estimate => Findings::Shares(estimates::of_shares(session)?),
        Command::Irreducible => Findings::Irreducible(counts::irreducible(session)?),
        Command::Group => Findings::Groups(logs::group(session)?),
        Command::Breakdown => Findings::Breakdown(breakdown::ask(session)?),
        Command::Cycles if turns::are_asked_for(session) => Findings::Turns(turns::ask(session)?),
        Command::Cycles => Findings::Cycles(logs::cycles(session)?),
        Command::Sum if sweep.is_some() => {
            Findings::Sweep(sweep::ask(session, &mut |part| publish(Findings::Sweep(part)))?)
        }
        Command::Sum if estimate => Findings::Estimates(estimates::of_sum(session)?),
        Command::Sum => Findings::Sum(sum::ask(session, &mut |part| publish(Findings::Sum(part)))?),
        Command::Signatures => {
            Findings::Trials(trials::ask(session, &mut |part| publish(Findings::Trials(part)))?)
        }
        Command::Routes => {
            Findings::Routes(routes::ask(session, &mut |part| publish(Findings::Routes(part)))?)
        }
        Command::Formula => Findings::Formula(formula::ask(session)?),
        Command::Divisors if session.options.test.is_some() => {
            Findings::Divides(walks::test_divisor(session)?)
        }
        Command::Divisors => Findings::Divisors(walks::list_divisors(session)?),
        Command::Draw => Findings::Drawing(drawing::ask(session)?),
        Command::Random => Findings::Random(graphs::random(session)?),
        Command::Info => Findings::Info(graphs::info(session)?),
        Command::Convert => Findings::Document(graphs::convert(session)?),
        Command::Examples => Findings::Examples(catalogue()),
    })
}
