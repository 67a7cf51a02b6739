//! NumPy's `.npy` files: a header, and then the elements one by one.

use std::io::Read;

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use super::error::{Error, Result, refuse};
use super::notation::cited;

/// NumPy itself reads no longer header.
const HEADER_BYTES: usize = 10_000;
/// The magic string, the version and the header's length fit in this many bytes.
const PREFIX_BYTES: usize = 12;
/// The most characters in an element of an array of strings.
const NAME_CHARACTERS: usize = 4_096;
/// Strings are stored as UTF-32.
const CHARACTER_BYTES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum ElementType {
    Bool,
    Signed,
    Unsigned,
    Float,
    Complex,
    Unicode,
    Bytes,
}

pub(crate) struct Array<R> {
    input: R,
    pub shape: Vec<u64>,
    /// The first index varies fastest, as in Fortran.
    pub is_by_columns: bool,
    kind: ElementType,
    is_big_endian: bool,
    /// The bytes of the latest element.
    element: Vec<u8>,
}

/// A narrow float is widened by its shortest decimal, so that a `float32` 0.1 is 0.1.
pub(crate) enum Element {
    Integer(i128),
    Float(f64),
    Complex(f64, f64),
    Text(String),
}

fn fill(input: &mut impl Read, bytes: &mut [u8]) -> Result<()> {
    input.read_exact(bytes).map_err(|_| Error::new("the NumPy array is cut short; save it again"))
}

fn take(input: &mut impl Read, count: usize) -> Result<Vec<u8>> {
    let mut bytes = vec![0; count];
    fill(input, &mut bytes).map(|()| bytes)
}

fn unsigned(bytes: &[u8], is_big_endian: bool) -> u64 {
    let append = |number: u64, &byte: &u8| number << u8::BITS | u64::from(byte);
    if is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

/// IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction.
fn half(bits: u64) -> f64 {
    const FRACTIONS: u64 = 1 << 10;
    const NOT_FINITE: u64 = 31;
    /// The bias, and the bits of the fraction.
    const SHIFT: i32 = 15 + 10;
    const DIGITS: usize = 5;
    let (exponent, fraction) = (bits / FRACTIONS % 32, bits % FRACTIONS);
    let sign = if bits >> 15 == 1 { -1.0 } else { 1.0 };
    if exponent == NOT_FINITE {
        return if fraction == 0 { sign * f64::INFINITY } else { f64::NAN };
    }
    let step = 2_f64.powi(exponent.max(1) as i32 - SHIFT);
    let value = (fraction + if exponent == 0 { 0 } else { FRACTIONS }) as f64 * step;
    // Below a power of two the floats are twice as dense.
    let reach = if fraction == 0 { step / 4.0 } else { step / 2.0 };
    let mut decimals = (0..DIGITS).filter_map(|places| format!("{value:.places$e}").parse::<f64>().ok());
    sign * decimals.find(|decimal| (decimal - value).abs() < reach).unwrap_or(value)
}

fn float(bytes: &[u8], is_big_endian: bool) -> f64 {
    match (unsigned(bytes, is_big_endian), bytes.len()) {
        (0, _) => 0.0,
        (bits, 2) => half(bits),
        (bits, 4) => format!("{:e}", f32::from_bits(bits as u32)).parse().unwrap_or(f64::NAN),
        (bits, _) => f64::from_bits(bits),
    }
}

/// Leaves `input` at the first element.
fn read_header(input: &mut impl Read) -> Result<NpyHeader> {
    /// A plain array's header has one dictionary and one tuple.
    const BRACKETS: usize = 2;
    /// With more digits than this, the product of the sides could overflow.
    const DIGITS: usize = 20;
    let mut bytes = take(input, PREFIX_BYTES)?;
    while bytes.len() < HEADER_BYTES && !bytes[PREFIX_BYTES..].ends_with(b"\n") {
        bytes.extend(take(input, 1)?);
    }
    // The parser takes exponential time on nested brackets, so it is given only what can be a plain header.
    let count = |wanted: &[u8]| bytes[PREFIX_BYTES..].iter().filter(|byte| wanted.contains(byte)).count();
    let is_plain = count(b"([{") <= BRACKETS && count(b"0123456789") <= DIGITS;
    match is_plain.then(|| NpyHeader::from_reader(&bytes[..])) {
        Some(Ok(header)) => Ok(header),
        _ => refuse!(Unsupported: "this NumPy array has named fields, or is damaged; save a plain array"),
    }
}

impl<R: Read> Array<R> {
    pub fn open(mut input: R) -> Result<Self> {
        let header = read_header(&mut input)?;
        let DType::Plain(dtype) = header.dtype() else {
            refuse!(Unsupported: "this NumPy array has named fields; save a plain array");
        };
        let size = dtype.size_field() as usize;
        let (kind, element_bytes) = match (dtype.type_char(), size) {
            (TypeChar::Bool, 1) => (ElementType::Bool, size),
            (TypeChar::Int, 1 | 2 | 4 | 8) => (ElementType::Signed, size),
            (TypeChar::Uint, 1 | 2 | 4 | 8) => (ElementType::Unsigned, size),
            (TypeChar::Float, 2 | 4 | 8) => (ElementType::Float, size),
            (TypeChar::Complex, 8 | 16) => (ElementType::Complex, size),
            (TypeChar::UnicodeStr, 1..=NAME_CHARACTERS) => (ElementType::Unicode, size * CHARACTER_BYTES),
            (TypeChar::ByteStr, 1..=NAME_CHARACTERS) => (ElementType::Bytes, size),
            (TypeChar::Object, _) => refuse!(
                Unsupported: "this NumPy array is pickled; save it as numbers or strings, or a sparse matrix \
                 with scipy.sparse.save_npz"
            ),
            // The bits of a long double mean different things on different machines.
            _ => refuse!(
                Unsupported: "this NumPy array has the type {}; save it as integers, float64, complex128 or strings",
                cited(&dtype.to_string())
            ),
        };
        let is_by_columns = header.order() == Order::Fortran;
        let is_big_endian = dtype.endianness() == Endianness::Big;
        let shape = header.shape().to_vec();
        Ok(Self { input, shape, is_by_columns, kind, is_big_endian, element: vec![0; element_bytes] })
    }

    pub fn is_bool(&self) -> bool {
        self.kind == ElementType::Bool
    }

    /// The number of its elements, if they stand in one row or column.
    pub fn length(&self) -> Option<u64> {
        let mut sides = self.shape.iter().filter(|&&side| side != 1);
        let length = sides.next().map_or(1, |&side| side);
        sides.next().is_none().then_some(length)
    }

    /// As NumPy prints it.
    pub fn shape_text(&self) -> String {
        let sides: Vec<String> = self.shape.iter().map(u64::to_string).collect();
        format!("({}{})", sides.join(", "), if sides.len() == 1 { "," } else { "" })
    }

    pub fn next(&mut self) -> Result<Element> {
        fill(&mut self.input, &mut self.element)?;
        Ok(self.element_of(&self.element))
    }

    fn element_of(&self, bytes: &[u8]) -> Element {
        let is_big_endian = self.is_big_endian;
        let text = |text: &str| Element::Text(text.trim_end_matches('\0').into());
        match self.kind {
            ElementType::Bool | ElementType::Unsigned => {
                Element::Integer(unsigned(bytes, is_big_endian).into())
            }
            ElementType::Signed => {
                // Shifting up and back spreads the sign.
                let spare = u64::BITS - u8::BITS * bytes.len() as u32;
                Element::Integer(((unsigned(bytes, is_big_endian) << spare).cast_signed() >> spare).into())
            }
            ElementType::Float => Element::Float(float(bytes, is_big_endian)),
            ElementType::Complex => {
                let (re, im) = bytes.split_at(bytes.len() / 2);
                Element::Complex(float(re, is_big_endian), float(im, is_big_endian))
            }
            ElementType::Bytes => text(&String::from_utf8_lossy(bytes)),
            ElementType::Unicode => {
                let codes = bytes.chunks(CHARACTER_BYTES).map(|code| unsigned(code, is_big_endian) as u32);
                text(
                    &codes
                        .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
                        .collect::<String>(),
                )
            }
        }
    }

    /// Whether a float holds each of its elements.
    pub fn is_of_floats(&self) -> bool {
        self.kind == ElementType::Float
            || (matches!(self.kind, ElementType::Signed | ElementType::Unsigned)
                && self.element.len() < size_of::<f64>())
    }

    /// Appends the next `count` elements of such an array.
    pub fn read_floats(&mut self, count: usize, floats: &mut Vec<f64>) -> Result<()> {
        let size = self.element.len();
        let bytes = take(&mut self.input, count * size)?;
        match (self.kind, size, self.is_big_endian) {
            (ElementType::Float, 8, false) => {
                floats.extend(bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)))
            }
            _ => floats.extend(bytes.chunks(size).map(|bytes| match self.element_of(bytes) {
                Element::Integer(integer) => integer as f64,
                Element::Float(float) => float,
                Element::Complex(..) | Element::Text(_) => f64::NAN,
            })),
        }
        Ok(())
    }

    /// After the last element. `numpy.save` can append to a file, and no array may go unread in silence.
    pub fn finish(mut self) -> Result<()> {
        if self.input.read(&mut [0])? > 0 {
            refuse!("more follows the NumPy array; save each array to a file of its own");
        }
        Ok(())
    }
}
