//! Runs tasks on threads, and ends those that have spent their budget.
//!
//! A task does not start while a cancelled one of its lane is still running, and is dropped if it
//! is cancelled while it waits. So however fast its requests change, a slot has one task running
//! and one waiting.

use std::any::TypeId;
use std::io;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use super::queue::{Pace, Task};
use crate::engine::{Error, Job};

struct Worker {
    number: u64,
    job: Job,
    lane: TypeId,
    pace: Pace,
    start: Instant,
}

pub(in crate::tui) struct Runner {
    running: Vec<Worker>,
    waiting: Vec<Task>,
    started: u64,
    budget: Duration,
    on_end: Arc<dyn Fn(u64) + Send + Sync>,
}

fn is_cancelled(job: &Job) -> bool {
    job.check() == Err(Error::Cancelled)
}

impl Runner {
    /// `on_end` is called on a task's thread with its number, which must then be given to [`Self::ended`].
    pub fn new(budget: Duration, on_end: impl Fn(u64) + Send + Sync + 'static) -> Self {
        Self { running: Vec::new(), waiting: Vec::new(), started: 0, budget, on_end: Arc::new(on_end) }
    }

    /// Takes new tasks, starts those whose turn has come, and stops those that are overdue.
    pub fn advance(&mut self, tasks: Vec<Task>) -> io::Result<()> {
        for worker in &self.running {
            let share = worker.pace.share_of_budget();
            let is_overdue = share.is_some_and(|share| worker.start.elapsed() >= self.budget / share);
            if is_overdue && !is_cancelled(&worker.job) {
                worker.job.expire();
            }
        }
        for task in std::mem::take(&mut self.waiting).into_iter().chain(tasks) {
            let is_in_the_way =
                |worker: &Worker| worker.lane == task.lane && (task.is_in_turn || is_cancelled(&worker.job));
            if is_cancelled(&task.job) {
                continue;
            } else if self.running.iter().any(is_in_the_way) {
                self.waiting.push(task);
            } else {
                self.spawn(task)?;
            }
        }
        Ok(())
    }

    fn spawn(&mut self, Task { job, lane, pace, work, .. }: Task) -> io::Result<()> {
        let number = self.started;
        let on_end = self.on_end.clone();
        thread::Builder::new().spawn(move || {
            work();
            on_end(number);
        })?;
        self.running.push(Worker { number, job, lane, pace, start: Instant::now() });
        self.started += 1;
        Ok(())
    }

    pub fn ended(&mut self, number: u64) {
        self.running.retain(|worker| worker.number != number);
    }

    pub fn is_idle(&self) -> bool {
        self.running.is_empty()
    }

    /// How many tasks have been started, which is the number of the next.
    pub fn started(&self) -> u64 {
        self.started
    }

    pub fn is_running_any_from(&self, number: u64) -> bool {
        self.running.iter().any(|worker| worker.number >= number)
    }

    /// Time in which the process was stopped does not count against a budget.
    pub fn excuse(&mut self, pause: Duration) {
        for worker in &mut self.running {
            worker.start += pause;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;
    use crate::tui::jobs::pending::Pending;
    use crate::tui::jobs::queue::Jobs;
    use crate::tui::jobs::slot::Slot;

    fn runner(budget: Duration) -> (Jobs, Runner, mpsc::Receiver<u64>) {
        let (sender, ends) = mpsc::channel();
        (
            Jobs::new(crate::study::Budget::default()),
            Runner::new(budget, move |number| _ = sender.send(number)),
            ends,
        )
    }

    #[test]
    fn a_slot_has_one_task_running_and_one_waiting() {
        let (mut jobs, mut runner, ends) = runner(Duration::MAX);
        let mut slot = Slot::default();
        // The first task is deaf to being cancelled, until the gate is dropped.
        let (gate, shut) = mpsc::channel::<()>();
        slot.want(0, Pace::Steady, &mut jobs, move |_| Ok(shut.iter().count()));
        for key in 1..=40 {
            runner.advance(std::mem::take(&mut jobs.tasks)).unwrap();
            slot.want(key, Pace::Steady, &mut jobs, move |_| Ok(key));
        }
        runner.advance(std::mem::take(&mut jobs.tasks)).unwrap();
        assert_eq!((runner.running.len(), runner.waiting.len()), (1, 1));
        drop(gate);
        while !runner.is_idle() {
            runner.ended(ends.recv().unwrap());
            runner.advance(Vec::new()).unwrap();
        }
        slot.keep(&mut jobs);
        assert_eq!((slot.value().map(|value| **value), runner.started()), (Some(40), 2));
    }

    #[test]
    fn ones_in_turn_all_run_and_each_has_a_budget_of_its_own() {
        let (mut jobs, mut runner, ends) = runner(Duration::ZERO);
        let endless = Pending::in_turn(&mut jobs, Pace::Budgeted, |job| -> crate::formats::Result<()> {
            loop {
                job.check()?;
                thread::yield_now();
            }
        });
        let next = Pending::in_turn(&mut jobs, Pace::Steady, |_| Ok(()));
        runner.advance(std::mem::take(&mut jobs.tasks)).unwrap();
        assert_eq!(runner.started(), 1);
        for _ in 0..2 {
            runner.advance(Vec::new()).unwrap();
            runner.ended(ends.recv().unwrap());
        }
        assert_eq!(endless.take().unwrap().unwrap_err().cause(), Some(&Error::BudgetSpent));
        assert!(next.take().unwrap().is_ok());
    }
}
