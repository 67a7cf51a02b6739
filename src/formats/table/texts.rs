//! A column of text that stays in Arrow's own buffers, so that no cell is hashed or copied before it is read.

use arrow_array::cast::AsArray;
use arrow_array::{Array, ArrayRef, LargeStringArray, StringArray, StringViewArray};
use arrow_schema::DataType;

/// The chunk of every so-manieth row is noted, so that none has to be searched for.
const STRIDE: usize = 256;
const BLANK: u32 = u32::MAX;

#[derive(Debug)]
enum Chunk {
    Short(StringArray),
    Long(LargeStringArray),
    Viewed(StringViewArray),
    /// The place of each cell among some others.
    Keyed {
        keys: Vec<u32>,
        values: Box<Chunk>,
    },
}

impl Chunk {
    fn of(array: &dyn Array) -> Option<Self> {
        Some(match array.data_type() {
            DataType::Utf8 => Self::Short(array.as_string().clone()),
            DataType::LargeUtf8 => Self::Long(array.as_string().clone()),
            DataType::Utf8View => Self::Viewed(array.as_string_view().clone()),
            _ => {
                let dictionary = array.as_any_dictionary_opt()?;
                let values = Box::new(Self::of(dictionary.values())?);
                let mut keys: Vec<u32> = match dictionary.values().is_empty() {
                    true => vec![BLANK; array.len()],
                    false => dictionary.normalized_keys().iter().map(|&key| key as u32).collect(),
                };
                for (key, is_valid) in keys.iter_mut().zip(array.nulls().into_iter().flatten()) {
                    *key = if is_valid { *key } else { BLANK };
                }
                Self::Keyed { keys, values }
            }
        })
    }

    #[inline]
    fn get(&self, mut row: usize) -> &str {
        let mut chunk = self;
        loop {
            match chunk {
                Self::Short(cells) if cells.is_valid(row) => return cells.value(row),
                Self::Long(cells) if cells.is_valid(row) => return cells.value(row),
                Self::Viewed(cells) if cells.is_valid(row) => return cells.value(row),
                Self::Keyed { keys, values } if keys[row] != BLANK => {
                    (chunk, row) = (values, keys[row] as usize)
                }
                _ => return "",
            }
        }
    }
}

#[derive(Debug)]
pub(super) struct Texts {
    chunks: Vec<Chunk>,
    /// The first row of each chunk, and last the number of rows.
    starts: Vec<usize>,
    by_stride: Vec<usize>,
}

impl Texts {
    /// None unless the chunks hold text.
    pub fn of(arrays: &[ArrayRef]) -> Option<Self> {
        let mut texts = Self { chunks: Vec::new(), starts: vec![0], by_stride: Vec::new() };
        for (place, array) in arrays.iter().enumerate() {
            texts.chunks.push(Chunk::of(array)?);
            texts.starts.push(texts.len() + array.len());
            texts.by_stride.resize(texts.len().div_ceil(STRIDE), place);
        }
        Some(texts)
    }

    pub fn len(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    #[inline]
    pub fn get(&self, row: usize) -> &str {
        let mut place = self.by_stride[row / STRIDE];
        while self.starts[place + 1] <= row {
            place += 1;
        }
        self.chunks[place].get(row - self.starts[place])
    }
}
