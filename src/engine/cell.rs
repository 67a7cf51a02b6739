//! The cell of a core: the walk dressing operator.

use super::grammar::{Expansion, Measure, Rules, Symbol};
use super::{Dressing, Graph, Job, Result, WalkSet, limits};

impl Dressing {
    /// Every walk of up to `max_length` steps on `graph` that reduces to this core.
    ///
    /// The cost is linear in the core, polynomial in the length added to it (at most 10,000), and
    /// exponential in the neighbourhood that the signature's cycles reach, except at `max`.
    ///
    /// ```
    /// use walkscope::{Dressing, Job, formats};
    /// let graph = formats::open("figure", &Job::new())?.graph;
    /// let core = formats::parse_walk("1231", &graph)?;
    /// let cell = Dressing::new(&core, &"[1,0]".parse()?)?.cell(&graph, 5, &Job::new())?;
    /// assert_eq!(cell.count(4).to_u64(), Some(4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cell(&self, graph: &Graph, max_length: usize, job: &Job) -> Result<WalkSet> {
        let added = max_length.saturating_sub(self.core().len() - 1);
        limits::ADDED_LENGTH.check(added)?;
        let mut expansion = Expansion::new(Rules::new(graph, self.signature(), Measure::Dressing), job);
        let symbols = self.symbols(&mut expansion, added as u32, job)?;
        WalkSet::new(self.core().to_vec(), &symbols, expansion.finish()?, max_length, job)
    }

    /// The symbol of the dressed vertex at each position.
    pub(super) fn symbols(
        &self,
        expansion: &mut Expansion<'_>,
        order: u32,
        job: &Job,
    ) -> Result<Vec<Symbol>> {
        expansion.rules.graph.check_walk(self.core())?;
        self.try_map(|vertex, level, usable| {
            job.advance(1)?;
            let need = expansion.rules.dressed_vertex(&mut expansion.pruner, (vertex, level), usable, order);
            expansion.require(need)
        })
    }
}
