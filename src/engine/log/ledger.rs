//! What cells and cycles share: their order, their split by an attribute, and their dearest cases.

use super::store::Log;
use std::collections::BTreeMap;

/// What a list goes by, the most first. Ties go by first appearance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Order {
    #[default]
    Count,
    Steps,
    Time,
    /// How much more time it takes in a case of one group than of the other.
    Gap,
}

/// How many walks have each of a log's [values](Log::values), by its place.
pub(crate) type Split = BTreeMap<u32, u64>;

/// What one case spends on a cycle, or on all its walk.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub case: u32,
    /// Of the cycle; or the steps of the walk.
    pub turns: u64,
    pub seconds: Option<f64>,
}

/// By time, or else by turns; and then in the file's order.
pub(super) fn put_dearest_first(costs: &mut [Cost]) {
    let size = |cost: &Cost| cost.seconds.unwrap_or(cost.turns as f64);
    costs.sort_unstable_by(|a, b| size(b).total_cmp(&size(a)).then(a.case.cmp(&b.case)));
}

impl Log {
    /// Of some cases. It is empty if the log is not split.
    pub fn split(&self, cases: impl Iterator<Item = u32>) -> Split {
        let mut split = Split::new();
        for (case, value) in cases.map_while(|case| Some((case, self.value_of(case)?))) {
            *split.entry(value).or_default() += self.count_of(case);
        }
        split
    }

    /// The time of all cases, each from its first start to its latest end.
    pub fn seconds(&self) -> Option<f64> {
        self.has_times()
            .then(|| self.cases().map(|case| case.origin.count as f64 * case.seconds().unwrap_or(0.0)).sum())
    }
}
