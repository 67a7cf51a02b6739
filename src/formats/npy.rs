//! NumPy's `.npy` files: a header, and then the elements one by one.

use std::io::Read;

use super::error::{Error, Result, refuse};
use super::notation::cited;

/// The magic string, which the version follows.
const MAGIC_BYTES: usize = 6;
/// NumPy itself reads no longer header.
const HEADER_BYTES: u64 = 10_000;
/// The most characters in an element of an array of strings.
const NAME_CHARACTERS: usize = 4_096;
/// Strings are stored as UTF-32.
const CHARACTER_BYTES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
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
    kind: Kind,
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

/// What follows a key in the header, which is a Python dictionary.
fn after<'h>(header: &'h str, key: &str) -> Option<&'h str> {
    Some(header.split_once(&format!("'{key}'"))?.1.trim_start().strip_prefix(':')?.trim_start())
}

/// The value of a key, between its two delimiters.
fn value<'h>(header: &'h str, key: &str, open: char, close: char) -> Option<&'h str> {
    Some(after(header, key)?.strip_prefix(open)?.split_once(close)?.0)
}

fn shape(header: &str) -> Option<Vec<u64>> {
    let sides = value(header, "shape", '(', ')')?.split(',').map(str::trim).filter(|side| !side.is_empty());
    // Python 2 marked its long integers.
    sides.map(|side| side.trim_end_matches('L').parse().ok()).collect()
}

impl<R: Read> Array<R> {
    pub fn open(mut input: R) -> Result<Self> {
        let major_version = take(&mut input, MAGIC_BYTES + 2)?[MAGIC_BYTES];
        let size = unsigned(&take(&mut input, if major_version == 1 { 2 } else { 4 })?, false);
        if size > HEADER_BYTES {
            refuse!("the header of the NumPy array is too long; save a plain array with numpy.save");
        }
        let header = String::from_utf8_lossy(&take(&mut input, size as usize)?).replace('"', "'");
        let (Some(dtype), Some(shape), Some(order)) =
            (value(&header, "descr", '\'', '\''), shape(&header), after(&header, "fortran_order"))
        else {
            refuse!(Unsupported: "this NumPy array has named fields, or is damaged; save a plain array");
        };
        let size = dtype.get(2..).and_then(|size| size.parse().ok()).unwrap_or(0);
        let (kind, element_bytes) = match (dtype.get(1..2), size) {
            (Some("b"), 1) => (Kind::Bool, size),
            (Some("i"), 1 | 2 | 4 | 8) => (Kind::Signed, size),
            (Some("u"), 1 | 2 | 4 | 8) => (Kind::Unsigned, size),
            (Some("f"), 2 | 4 | 8) => (Kind::Float, size),
            (Some("c"), 8 | 16) => (Kind::Complex, size),
            (Some("U"), 1..=NAME_CHARACTERS) => (Kind::Unicode, size * CHARACTER_BYTES),
            (Some("S"), 1..=NAME_CHARACTERS) => (Kind::Bytes, size),
            (Some("O"), _) => refuse!(
                Unsupported: "this NumPy array is pickled; save it as numbers or strings, or a sparse matrix \
                 with scipy.sparse.save_npz"
            ),
            // The bits of a long double mean different things on different machines.
            _ => refuse!(
                Unsupported: "this NumPy array has the type {}; save it as integers, float64, complex128 or strings",
                cited(dtype)
            ),
        };
        let (is_by_columns, is_big_endian) = (order.starts_with("True"), dtype.starts_with('>'));
        Ok(Self { input, shape, is_by_columns, kind, is_big_endian, element: vec![0; element_bytes] })
    }

    pub fn is_bool(&self) -> bool {
        self.kind == Kind::Bool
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
            Kind::Bool | Kind::Unsigned => Element::Integer(unsigned(bytes, is_big_endian).into()),
            Kind::Signed => {
                // Shifting up and back spreads the sign.
                let spare = u64::BITS - u8::BITS * bytes.len() as u32;
                Element::Integer(((unsigned(bytes, is_big_endian) << spare).cast_signed() >> spare).into())
            }
            Kind::Float => Element::Float(float(bytes, is_big_endian)),
            Kind::Complex => {
                let (re, im) = bytes.split_at(bytes.len() / 2);
                Element::Complex(float(re, is_big_endian), float(im, is_big_endian))
            }
            Kind::Bytes => text(&String::from_utf8_lossy(bytes)),
            Kind::Unicode => {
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
        self.kind == Kind::Float
            || (matches!(self.kind, Kind::Signed | Kind::Unsigned) && self.element.len() < size_of::<f64>())
    }

    /// Appends the next `count` elements of such an array.
    pub fn read_floats(&mut self, count: usize, floats: &mut Vec<f64>) -> Result<()> {
        let size = self.element.len();
        let bytes = take(&mut self.input, count * size)?;
        match (self.kind, size, self.is_big_endian) {
            (Kind::Float, 8, false) => {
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
