//! What a file is, by its first bytes: text, something else that is read, or something that is not.

use crate::formats::error::{Result, refuse};

/// What holds a file's content, under any gzip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    /// Or anything unknown, which the text's reader refuses.
    Text,
    Npy,
    Npz,
    Parquet,
    Workbook,
}

impl Container {
    /// Of a file that is no zip archive.
    pub fn of_start(start: &[u8]) -> Self {
        match start {
            _ if start.starts_with(NPY_MAGIC) => Self::Npy,
            // Text may start with these letters too, but not with a control character after them.
            [b'P', b'A', b'R', b'1', next, ..] if next.is_ascii_control() && !next.is_ascii_whitespace() => {
                Self::Parquet
            }
            _ => Self::Text,
        }
    }
    pub fn is_array(self) -> bool {
        matches!(self, Self::Npy | Self::Npz)
    }
}

pub(crate) const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
pub(crate) const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
pub(crate) const NPY_MAGIC: &[u8] = b"\x93NUMPY";

pub(crate) const SAVE_THE_SHEET: &str = "save the sheet as .xlsx or CSV";
pub(crate) const UNPACK_THE_TABLE: &str = "unpack it, and open the CSV or other file in it";
const EXPORT_FROM_MATLAB: &str = "export the matrix as CSV with writematrix, or csvwrite in Octave";
const EXPORT_FROM_R: &str = "export the table as CSV with write.csv";

/// Each with its name, and a way to something that is read.
fn binary_format(start: &[u8]) -> Option<(&'static str, &'static str)> {
    let starts = |magic: &[u8]| start.starts_with(magic);
    Some(match start {
        [b'B', b'Z', b'h', b'1'..=b'9', block @ ..] if block.starts_with(b"1AY&SY") => {
            ("a bzip2 file", "unpack it with bunzip2")
        }
        _ if starts(b"\xfd7zXZ\0") => ("an xz file", "unpack it with unxz"),
        _ if starts(b"\x28\xb5\x2f\xfd") => ("a zstd file", "unpack it with unzstd"),
        _ if starts(b"7z\xbc\xaf\x27\x1c") => ("a 7z archive", UNPACK_THE_TABLE),
        _ if starts(ZIP_MAGIC) => ("a zip archive", UNPACK_THE_TABLE),
        _ if starts(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1") => {
            ("an old .xls workbook, or one with a password", SAVE_THE_SHEET)
        }

        _ if starts(b"ARROW1\0") => ("an Arrow or Feather file", "export it as Parquet or CSV"),
        _ if starts(b"MATLAB 5.0 MAT-file") || starts(b"MATLAB 7.3 MAT-file") || starts(b"Octave-1-") => {
            ("a MATLAB or Octave .mat file", EXPORT_FROM_MATLAB)
        }
        _ if starts(b"\x89HDF\r\n") => ("an HDF5 file", "export the matrix as .npy or CSV"),
        [b'X', b'\n', 0, 0, 0, ..] | [b'R', b'D', b'X', _, b'\n', b'X', b'\n', 0, ..] => {
            ("a file of R objects", EXPORT_FROM_R)
        }
        [0x80, 2..=5, ..] => ("a Python pickle", "export it as GraphML, .npy or CSV"),
        _ => return None,
    })
}

pub(crate) fn refuse_format<T>(name: &str, mend: &str) -> Result<T> {
    refuse!(Unsupported: "this is {name}, which is not read; {mend}")
}

/// Refuses, by its name, a known format that is no text.
pub(crate) fn check_text(start: &[u8]) -> Result<()> {
    binary_format(start).map_or(Ok(()), |(name, mend)| refuse_format(name, mend))
}
