//! Numbers the cases of an event table by first appearance.
//!
//! In a shuffled table each look-up misses the cache, and costs as much as the rest of its row. So the
//! names are looked up in batches, on a second thread, while the next batch is read.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, JoinHandle};

use crate::engine::Names;
use crate::formats::error::Result;

const BATCH: usize = 1 << 16;
/// So many look-ups wait for memory together.
const AT_ONCE: usize = 256;

#[derive(Default)]
struct Batch {
    text: String,
    ends: Vec<usize>,
}

#[derive(Default)]
struct Numbered {
    names: Names,
    of_events: Vec<u32>,
    waiting: Batch,
}

fn locked(numbered: &Mutex<Numbered>) -> MutexGuard<'_, Numbered> {
    numbered.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Numbered {
    fn number_waiting(&mut self) -> Result<()> {
        let Batch { text, ends } = &mut self.waiting;
        let (mut start, mut names) = (0, Vec::new());
        for ends in ends.chunks(AT_ONCE) {
            names.clear();
            names.extend(ends.iter().map(|&end| &text[std::mem::replace(&mut start, end)..end]));
            self.names.intern_all(&names, &mut self.of_events)?;
        }
        text.clear();
        ends.clear();
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Cases {
    filling: Batch,
    numbered: Arc<Mutex<Numbered>>,
    worker: Option<JoinHandle<Result<()>>>,
}

impl Cases {
    /// Adds the case of the next event.
    #[inline]
    pub fn add(&mut self, name: &str) -> Result<()> {
        self.filling.text.push_str(name);
        self.filling.ends.push(self.filling.text.len());
        if self.filling.ends.len() < BATCH {
            return Ok(());
        }
        self.hand_over()?;
        let numbered = self.numbered.clone();
        match Builder::new().spawn(move || locked(&numbered).number_waiting()) {
            Ok(worker) => self.worker = Some(worker),
            Err(_) => locked(&self.numbered).number_waiting()?,
        }
        Ok(())
    }

    fn hand_over(&mut self) -> Result<()> {
        if let Some(worker) = self.worker.take() {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        }
        std::mem::swap(&mut self.filling, &mut locked(&self.numbered).waiting);
        Ok(())
    }

    /// The names of the cases, and each event's case.
    pub fn finish(mut self) -> Result<(Names, Vec<u32>)> {
        self.hand_over()?;
        let mut numbered = std::mem::take(&mut *locked(&self.numbered));
        numbered.number_waiting()?;
        Ok((numbered.names, numbered.of_events))
    }
}
