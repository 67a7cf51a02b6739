//! Signatures: `[3,2,0]`, `3,2`, `(3,2,0)`, `max`.

use std::str::FromStr;

use super::cited;
use crate::engine::Signature;
use crate::formats::error::{Error, Result};

impl FromStr for Signature {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        if text.eq_ignore_ascii_case("max") {
            return Ok(Self::maximal());
        }
        let fault = |cause: String| {
            Error::new(format!("{cause}; write a signature as [3,2,0], or (3,2,0) for exact lengths, or max"))
        };
        let between = |open, close| text.strip_prefix(open).and_then(|rest: &str| rest.strip_suffix(close));
        let (exclusive, inclusive) = (between('(', ')'), between('[', ']'));
        let list = exclusive.or(inclusive).unwrap_or(text);
        if list.contains(['(', ')', '[', ']']) {
            return Err(fault(format!("the brackets of {} do not match", cited(text))));
        }
        let entry = |(index, word): (usize, &str)| {
            word.parse::<u32>().map_err(|_| match word {
                "" => fault(format!("entry {} is missing", index + 1)),
                _ => fault(format!("entry {} is {}, which is no cycle length", index + 1, cited(word))),
            })
        };
        let separator = if list.contains(',') { ',' } else { ' ' };
        let entries =
            list.trim().split(separator).map(str::trim).enumerate().map(entry).collect::<Result<Vec<_>>>()?;
        Ok(if exclusive.is_some() { Self::exclusive(&entries) } else { Self::inclusive(&entries) }?)
    }
}
