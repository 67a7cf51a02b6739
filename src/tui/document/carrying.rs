//! What becomes of the walks when their graph is edited.

use super::loaded::Loaded;
use crate::engine::{Graph, Job, Vertex, after_deleting};
use crate::formats::notation::Vocabulary;
use crate::formats::{Error, Result, print_walk};

impl Loaded {
    /// Recorded walks are data, so an edit that they do not fit is refused.
    pub(super) fn check_log(&self) -> Result<()> {
        for variant in self.log().into_iter().flat_map(|log| log.variants()) {
            if let Err(crate::engine::Error::NoArc { from, to, .. }) = self.graph().check_walk(&variant.walk)
            {
                return Err(Error::new(format!(
                    "the recorded walks take {from} → {to}, so it must stay; O filters those"
                )));
            }
        }
        Ok(())
    }

    /// The file's walks that are still walks of its edited graph.
    pub(super) fn walks_left(&self, graph: &Graph, deleted: Option<Vertex>) -> Vec<Vec<Vertex>> {
        let left = |walk: &Vec<Vertex>| {
            Some(start_that_is_left(walk, deleted, graph)).filter(|left| left.len() == walk.len())
        };
        self.scenario.source.document.walks.iter().filter_map(left).collect()
    }

    /// What the typed walk must become to stay a walk, and what to say of that.
    pub(super) fn retype(
        &self,
        typed: &str,
        new: &Self,
        deleted: Option<Vertex>,
        job: &Job,
    ) -> (Option<String>, &'static str) {
        let graph = new.graph();
        let read = |graph| Vocabulary::Graph(graph).parse_within(typed, job).ok();
        if new.is_empty {
            return (Some(String::new()), "");
        }
        if typed.trim().is_empty() {
            return (Some(print_walk(&first_step(graph), graph)), "");
        }
        let Some(mut walk) = read(self.graph()).filter(|_| !self.is_empty) else { return (None, "") };
        if self.scenario.options.transpose != new.scenario.options.transpose {
            walk.reverse();
        }
        if self.file().kept != new.file().kept {
            // The vertices have other numbers in the connected part than in the whole graph.
            walk = walk.iter().map_while(|&vertex| graph.vertex(self.graph().name(vertex))).collect();
        }
        match start_that_is_left(&walk, deleted, graph) {
            left if left.is_empty() => {
                (Some(print_walk(&new.made_up_walk, graph)), " The walk is a new one.")
            }
            left if left.len() < walk.len() => {
                (Some(print_walk(&left, graph)), " The walk is cut short there.")
            }
            left if read(graph).as_ref() == Some(&left) => (None, ""),
            left => (Some(print_walk(&left, graph)), ""),
        }
    }
}

fn first_step(graph: &Graph) -> Vec<Vertex> {
    graph.arcs().next().map_or(vec![0], |(from, to, _)| vec![from, to])
}

/// As much of a walk as can still be taken on the edited graph.
fn start_that_is_left(walk: &[Vertex], deleted: Option<Vertex>, graph: &Graph) -> Vec<Vertex> {
    let moved = |&vertex: &Vertex| deleted.map_or(Some(vertex), |deleted| after_deleting(deleted, vertex));
    let mut left: Vec<Vertex> = walk.iter().map_while(moved).collect();
    let broken = left.windows(2).position(|step| !graph.has_arc(step[0], step[1]));
    left.truncate(broken.map_or(left.len(), |step| step + 1));
    left
}
