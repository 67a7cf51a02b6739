//! The recorded walks that a scenario's chain was counted from, for drawing it anew.

use super::resolved::Scenario;
use crate::engine::resampling::Stretches;
use crate::engine::{Function, Job, Names, Vertex};
use crate::formats::notation::Vocabulary;
use crate::formats::walks::WalkFile;
use crate::formats::{ModelKind, Result, Setting, refuse, words};

impl Scenario {
    /// The files of its walks. Fails unless its weights are just the chances that those give.
    pub fn counted_from(&self) -> Result<&WalkFile> {
        let (input, options) = (&self.source.input, &self.options);
        let Some(file) = input.walks.as_ref().filter(|_| input.graph.is_none() && !self.source.is_edited)
        else {
            refuse!(words!(
                "only recorded walks can be resampled, since a table does not say which of its counts are independent; give the walks with ",
                Setting::Walks,
                " in place of the graph, or leave out ",
                Setting::Resample.dropped()
            ));
        };
        let others = [Setting::Rates, Setting::Undirected, Setting::Loops, Setting::Scale, Setting::Against];
        let function = (self.function() != Function::Walks).then_some(Setting::Function);
        if let Some(other) = options.among(others).next().or(function) {
            refuse!(words!(
                "only the chain itself can be resampled; leave out ",
                other.dropped(),
                " or ",
                Setting::Resample.dropped()
            ));
        }
        if !options.stochastic && options.kind != Some(ModelKind::Chain) {
            refuse!(words!(
                "only a chain can be resampled; give ",
                Setting::As.to("chain"),
                ", or leave out ",
                Setting::Resample.dropped()
            ));
        }
        Ok(file)
    }

    /// Reads the walks again, since the graph keeps only their sum.
    pub fn stretches(&self, job: &Job) -> Result<Stretches> {
        let file = self.counted_from()?;
        let kept = |vertex: Vertex| match &self.document.kept {
            Some(kept) => kept.binary_search(&vertex).ok().map(|place| place as Vertex),
            None => Some(vertex),
        };
        let mut stretches = Stretches::new(&self.document.graph, self.options.symmetric);
        // The same reading numbers the vertices in the same way.
        let mut names = Names::default();
        file.for_each(Vocabulary::free(&mut names), job, &mut |walk, origin| {
            let pairs = walk.iter().zip(walk.iter().skip(file.reading.lag.unwrap_or(1)));
            let arcs = pairs.filter_map(|(&from, &to)| Some([kept(from)?, kept(to)?]));
            stretches.add(
                arcs.map(|[from, to]| if self.options.transpose { [to, from] } else { [from, to] }),
                origin.count,
            );
            Ok(())
        })?;
        if !names.iter().eq(self.source.document.graph.names().iter()) {
            refuse!("the walks have changed since they were read; read them again");
        }
        Ok(stretches.finished())
    }
}
