//! Keeps the greatest of very many rows.

use crate::engine::accounts::{TIE, rank};

pub(super) struct Greatest<K> {
    limit: usize,
    kept: Vec<(K, f64)>,
    /// No row with a score up to this can be among the greatest.
    floor: f64,
    offered: usize,
}

impl<K: Ord + Copy> Greatest<K> {
    pub fn new(limit: usize) -> Self {
        Self { limit, kept: Vec::new(), floor: f64::NEG_INFINITY, offered: 0 }
    }

    /// Rows come in their order, so a later one loses a tie.
    #[inline]
    pub fn offer(&mut self, key: K, score: f64) {
        const SPARE: usize = 64;
        self.offered += 1;
        if score > self.floor {
            self.kept.push((key, score));
            if self.kept.len() > self.limit.saturating_mul(2).saturating_add(SPARE) {
                self.trim();
            }
        }
    }

    fn trim(&mut self) {
        rank(&mut self.kept, |row| row.1, |row| row.0);
        self.kept.truncate(self.limit);
        if self.kept.len() == self.limit {
            self.floor = self.kept.last().map_or(f64::INFINITY, |last| last.1 + TIE * last.1.abs());
        }
    }

    /// Whether more rows were offered than are kept.
    pub fn is_truncated(&self) -> bool {
        self.offered > self.limit
    }

    /// The greatest first, each with its score.
    pub fn rows(&mut self) -> &[(K, f64)] {
        self.trim();
        &self.kept
    }
}
