//! A common first and last vertex for every walk, so that the observed chain knows where walks stop.

use crate::engine::log::{END, Origin, START};
use crate::engine::{Graph, Vertex};
use crate::formats::document::Visit;
use crate::formats::error::{Result, refuse};
use crate::formats::notation::Vocabulary;
use crate::formats::{Setting, words};

pub(super) struct Ends<'g> {
    start: Vertex,
    end: Vertex,
    /// The graph that the two added steps must follow.
    graph: Option<&'g Graph>,
}

impl<'g> Ends<'g> {
    pub fn new(vocabulary: &mut Vocabulary<'g>) -> Result<Self> {
        let graph = match vocabulary {
            Vocabulary::Graph(graph) => Some(*graph),
            Vocabulary::Free { .. } => None,
        };
        if graph.is_some_and(|graph| graph.vertex(START).is_none() || graph.vertex(END).is_none()) {
            refuse!(words!(
                Setting::Ends.on(),
                " needs the vertices {START} and {END}, which the graph lacks; drop ",
                Setting::Ends.dropped(),
                ", or the graph"
            ));
        }
        Ok(Self { start: vocabulary.vertex(START)?, end: vocabulary.vertex(END)?, graph })
    }

    /// Visits the walk between the ends, which lie at its first start and its latest end. A walk that was saved with them has them once.
    pub fn wrap(&self, mut walk: Vec<Vertex>, origin: Origin<'_>, visit: &mut Visit<'_>) -> Result<()> {
        let mut times = origin.times.map(<[f64]>::to_vec);
        let mut finish = origin.finish;
        if walk.first() != Some(&self.start) {
            walk.insert(0, self.start);
            if let Some(times) = &mut times {
                times.insert(0, 0.0);
            }
        }
        if walk.last() != Some(&self.end) {
            walk.push(self.end);
            if let Some(times) = &mut times {
                times.push(finish.take().or(times.last().copied()).unwrap_or(0.0));
            }
        }
        if walk[1..walk.len() - 1].iter().any(|&vertex| vertex == self.start || vertex == self.end) {
            refuse!(words!(
                "a step is named {START} or {END}, as the vertices of ",
                Setting::Ends.on(),
                " are; rename it"
            ));
        }
        if let Some(graph) = self.graph {
            Vocabulary::Graph(graph).check_steps(&walk).map_err(|(error, _)| error)?;
        }
        visit(walk, Origin { times: times.as_deref(), finish, ..origin })
    }
}
