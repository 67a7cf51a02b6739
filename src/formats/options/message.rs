//! Messages whose remedies are data, so that each front end can word them, and apply them, for itself.

use std::fmt;

use super::Setting;
use crate::formats::notation::printable;

/// What a message advises for one option.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// Give it this value. A switch has the empty value.
    Give(String),
    /// Leave it out.
    Drop,
    /// The message only names it, and the value is for the user to choose.
    Choose,
}

/// Changes to the options that belong together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Remedy(Vec<(Setting, Advice)>);

impl Setting {
    pub(crate) fn to(self, value: impl ToString) -> Remedy {
        Remedy(vec![(self, Advice::Give(value.to_string()))])
    }

    pub(crate) fn on(self) -> Remedy {
        self.to("")
    }

    pub(crate) fn dropped(self) -> Remedy {
        Remedy(vec![(self, Advice::Drop)])
    }
}

impl From<Setting> for Remedy {
    fn from(setting: Setting) -> Self {
        Self(vec![(setting, Advice::Choose)])
    }
}

impl Remedy {
    /// Each option, with what is advised for it.
    pub fn parts(&self) -> &[(Setting, Advice)] {
        &self.0
    }

    fn is_complete(&self) -> bool {
        self.0.iter().all(|(_, advice)| *advice != Advice::Choose)
    }

    /// What it says of some options.
    pub(crate) fn only(&self, is_wanted: impl Fn(Setting) -> bool) -> Self {
        Self(self.0.iter().filter(|(setting, _)| is_wanted(*setting)).cloned().collect())
    }

    /// The same options, with their values left to the user.
    pub(crate) fn unsure(self) -> Self {
        Self(self.0.into_iter().map(|(setting, _)| (setting, Advice::Choose)).collect())
    }

    /// It also leaves another option out.
    pub(crate) fn in_place_of(self, other: Setting) -> Self {
        self.and([other.dropped()])
    }

    pub(crate) fn and(mut self, more: impl IntoIterator<Item = Self>) -> Self {
        self.0.extend(more.into_iter().flat_map(|remedy| remedy.0));
        self
    }
}

/// A message for people, in which each option is a [`Remedy`].
///
/// It prints with the options as the commands spell them. [`Words::worded`] spells them in any other way.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Words(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Remedy(Remedy),
}

impl Words {
    /// The text, free of control characters, with each option as `spell` gives it.
    pub fn worded(&self, spell: impl Fn(Setting, &Advice) -> String) -> String {
        let text = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Remedy(remedy) => {
                let is_instead = |advice: &Advice| *advice == Advice::Drop && remedy.0[0].1 != Advice::Drop;
                remedy
                    .0
                    .iter()
                    .map(|(setting, advice)| {
                        format!(
                            "{}{}",
                            if is_instead(advice) { "in place of " } else { "" },
                            spell(*setting, advice)
                        )
                    })
                    .collect::<Vec<_>>()
                    .join(" ")
            }
        };
        printable(&self.0.iter().map(text).collect::<String>()).into()
    }

    /// The remedies that can be applied as they stand, in the order in which they are offered.
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.iter().filter_map(|part| match part {
            Part::Remedy(remedy) if remedy.is_complete() => Some(remedy),
            _ => None,
        })
    }

    /// With each remedy that can be applied changed so.
    pub(crate) fn with_remedies(self, mut change: impl FnMut(Remedy) -> Remedy) -> Self {
        let changed = |part| match part {
            Part::Remedy(remedy) if remedy.is_complete() => Part::Remedy(change(remedy)),
            other => other,
        };
        Self(self.0.into_iter().map(changed).collect())
    }

    pub(crate) fn push(&mut self, more: impl Into<Self>) {
        self.0.extend(more.into().0);
    }
}

/// A value of the user's own goes in quotes that a shell takes off again.
fn flag(setting: Setting, advice: &Advice) -> String {
    let name = setting.name();
    let Advice::Give(value) = advice else { return format!("--{name}") };
    let is_users = matches!(setting.placeholder(), "NAME" | "COLUMN") && value.parse::<usize>().is_err();
    let is_plain = |c: char| c.is_alphanumeric() || "_-.:=/,".contains(c);
    if setting.is_switch() {
        format!("--{name}")
    } else if !is_users && !value.is_empty() && value.chars().all(is_plain) {
        format!("--{name} {value}")
    } else if value.contains(['"', '$', '`', '\\', '!']) {
        format!("--{name} '{}'", value.replace('\'', r"'\''"))
    } else {
        format!("--{name} \"{value}\"")
    }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(flag))
    }
}

impl From<String> for Words {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl From<&str> for Words {
    fn from(text: &str) -> Self {
        text.to_string().into()
    }
}

impl From<Remedy> for Words {
    fn from(remedy: Remedy) -> Self {
        Self(vec![Part::Remedy(remedy)])
    }
}

impl From<Setting> for Words {
    fn from(setting: Setting) -> Self {
        Remedy::from(setting).into()
    }
}

impl<T: Into<Self>> From<Option<T>> for Words {
    fn from(part: Option<T>) -> Self {
        part.map(Into::into).unwrap_or_default()
    }
}

/// A note on how a file was read, or a warning. The result is right in either case.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// Whether some data was left unused, or there is a doubt that does not change this result.
    pub is_warning: bool,
    /// Whether it is unclear what the weights are. A question that uses them is then refused with these words.
    pub(crate) is_doubt: bool,
    /// What happened, and what to do if that is wrong.
    pub words: Words,
}

/// Joins texts, options and remedies into [`Words`]. A literal may name variables, as in `format!`.
macro_rules! words {
    (@onto $words:ident;) => {};
    (@onto $words:ident; $text:literal $(, $($rest:tt)*)?) => {
        $words.push(std::fmt::format(format_args!($text)));
        $crate::formats::words!(@onto $words; $($($rest)*)?);
    };
    (@onto $words:ident; $part:expr $(, $($rest:tt)*)?) => {
        $words.push($part);
        $crate::formats::words!(@onto $words; $($($rest)*)?);
    };
    ($($parts:tt)*) => {{
        let mut words = $crate::formats::Words::default();
        $crate::formats::words!(@onto words; $($parts)*);
        words
    }};
}

/// A [`Notice`] that is no warning, from parts as `words!` takes them.
macro_rules! note {
    ($($parts:tt)*) => { $crate::formats::Notice { is_warning: false, is_doubt: false, words: $crate::formats::words!($($parts)*) } };
}

/// A [`Notice`] that is a warning.
macro_rules! warning {
    ($($parts:tt)*) => { $crate::formats::Notice { is_warning: true, is_doubt: false, words: $crate::formats::words!($($parts)*) } };
}
/// A [`Notice`] that stops the questions that use weights, and is a warning for all others.
macro_rules! doubt {
    ($($parts:tt)*) => {
        $crate::formats::Notice { is_warning: true, is_doubt: true, words: $crate::formats::words!($($parts)*) }
    };
}

pub(crate) use doubt;
pub(crate) use note;
pub(crate) use warning;
pub(crate) use words;

impl From<usize> for Words {
    fn from(number: usize) -> Self {
        number.to_string().into()
    }
}
