//! Reads a file of walks into a log.

use super::Log;
use crate::engine::Job;
use crate::formats::error::Result;
use crate::formats::notation::Vocabulary;
use crate::formats::walks::WalkFile;

impl Log {
    /// The log, and what its reader assumed. Memory grows with the distinct walks, the cases and any times.
    pub fn read(file: &WalkFile, vocabulary: Vocabulary<'_>, job: &Job) -> Result<(Self, Vec<String>)> {
        let mut log = Self::default();
        let notes = file.for_each(vocabulary, job, &mut |walk, origin| log.push(&walk, origin))?;
        Ok((log, notes))
    }

    /// As [`Self::read`], but the log lists no cases, so memory grows with the distinct walks alone.
    pub fn read_variants(
        file: &WalkFile,
        vocabulary: Vocabulary<'_>,
        job: &Job,
    ) -> Result<(Self, Vec<String>)> {
        let mut log = Self::default();
        let notes =
            file.for_each(vocabulary, job, &mut |walk, origin| log.tally(&walk, origin.count).map(drop))?;
        Ok((log, notes))
    }
}
