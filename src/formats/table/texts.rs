//! A column of text that stays in Arrow's own buffers, so that no cell is hashed or copied before it is read.

use arrow_array::cast::AsArray;
use arrow_array::types::Int32Type;
use arrow_array::{Array, ArrayRef, LargeStringArray, StringArray, StringViewArray, UInt32Array};
use arrow_schema::DataType;

/// The chunk of every so-manieth row is noted, so that none has to be searched for.
const STRIDE: usize = 256;
/// A view holds a text of so many bytes itself.
const INLINE_BYTES: u32 = 12;

#[derive(Debug)]
enum Chunk {
    Short(StringArray),
    Long(LargeStringArray),
    Viewed(StringViewArray),
    /// The place of each cell among some others.
    Keyed {
        keys: UInt32Array,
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
                let keys = match dictionary.keys().data_type() {
                    _ if dictionary.values().is_empty() => UInt32Array::new_null(array.len()),
                    DataType::UInt32 => dictionary.keys().as_primitive().clone(),
                    DataType::Int32 => {
                        let keys = dictionary.keys().as_primitive::<Int32Type>();
                        // No key is negative, so the same bytes will do.
                        UInt32Array::new(keys.values().inner().clone().into(), keys.nulls().cloned())
                    }
                    _ => UInt32Array::new(
                        dictionary.normalized_keys().iter().map(|&key| key as u32).collect(),
                        array.nulls().cloned(),
                    ),
                };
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
                Self::Keyed { keys, values } if keys.is_valid(row) => {
                    (chunk, row) = (values, keys.value(row) as usize)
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
    fn chunk_of(&self, row: usize) -> usize {
        let mut place = self.by_stride[row / STRIDE];
        while self.starts[place + 1] <= row {
            place += 1;
        }
        place
    }

    #[inline]
    pub fn get(&self, row: usize) -> &str {
        let place = self.chunk_of(row);
        self.chunks[place].get(row - self.starts[place])
    }

    /// A number that only equal cells share, if there is one at hand. All the chunks are of one type.
    #[inline]
    pub fn code(&self, row: usize) -> Option<u128> {
        let place = self.chunk_of(row);
        let row = row - self.starts[place];
        match &self.chunks[place] {
            Chunk::Viewed(cells) if cells.is_valid(row) => {
                Some(cells.views()[row]).filter(|&view| view as u32 <= INLINE_BYTES)
            }
            Chunk::Keyed { keys, .. } if keys.is_valid(row) => {
                Some((place as u128) << u32::BITS | u128::from(keys.value(row)))
            }
            _ => None,
        }
    }
}
