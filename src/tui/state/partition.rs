//! What the Partition view works out.

use std::iter::successors;

use super::{Cursor, Endless, Id, State};
use crate::engine::{Dressing, Grouping, Signature, SignatureKind, Vertex, WalkSet, irreducible_walks};
use crate::tui::jobs::slot::{Pace, Slot};
use crate::tui::layout::{self, Pane, View};

/// How many signatures the walk is reduced under, beside the current one and `max`.
const SIGNATURES: usize = 11;

type Ends = (Vertex, Vertex);
type Cores = Vec<(Signature, Vec<Vertex>)>;

#[derive(Default)]
pub(in crate::tui) struct Partition {
    pub shows_recorded: bool,
    /// The ends and the signature that the lists are for.
    setting: Option<((Ends, Signature), Id)>,
    pub irreducible: Endless,
    pub all_walks: Slot<(Ends, usize), WalkSet>,
    pub members: Endless,
    pub cores: Slot<(Id, Vec<Signature>), Cores>,
    pub groups: Slot<Signature, Groups>,
}

pub(in crate::tui) struct Groups {
    pub grouping: Grouping,
    /// For each cell by frequency: its number in the grouping, and which recorded walks are in it.
    pub cells: Vec<(usize, Vec<usize>)>,
}

impl Partition {
    pub fn new(shows_recorded: bool) -> Self {
        Self { shows_recorded, ..Self::default() }
    }
}

fn everything() -> Signature {
    Signature::unchecked(SignatureKind::Inclusive, &[])
}

impl State {
    pub(super) fn sync_partition(&mut self) {
        let (is_shown, partition) = (self.view == View::Partition, &mut self.partition);
        if !is_shown || partition.shows_recorded {
            partition.irreducible.pause();
            partition.all_walks.pause();
            partition.members.pause();
            partition.cores.pause();
        }
        match (is_shown, partition.shows_recorded) {
            (true, true) => self.sync_groups(),
            (true, false) => {
                self.sync_irreducible();
                self.sync_cores();
            }
            (false, _) => partition.groups.pause(),
        }
    }

    fn sync_irreducible(&mut self) {
        let (ends, signature) = (self.ends(), self.signature.clone());
        let setting = (ends, signature.clone());
        let id =
            self.partition.setting.take().filter(|old| old.0 == setting).map_or_else(Id::fresh, |old| old.1);
        self.partition.setting = Some((setting, id));

        let (loaded, cursor) = (self.loaded.clone(), self.cursor(Pane::Irreducible).index);
        let is_new = self.partition.irreducible.want((id, 0), cursor, &mut self.tasks, move |added, job| {
            let graph = &loaded.document.graph;
            Ok(irreducible_walks(
                graph,
                ends.0,
                ends.1,
                &signature,
                graph.distance(ends.0, ends.1).unwrap_or(0) + added,
                job,
            )?)
        });
        if is_new {
            self.cursors.retain(|pane, _| !matches!(pane, Pane::Irreducible | Pane::Counts));
        }
        let Some(set) = self.partition.irreducible.set().filter(|set| !set.total().is_zero()).cloned() else {
            self.partition.all_walks.pause();
            return self.partition.members.clear(&mut self.tasks);
        };
        let (loaded, length) = (self.loaded.clone(), set.max_length());
        self.partition.all_walks.want((ends, length), Pace::Budgeted, &mut self.tasks, move |job| {
            Ok(irreducible_walks(&loaded.document.graph, ends.0, ends.1, &everything(), length, job)?)
        });

        let (loaded, signature) = (self.loaded.clone(), self.signature.clone());
        let (selected, cursor) = (self.cursor(Pane::Irreducible).index, self.cursor(Pane::Members).index);
        // Counting further may reorder the walks of one length, so the length is part of the subject.
        let subject = (id, selected.wrapping_mul(4099).wrapping_add(length));
        let is_new = self.partition.members.want(subject, cursor, &mut self.tasks, move |added, job| {
            let core = set.get(&(selected as u64).into()).unwrap_or_default();
            Ok(Dressing::new(&core, &signature)?.cell(&loaded.document.graph, core.len() - 1 + added, job)?)
        });
        if is_new {
            self.cursors.remove(&Pane::Members);
        }
    }

    fn sync_cores(&mut self) {
        let useful = successors(Some(everything()), |last| self.shortlex().after(last)).take(SIGNATURES);
        let mut signatures: Vec<Signature> = useful.filter(|signature| !signature.is_maximal()).collect();
        for extra in [self.signature.clone(), Signature::maximal()] {
            signatures.extend((!signatures.contains(&extra)).then_some(extra));
        }
        if let Some(current) = signatures
            .iter()
            .position(|own| *own == self.signature)
            .filter(|_| self.focus() != Pane::Signatures)
        {
            self.set_cursor(
                Pane::Signatures,
                Cursor::default().at(current, signatures.len(), layout::page(self, Pane::Signatures)),
            );
        }
        let walk = self.analysis.walk.clone();
        self.partition.cores.want((walk.id, signatures.clone()), Pace::Steady, &mut self.tasks, move |job| {
            let core = |signature: Signature| {
                job.check().map(|()| (signature.clone(), walk.tree.reduce(&signature).core().to_vec()))
            };
            Ok(signatures.into_iter().map(core).collect::<Result<_, _>>()?)
        });
    }

    fn sync_groups(&mut self) {
        let (loaded, signature) = (self.loaded.clone(), self.signature.clone());
        if !self.partition.groups.is_for(&signature) {
            self.cursors.retain(|pane, _| !matches!(pane, Pane::Groups | Pane::Recorded));
        }
        self.partition.groups.want(signature.clone(), Pace::Steady, &mut self.tasks, move |job| {
            let walks = loaded.recorded.as_deref().unwrap_or_default();
            let (mut grouping, mut members) = (Grouping::new(signature), Vec::<Vec<usize>>::new());
            job.begin("grouping", Some(walks.len()));
            for (index, recorded) in walks.iter().enumerate() {
                job.advance(1)?;
                let cell = grouping.add(&recorded.walk)?;
                members.resize(members.len().max(cell + 1), Vec::new());
                members[cell].push(index);
            }
            let cells = grouping
                .by_frequency()
                .into_iter()
                .map(|cell| (cell, std::mem::take(&mut members[cell])))
                .collect();
            Ok(Groups { grouping, cells })
        });
    }
}
