//! NumPy's `.npy` files, as far as a one-dimensional array of states needs them.

use std::io::Read;

use crate::engine::limits;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;

pub(crate) const MAGIC: &[u8; 6] = b"\x93NUMPY";

/// NumPy itself reads no longer header.
const HEADER_BYTES: u64 = 10_000;
/// The most characters in a state of an array of strings.
const NAME_CHARACTERS: usize = 4_096;
/// Strings are stored as UTF-32.
const CHARACTER_BYTES: usize = 4;

#[derive(Clone, Copy)]
enum Kind {
    Signed,
    Unsigned,
    Float,
    Unicode,
    Bytes,
}

pub(crate) struct Header {
    pub length: u64,
    kind: Kind,
    element_bytes: usize,
    is_big_endian: bool,
}

pub(crate) enum Element {
    Name(String),
    Float(f64),
}

fn take(input: &mut impl Read, count: usize) -> Result<Vec<u8>> {
    let mut bytes = vec![0; count];
    let cut_short = |_| Error::new("the NumPy array is cut short; save it again");
    input.read_exact(&mut bytes).map_err(cut_short)?;
    Ok(bytes)
}

fn unsigned(bytes: &[u8], is_big_endian: bool) -> u64 {
    let append = |number: u64, &byte: &u8| number << u8::BITS | u64::from(byte);
    if is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

/// The value of a key in the header, which is a Python dictionary, between its two delimiters.
fn value<'h>(header: &'h str, key: &str, open: char, close: char) -> Option<&'h str> {
    let (_, rest) = header.split_once(&format!("'{key}':"))?;
    Some(rest.trim_start().strip_prefix(open)?.split_once(close)?.0)
}

impl Header {
    pub fn read(input: &mut impl Read) -> Result<Self> {
        let major_version = take(input, MAGIC.len() + 2)?[MAGIC.len()];
        let size = unsigned(&take(input, if major_version == 1 { 2 } else { 4 })?, false);
        if size > HEADER_BYTES {
            refuse!("the header of the NumPy array is too long; save a plain array with numpy.save");
        }
        let header = String::from_utf8_lossy(&take(input, size as usize)?).into_owned();
        let (Some(dtype), Some(shape)) =
            (value(&header, "descr", '\'', '\''), value(&header, "shape", '(', ')'))
        else {
            refuse!(Unsupported: "this NumPy array has named fields, or is damaged; save its states alone");
        };
        let sides = shape.split(',').map(str::trim).filter(|side| !matches!(*side, "" | "1"));
        let length = match sides.map(str::parse).collect::<Vec<_>>()[..] {
            [] => 1,
            [Ok(length)] => length,
            _ => refuse!(Unsupported: "this NumPy array has the shape ({shape}); a walk needs one dimension"),
        };
        limits::STEPS.check(u64::saturating_sub(length, 1))?;
        let size = dtype.get(2..).and_then(|size| size.parse().ok()).unwrap_or(0);
        let (kind, element_bytes) = match (dtype.get(1..2), size) {
            (Some("i"), 1 | 2 | 4 | 8) => (Kind::Signed, size),
            (Some("u" | "b"), 1 | 2 | 4 | 8) => (Kind::Unsigned, size),
            (Some("f"), 4 | 8) => (Kind::Float, size),
            (Some("U"), 1..=NAME_CHARACTERS) => (Kind::Unicode, size * CHARACTER_BYTES),
            (Some("S"), 1..=NAME_CHARACTERS) => (Kind::Bytes, size),
            (Some("O"), _) => {
                refuse!(Unsupported: "this NumPy array is pickled; save it as integers or strings")
            }
            _ => {
                refuse!(Unsupported: "this NumPy array has the type {}; save it as integers or strings", cited(dtype))
            }
        };
        Ok(Self { length, kind, element_bytes, is_big_endian: dtype.starts_with('>') })
    }

    pub fn element(&self, input: &mut impl Read) -> Result<Element> {
        let bytes = take(input, self.element_bytes)?;
        let bits = || unsigned(&bytes, self.is_big_endian);
        let name = match self.kind {
            Kind::Float if bytes.len() == size_of::<f32>() => {
                return Ok(Element::Float(f32::from_bits(bits() as u32).into()));
            }
            Kind::Float => return Ok(Element::Float(f64::from_bits(bits()))),
            Kind::Unsigned => bits().to_string(),
            Kind::Signed => {
                // Shifting up and back spreads the sign.
                let spare = u64::BITS - u8::BITS * bytes.len() as u32;
                ((bits() << spare).cast_signed() >> spare).to_string()
            }
            Kind::Bytes => String::from_utf8_lossy(&bytes).into_owned(),
            Kind::Unicode => {
                let codes =
                    bytes.chunks(CHARACTER_BYTES).map(|code| unsigned(code, self.is_big_endian) as u32);
                codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
            }
        };
        Ok(Element::Name(name.trim_end_matches('\0').into()))
    }
}
