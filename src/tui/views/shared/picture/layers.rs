//! Whether a graph has a direction, and how many of its arcs can be read in layers.

use indexmap::IndexSet;

use crate::engine::{Job, Result, Vertex};
use crate::layout::diagram::Diagram;
use crate::study::questions::draw::{DrawingReport, Times};
use crate::tui::document::Loaded;
use crate::tui::id::Id;
use crate::tui::widgets::layered::Sheet;

/// The numbers of arcs that are tried, until a drawing fits and can be read.
const LIMITS: [usize; 9] = [150, 60, 40, 28, 20, 15, 11, 8, 5];
/// Of a graph whose arcs differ in weight, no more than so many for each vertex are drawn at first.
const ARCS_A_VERTEX: usize = 2;
/// A graph has a direction if at most one arc in so many must lead back.
const BACK: usize = 8;
/// How much of the walk must be in the drawing, and the most arcs that are looked through.
const FOLLOWED: usize = 30;
const LARGEST: usize = 1_000_000;

/// What decides a drawing in layers.
#[derive(Clone, PartialEq)]
pub(super) struct Layering {
    pub walk: Id,
    pub size: (usize, usize),
    pub is_layout_turned: bool,
    pub are_light_arcs_turned: bool,
    pub shows_codes: bool,
}

impl Layering {
    /// `None` if the graph is to be drawn freely. The diagram's names are those that fit best.
    pub fn diagram(&self, loaded: &Loaded, walk: &[Vertex], job: &Job) -> Result<Option<Diagram>> {
        let graph = loaded.graph();
        // With no weights to choose by, a large graph is drawn around the walk.
        if graph.arc_count() > if graph.is_weighted() { LARGEST } else { LIMITS[0] } {
            return Ok(None);
        }
        let steps: IndexSet<_> = walk.windows(2).take(FOLLOWED).map(|step| (step[0], step[1])).collect();
        let times = loaded.log().filter(|log| log.has_times()).map(|log| Times::of(log, job)).transpose()?;
        let required = Vec::from_iter(steps);
        let drawn = |limit| {
            DrawingReport { times: times.clone(), ..DrawingReport::new("", graph, &required, limit) }
                .diagram()
        };
        // The times take a line under the drawing.
        let size = (self.size.0, self.size.1.saturating_sub(usize::from(times.is_some())));
        let mut diagram = drawn(LIMITS[0]);
        let courses = &diagram.layers.courses;
        let has_direction = loaded.log().is_some() && graph.vertex_count() <= LIMITS[0]
            || BACK * courses.iter().filter(|course| course.is_back).count() <= courses.len();
        if has_direction == self.is_layout_turned {
            return Ok(None);
        }
        let codes = loaded.codes.as_deref().filter(|_| self.shows_codes);
        let shortest = codes.unwrap_or(graph.names());
        for limit in LIMITS[1..].iter().filter(|_| graph.is_weighted() && !self.are_light_arcs_turned) {
            job.check()?;
            if diagram.links.len() <= ARCS_A_VERTEX * diagram.vertices.len()
                && Sheet::new(&diagram, shortest, size.0).fits(size)
            {
                break;
            }
            diagram = drawn(*limit);
        }
        if let Some(codes) = codes.filter(|_| !Sheet::new(&diagram, graph.names(), size.0).fits(size)) {
            diagram.names = codes.clone().into();
        }
        Ok(Some(diagram))
    }
}
