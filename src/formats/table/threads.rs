//! Reads a table on two threads. Where no second one can be started, one does all, to the same effect.

use std::panic::resume_unwind;
use std::sync::mpsc::{channel, sync_channel};
use std::thread::{Builder, ScopedJoinHandle, scope};

use super::record::Record;
use super::rows::RowReader;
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
    /// Visits each row that is not blank, while the next are split. It fails at the first faulty row. The cells
    /// of columns that are not `used` may be left blank.
    pub fn for_each(
        &mut self,
        used: &[usize],
        mut visit: impl FnMut(&Record) -> Result<()> + Send,
    ) -> Result<()> {
        if self.is_in_memory() {
            // To fill a record here takes less than to fetch one from another core.
            return self.for_each_in_memory(used, visit);
        }
        let mut visit_all = |batch: &Batch| batch.rows().iter().try_for_each(&mut visit);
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
