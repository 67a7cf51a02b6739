//! Which encoding text is in: the one that the user gives, that the file states, or that its bytes suggest.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, ISO_2022_JP, ISO_8859_2, ISO_8859_4, ISO_8859_13, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1252, WINDOWS_1254, WINDOWS_1257, WINDOWS_1258,
};
use indexmap::IndexSet;

use crate::formats::error::{Error, Result};
use crate::formats::{Notice, Setting, Words, words};

/// How many of the first bytes show UTF-16 without its mark.
const UTF_16_SAMPLE: usize = 64;
/// How many distinct words the guess at a code page rests on.
const SAMPLED_WORDS: usize = 2_000;
/// So many bytes past ASCII, in distinct words, leave no doubt of another script.
const SURE_OF_A_SCRIPT: usize = 8;
/// The Latin code pages share most letters, so telling them apart takes more.
const SURE_OF_A_LATIN_PAGE: usize = 24;
/// Or so many words that Windows-1252 would spell with a sign before a letter, as in `Wroc³aw`.
const SURE_BY_SIGNS: usize = 2;

#[derive(Default)]
pub(super) struct Charset {
    /// What the user gave, or a byte order mark shows.
    certain: Option<&'static Encoding>,
    /// What an XML declaration names. Editors leave it stale, so it holds only for what is not UTF-8.
    declared: Option<&'static Encoding>,
    /// What was chosen at the first bytes that are not UTF-8.
    legacy: Option<&'static Encoding>,
    given: Option<&'static Encoding>,
}

/// By the zero bytes in every other place that ASCII leaves.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let start = &start[..start.len().min(UTF_16_SAMPLE)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > start.len() / 8 => Some(UTF_16LE),
        (even, 0) if even > start.len() / 8 => Some(UTF_16BE),
        _ => None,
    }
}

/// The legacy encoding that `<?xml version="1.0" encoding="…"?>` names.
fn declared(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = String::from_utf8_lossy(start.trim_ascii_start().strip_prefix(b"<?xml")?);
    let (_, rest) = declaration.split("?>").next()?.split_once("encoding")?;
    let encoding = Encoding::for_label_no_replacement(rest.split(['"', '\'']).nth(1)?.as_bytes())?;
    (![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding)).then_some(encoding)
}

fn past_ascii(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| !byte.is_ascii()).count()
}

fn strays(bytes: &[u8]) -> usize {
    bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

fn as_western(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}

/// A line as Windows-1252, or as UTF-8 with stray bytes of it, whichever explains more of the line.
fn decode_mixed(line: &[u8]) -> String {
    if 2 * strays(line) >= past_ascii(line) {
        return as_western(line).into();
    }
    line.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), as_western(chunk.invalid())]).collect()
}

fn has_sign_for_a_letter(word: &[u8]) -> bool {
    let characters: Vec<char> = as_western(word).chars().collect();
    let is_sign = |c: char| c.is_control() || "£¥¯±³¹¼¾¿¶".contains(c);
    characters.windows(2).any(|pair| is_sign(pair[0]) && pair[1].is_alphabetic())
}

/// The code page of bytes that are not UTF-8. Windows-1252 wins any doubt.
fn guess(bytes: &[u8]) -> &'static Encoding {
    // A table repeats its names, and a repeat is no new evidence.
    let words = bytes.split(|byte| b" \t\r\n,;\"<>".contains(byte)).filter(|word| !word.is_ascii());
    let words: IndexSet<&[u8]> = words.collect();
    let words: Vec<&[u8]> = words.into_iter().take(SAMPLED_WORDS).collect();
    let sample = words.join(&b' ');
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let evidence = past_ascii(&sample);
    let latin = [WINDOWS_1250, WINDOWS_1254, WINDOWS_1257, WINDOWS_1258, ISO_8859_2, ISO_8859_4, ISO_8859_13];
    let is_sure = if latin.contains(&guess) {
        evidence >= SURE_OF_A_LATIN_PAGE
            || words.iter().filter(|word| has_sign_for_a_letter(word)).count() >= SURE_BY_SIGNS
    } else {
        // Western accents stand alone, and the letters of other scripts side by side.
        let side_by_side = sample.windows(2).filter(|pair| past_ascii(pair) == 2).count();
        evidence >= SURE_OF_A_SCRIPT && 3 * side_by_side >= evidence
    };
    let is_mostly_utf8 = 4 * strays(&sample) < evidence;
    if is_sure && !is_mostly_utf8 { guess } else { WINDOWS_1252 }
}

impl Charset {
    /// For text with this start. A byte order mark outranks the user, as it does in a browser.
    pub fn of(start: &[u8], given: Option<&'static Encoding>) -> Self {
        let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
        let declared = declared(start);
        let certain = match given {
            Some(given) => marked.or(Some(given)),
            None => marked
                .filter(|&marked| marked != UTF_8)
                .or_else(|| unmarked_utf16(start))
                .or(declared.filter(|&declared| declared == ISO_2022_JP)),
        };
        Self { certain, declared, legacy: None, given }
    }

    /// The encoding, if it must become UTF-8 before its line ends can be found.
    pub fn needs_stream(&self) -> Option<&'static Encoding> {
        self.certain.filter(|encoding| !encoding.is_ascii_compatible())
    }

    /// Decodes whole lines, which follow so many others.
    pub fn decode(&mut self, bytes: Vec<u8>, lines_before: usize) -> Result<String> {
        let (encoding, bytes) = match self.certain.filter(|encoding| encoding.is_ascii_compatible()) {
            Some(encoding) => (encoding, bytes),
            None => match String::from_utf8(bytes) {
                Ok(text) => return Ok(text),
                Err(error) => {
                    let choose = || self.declared.unwrap_or_else(|| guess(error.as_bytes()));
                    (*self.legacy.get_or_insert_with(choose), error.into_bytes())
                }
            },
        };
        let lines = || bytes.split_inclusive(|&byte| byte == b'\n');
        if self.legacy == Some(WINDOWS_1252) && self.declared.is_none() {
            return Ok(lines().map(decode_mixed).collect());
        }
        let decoded = |bytes| encoding.decode_without_bom_handling_and_without_replacement(bytes);
        decoded(&bytes).map(String::from).ok_or_else(|| {
            let line = lines_before + 1 + lines().take_while(|line| decoded(line).is_some()).count();
            let fault =
                words!("this is not ", encoding.name(), " text; name its encoding with ", Setting::Encoding);
            Error::new(fault).on_line(line).settled_by(Setting::Encoding)
        })
    }

    /// What was assumed so far.
    pub fn note(&self) -> Option<Notice> {
        let encoding = self.certain.or(self.legacy).filter(|&encoding| Some(encoding) != self.given)?;
        let why = match (self.given, self.certain, self.declared) {
            (Some(_), ..) => words!(", as its byte order mark says, and not as ", Setting::Encoding, " does"),
            (None, None, None) => words!(" (if names look wrong, give ", Setting::Encoding, ")"),
            _ => Words::default(),
        };
        let is_warning = self.certain.or(self.declared).is_none();
        Some(Notice { is_warning, words: words!("read as ", encoding.name(), " text", why) })
    }
}
