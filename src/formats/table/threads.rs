//! Reads a table on two threads. Where no second one can be started, one does all, to the same effect.

use std::panic::resume_unwind;
use std::sync::mpsc::{channel, sync_channel};
use std::thread::{Builder, ScopedJoinHandle, scope};

use super::record::Record;
use super::rows::RowReader;
use super::stretch::Intake;
use crate::engine::parallel;
use crate::formats::Result;

/// So many cells go from one thread to the other at once, or fewer if their text has as many bytes as this.
const BATCH_CELLS: usize = 1 << 14;
const BATCH_BYTES: usize = 1 << 20;
const WAITING_BATCHES: usize = 4;

fn outcome<T>(worker: ScopedJoinHandle<'_, T>) -> T {
    worker.join().unwrap_or_else(|panic| resume_unwind(panic))
}

/// What `work` makes of each place below `count`, in their order. It fails as the first that fails does.
pub(crate) fn share_out<T: Send>(count: usize, work: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    parallel::map(&Vec::from_iter(0..count), true, |&place| Ok(work(place)))?.into_iter().collect()
}

/// Has `take` go through batches while `fill` makes the next on another thread. `fill` says whether there may be
/// more, and what it made before a fault is still taken.
pub(crate) fn prepare_ahead<B: Default + Send>(
    mut fill: impl FnMut(&mut B) -> Result<bool> + Send,
    mut take: impl FnMut(&B) -> Result<()>,
) -> Result<()> {
    let mut batch = B::default();
    loop {
        let goes_on = fill(&mut batch);
        take(&batch)?;
        if !goes_on? {
            return Ok(());
        }
        let shared = scope(|scope| {
            let ((send, filled), (give_back, spent), fill) =
                (sync_channel(WAITING_BATCHES), channel(), &mut fill);
            let work = move || loop {
                let mut batch: B = spent.try_recv().unwrap_or_default();
                let goes_on = fill(&mut batch);
                if send.send(batch).is_err() || !matches!(goes_on, Ok(true)) {
                    break goes_on.map(drop);
                }
            };
            let worker = Builder::new().spawn_scoped(scope, work).ok()?;
            let taken =
                filled.into_iter().try_for_each(|batch| take(&batch).map(|()| _ = give_back.send(batch)));
            Some(taken.and(outcome(worker)))
        });
        if let Some(outcome) = shared {
            return outcome;
        }
    }
}

/// Some rows. Their records are used again, so that none needs an allocation.
#[derive(Default)]
struct Batch {
    records: Vec<Record>,
    count: usize,
}

impl Batch {
    /// Says whether there may be more rows. After a fault it has those before it.
    fn fill(&mut self, table: &mut RowReader<'_>) -> Result<bool> {
        let (mut cells, mut bytes) = (0, 0);
        self.count = 0;
        while cells < BATCH_CELLS && bytes < BATCH_BYTES {
            if self.count == self.records.len() {
                self.records.push(Record::default());
            }
            let record = &mut self.records[self.count];
            if !table.read(record)? {
                return Ok(false);
            }
            (cells, bytes) = (cells + record.len(), bytes + record.text.capacity());
            self.count += 1;
        }
        Ok(true)
    }

    fn rows(&self) -> &[Record] {
        &self.records[..self.count]
    }
}

impl RowReader<'_> {
    /// Hands over each row that is not blank, while the next are split. It fails at the first faulty row. The cells
    /// of columns that are not `used` may be left blank.
    pub fn pour(&mut self, used: &[usize], mut intake: impl Intake + Send) -> Result<()> {
        if self.is_in_memory() {
            // To fill a record here takes less than to fetch one from another core.
            return self.pour_from_memory(used, intake);
        }
        let mut visit_all = |batch: &Batch| batch.rows().iter().try_for_each(|row| intake.take_row(row));
        let mut batch = Batch::default();
        loop {
            let goes_on = batch.fill(self);
            visit_all(&batch)?;
            if !goes_on? {
                return Ok(());
            }
            if let Some(outcome) = self.feed_worker(&mut visit_all) {
                return outcome;
            }
        }
    }

    /// None if no thread can be started.
    fn feed_worker(&mut self, visit: &mut (dyn FnMut(&Batch) -> Result<()> + Send)) -> Option<Result<()>> {
        scope(|scope| {
            let ((send, filled), (give_back, spent)) = (sync_channel(WAITING_BATCHES), channel());
            let work =
                move || filled.iter().try_for_each(|batch| visit(&batch).map(|()| _ = give_back.send(batch)));
            let worker = Builder::new().spawn_scoped(scope, work).ok()?;
            let read = loop {
                let mut batch: Batch = spent.try_recv().unwrap_or_default();
                let goes_on = batch.fill(self);
                if send.send(batch).is_err() || !matches!(goes_on, Ok(true)) {
                    break goes_on.map(drop);
                }
            };
            drop(send);
            Some(outcome(worker).and(read))
        })
    }
}
