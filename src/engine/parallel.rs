//! Shares work among the cores. Results keep their order, so none depends on how many there are.

use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// None on one core, or where no thread can be started.
static POOL: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().build().ok().filter(|pool| pool.current_num_threads() > 1));

/// Applies `work` to runs of items, on all cores if `is_worth_it`.
pub(super) fn by_runs<T: Sync, R: Send>(
    items: &[T],
    is_worth_it: bool,
    work: impl Fn(&[T]) -> R + Sync,
) -> Vec<R> {
    match (is_worth_it && items.len() > 1).then(|| POOL.as_ref()).flatten() {
        Some(pool) => pool.install(|| {
            items.par_chunks(items.len().div_ceil(4 * pool.current_num_threads())).map(&work).collect()
        }),
        None => vec![work(items)],
    }
}
