//! Finds rows or columns by their label, or by one level of it.

use crate::formats::notation::cited;
use crate::formats::table::header_key;
use crate::formats::{Result, refuse};

/// So many labels are named in a message.
const MOST_NAMED: usize = 20;

/// What becomes of a name that is a level of several labels.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Several {
    /// A region's final demands look like that, so a start takes their sum.
    Added,
    Refused,
}

/// The levels that are not blank, as one name.
pub(super) fn whole(label: &[String]) -> String {
    label.iter().map(String::as_str).filter(|level| !level.is_empty()).collect::<Vec<_>>().join(" ")
}

pub(super) fn listing(names: impl IntoIterator<Item = String>) -> String {
    let mut names = names.into_iter();
    let first: Vec<String> = names.by_ref().take(MOST_NAMED).map(|name| cited(&name)).collect();
    first.join(", ") + if names.next().is_some() { ", …" } else { "" }
}

/// The places of the labels that a name means, which may be none. An exact spelling wins, and then a whole label.
pub(super) fn meant(labels: &[&[String]], name: &str, several: Several) -> Result<Vec<usize>> {
    let key = header_key(name);
    let is_exact = |text: &str| text == name;
    let is_alike = |text: &str| name.contains(char::is_alphabetic) && header_key(text) == key;
    let places = |fits: &dyn Fn(&[String]) -> bool| -> Vec<usize> {
        (0..labels.len()).filter(|&place| !name.is_empty() && fits(labels[place])).collect()
    };
    for is_spelt in [&is_exact as &dyn Fn(&str) -> bool, &is_alike] {
        let wholly = places(&|label| is_spelt(&whole(label)));
        if wholly.len() > 1 {
            refuse!("the label {} comes {} times; give each its own", cited(name), wholly.len());
        }
        let found = if wholly.is_empty() {
            places(&|label| label.iter().any(|level| is_spelt(level)))
        } else {
            wholly
        };
        if found.len() > 1 && several == Several::Refused {
            let choices = listing(found.iter().map(|&place| whole(labels[place])));
            refuse!("{} is in several labels; give one of {choices}", cited(name));
        }
        if !found.is_empty() {
            return Ok(found);
        }
    }
    Ok(Vec::new())
}
