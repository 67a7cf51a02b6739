//! Shares a question's budget among its parts, so that each gets as far as it can.

use std::ops::RangeInclusive;

use super::clock::Clock;
use crate::engine::{CellWeight, Direct, Error, Job, Resummation, Value, WalkSet, grow};

/// The share of the time in which the quick ones among several tasks get out of the way.
const GLANCE: f64 = 0.1;
/// The share of the time that goes to the last order alone. Work that ends within it repeats
/// nothing. The rest is for lower orders, where a quarter of the time costs about one order.
const LAST_ORDER: f64 = 0.75;

/// A result that more time may give more digits.
pub(crate) trait Refined {
    /// The largest error among its values that lack digits; 0 if none does.
    fn doubt(&self) -> f64 {
        0.0
    }
}

impl Refined for WalkSet {}

impl Refined for Value {
    fn doubt(&self) -> f64 {
        if self.is_right() { 0.0 } else { self.error() }
    }
}

impl Refined for Resummation {
    fn doubt(&self) -> f64 {
        self.terms.iter().chain(&self.partial_sums).map(Value::doubt).fold(0.0, f64::max)
    }
}

impl Refined for Direct {
    fn doubt(&self) -> f64 {
        if let Self::Value(value) = self { value.doubt() } else { 0.0 }
    }
}

impl Refined for CellWeight {
    fn doubt(&self) -> f64 {
        self.value.doubt()
    }
}

/// How far a task got.
pub(crate) struct Reached<T> {
    /// The result at the highest order that finished.
    pub result: Option<T>,
    /// Why that is not the last order, if it is not.
    pub error: Option<Error>,
}

/// Works each task to the last of `orders`, or else to the highest that its share of the budget allows.
/// `on_turn` is shown how far all have got, whenever one has had a turn.
pub(crate) fn reach<Task, T: Refined>(
    clock: &Clock,
    tasks: &[Task],
    orders: RangeInclusive<usize>,
    work: impl Fn(&Task, usize, &Job) -> Result<T, Error>,
    on_turn: &mut dyn FnMut(&[Reached<T>]),
) -> Vec<Reached<T>> {
    let (first, last) = orders.into_inner();
    let mut reached: Vec<Reached<T>> =
        tasks.iter().map(|_| Reached { result: None, error: Some(Error::BudgetSpent) }).collect();

    let rounds: &[f64] = if tasks.len() > 1 { &[GLANCE, LAST_ORDER] } else { &[LAST_ORDER] };
    for &round in rounds {
        // With no lower order to fall back on, there is nothing to save time for.
        let round = if round == LAST_ORDER && first >= last { 1.0 } else { round };
        for (index, share) in turns(&reached, round, |error| *error == Error::BudgetSpent) {
            let later = clock.share(share, |job| work(&tasks[index], last, job));
            let earlier = reached[index].result.take().ok_or(Error::BudgetSpent);
            reached[index] = match better(earlier, later) {
                // A glance that ended while it refined digits has earned a full turn.
                Ok(result) if round == GLANCE && result.doubt() > 0.0 => {
                    Reached { result: Some(result), error: Some(Error::BudgetSpent) }
                }
                Ok(result) => Reached { result: Some(result), error: None },
                Err(error) => Reached { result: None, error: Some(error) },
            };
            on_turn(&reached);
        }
    }

    for (index, share) in turns(&reached, 1.0, Error::is_exhaustion) {
        let Reached { result, error } = &mut reached[index];
        let lacked_memory = *error == Some(Error::OutOfMemory);
        let attempt = |order, job: &Job| {
            if order == last && lacked_memory {
                Err(Error::OutOfMemory)
            } else {
                work(&tasks[index], order, job)
            }
        };
        let outcome = clock.share(share, |job| {
            grow(
                first.min(last)..=last,
                job,
                |order| attempt(order, job),
                |_, finished| *result = Some(finished),
            )
        });
        *error = outcome.err();
        on_turn(&reached);
    }
    reached
}

/// The tasks whose errors call for another turn, each with its share of the time that is left when
/// its turn comes. If all use their turns up, they get equal times, and `round` of the time in all.
fn turns<T>(reached: &[Reached<T>], round: f64, goes_on: fn(&Error) -> bool) -> Vec<(usize, f64)> {
    let waiting: Vec<usize> =
        (0..reached.len()).filter(|&index| reached[index].error.as_ref().is_some_and(goes_on)).collect();
    let each = round / waiting.len() as f64;
    let share = |turn: usize| each / (1.0 - each * turn as f64);
    waiting.into_iter().enumerate().map(|(turn, index)| (index, share(turn))).collect()
}

/// Repeats work with all the time that is left, if its `early` outcome lacked time.
pub(crate) fn again<T: Refined>(
    clock: &Clock,
    early: Result<T, Error>,
    work: impl FnOnce(&Job) -> Result<T, Error>,
) -> Result<T, Error> {
    let lacked_time =
        early.as_ref().map_or_else(|error| *error == Error::BudgetSpent, |result| result.doubt() > 0.0);
    if lacked_time { better(early, clock.share(1.0, work)) } else { early }
}

/// Of two attempts at the same work, the one that tells more.
fn better<T: Refined>(earlier: Result<T, Error>, later: Result<T, Error>) -> Result<T, Error> {
    match (earlier, later) {
        (Ok(earlier), Ok(later)) if earlier.doubt() < later.doubt() => Ok(earlier),
        (Ok(earlier), Err(error)) if error.is_exhaustion() => Ok(earlier),
        (_, later) => later,
    }
}
