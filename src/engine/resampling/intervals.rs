//! What many draws come to.

/// The share of the draws that an interval leaves out on each side.
const TAIL: f64 = 0.025;

/// The figures of one draw.
#[derive(Default)]
pub(super) struct Figures {
    pub total: f64,
    pub mean_length: Option<f64>,
    pub mean_time: Option<f64>,
    pub reaction_rate: Option<f64>,
    pub shares: Vec<f64>,
}

/// The 2.5th and 97.5th percentiles.
#[derive(Clone, Copy)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// `None` unless every draw has the figure.
    fn of(draws: &[Figures], figure: impl Fn(&Figures) -> Option<f64>) -> Option<Self> {
        let mut values: Vec<f64> =
            draws.iter().map(|draw| figure(draw).filter(|value| value.is_finite())).collect::<Option<_>>()?;
        values.sort_by(f64::total_cmp);
        let last = values.len().checked_sub(1)? as f64;
        let percentile = |share: f64| {
            let place = share * last;
            let (below, above) = (values[place.floor() as usize], values[place.ceil() as usize]);
            below + place.fract() * (above - below)
        };
        Some(Self { low: percentile(TAIL), high: percentile(1.0 - TAIL) })
    }
}

#[derive(Clone)]
pub(crate) struct Intervals {
    pub total: Option<Interval>,
    pub mean_length: Option<Interval>,
    pub mean_time: Option<Interval>,
    pub reaction_rate: Option<Interval>,
    /// For each row, that of its share.
    pub shares: Vec<Option<Interval>>,
    /// For each row, the share of the draws in which it is the heaviest.
    pub first: Vec<f64>,
}

impl Intervals {
    pub(super) fn of(draws: &[Figures]) -> Self {
        let rows = draws.first().map_or(0, |draw| draw.shares.len());
        let mut wins = vec![0_usize; rows];
        for Figures { shares, .. } in draws {
            (0..rows)
                .rev()
                .max_by(|&a, &b| shares[a].total_cmp(&shares[b]))
                .into_iter()
                .for_each(|row| wins[row] += 1);
        }
        Self {
            total: Interval::of(draws, |draw| Some(draw.total)),
            mean_length: Interval::of(draws, |draw| draw.mean_length),
            mean_time: Interval::of(draws, |draw| draw.mean_time),
            reaction_rate: Interval::of(draws, |draw| draw.reaction_rate),
            shares: (0..rows).map(|row| Interval::of(draws, |draw| Some(draw.shares[row]))).collect(),
            first: wins.into_iter().map(|wins| wins as f64 / draws.len() as f64).collect(),
        }
    }
}
