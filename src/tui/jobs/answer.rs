//! A place for the answer to a question. The panes get their reports here, just as the commands do.

use std::cell::Cell;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::queue::{Jobs, Pace};
use super::slot::{Slot, Wait};
use crate::engine::{self, Job, grow};
use crate::formats::{Error, Result, Words};
use crate::layout::Render;
use crate::study::{Budget, Question, Report};

/// A question as the key of a slot.
pub(in crate::tui) struct Asked(pub Question);

impl PartialEq for Asked {
    fn eq(&self, other: &Self) -> bool {
        self.0.is_same_as(&other.0)
    }
}

struct Answered<T> {
    found: Arc<T>,
    remarks: Vec<Words>,
}

impl<T: Render> Answered<T> {
    fn of(report: &Report) -> Self {
        Self {
            found: report.found().expect("the question has findings of this kind"),
            remarks: report.remarks().into(),
        }
    }
}

/// `T` is the kind of findings that its questions have.
pub(in crate::tui) struct Answer<T> {
    slot: Slot<Asked, Answered<T>>,
    question: Option<Question>,
}

impl<T> Default for Answer<T> {
    fn default() -> Self {
        Self { slot: Slot::default(), question: None }
    }
}

/// Asks a question under a job that is already running.
pub(in crate::tui) fn ask_now<T: Render>(question: &Question, budget: Budget, job: &Job) -> Result<Arc<T>> {
    let report = question.ask_watched(budget, job, &mut |_| {}).map_err(|failure| failure.error)?;
    Ok(Answered::of(&report).found)
}

/// Works up to the last of some sizes, such as orders or lengths, and publishes what each step gives.
pub(in crate::tui) fn work_up_to<T>(
    sizes: RangeInclusive<usize>,
    job: &Job,
    work: impl Fn(usize) -> Result<T>,
    publish: impl FnMut(usize, T),
) -> Result<()> {
    let failure = Cell::new(None);
    let attempt = |size| {
        work(size).map_err(|error: Error| {
            let cause = error.cause().cloned().unwrap_or_else(|| engine::Error::Invalid(error.to_string()));
            failure.set(Some(error));
            cause
        })
    };
    grow(sizes, job, attempt, publish).map_err(|cause| failure.take().unwrap_or(cause.into()))
}

impl<T: Render> Answer<T> {
    /// Any true part of the answer shows as soon as there is one.
    pub fn ask(&mut self, question: Question, pace: Pace, jobs: &mut Jobs) {
        let budget = jobs.budget();
        self.question = Some(question.clone());
        self.slot.grow(Asked(question.clone()), pace, jobs, move |job, publish| {
            match question.ask_watched(budget, job, &mut |part| publish(Answered::of(&part))) {
                Ok(report) => {
                    publish(Answered::of(&report));
                    Ok(())
                }
                Err(failure) => {
                    failure.partial.inspect(|part| publish(Answered::of(part)));
                    Err(failure.error)
                }
            }
        });
    }

    /// Asks the same question at growing sizes, so that the small ones show at once.
    pub fn work_up_to(
        &mut self,
        sizes: RangeInclusive<usize>,
        question: impl Fn(usize) -> Question + Send + 'static,
        pace: Pace,
        jobs: &mut Jobs,
    ) {
        let (budget, last) = (jobs.budget(), question(*sizes.end()));
        self.question = Some(last.clone());
        self.slot.grow(Asked(last), pace, jobs, move |job, publish| {
            let answer = |size| ask_now(&question(size), budget, job);
            work_up_to(sizes, job, answer, |_, found| publish(Answered { found, remarks: Vec::new() }))
        });
    }

    /// The one that was asked last.
    pub fn question(&self) -> Option<Question> {
        self.question.clone()
    }

    /// The whole answer.
    pub fn value(&self) -> Option<&Arc<T>> {
        self.slot.value().map(|answered| &answered.found)
    }

    /// The best answer so far, whole or not.
    pub fn so_far(&self) -> Option<&Arc<T>> {
        self.slot.so_far().map(|answered| &answered.found)
    }

    /// What to do if this is not the answer that was hoped for.
    pub fn remarks(&self) -> &[Words] {
        self.slot.so_far().map_or(&[], |answered| &answered.remarks)
    }

    pub fn wait(&self) -> Option<Wait<'_>> {
        self.slot.wait()
    }
}
