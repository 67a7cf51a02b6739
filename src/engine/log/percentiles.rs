//! Percentiles of values that may each stand for several.

#[derive(Clone, Default)]
pub(super) struct Sample {
    values: Vec<f64>,
    /// How many each value stands for. It stays empty while those are all 1, as they usually are.
    copies: Vec<u64>,
}

impl Sample {
    #[inline]
    pub fn add(&mut self, value: f64, copies: u64) {
        if copies != 1 || !self.copies.is_empty() {
            self.copies.resize(self.values.len(), 1);
            self.copies.push(copies);
        }
        self.values.push(value);
    }

    pub fn median(&mut self) -> Option<f64> {
        self.percentile(0.5)
    }

    /// It interpolates linearly between the two nearest values, as NumPy does.
    pub fn percentile(&mut self, share: f64) -> Option<f64> {
        let total = if self.copies.is_empty() { self.values.len() as u64 } else { self.copies.iter().sum() };
        let place = share * total.checked_sub(1)? as f64;
        let rank = (place as u64).min(total - 1);
        let [below, above] = if self.copies.is_empty() {
            let (_, &mut below, later) = self.values.select_nth_unstable_by(rank as usize, f64::total_cmp);
            [below, later.iter().copied().reduce(f64::min).unwrap_or(below)]
        } else {
            let mut sorted: Vec<_> = self.values.iter().copied().zip(self.copies.iter().copied()).collect();
            sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            [rank, (rank + 1).min(total - 1)].map(|rank| {
                let mut passed = 0;
                let reaches = |(_, copies): &&(f64, u64)| {
                    passed += copies;
                    passed > rank
                };
                sorted.iter().find(reaches).map_or(f64::NAN, |found| found.0)
            })
        };
        Some(below + (above - below) * (place - rank as f64))
    }
}
