//! Short codes that stand for long names, in the explorer and in the commands' text alike.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::name::spelled;
use crate::engine::{Job, Names, Result};

/// A graph gets codes if some name takes more columns than this.
pub(crate) const LONG_NAME: usize = 8;
/// A word of up to so many letters is its own code.
const SHORT_WORD: usize = 5;
/// The most words of a name that give a letter each.
const MOST_WORDS: usize = 5;
/// Codes that clash are spelled further, so many times, and then numbered.
const ATTEMPTS: usize = 4;

/// Runs of letters and digits, parted also where a capital follows a small letter.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for c in name.chars() {
        let goes_on = before.is_alphanumeric() && !(before.is_lowercase() && c.is_uppercase());
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if goes_on => word.push(c),
            _ => words.push(c.into()),
        }
        before = c;
    }
    words
}

/// A name's code at some attempt. Each attempt tells more names apart than the one before.
fn candidate(name: &str, attempt: usize) -> String {
    if name.chars().count() <= SHORT_WORD && spelled(name) == name {
        return name.into();
    }
    let words = words(name);
    let start = |word: &String, letters: usize| word.chars().take(letters).collect::<String>();
    let is_short = |word: &String| word.chars().count() <= SHORT_WORD;
    let has_digit = |word: &String| word.contains(|c: char| c.is_ascii_digit());
    match &words[..] {
        [] => "v".into(),
        [only] if is_short(only) => only.clone(),
        [only] => start(only, 3 + attempt),
        // Such as the T02 of "T02 Check confirmation of receipt".
        [first, ..]
            if attempt == 0 && is_short(first) && has_digit(first) && first.contains(char::is_alphabetic) =>
        {
            first.clone()
        }
        [first, middle @ .., last] => {
            let (front, back) = [(1, 1), (2, 1), (2, 2), (3, 3)][attempt];
            // A piece of a number would read as another number, so numbers stay whole, and apart.
            let parts = [(first, front)]
                .into_iter()
                .chain(middle.iter().take(MOST_WORDS - 2).map(|word| (word, 1)))
                .chain([(last, back)]);
            let mut code = String::new();
            for (word, letters) in parts {
                let meets_a_number = code.ends_with(|c: char| c.is_ascii_digit())
                    && word.starts_with(|c: char| c.is_ascii_digit());
                code.extend(meets_a_number.then_some('.'));
                code +=
                    &start(word, if word.chars().all(|c| c.is_ascii_digit()) { word.len() } else { letters });
            }
            code
        }
    }
}

/// A different code for each vertex, which depends on the names alone and not on their order.
/// `None` if the names are short as they are.
pub(crate) fn short_codes(names: &Names, job: &Job) -> Result<Option<Names>> {
    if names.iter().all(|name| name.len() <= 2 || spelled(name).width() <= LONG_NAME) {
        return Ok(None);
    }
    let mut codes = vec![String::new(); names.len()];
    let mut taken = FxHashSet::default();
    let mut waiting: Vec<(usize, &str)> = names.iter().enumerate().collect();
    waiting.sort_unstable_by_key(|&(_, name)| name);
    for attempt in 0..ATTEMPTS {
        let mut wanted: FxHashMap<String, usize> = FxHashMap::default();
        for &(_, name) in &waiting {
            job.check()?;
            *wanted.entry(candidate(name, attempt)).or_default() += 1;
        }
        waiting.retain(|&(vertex, name)| {
            let code = candidate(name, attempt);
            let is_free = (code == name || (wanted[&code] == 1 && names.find(&code).is_none()))
                && taken.insert(code.clone());
            codes[vertex] = code;
            !is_free
        });
    }
    let mut numbers: FxHashMap<String, usize> = FxHashMap::default();
    for (vertex, name) in waiting {
        job.check()?;
        let stem = candidate(name, 0);
        let number = numbers.entry(stem.clone()).or_default();
        loop {
            *number += 1;
            codes[vertex] = format!("{stem}~{number}");
            if names.find(&codes[vertex]).is_none() && taken.insert(codes[vertex].clone()) {
                break;
            }
        }
    }
    let mut coded = Names::default();
    for code in &codes {
        coded.intern(code)?;
    }
    // Two codes that differ only in how an accent is written would be one name.
    Ok((coded.len() == names.len()).then_some(coded))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn codes(names: &[&str]) -> Option<Vec<String>> {
        let mut interned = Names::default();
        for name in names {
            interned.intern(name).unwrap();
        }
        Some(short_codes(&interned, &Job::new()).unwrap()?.iter().map(String::from).collect())
    }

    #[test]
    fn codes_are_short_and_differ_whatever_the_order() {
        let mut pairs = vec![
            ("T02 Check confirmation of receipt", "T02"),
            ("Analyze Request for Quotation", "AnRfQ"),
            ("Amend Request for Quotation", "AmRfQ"),
            ("PennState", "PeS"),
            ("Pay Salary", "PaS"),
            ("Leucocytes", "Leu"),
            ("(start)", "start"),
            ("CRP", "CRP"),
            ("Create Rough Plan", "CrRP"),
            ("international 1st", "i1"),
            ("internationally", "int~2"),
            ("internationale", "int~1"),
            ("01_HOOFD_030_1", "01H030.1"),
            ("01_HOOFD_011", "01H011"),
            ("?! ?!", "v"),
        ];
        for _ in 0..2 {
            let (names, expected): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
            assert_eq!(codes(&names).unwrap(), expected);
            pairs.reverse();
        }
        assert_eq!(codes(&["sun", "cloud", "storm"]), None);
    }
}
