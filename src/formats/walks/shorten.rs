//! Cuts walks at an outcome, and collapses their runs.

use super::grouping::ByDuration;
use crate::engine::Vertex;
use crate::engine::log::Origin;
use crate::formats::document::Visit;
use crate::formats::error::Result;
use crate::formats::notation::{Vocabulary, cited};
use crate::formats::{Notice, Options, Setting, note, refuse, words};

pub(super) struct Shortener<'r> {
    reading: &'r Options,
    /// Each last step, with whether any walk has been seen to visit it.
    stops: Vec<(Vertex, bool)>,
    by_duration: Option<ByDuration<'r>>,
}

/// What is known of a case without the events after a position.
fn cut(origin: Origin<'_>, last: usize) -> Origin<'_> {
    let Some(times) = origin.times else { return origin };
    let running = origin.running.map(|running| {
        // A log that was saved collapsed, or with its ends, has not one interval for each position.
        let is_one_each = running.iter().map(|event| &event.start).eq(times);
        &running[..if is_one_each {
            last + 1
        } else {
            running.partition_point(|event| event.start <= times[last])
        }]
    });
    let finish = running.map(|running| running.iter().map(|event| event.end).fold(times[last], f64::max));
    Origin { times: Some(&times[..=last]), finish, running, ..origin }
}

/// Looks for the steps of `--end-at` among all that a file names, to catch one that is nearly spelled.
pub(super) struct SoughtSteps<'r>(Vec<Sought<'r>>);

struct Sought<'r> {
    name: &'r str,
    lowercase: String,
    /// The first step that contains it, in any letter case.
    near: Option<String>,
}

impl<'r> SoughtSteps<'r> {
    pub fn new(reading: &'r Options) -> Self {
        Self(
            reading
                .end_at
                .iter()
                .map(|name| Sought { name, lowercase: name.to_lowercase(), near: None })
                .collect(),
        )
    }

    pub fn are_found(&self) -> bool {
        self.0.is_empty()
    }

    pub fn watch(&mut self, step: &str) {
        self.0.retain(|sought| sought.name != step);
        for sought in &mut self.0 {
            if sought.near.is_none() && step.to_lowercase().contains(&sought.lowercase) {
                sought.near = Some(step.into());
            }
        }
    }

    pub fn check(&self) -> Result<()> {
        let Some((name, near)) = self.0.iter().find_map(|sought| Some((sought.name, sought.near.as_ref()?)))
        else {
            return Ok(());
        };
        refuse!(words!(
            "no step is ",
            cited(name),
            ", but one is ",
            cited(near),
            "; in its place, give ",
            Setting::EndAt.to(near)
        ))
    }
}

impl<'r> Shortener<'r> {
    pub fn new(reading: &'r Options, vocabulary: &mut Vocabulary<'_>) -> Result<Self> {
        let stop = |name: &String| {
            Ok((vocabulary.vertex(name).map_err(|error| error.about(Setting::EndAt))?, false))
        };
        Ok(Self {
            reading,
            stops: reading.end_at.iter().map(stop).collect::<Result<_>>()?,
            by_duration: ByDuration::of(reading)?,
        })
    }

    pub fn visit(
        &mut self,
        mut walk: Vec<Vertex>,
        mut origin: Origin<'_>,
        visit: &mut Visit<'_>,
    ) -> Result<()> {
        let mut visit = |walk, origin: Origin<'_>| match &self.by_duration {
            Some(by) => visit(walk, by.grouped(origin)?),
            None => visit(walk, origin),
        };
        if self.stops.is_empty() && !self.reading.collapse {
            return visit(walk, origin);
        }
        self.stops.iter_mut().for_each(|(stop, is_visited)| *is_visited |= walk.contains(stop));
        if let Some(arrival) = walk.iter().position(|vertex| self.stops.iter().any(|stop| stop.0 == *vertex))
        {
            walk.truncate(arrival + 1);
            origin = cut(origin, arrival);
        }
        if self.reading.collapse && matches!(walk[..], [.., before, last] if before == last) {
            origin.finish = origin.finish.or(origin.times.and_then(|times| times.last().copied()));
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

    /// A note for each step that cut nothing.
    pub fn notes(self) -> impl Iterator<Item = Notice> {
        let missed = self.reading.end_at.iter().zip(self.stops).filter(|(_, stop)| !stop.1);
        missed.map(|(name, _)| {
            note!("no walk has the step ", cited(name), " of ", Setting::EndAt, ", so nothing matches it")
        })
    }
}
