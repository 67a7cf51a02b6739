//! Each pane as a list of items. Moving, searching, copying and exploring all go through this.

use super::{Endless, State};
use crate::engine::Vertex;
use crate::formats::notation::spelled;
use crate::tui::layout::{self, Pane};

/// On a larger graph, the Vertices pane lists the legal next steps above all the vertices.
const FEW_VERTICES: usize = 8;

pub(in crate::tui) enum Item {
    Walk(Vec<Vertex>),
    Text(String),
}

pub(in crate::tui) struct Rows {
    pub len: usize,
    /// It owns what it reads, so that a search can run in the background.
    pub item: Box<dyn Fn(usize) -> Option<Item> + Send>,
}

fn rows(len: usize, item: impl Fn(usize) -> Option<Item> + Send + 'static) -> Rows {
    Rows { len, item: Box::new(item) }
}

fn members(list: &Endless) -> Rows {
    let set = list.set().cloned();
    rows(list.len(), move |rank| set.as_ref()?.get(&(rank as u64).into()).map(Item::Walk))
}

impl State {
    /// The legal next steps that the Vertices pane lists first.
    pub(in crate::tui) fn listed_steps(&self) -> &[Vertex] {
        let walk = self.analysis.tree().walk();
        if self.graph().vertex_count() > FEW_VERTICES {
            self.graph().successors(walk[walk.len() - 1])
        } else {
            &[]
        }
    }

    pub(in crate::tui) fn listed_vertex(&self, row: usize) -> Vertex {
        self.listed_steps().get(row).copied().unwrap_or_else(|| (row - self.listed_steps().len()) as Vertex)
    }

    pub(in crate::tui) fn rows(&self, pane: Pane) -> Rows {
        let (analysis, loaded) = (self.analysis.clone(), self.loaded.clone());
        let name = move |vertex: Vertex| Some(Item::Text(spelled(loaded.document.graph.name(vertex)).into()));
        match pane {
            Pane::Tree => rows(analysis.tree().node_count(), move |index| {
                Some(Item::Walk(analysis.tree().node(index).base().collect()))
            }),
            Pane::Walk => {
                rows(analysis.tree().walk().len(), move |position| name(analysis.tree().walk()[position]))
            }
            Pane::Core => rows(analysis.core().len(), move |position| name(analysis.core()[position])),
            Pane::Drawing => rows(self.graph().vertex_count(), move |vertex| name(vertex as Vertex)),
            Pane::Vertices => {
                let steps = self.listed_steps().len();
                rows(steps + self.graph().vertex_count(), move |row| name(row.checked_sub(steps)? as Vertex))
            }
            Pane::Cell => members(&self.cell),
            Pane::Irreducible => members(&self.partition.irreducible),
            Pane::Members => members(&self.partition.members),
            Pane::Counts => {
                let set = self.partition.irreducible.set().cloned();
                let (first, end) = set
                    .as_ref()
                    .and_then(|set| Some((set.min_length()?, set.max_length() + 1)))
                    .unwrap_or_default();
                rows(end - first, move |row| Some(Item::Text(set.as_ref()?.count(first + row).to_string())))
            }
            Pane::Signatures => {
                let cores = self.partition.cores.latest().cloned().unwrap_or_default();
                rows(cores.len(), move |row| Some(Item::Walk(cores.get(row)?.1.clone())))
            }
            Pane::Groups => {
                let groups = self.partition.groups.value().cloned();
                rows(groups.as_ref().map_or(0, |groups| groups.cells.len()), move |row| {
                    groups.as_ref().and_then(|groups| {
                        Some(Item::Walk(groups.grouping.cell(groups.cells.get(row)?.0).0.to_vec()))
                    })
                })
            }
            Pane::Recorded => {
                let (groups, cell, loaded) = (
                    self.partition.groups.value().cloned(),
                    self.cursor(Pane::Groups).index,
                    self.loaded.clone(),
                );
                rows(
                    groups.as_ref().and_then(|groups| groups.cells.get(cell)).map_or(0, |cell| cell.1.len()),
                    move |row| {
                        Some(Item::Walk(
                            loaded.recorded.as_ref()?[*groups.as_ref()?.cells.get(cell)?.1.get(row)?]
                                .walk
                                .to_vec(),
                        ))
                    },
                )
            }
            Pane::Cores => {
                let cores = self.sums.cores.value().cloned();
                rows(cores.as_ref().map_or(0, |cores| cores.cores.len()), move |row| {
                    Some(Item::Walk(cores.as_ref()?.cores.get(row)?.0.clone()))
                })
            }
            Pane::Fraction => {
                let terms = self.sums.fraction.latest().cloned().unwrap_or_default();
                rows(terms.len(), move |row| Some(Item::Text(terms.get(row)?.text.clone())))
            }
            Pane::Chart | Pane::Values => {
                let sums: Vec<_> = self.sums.lines.iter().map(|(_, slot)| slot.value().cloned()).collect();
                rows(sums.len(), move |row| {
                    Some(Item::Text(sums.get(row)?.as_ref()?.partial_sums.last()?.to_string()))
                })
            }
        }
    }

    /// The index of a pane's selected item.
    pub(in crate::tui) fn selection(&self, pane: Pane) -> usize {
        match pane {
            Pane::Tree => self.outline.selected,
            Pane::Walk => self.outline.position,
            Pane::Core => self.analysis.core_position(self.outline.position),
            Pane::Drawing => self.vertex_in_focus() as usize,
            Pane::Chart => self.cursor(Pane::Values).index,
            _ => self.cursor(pane).index,
        }
    }

    /// Selects an item, and brings it into view.
    pub(in crate::tui) fn reveal(&mut self, pane: Pane, index: usize) {
        let (len, analysis) = (self.rows(pane).len, self.analysis.clone());
        if index >= len {
            return;
        }
        self.drawing.sought = None;
        match pane {
            Pane::Tree => {
                self.outline.select(analysis.tree().node(index));
                self.outline.unfold_to_selection(&analysis);
            }
            Pane::Walk => self.outline.go_to(index, &analysis),
            Pane::Core => self.outline.go_to(analysis.walk_position(index), &analysis),
            Pane::Drawing => self.drawing.sought = Some(index as Vertex),
            Pane::Chart => self.reveal(Pane::Values, index),
            _ => self.set_cursor(pane, self.cursor(pane).at(index, len, layout::page(self, pane))),
        }
        if pane == Pane::Groups {
            self.cursors.remove(&Pane::Recorded);
        }
    }
}
