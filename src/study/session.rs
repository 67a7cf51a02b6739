//! One question while it is worked on: its options and clock, its input, and what there is to tell.

use std::cell::RefCell;
use std::sync::Arc;

use super::clock::Clock;
use super::scenario::{AsRead, Scenario};
use crate::engine::{Count, Job, Precision, Signature, Value, Vertex, grouped, limits};
use crate::formats::walks::Kept;
use crate::formats::{
    Document, Error, Input, Notice, Options, Result, Setting, Words, fresh_seed, note, refuse, words,
};
use crate::layout::Render;

pub(crate) struct Session<'a> {
    pub options: Options,
    pub ready: Ready,
    pub clock: Clock,
    /// On how the input was read.
    pub notices: Vec<Notice>,
    /// On the result.
    pub remarks: Vec<Words>,
    /// Why the result is only a part of what was asked for.
    pub shortfall: Option<Error>,
    /// How the model was read, which comes before the result in its text.
    pub preface: Option<String>,
    /// Why the result has fewer rows than were asked for. Its text and its JSON say so themselves.
    pub cut_short: Option<Words>,
    on_partial: RefCell<&'a mut dyn FnMut(Arc<dyn Render>)>,
}

/// What a question has at hand, and so need not read.
#[derive(Clone, Default)]
pub(crate) struct Ready {
    /// In place of the graph's file. The options still change it.
    pub document: Option<Arc<Document>>,
    /// What the options come to.
    pub scenario: Option<Arc<Scenario>>,
    /// In place of the typed walk.
    pub walk: Option<Arc<[Vertex]>>,
}

/// Refuses a value of an option that is past its limit.
pub(crate) fn within(limit: limits::Limit, setting: Setting, value: usize) -> Result<usize> {
    limit.check(value).map(|()| value).map_err(|error| Error::from(error).about(setting))
}

impl<'a> Session<'a> {
    pub fn new(
        options: Options,
        ready: Ready,
        clock: Clock,
        on_partial: &'a mut dyn FnMut(Arc<dyn Render>),
    ) -> Self {
        Self {
            options,
            ready,
            clock,
            notices: Vec::new(),
            remarks: Vec::new(),
            shortfall: None,
            preface: None,
            cut_short: None,
            on_partial: on_partial.into(),
        }
    }

    /// Hands over a true part of the answer, while the work goes on.
    pub fn publish(&self, part: impl Render) {
        self.on_partial.borrow_mut()(Arc::new(part));
    }

    /// Keeps what a reader said of a file. Under `strict`, a warning ends the work here.
    pub fn tell(&mut self, file: &str, notices: &[Notice]) -> Result<()> {
        for notice in notices {
            let file = (!file.is_empty()).then(|| format!("{file}: "));
            self.notices.push(Notice { words: words!(file, notice.words.clone()), ..notice.clone() });
        }
        if self.options.strict && self.notices.iter().any(|notice| notice.is_warning) {
            refuse!(words!("with ", Setting::Strict, ", a warning is an error; mend its cause"));
        }
        Ok(())
    }

    /// Runs linear work.
    pub fn steady<T, E: Into<Error>>(
        &self,
        work: impl FnOnce(&Job) -> std::result::Result<T, E>,
    ) -> Result<T> {
        self.clock.steady(work).map_err(|error| self.clock.explained(error.into(), "the size of the input"))
    }

    /// What the options name, with a log in the place of the graph taken as walks.
    pub fn input(&self) -> Result<Input> {
        let input = Input::of(&self.options)?.on(self.ready.document.clone());
        self.steady(|job| input.checked(job))
    }

    /// Reads the graph, if one is named, resolves the options, and tells what was assumed.
    pub fn load(&mut self, input: Input, kept: Kept) -> Result<Option<Arc<Scenario>>> {
        let added = input.walks.clone().filter(|_| input.graph.is_some());
        if added.is_some() && kept != Kept::All {
            refuse!(words!(
                "this has no use for ",
                Setting::Walks,
                " beside a graph; drop it, or drop the graph to use the arcs of the walks"
            ));
        }
        if added.is_some() && self.options.lag.is_some() {
            refuse!(words!(
                Setting::Lag,
                " makes a graph of the walks; drop the other graph, or ",
                Setting::Lag.dropped()
            ));
        }
        let Some(source) = self.steady(|job| AsRead::read(input, kept, job))? else { return Ok(None) };
        // How the file was read may be why its ends are not found, so that is told first.
        let told = source.document.notices.len();
        self.tell(&source.document.name, &source.document.notices)?;
        let mut scenario = self.steady(|job| Scenario::resolve(source.into(), self.options.clone(), job))?;
        if let Some(file) = added {
            scenario = self.steady(|job| scenario.with_walks(file, job))?;
        }
        self.tell(&scenario.document.name, &scenario.document.notices[told..])?;
        Ok(Some(scenario.into()))
    }

    /// `None` if no graph is named.
    pub fn any_scenario(&mut self, kept: Kept) -> Result<Option<Arc<Scenario>>> {
        let Some(ready) = self.ready.scenario.clone() else { return self.load(self.input()?, kept) };
        self.tell(&ready.document.name, &ready.document.notices)?;
        Ok(Some(ready))
    }

    pub fn scenario(&mut self, kept: Kept) -> Result<Arc<Scenario>> {
        let missing =
            || Error::new(words!("no graph was given; name one, or a file of walks with ", Setting::Walks));
        self.any_scenario(kept)?.ok_or_else(missing)
    }

    pub fn precision(&self) -> Precision {
        if self.options.exact { Precision::Exact } else { Precision::Float }
    }

    /// Those that were given, or else the file's, or else the usual one.
    pub fn signatures(&self, of_the_file: Option<&Signature>) -> Vec<Signature> {
        match &self.options.signatures[..] {
            [] => vec![of_the_file.cloned().unwrap_or_default()],
            given => given.to_vec(),
        }
    }

    pub fn signature(&self, of_the_file: Option<&Signature>) -> Result<Signature> {
        match &self.signatures(of_the_file)[..] {
            [only] => Ok(only.clone()),
            _ => refuse!(words!("this takes one ", Setting::Signature, ", and compares none")),
        }
    }

    pub fn order(&self) -> Result<usize> {
        within(limits::ORDER, Setting::Order, self.options.order.unwrap_or_default())
    }

    pub fn limit(&self) -> usize {
        self.options.limit.unwrap_or(usize::MAX)
    }

    pub fn seed(&self) -> u64 {
        self.options.seed.unwrap_or_else(fresh_seed)
    }

    /// Says so if the limit cuts a list of so many.
    pub fn remark_on_cut(&mut self, all: impl Into<Count>, what: &str) {
        let (all, limit) = (all.into(), self.limit());
        if all > Count::from(limit as u64) {
            self.remarks.push(words!(
                "Listed ",
                grouped(limit),
                " of ",
                grouped(all),
                " {what}; raise ",
                Setting::Limit,
                " for more."
            ));
        }
    }

    /// Says so if some of the values of `what` lack digits.
    pub fn note_lost_digits<'v>(&mut self, what: &str, values: impl IntoIterator<Item = &'v Value>) {
        let doubtful: Vec<&Value> = values.into_iter().filter(|value| !value.is_right()).collect();
        let outcome = match doubtful.iter().all(|value| value.has_digits()) {
            _ if doubtful.is_empty() => return,
            true => "only those that are right are shown",
            false => "a value with none right is withheld",
        };
        self.notices.push(note!(
            "the work ended before {what} had ten digits, so {outcome}; raise ",
            Setting::Budget
        ));
    }
}
