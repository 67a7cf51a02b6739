//! What a matrix looks like, where that is not how it is being summed.

use crate::engine::{Function, Graph, Job, Margin, Model, Number, Vertex};
use crate::formats::notation::{counted, rounded, spelled};
use crate::formats::{Document, Notice, Options, Setting, note, warning, words};

/// Published matrices are rounded, so their sums are right within this share.
const ROUNDED: f64 = 1e-3;
/// A chain whose rows miss 1 by less than this was meant to be exact.
const SPOILT: f64 = 1e-6;
/// A generator's diagonal is minus the rest of its row within this share.
const DIAGONAL_WITHIN: f64 = 1e-9;
/// In a table of inputs, all but one column in so many sum to under 1, and one row in so many sums to more.
const EXCEPTIONS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Look {
    Generator {
        is_by_columns: bool,
    },
    /// Its columns alone sum to 1.
    ChainByColumns,
    /// Its columns alone sum to less, as an economy's inputs do.
    InputsByColumns,
    /// Its rows, or its columns alone, sum to 1 in floats within this.
    Chain {
        miss: f64,
    },
}

/// Whether these sum to 0, with nothing negative but the diagonal.
pub(crate) fn are_rates(margins: &[Margin]) -> bool {
    margins.iter().any(|margin| margin.size > 0.0)
        && margins.iter().all(|margin| margin.negative == 0.0 && margin.sum.abs() <= ROUNDED * margin.size)
}

impl Look {
    /// Of a graph as it was read, or else turned round. Linear in its arcs.
    pub fn of(graph: &Graph, is_transposed: bool) -> Option<Self> {
        let [mut rows, mut columns] = graph.is_weighted().then(|| graph.margins())??;
        if is_transposed {
            std::mem::swap(&mut rows, &mut columns);
        }
        let filled = |margins: &[Margin]| margins.iter().filter(|margin| margin.size > 0.0).count();
        let over = |margins: &[Margin]| {
            margins.iter().filter(|margin| margin.sum > 1.0 + ROUNDED).count() * EXCEPTIONS
        };
        let miss =
            rows.iter().filter(|row| row.size > 0.0).map(|row| (row.sum - 1.0).abs()).fold(0.0, f64::max);
        if are_rates(&rows) || are_rates(&columns) {
            Some(Self::Generator { is_by_columns: !are_rates(&rows) })
        } else if Margin::all_sum_to(&rows, 1.0, ROUNDED) {
            (miss < SPOILT).then_some(Self::Chain { miss })
        } else if Margin::all_sum_to(&columns, 1.0, ROUNDED) && graph.arc_count() > filled(&columns) {
            Some(Self::ChainByColumns)
        } else {
            (over(&columns) < filled(&columns)
                && over(&rows) > filled(&rows).max(2 * EXCEPTIONS)
                && graph.is_dense())
            .then_some(Self::InputsByColumns)
        }
    }

    /// What to tell of a sum on it, if that needs no solve.
    pub fn notice(self, options: &Options, has_rates: bool, function: Function) -> Option<Notice> {
        let turn = if options.transpose {
            words!("leave out ", Setting::Transpose.dropped())
        } else {
            words!("add ", Setting::Transpose.on())
        };
        Some(match self {
            Self::Generator { .. } if function == Function::Exponential && !has_rates => return None,
            Self::Generator { is_by_columns: false } if has_rates => return None,
            Self::Generator { is_by_columns: false } => warning!(
                "its rows sum to 0, as a generator's do, so its weights are no chances; add ",
                Setting::Rates.on()
            ),
            Self::Generator { .. } => warning!(
                "its columns sum to 0, as those of a generator by columns do; ",
                turn,
                (!has_rates).then(|| words!(", and add ", Setting::Rates.on()))
            ),
            // To turn a chain round on purpose is to follow its walks backwards.
            _ if options.transpose => return None,
            Self::ChainByColumns => {
                warning!("its columns sum to 1 and its rows do not, so it seems to run by columns; ", turn)
            }
            Self::InputsByColumns => note!(
                "its columns sum to under 1 and its rows do not, as an economy's inputs do. To go from a product to what it needs, ",
                turn
            ),
            Self::Chain { .. } => return None,
        })
    }

    /// The warning that a chain's rounding could change the sixth digit of this sum. It may take a solve.
    pub fn rounding_notice(self, graph: &Graph, model: &Model, job: &Job) -> Option<Notice> {
        /// Floats cannot tell whether a row misses 1 by less than this.
        const BLUR: f64 = 1e-12;
        let Self::Chain { mut miss } = self else { return None };
        let steps = model.mean_steps(job).ok()?;
        if miss < BLUR && steps * BLUR > SPOILT && graph.check_listable().is_ok() {
            let exact = |at| {
                graph
                    .arcs_from(at)
                    .fold(Number::ONE.negated(), |sum, (_, weight)| sum.plus(&weight.entry(0, 0)))
                    .float()
                    .norm()
            };
            miss = graph
                .vertices()
                .filter(|&at| !graph.successors(at).is_empty())
                .map(exact)
                .filter(|&miss| miss < BLUR)
                .fold(0.0, f64::max);
        }
        (miss * steps > SPOILT).then(|| {
            warning!(
                "its rows miss 1 by up to ",
                rounded(miss, 2),
                ", which over walks this long can change the total; add ",
                Setting::Stochastic.on()
            )
        })
    }
}

/// The warning that a diagonal of rates is not what it is taken to be.
pub(crate) fn diagonal_notice(graph: &Graph) -> Option<Notice> {
    let [rows, _] = graph.margins()?;
    let is_off = |(at, row): &(Vertex, Margin)| {
        graph.float(*at, *at) != 0.0 && row.sum.abs() > DIAGONAL_WITHIN * graph.float(*at, *at).abs()
    };
    let off: Vec<_> = (0..).zip(rows).filter(is_off).collect();
    let first = spelled(graph.name(off.first()?.0));
    Some(warning!(
        "the diagonal is ignored, and in ",
        counted(off.len(), "row"),
        " it is not minus the sum of the other rates, first at {first}"
    ))
}

/// A miss is never NaN.
impl Eq for Look {}

/// What there is to warn of a document's weights, as far as that needs no solve.
pub(crate) fn doubts(
    document: &Document,
    look: Option<Look>,
    options: &Options,
    function: Function,
) -> Vec<Notice> {
    let has_rates = document.framing.rates;
    let of_look = look.and_then(|look| look.notice(options, has_rates, function));
    let is_explained = of_look.as_ref().is_some_and(|notice| notice.is_warning);
    let of_diagonal = (has_rates && !is_explained).then(|| diagonal_notice(&document.graph)).flatten();
    of_look.into_iter().chain(of_diagonal).collect()
}
