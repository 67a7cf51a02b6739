//! One signature's series: exact as far as that goes, and estimated from there.

use std::sync::Arc;

use crate::engine::{Estimate, Signature};
use crate::formats::Setting;
use crate::study::checked::Judged;
use crate::study::questions::sum::SumReport;
use crate::study::{Command, Question};
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Answer, Pace, Slot};
use crate::tui::views::shared::setup::Setup;

/// The relative standard error at which an estimate is good enough.
const GOOD_ENOUGH: f64 = 0.02;

pub(super) struct Line {
    pub signature: Signature,
    pub exact: Answer<SumReport>,
    /// For some draws and a setup.
    pub estimate: Slot<((Id, Id), usize), Estimate>,
}

/// The size of the error, or where there is no direct value, of the term.
#[derive(Clone, Copy)]
pub(super) struct Estimated {
    pub order: usize,
    pub size: f64,
    pub standard_error: f64,
}

impl Line {
    pub fn new(signature: Signature) -> Self {
        Self { signature, exact: Answer::default(), estimate: Slot::default() }
    }

    pub fn want_exact(&mut self, setup: &Arc<Setup>, order: usize, context: &mut Context<'_>) {
        let pace = if setup.can_be_estimated() { Pace::Brief } else { Pace::Budgeted };
        let sum = Question::about(Command::Sum, &setup.scenario).giving(Setting::Signature, &self.signature);
        let first = setup.shortest.unwrap_or(order).min(order);
        self.exact.work_up_to(
            first..=order,
            move |order| sum.clone().giving(Setting::Order, order),
            pace,
            context.jobs,
        );
    }

    /// The exact series, as far as it has come.
    pub fn series(&self) -> Option<&Arc<Judged>> {
        self.exact.so_far()?.lines.first()
    }

    /// The last order that is known exactly.
    pub fn exact_to(&self) -> Option<usize> {
        self.series().map(|judged| judged.series.terms.len() - 1)
    }

    /// The orders past the exact ones that the draws can tell.
    pub fn estimated(&self, has_direct: bool) -> Vec<Estimated> {
        let Some(estimate) = self.estimate.shown() else { return Vec::new() };
        let (values, errors) = if has_direct {
            (&estimate.remainders, &estimate.remainder_errors)
        } else {
            (&estimate.terms, &estimate.standard_errors)
        };
        let known = |order: usize| {
            Some(Estimated { order, size: values[order].as_ref()?.norm(), standard_error: errors[order]? })
        };
        (self.exact_to().map_or(0, |last| last + 1)..values.len()).filter_map(known).collect()
    }

    /// The worst error from the present draws, as a multiple of good enough; `None` until they are taken in.
    pub fn errors(&self) -> Option<f64> {
        let estimate = self.estimate.value()?;
        let relative =
            |(remainder, error): (&Option<crate::engine::Value>, &Option<f64>)| match (remainder, error) {
                (_, Some(0.0)) => 0.0,
                (Some(remainder), Some(error)) => error / remainder.norm(),
                _ => f64::INFINITY,
            };
        let worst =
            estimate.remainders.iter().zip(&estimate.remainder_errors).map(relative).fold(0.0, f64::max);
        Some(worst / GOOD_ENOUGH)
    }
}
