//! Turns bytes into lines of text, a block at a time, whatever their compression, encoding and line ends.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result, refuse};

const BLOCK: u64 = 256 << 10;
pub(super) const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

pub(crate) struct Lines<'j> {
    input: Box<dyn Read + 'j>,
    job: &'j Job,
    /// Whole lines, each ended by `\n` but for the file's last.
    block: String,
    /// How much of the block has been handed out.
    taken: usize,
    /// The bytes after the block's last line.
    unfinished: Vec<u8>,
    bytes_read: u64,
    number: usize,
    encoding: Option<&'static Encoding>,
    /// What an XML declaration names. Editors leave it stale, so it holds only for what is not UTF-8.
    declared: Option<&'static Encoding>,
}

/// Reports the bytes that pass through it as the job's progress.
struct Metered<'j, R>(R, &'j Job);

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Whether to go on is asked once a block, where the error keeps its type.
        self.0.read(buffer).inspect(|&count| _ = self.1.advance(count))
    }
}

/// The first bytes, and the reader as if they had not been read.
fn peek<'j>(mut input: impl Read + 'j) -> io::Result<(Vec<u8>, Box<dyn Read + 'j>)> {
    let mut start = Vec::new();
    input.by_ref().take(64).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(input))))
}

/// By its byte order mark, or by the zero bytes in every other place that ASCII leaves.
fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match start {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if zeros(0) == 0 && zeros(1) > start.len() / 8 => Some(UTF_16LE),
        _ if zeros(1) == 0 && zeros(0) > start.len() / 8 => Some(UTF_16BE),
        _ => None,
    }
}

/// The legacy encoding that `<?xml version="1.0" encoding="…"?>` names.
fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = String::from_utf8_lossy(start.strip_prefix(b"<?xml")?);
    let (_, rest) = declaration.split("?>").next()?.split_once("encoding")?;
    let encoding = Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())?;
    (encoding.is_ascii_compatible() && encoding != UTF_8).then_some(encoding)
}

/// A line as Windows-1252, or as UTF-8 with stray bytes of it, whichever explains more of the line.
fn decode_mixed(line: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let strays: usize = line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if 2 * strays >= line.iter().filter(|byte| !byte.is_ascii()).count() {
        return legacy(line).into();
    }
    line.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// Refuses a gzip file that unpacks to more than the limit, without holding any of it.
pub(super) fn check_unpacked_size(input: impl Read, size: u64, job: &Job) -> Result<()> {
    // Deflate shrinks nothing by more than this factor.
    if size.saturating_mul(1_032) <= limits::FILE_BYTES.most {
        return Ok(());
    }
    job.begin("unpacking", Some(size as usize));
    let (mut unpacked, mut total) = (MultiGzDecoder::new(Metered(input, job)), 0);
    // What is not gzip, or is broken, is left to the reader.
    while let Ok(count @ 1..) = io::copy(&mut unpacked.by_ref().take(BLOCK), &mut io::sink()) {
        total += count;
        job.check().and(limits::FILE_BYTES.check(total))?;
    }
    Ok(())
}

pub(super) fn unreadable(error: io::Error) -> Error {
    Error::from(error).reworded(|cause| {
        format!("cannot read it to the end ({cause}); it may be cut short, so fetch it again")
    })
}

impl<'j> Lines<'j> {
    pub fn new(input: impl Read + 'j, size: Option<u64>, job: &'j Job) -> Result<Self> {
        limits::FILE_BYTES.check(size.unwrap_or(0))?;
        job.begin("reading", size.map(|size| size as usize));
        let (mut start, mut input) = peek(Metered(input, job)).map_err(unreadable)?;
        if start.starts_with(&GZIP_MAGIC) {
            (start, input) = peek(MultiGzDecoder::new(input)).map_err(unreadable)?;
        }
        if start.starts_with(b"PK\x03\x04") {
            refuse!(Unsupported: "this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
        }
        let encoding = utf16(&start);
        if encoding.is_some() {
            input = Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(input));
        }
        let mut lines = Self { input, encoding, declared: declared_encoding(&start), ..Self::of("", job) };
        lines.refill()?;
        lines.taken = lines.block.len() - lines.block.trim_start_matches('\u{feff}').len();
        Ok(lines)
    }

    /// The lines of text that is already decoded.
    pub fn of(text: &str, job: &'j Job) -> Self {
        let (input, block) = (Box::new(io::empty()), text.into());
        Self {
            input,
            job,
            block,
            taken: 0,
            unfinished: Vec::new(),
            bytes_read: 0,
            number: 0,
            encoding: None,
            declared: None,
        }
    }

    pub fn job(&self) -> &'j Job {
        self.job
    }

    /// The whole lines that come next: at the start, about 256 KiB of them. Detection reads these.
    pub fn ahead(&self) -> &str {
        &self.block[self.taken..]
    }

    /// The number of the latest line, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// What was assumed about the text so far.
    pub fn note(&self) -> Option<String> {
        self.encoding.map(|encoding| format!("read as {} text", encoding.name()))
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<&str>> {
        if self.taken == self.block.len() && !self.refill()? {
            return Ok(None);
        }
        let rest = &self.block[self.taken..];
        let line = rest.split_once('\n').map_or(rest, |(line, _)| line);
        self.taken += rest.len().min(line.len() + 1);
        self.number += 1;
        Ok(Some(line))
    }

    /// All the text that is left.
    pub fn rest(&mut self) -> Result<String> {
        let mut text = std::mem::take(&mut self.block);
        text.drain(..self.taken);
        while self.refill()? {
            text.push_str(&self.block);
        }
        Ok(text)
    }

    fn refill(&mut self) -> Result<bool> {
        let mut bytes = std::mem::take(&mut self.unfinished);
        loop {
            self.job.check()?;
            let before = bytes.len();
            let count = self.input.by_ref().take(BLOCK).read_to_end(&mut bytes).map_err(unreadable)?;
            self.bytes_read += count as u64;
            limits::FILE_BYTES.check(self.bytes_read)?;
            if before == 0
                && self.bytes_read == count as u64
                && bytes.iter().filter(|&&byte| byte == 0).count() > count / 16 + 8
            {
                refuse!(Unsupported: "this is not a text file; export it as CSV or another text format");
            }
            if (count as u64) < BLOCK {
                break;
            }
            // A final CR may be half of a CRLF.
            let fresh = &bytes[before..bytes.len() - usize::from(bytes.ends_with(b"\r"))];
            // `contains` is far quicker, and a long walk has no line end in most blocks.
            if (fresh.contains(&b'\n') || fresh.contains(&b'\r'))
                && let Some(end) = fresh.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'))
            {
                self.unfinished = bytes.split_off(before + end + 1);
                break;
            }
        }
        self.block = String::from_utf8(bytes).unwrap_or_else(|error| {
            self.encoding = self.declared.or(Some(WINDOWS_1252));
            if let Some(declared) = self.declared {
                return declared.decode_without_bom_handling(error.as_bytes()).0.into();
            }
            error.as_bytes().split_inclusive(|&byte| byte == b'\n').map(decode_mixed).collect()
        });
        if self.block.contains('\r') {
            self.block = self.block.replace("\r\n", "\n").replace('\r', "\n");
        }
        self.taken = 0;
        Ok(!self.block.is_empty())
    }
}
