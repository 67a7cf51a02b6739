//! Cuts walks at an outcome, and collapses their runs.

use crate::engine::Vertex;
use crate::engine::log::Origin;
use crate::formats::document::Visit;
use crate::formats::error::Result;
use crate::formats::notation::{Vocabulary, cited};
use crate::formats::{Notice, Options, Setting, warning};

pub(super) struct Shortener<'r> {
    reading: &'r Options,
    /// Each last step, with whether any walk has been seen to visit it.
    stops: Vec<(Vertex, bool)>,
}

impl<'r> Shortener<'r> {
    pub fn new(reading: &'r Options, vocabulary: &mut Vocabulary<'_>) -> Result<Self> {
        let stop = |name: &String| {
            Ok((vocabulary.vertex(name).map_err(|error| error.about(Setting::EndAt))?, false))
        };
        Ok(Self { reading, stops: reading.end_at.iter().map(stop).collect::<Result<_>>()? })
    }

    pub fn visit(&mut self, mut walk: Vec<Vertex>, origin: Origin<'_>, visit: &mut Visit<'_>) -> Result<()> {
        if self.stops.is_empty() && !self.reading.collapse {
            return visit(walk, origin);
        }
        self.stops.iter_mut().for_each(|(stop, is_visited)| *is_visited |= walk.contains(stop));
        if let Some(arrival) = walk.iter().position(|vertex| self.stops.iter().any(|stop| stop.0 == *vertex))
        {
            walk.truncate(arrival + 1);
        }
        let kept = || {
            (0..walk.len()).filter(|&position| {
                !self.reading.collapse || position == 0 || walk[position] != walk[position - 1]
            })
        };
        let times: Option<Vec<f64>> =
            origin.times.map(|times| kept().map(|position| times[position]).collect());
        visit(kept().map(|position| walk[position]).collect(), Origin { times: times.as_deref(), ..origin })
    }

    /// A step that no walk has is likely a slip.
    pub fn warnings(self) -> impl Iterator<Item = Notice> {
        let missed = self.reading.end_at.iter().zip(self.stops).filter(|(_, stop)| !stop.1);
        missed.map(|(name, _)| {
            warning!("no walk has the step ", cited(name), " of ", Setting::EndAt, "; check its spelling")
        })
    }
}
