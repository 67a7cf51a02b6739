//! Turns bytes into lines of text, a block at a time, whatever their compression, encoding and line ends.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8};
use flate2::read::MultiGzDecoder;

use super::container::{GZIP_MAGIC, check_text};
use super::decoding::{declared_in_xml, decoder};
use super::fence::Fence;
use crate::engine::{Job, limits};
use crate::formats::error::{Error, ErrorKind, Result};
use crate::formats::{Notice, Setting, Words, words};

const BLOCK: u64 = 256 << 10;
/// So many first bytes show the format and the encoding.
const START: u64 = 256;
/// Detection looks at no more than this, however long the first line is.
const MOST_AHEAD: usize = 4 << 20;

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
    /// What the user or an XML declaration has named.
    encoding: Option<&'static Encoding>,
    fence: Option<Fence>,
    /// It starts as our CSV does, so what stands in quotes is meant to the byte.
    pub quotes_are_exact: bool,
    /// In such a file, whether the latest block ended in quotes.
    in_quotes: bool,
    /// What was assumed before there was text.
    pub notes: Vec<Notice>,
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
    input.by_ref().take(START).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(input))))
}

/// Refuses a gzip file that unpacks to more than the limit, without holding any of it.
pub(crate) fn check_unpacked_size(input: impl Read, size: u64, job: &Job) -> Result<()> {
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

pub(crate) fn unreadable(error: io::Error) -> Error {
    Error::from(error).reworded(|cause| {
        words!("cannot read it to the end (", cause, "); it may be cut short, so fetch it again")
    })
}

/// The first place from `start` on that holds the byte, or else the end.
#[inline]
pub(crate) fn position(bytes: &[u8], mut start: usize, wanted: u8) -> usize {
    const ONES: u64 = u64::from_le_bytes([0x01; 8]);
    const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);
    // Eight bytes at once: a match becomes a zero byte, and the first of those borrows its high bit.
    while let Some(&chunk) = bytes[start..].first_chunk() {
        let word = u64::from_le_bytes(chunk) ^ (ONES * u64::from(wanted));
        let zeros = word.wrapping_sub(ONES) & !word & HIGH_BITS;
        if zeros != 0 {
            return start + zeros.trailing_zeros() as usize / 8;
        }
        start += chunk.len();
    }
    bytes[start..].iter().position(|&byte| byte == wanted).map_or(bytes.len(), |found| start + found)
}

impl<'j> Lines<'j> {
    pub fn new(
        input: impl Read + 'j,
        size: Option<u64>,
        encoding: Option<&'static Encoding>,
        job: &'j Job,
    ) -> Result<Self> {
        limits::FILE_BYTES.check(size.unwrap_or(0))?;
        job.begin("reading", size.map(|size| size as usize));
        let (mut start, mut input) = peek(Metered(input, job)).map_err(unreadable)?;
        if start.starts_with(GZIP_MAGIC) {
            (start, input) = peek(MultiGzDecoder::new(input)).map_err(unreadable)?;
        }
        check_text(&start)?;
        let encoding = encoding.or_else(|| declared_in_xml(&start));
        let input = Box::new(decoder(input, encoding));
        let quotes_are_exact = ["source,target\n", "source,target,weight\n"]
            .iter()
            .any(|ours| start.starts_with(ours.as_bytes()));
        let mut lines = Self { input, encoding, quotes_are_exact, ..Self::of("", job) };
        lines.refill()?;
        lines.taken = lines.block.len() - lines.block.trim_start_matches('\u{feff}').len();
        if let Some(mut fence) = Fence::of(lines.ahead()) {
            (lines.block, lines.taken) = (fence.inside(&lines.block[lines.taken..])?, 0);
            lines.fence = Some(fence);
        }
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
            fence: None,
            quotes_are_exact: false,
            in_quotes: false,
            notes: Vec::new(),
        }
    }

    pub fn job(&self) -> &'j Job {
        self.job
    }

    /// The whole lines that come next: at the start, about 256 KiB of them. Detection reads these.
    pub fn ahead(&self) -> &str {
        let ahead = &self.block[self.taken..];
        &ahead[..ahead.floor_char_boundary(MOST_AHEAD)]
    }

    /// Ends the text after the lines that are ahead.
    pub fn cut_short(&mut self) {
        (self.input, self.unfinished) = (Box::new(io::empty()), Vec::new());
    }

    /// The number of the latest line, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// What was assumed about the text so far.
    pub fn note(&self) -> Vec<Notice> {
        let fence = self.fence.as_ref().and_then(Fence::note);
        self.notes.iter().cloned().chain(fence).collect()
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<&str>> {
        if self.taken == self.block.len() && !self.refill()? {
            return Ok(None);
        }
        let rest = &self.block[self.taken..];
        let line = &rest[..position(rest.as_bytes(), 0, b'\n')];
        self.taken += rest.len().min(line.len() + 1);
        self.number += 1;
        Ok(Some(line))
    }

    /// All the text that is left.
    pub fn rest(&mut self) -> Result<String> {
        let mut text = std::mem::take(&mut self.block);
        text.drain(..self.taken);
        let mut unnumbered = 0;
        loop {
            // A fault in the next block is placed by the lines before it.
            self.number += text[unnumbered..].matches('\n').count();
            unnumbered = text.len();
            if !self.refill()? {
                return Ok(text);
            }
            text.push_str(&self.block);
        }
    }

    /// Says whether there is more text.
    fn refill(&mut self) -> Result<bool> {
        while self.read_block()? {
            if let Some(fence) = &mut self.fence {
                self.block = fence.inside(&self.block)?;
            }
            if !self.block.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The decoder's output as text, unless the file was not in the encoding that it was taken to be in.
    fn checked(&self, bytes: Vec<u8>) -> Result<String> {
        let refusal = |good: &[u8], fault: Words| {
            let line = self.number + 1 + good.iter().filter(|&&byte| byte == b'\n').count();
            Err(Error::ambiguous(Setting::Encoding, fault).on_line(line))
        };
        match (String::from_utf8(bytes), self.encoding) {
            (Err(error), _) => refusal(
                &error.as_bytes()[..error.utf8_error().valid_up_to()],
                words!(
                    "this is not UTF-8 text; name its encoding, most likely with ",
                    Setting::Encoding.to("windows-1252"),
                    ", or save it as UTF-8"
                ),
            ),
            (Ok(text), Some(encoding))
                if encoding != UTF_8
                    && let Some(place) = text.find(char::REPLACEMENT_CHARACTER) =>
            {
                refusal(
                    &text.as_bytes()[..place],
                    words!(
                        "this is not ",
                        encoding.name(),
                        " text; name its encoding with ",
                        Setting::Encoding
                    ),
                )
            }
            (Ok(text), _) => Ok(text),
        }
    }

    fn read_block(&mut self) -> Result<bool> {
        let mut bytes = std::mem::take(&mut self.unfinished);
        loop {
            self.job.check()?;
            let before = bytes.len();
            bytes.reserve(BLOCK as usize);
            let count = self.input.by_ref().take(BLOCK).read_to_end(&mut bytes).map_err(unreadable)?;
            self.bytes_read += count as u64;
            limits::FILE_BYTES.check(self.bytes_read)?;
            if before == 0
                && self.bytes_read == count as u64
                && bytes.iter().filter(|&&byte| byte == 0).count() > count / 16 + 8
            {
                let fault = words!(
                    "this is not a text file; export it as CSV, or if it is UTF-16, give ",
                    Setting::Encoding.to("utf-16")
                );
                return Err(Error::of_kind(ErrorKind::Unsupported, fault));
            }
            if (count as u64) < BLOCK {
                break;
            }
            // A final CR may be half of a CRLF.
            let fresh = &bytes[before..bytes.len() - usize::from(bytes.ends_with(b"\r"))];
            // `contains` is far quicker, and a long walk has no line end in most blocks.
            if (fresh.contains(&b'\n') || fresh.contains(&b'\r'))
                && let Some(end) =
                    fresh.iter().rposition(|&byte| byte == b'\n' || (byte == b'\r' && !self.quotes_are_exact))
            {
                self.unfinished = bytes.split_off(before + end + 1);
                break;
            }
        }
        self.block = self.checked(bytes)?;
        if self.block.contains('\r') {
            let mut in_quotes = !self.in_quotes;
            let ended = |part: &str| {
                in_quotes = !in_quotes;
                if in_quotes && self.quotes_are_exact {
                    part.into()
                } else {
                    part.replace("\r\n", "\n").replace('\r', "\n")
                }
            };
            self.block =
                self.block.split_inclusive(|c| c == '"' && self.quotes_are_exact).map(ended).collect();
        }
        self.in_quotes ^=
            self.quotes_are_exact && self.block.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
        self.taken = 0;
        Ok(!self.block.is_empty())
    }
}
