//! Shares work among the cores. Results keep their order, so none depends on how many there are.

use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::Result;

/// None on one core, or where no thread can be started.
static POOL: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().build().ok().filter(|pool| pool.current_num_threads() > 1));

/// Applies `work` to each item, on all cores if `is_worth_it`. Fails as the first item that fails does.
pub(super) fn map<T: Sync, R: Send>(
    items: &[T],
    is_worth_it: bool,
    work: impl Fn(&T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    if is_worth_it
        && items.len() > 1
        && let Some(pool) = POOL.as_ref()
    {
        let results: Vec<Result<R>> = pool.install(|| items.par_iter().map(&work).collect());
        return results.into_iter().collect();
    }
    items.iter().map(work).collect()
}
