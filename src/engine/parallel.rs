//! Shares work among the cores. Results keep their order, so none depends on how many there are.

use std::sync::{LazyLock, Mutex, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::Result;

struct Pool {
    threads: ThreadPool,
    /// A process that is forked from this one inherits the pool, but none of its threads.
    process: u32,
}

/// None on one core, or where no thread can be started.
static POOL: LazyLock<Option<Pool>> = LazyLock::new(|| {
    let threads = ThreadPoolBuilder::new().build().ok().filter(|pool| pool.current_num_threads() > 1)?;
    Some(Pool { threads, process: std::process::id() })
});

/// Applies `work` to each item, on all cores if `is_worth_it`. Fails as the first item that fails does.
pub(crate) fn map<T: Sync, R: Send>(
    items: &[T],
    is_worth_it: bool,
    work: impl Fn(&T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    if !is_worth_it || items.len() < 2 {
        return items.iter().map(work).collect();
    }
    let places: Vec<Mutex<Option<Result<R>>>> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each(items.len(), &|index| {
        let result = work(&items[index]);
        *places[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    let taken = |place: Mutex<_>| place.into_inner().unwrap_or_else(PoisonError::into_inner);
    places.into_iter().filter_map(taken).collect()
}

/// Calls `work` with each index below `count`. It is not generic, since each copy of rayon's
/// machinery would take seconds to compile.
pub(super) fn for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    match POOL.as_ref().filter(|pool| pool.process == std::process::id()) {
        Some(pool) => pool.threads.install(|| (0..count).into_par_iter().for_each(work)),
        None => (0..count).for_each(work),
    }
}
