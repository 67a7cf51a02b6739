//! Which attribute of the edges holds their weights, and which of the nodes their names.

use indexmap::IndexMap;

use super::Draft;
use super::candidates::{Candidate, Content, heads_weights, is_never_weight, unclear_weights};
use crate::formats::error::{Error, Result};
use crate::formats::notation::cited;
use crate::formats::table::header_key;
use crate::formats::{Notice, Options, Setting, note, words};

/// So many attributes are remembered for a message.
const MOST_SEEN: usize = 64;
const MOST_NAMED: usize = 8;

/// What people call a weight.
const WEIGHT_WORDS: &[&str] = &[
    "weight",
    "weights",
    "probability",
    "prob",
    "rate",
    "count",
    "frequency",
    "freq",
    "amplitude",
    "cost",
    "gain",
];
/// Attributes that identify or draw an edge.
const NO_WEIGHTS: &[&str] = &[
    "key",
    "name",
    "sharedname",
    "suid",
    "rootindex",
    "headport",
    "tailport",
    "samehead",
    "sametail",
    "lhead",
    "ltail",
    "color",
    "fontcolor",
    "width",
    "height",
    "thickness",
    "index",
    "source",
    "target",
    "directed",
    "penwidth",
    "minlen",
    "len",
    "fontsize",
    "arrowsize",
    "labeldistance",
    "labelangle",
    "labelfontsize",
    "exactweight",
    "pos",
    "lp",
];
const NAME_WORDS: &[&str] = &["name", "label", "title"];

/// Of an attribute among those that are wanted. The lowest wins.
pub(super) type Rank = usize;

pub(super) struct Choice<'r> {
    setting: Setting,
    given: Option<&'r str>,
    /// The format's own attributes, best first.
    usual: &'static [&'static str],
    was_found: bool,
    /// The other attributes, each with what it has held so far.
    others: IndexMap<String, Content>,
}

pub(super) fn is_weight_word(key: &str) -> bool {
    WEIGHT_WORDS.contains(&&*header_key(key))
}

/// Whether the user wants no attribute at all.
pub(super) fn is_none(given: &str) -> bool {
    given.eq_ignore_ascii_case("none")
}

/// Whether values could be weights, under a name that does not rule it out.
pub(super) fn could_weigh(name: &str, content: Content) -> bool {
    match content {
        Content::Numbers | Content::Symbols => true,
        Content::PlainWords => is_weight_word(name) || heads_weights(name),
        Content::Nothing | Content::Text => false,
    }
}

impl<'r> Choice<'r> {
    pub fn of_weights(reading: &'r Options, usual: &'static [&'static str]) -> Self {
        Self::new(Setting::Weights, reading.weights.as_deref(), usual)
    }

    pub fn of_names(reading: &'r Options, usual: &'static [&'static str]) -> Self {
        Self::new(Setting::Names, reading.names.as_deref(), usual)
    }

    fn new(setting: Setting, given: Option<&'r str>, usual: &'static [&'static str]) -> Self {
        Self { setting, given, usual, was_found: false, others: IndexMap::new() }
    }

    /// Any case will do, but the exact one is better.
    pub fn rank(&self, key: &str) -> Option<Rank> {
        let wanted = self.given.as_ref().map_or(self.usual, std::slice::from_ref);
        let place = wanted.iter().position(|wanted| wanted.eq_ignore_ascii_case(key))?;
        Some(2 * place + usize::from(wanted[place] != key))
    }

    /// The rank of an attribute that the file has.
    pub fn offer(&mut self, key: &str, value: &str) -> Option<Rank> {
        let rank = self.rank(key);
        self.was_found |= rank.is_some();
        if rank.is_none() && !value.is_empty() {
            // The values matter only where they could be the weights.
            let matters = self.setting == Setting::Weights && self.given.is_none();
            let with_value =
                |content: Content| if matters { content.with(value.trim_matches('"')) } else { content };
            if let Some(content) = self.others.get_mut(key) {
                *content = with_value(*content);
            } else if self.others.len() < MOST_SEEN {
                self.others.insert(key.into(), with_value(Content::Nothing));
            }
        }
        rank
    }

    /// The best of one node's or edge's attributes, and the last of those that are equally good.
    pub fn pick<'k, 'v>(&mut self, attributes: impl Iterator<Item = (&'k str, &'v str)>) -> Option<&'v str> {
        let ranked = attributes.filter_map(|(key, value)| Some((self.offer(key, value)?, value)));
        ranked.reduce(|best, next| if next.0 <= best.0 { next } else { best }).map(|(_, value)| value)
    }

    /// Fails if the user named an attribute that nothing has. Tells of one that looks wanted and is not used.
    pub fn finish(self, draft: &mut Draft) -> Result<()> {
        let is_weights = self.setting == Setting::Weights;
        draft.chosen.push(self.setting);
        if let Some(given) = self.given {
            if self.was_found || is_none(given) || (!is_weights && given == "id") {
                return Ok(());
            }
            let (owner, last) = if is_weights { ("edge", "none") } else { ("node", "id") };
            let known = self.others.keys().take(MOST_NAMED).map(|key| cited(key) + ", ");
            let fault = words!(
                "no {owner} has the attribute ",
                cited(given),
                "; give ",
                self.setting,
                " one of: ",
                known.collect::<String>(),
                last
            );
            return Err(Error::new(fault).settled_by(self.setting));
        }
        draft.notes.extend(if is_weights { self.unused_weights() } else { self.unused_names() });
        Ok(())
    }

    fn unused_names(&self) -> Option<Notice> {
        let is_name = |key: &&String| NAME_WORDS.iter().any(|word| word.eq_ignore_ascii_case(key));
        let key = self.others.keys().find(is_name).filter(|_| !self.was_found)?;
        Some(note!(
            "the attribute ",
            cited(key),
            " is not used; if it has the names, give ",
            Setting::Names.to(key)
        ))
    }

    /// The format's own attribute settles the matter. Without it, any that could be the weights is a doubt.
    fn unused_weights(&self) -> Option<Notice> {
        let is_candidate = |key: &str, content| {
            could_weigh(key, content) && !is_never_weight(key) && !NO_WEIGHTS.contains(&&*header_key(key))
        };
        let candidates: Vec<Candidate> = self
            .others
            .iter()
            .filter(|(key, content)| is_candidate(key, **content))
            .map(|(key, content)| Candidate {
                title: format!("the attribute {}", cited(key)),
                name: key.clone(),
                has_symbols: *content != Content::Numbers,
            })
            .collect();
        if !self.was_found {
            return unclear_weights(&candidates, None);
        }
        let Candidate { title, name, .. } =
            candidates.iter().find(|candidate| is_weight_word(&candidate.name))?;
        Some(note!("{title} is not used; to weigh the arcs by it, give ", Setting::Weights.to(name)))
    }
}

/// The best attribute so far, for a format that gives them one at a time.
pub(super) struct Best<T>(Option<(Rank, T)>);

impl<T> Default for Best<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Best<T> {
    pub fn offer(&mut self, rank: Rank, value: T) {
        if self.0.as_ref().is_none_or(|(best, _)| rank <= *best) {
            self.0 = Some((rank, value));
        }
    }

    pub fn get(&self) -> Option<&T> {
        self.0.as_ref().map(|(_, value)| value)
    }

    pub fn take(self) -> Option<T> {
        self.0.map(|(_, value)| value)
    }
}
