//! Works up to an order through lower ones, so that there is something to show if it is out of reach.

use std::ops::RangeInclusive;

use super::{Error, Job, Result};

/// Each attempt aims to cost this many times the one before, so all before it cost a third of it.
const COST_RATIO: f64 = 4.0;
/// Costs within this ratio of each other show that the states have saturated.
const SATURATED_RATIO: f64 = 1.25;
/// What a leap multiplies the order by, once the states have saturated.
const LEAP: usize = 8;
/// An attempt with fewer units of work may not have met the graph's cycles yet, or even its goal.
const TELLING_COST: u64 = 64;

#[derive(Clone, Copy)]
struct Attempt {
    order: usize,
    cost: u64,
}

/// Calls `work` at rising orders, from the first of `orders` to the last, and hands each result to
/// `finished`. Ends with the error of the first attempt that fails, except that after one that ran
/// out of memory it goes back for the orders that it had leapt over.
///
/// The steps follow the units that `work` counts on `job`, so they are the same on every machine:
/// order by order while the cost multiplies, and in leaps once it does not.
pub(crate) fn grow<T>(
    orders: RangeInclusive<usize>,
    job: &Job,
    mut work: impl FnMut(usize) -> Result<T>,
    mut finished: impl FnMut(usize, T),
) -> Result<()> {
    let (mut order, last) = orders.into_inner();
    let mut attempts: Vec<Attempt> = Vec::new();
    let mut too_large = None;
    while order <= last {
        job.check()?;
        let before = job.work_done();
        match work(order) {
            Ok(result) => {
                attempts.push(Attempt { order, cost: job.work_done() - before });
                finished(order, result);
            }
            Err(Error::OutOfMemory) => too_large = Some(order),
            Err(error) => return Err(error),
        }
        order = match (attempts.last(), too_large) {
            (Some(latest), None) if latest.order == last => break,
            (Some(_), None) => next_order(&attempts, last),
            (Some(latest), Some(too_large)) if latest.order + 1 < too_large => {
                next_order(&attempts, last).min(latest.order.midpoint(too_large))
            }
            _ => return Err(Error::OutOfMemory),
        };
    }
    Ok(())
}

/// The order to try after some attempts, the latest of which was below `last`.
fn next_order(attempts: &[Attempt], last: usize) -> usize {
    let latest = attempts[attempts.len() - 1];
    // On a bipartite graph every other order adds nothing, so a trend takes two.
    let Some(earlier) = attempts.iter().rfind(|earlier| earlier.order + 2 <= latest.order) else {
        return latest.order + 1;
    };
    let covered = latest.order - attempts[0].order;
    let ratio = latest.cost as f64 / earlier.cost.max(1) as f64;
    let step = if latest.cost < TELLING_COST {
        covered / 2
    } else if ratio < SATURATED_RATIO {
        covered.saturating_mul(LEAP - 1)
    } else {
        let orders_per_ratio = (latest.order - earlier.order) as f64 * COST_RATIO.ln() / ratio.ln();
        orders_per_ratio.round() as usize
    };
    let next = latest.order.saturating_add(step.max(1));
    // An attempt just short of the last would cost nearly as much, and tell little.
    if last.saturating_sub(next) < step { last } else { next }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The orders that finish, the work of all attempts, and the outcome.
    fn grown(last: usize, job: &Job, cost: impl Fn(usize) -> usize) -> (Vec<usize>, u64, Result<()>) {
        let mut orders = Vec::new();
        let work = |order| {
            job.check_memory(cost(order))?;
            job.advance(cost(order)).and_then(|()| job.advance(0))
        };
        let outcome = grow(0..=last, job, work, |order, ()| orders.push(order));
        (orders, job.work_done(), outcome)
    }

    #[test]
    fn a_cost_that_multiplies_goes_order_by_order_until_the_budget_is_spent() {
        let job = Job::new().allowing(50_000_000);
        let (orders, _, outcome) = grown(40, &job, |order| 100 * 8_usize.pow(order as u32));
        assert_eq!((orders, outcome), (vec![0, 1, 2, 3, 4, 5, 6], Err(Error::BudgetSpent)));
    }

    #[test]
    fn saturated_states_are_repeated_only_a_few_times() {
        let (orders, _, outcome) = grown(4_000, &Job::new(), |order| 100 << (2 * order.min(3)));
        assert_eq!((orders.last(), outcome), (Some(&4_000), Ok(())));
        assert_eq!(orders, [0, 1, 2, 3, 4, 6, 48, 384, 4_000]);
    }

    #[test]
    fn slow_growth_costs_little_more_than_its_last_order() {
        let cost = |order: usize| 100 << (order / 2);
        for last in 12..40 {
            let (orders, work, _) = grown(last, &Job::new(), cost);
            assert!(orders.is_sorted_by(|a, b| a < b) && orders.ends_with(&[last]), "{orders:?}");
            assert!(work < 2 * cost(last) as u64, "{orders:?}");
        }
    }

    #[test]
    fn a_leap_past_the_memory_cap_goes_back_for_what_fits() {
        let cost = |order| if order <= 11 { 100 } else { 1_000_000 };
        let (orders, _, outcome) = grown(100, &Job::new().with_memory(1_000), cost);
        assert_eq!((orders.last(), outcome), (Some(&11), Err(Error::OutOfMemory)));
    }
}
