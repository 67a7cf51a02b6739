//! The work that has been asked for and not yet started.

use std::any::TypeId;
use std::cell::Cell;
use std::rc::{Rc, Weak};
use std::sync::Arc;

use crate::engine::{Job, MemoryPool};
use crate::study::Budget;
use crate::tui::id::Id;

/// How a piece of work is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Pace {
    /// So small that it is done at once, and the next key already sees its result.
    Instant,
    /// In the background. It is linear in its input, so it needs no budget.
    Steady,
    /// In the background, until the budget is spent.
    Budgeted,
    /// For a small part of the budget: work that has something to show whenever it is stopped.
    Brief,
}

impl Pace {
    /// One part in how many of the budget it may take, if it has one.
    pub fn share_of_budget(self) -> Option<u32> {
        match self {
            Self::Instant | Self::Steady => None,
            Self::Budgeted => Some(1),
            Self::Brief => Some(10),
        }
    }

    pub fn instant_if(is_small: bool) -> Self {
        if is_small { Self::Instant } else { Self::Steady }
    }
}

pub(in crate::tui) struct Task {
    pub job: Job,
    /// The type of its result. A task waits for the cancelled ones of its lane to end.
    pub lane: TypeId,
    /// Whether it waits for the lane's live tasks too.
    pub is_in_turn: bool,
    pub pace: Pace,
    pub work: Box<dyn FnOnce() + Send>,
}

/// What all slots can see of the present.
pub(super) struct Present {
    /// The last round that has ended.
    pub round: Cell<u64>,
    pub revision: Cell<Id>,
    pub budget: Budget,
}

/// A slot's hold on its request, which lapses unless each round renews it.
pub(super) struct Lease {
    pub present: Rc<Present>,
    pub job: Job,
    revision: Id,
    wanted_in: Cell<u64>,
}

impl Lease {
    pub fn renew(&self) {
        self.wanted_in.set(self.present.round.get() + 1);
    }

    pub fn is_for_this_revision(&self) -> bool {
        self.revision == self.present.revision.get()
    }

    pub fn holds(&self) -> bool {
        self.is_for_this_revision() && self.wanted_in.get() >= self.present.round.get()
    }
}

pub(in crate::tui) struct Jobs {
    /// For the runner to take.
    pub tasks: Vec<Task>,
    pool: MemoryPool,
    present: Rc<Present>,
    leases: Vec<Weak<Lease>>,
}

impl Jobs {
    pub fn new(budget: Budget) -> Self {
        let present = Rc::new(Present { round: Cell::new(0), revision: Cell::default(), budget });
        Self { tasks: Vec::new(), pool: MemoryPool::default(), present, leases: Vec::new() }
    }

    pub fn budget(&self) -> Budget {
        self.present.budget
    }

    pub fn begin_round(&mut self, revision: Id) {
        self.present.revision.set(revision);
    }

    /// Cancels the work that the round has not asked for.
    pub fn end_round(&mut self) {
        self.present.round.set(self.present.round.get() + 1);
        self.leases.retain(|lease| {
            let Some(lease) = lease.upgrade() else { return false };
            if !lease.holds() {
                lease.job.cancel();
            }
            true
        });
    }

    pub(super) fn new_job(&self) -> Job {
        Job::in_pool(&self.pool).with_memory(self.budget().memory)
    }

    pub(super) fn lease(&mut self, job: Job) -> Rc<Lease> {
        let revision = self.present.revision.get();
        let lease = Rc::new(Lease { present: self.present.clone(), job, revision, wanted_in: Cell::new(0) });
        self.leases.push(Rc::downgrade(&lease));
        lease
    }

    /// Freeing a large result takes time too, so that is a task.
    pub(super) fn discard<V: Send + Sync + 'static>(&mut self, value: Option<Arc<V>>) {
        struct Freeing;
        if let Some(value) = value.filter(|value| Arc::strong_count(value) == 1) {
            self.tasks.push(Task {
                job: Job::new(),
                lane: TypeId::of::<Freeing>(),
                is_in_turn: true,
                pace: Pace::Steady,
                work: Box::new(move || drop(value)),
            });
        }
    }
}
