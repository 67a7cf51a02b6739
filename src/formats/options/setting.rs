//! The names of the options.

use super::table::with_every_option;

/// What an option is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Question,
    /// Which walks of a graph are meant.
    Model,
    Reading,
    /// It changes the graph.
    Change,
    /// How any question is worked on.
    Run,
}

macro_rules! define {
    ($($topic:ident { $(#[doc = $help:literal] $setting:ident $name:literal $value:literal => $field:ident: $type:ty,)* })*) => {
        /// An option of a question, or of how its files are read.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Setting {
            $($(#[doc = $help] $setting,)*)*
        }

        /// Each option with its topic, its name, that of its value, and its help.
        const ROWS: &[(Setting, Topic, &str, &str, &str)] =
            &[$($((Setting::$setting, Topic::$topic, $name, $value, $help),)*)*];
    };
}
with_every_option!(define);

impl Setting {
    /// Every option.
    pub fn all() -> impl Iterator<Item = Self> {
        ROWS.iter().map(|row| row.0)
    }

    /// Its name, such as `max-length`.
    pub fn name(self) -> &'static str {
        ROWS[self as usize].2
    }

    /// What it does, in one line.
    pub fn help(self) -> &'static str {
        ROWS[self as usize].4.trim_start()
    }

    /// Whether it is just on or off, and takes no value.
    pub fn is_switch(self) -> bool {
        self.placeholder().is_empty()
    }

    /// What stands for its value in a manual, such as `COLUMN`.
    pub(crate) fn placeholder(self) -> &'static str {
        ROWS[self as usize].3
    }

    pub(crate) fn topic(self) -> Topic {
        ROWS[self as usize].1
    }
}
