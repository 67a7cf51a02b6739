//! A short number times a long one that many share, as the arcs out of a hub share the inverse of their sum.

use std::sync::Arc;

use dashu_base::BitTest;
use dashu_ratio::RBig;

/// A fraction of more bits than this is shared, and not copied into each multiple.
const LONG_BITS: usize = 2_048;
/// So many leading bits of a long fraction nearly always settle the nearest float.
const LEADING_BITS: usize = 128;

#[derive(Clone, Debug)]
pub(crate) struct Product {
    short: RBig,
    long: Arc<RBig>,
}

fn is_long(number: &RBig) -> bool {
    number.numerator().bit_len() + number.denominator().bit_len() > LONG_BITS
}

impl Product {
    /// `None` unless the factors are what their names say.
    pub fn new(short: RBig, long: &Arc<RBig>) -> Option<Self> {
        (is_long(long) && !is_long(&short)).then(|| Self { short, long: long.clone() })
    }

    /// `None` if the short factor would become long.
    pub fn times(&self, factor: RBig) -> Option<Self> {
        Self::new(&self.short * factor, &self.long)
    }

    pub fn exact(&self) -> RBig {
        &self.short * &*self.long
    }

    /// Whether they are equal, if their short factors alone tell.
    pub fn equals(&self, other: &Self) -> Option<bool> {
        Arc::ptr_eq(&self.long, &other.long).then(|| self.short == other.short)
    }

    pub fn is_negative(&self) -> bool {
        self.short.sign() != self.long.sign()
    }

    /// The nearest float, if the leading bits settle it.
    pub fn float(&self) -> Option<f64> {
        let (above, below) = (self.long.numerator(), self.long.denominator());
        let dropped = above.bit_len().min(below.bit_len()).checked_sub(LEADING_BITS)?;
        // Shifting rounds down, so each true part is less than one more than what is left of it.
        let (above, below) = (above >> dropped, below >> dropped);
        let mut corners = [(0_u8, 0_u8), (0, 1), (1, 0), (1, 1)]
            .into_iter()
            .map(|(up, down)| (RBig::from_parts(&above + up, &below + down) * &self.short).to_f64().value());
        let first = corners.next()?;
        corners.all(|corner| corner == first).then_some(first)
    }
}
