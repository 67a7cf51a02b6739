//! The options that were given, each in its own type.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use encoding_rs::Encoding;

use super::fields::{Field, Share};
use super::kind::{Amounts, FirstNumber, ModelKind};
use super::message::{Advice, Remedy, words};
use super::rows::{RowKind, SortKey};
use super::table::with_every_option;
use super::{Bytes, Setting};
use crate::engine::{Expression, Function, Parameters, Signature};
use crate::formats::error::{Error, Result};
use crate::formats::table::DecimalMark;
use crate::formats::text::Decoding;
use crate::formats::walks::{DateOrder, Filter, Layout, LifecycleUse, Pause, TimeUnit};
use crate::formats::{Data, Format, Source};

/// The value of a scale that is chosen so that sums converge.
pub(crate) const AUTOMATIC_SCALE: &str = "auto";

macro_rules! define {
    ($($topic:ident { $(#[doc = $help:literal] $setting:ident $name:literal $value:literal $(.$mark:ident($($detail:expr)?))* => $field:ident: $type:ty,)* })*) => {
        /// A column is named by its header, or by its number from 1.
        #[derive(Clone, Debug, Default)]
        pub(crate) struct Options {
            $($(pub $field: $type,)*)*
            /// What stands for some of the files that they name.
            pub held: Vec<Data>,
        }

        impl Options {
            fn field(&self, setting: Setting) -> &dyn Field {
                match setting {
                    $($(Setting::$setting => &self.$field,)*)*
                }
            }

            fn field_mut(&mut self, setting: Setting) -> &mut dyn Field {
                match setting {
                    $($(Setting::$setting => &mut self.$field,)*)*
                }
            }

            fn copy_one(&mut self, other: &Self, setting: Setting) {
                match setting {
                    $($(Setting::$setting => self.$field = other.$field.clone(),)*)*
                }
            }

            pub fn clear(&mut self, setting: Setting) {
                match setting {
                    $($(Setting::$setting => self.$field = Default::default(),)*)*
                }
            }
        }
    };
}
with_every_option!(define);

impl Options {
    /// Gives an option a value, or one more if it repeats. A switch is turned on by any text.
    pub fn set(&mut self, setting: Setting, text: impl AsRef<OsStr>) -> Result<()> {
        self.set_unnamed(setting, text.as_ref()).map_err(|error| error.about(setting))
    }

    /// The same, for a caller that names the option in an error itself.
    pub fn set_unnamed(&mut self, setting: Setting, text: &OsStr) -> Result<()> {
        self.field_mut(setting).add(text)
    }

    /// Its values, as [`Self::set`] takes them.
    pub fn texts(&self, setting: Setting) -> Vec<String> {
        self.field(setting).texts()
    }

    pub fn has(&self, setting: Setting) -> bool {
        !self.texts(setting).is_empty()
    }

    /// Those among some options that were given.
    pub fn among(&self, settings: impl IntoIterator<Item = Setting>) -> impl Iterator<Item = Setting> {
        settings.into_iter().filter(|&setting| self.has(setting))
    }

    /// Does what a remedy says. It adds to an option that repeats, and replaces any other.
    pub fn apply(&mut self, remedy: &Remedy) -> Result<()> {
        for (setting, advice) in remedy.parts() {
            match advice {
                Advice::Give(text) => self.set(*setting, text)?,
                Advice::Drop => self.clear(*setting),
                Advice::Choose => return Err(Error::new(words!(*setting, " needs a value"))),
            }
        }
        // A file that is to be read as walks is no longer the graph.
        self.graph.take_if(|graph| self.walks.contains(graph));
        Ok(())
    }

    /// What is held for a path, or else the file.
    pub fn source(&self, path: &Path) -> Source {
        self.held_for(path).map_or_else(|| Source::new(path), |data| data.source.clone())
    }

    pub fn held_for(&self, path: &Path) -> Option<&Data> {
        self.held.iter().find(|data| data.stands_for(path))
    }

    /// Whether the scale is left to be chosen so that sums converge.
    pub fn has_automatic_scale(&self) -> bool {
        self.scale.as_deref() == Some(AUTOMATIC_SCALE)
    }

    /// The factor on all weights, if it was written as a number or an expression.
    pub fn scale(&self) -> Result<Option<Expression>> {
        let Some(scale) = self.scale.as_ref().filter(|_| !self.has_automatic_scale()) else {
            return Ok(None);
        };
        if scale.starts_with('[') {
            return Err(Error::new("a scale is a number, not a matrix").about(Setting::Scale));
        }
        self.parameters.expression(scale).map(Some).map_err(|error| error.about(Setting::Scale))
    }

    /// Whether some options have the same values in both.
    pub fn agree_on(&self, other: &Self, settings: impl IntoIterator<Item = Setting>) -> bool {
        settings.into_iter().all(|setting| self.texts(setting) == other.texts(setting))
    }

    /// Leaves out the options that are not wanted.
    pub fn retain(&mut self, is_wanted: impl Fn(Setting) -> bool) {
        Setting::all().filter(|&setting| !is_wanted(setting)).for_each(|setting| self.clear(setting));
    }

    /// Takes another's values for some options.
    pub fn copy_from(&mut self, other: &Self, settings: impl IntoIterator<Item = Setting>) {
        settings.into_iter().for_each(|setting| self.copy_one(other, setting));
    }

    pub fn decoding(&self) -> Decoding {
        Decoding { encoding: self.encoding, sheet: self.sheet.clone() }
    }
}

impl Setting {
    /// The words that it takes, if it takes only a few.
    pub fn choices(self) -> Vec<&'static str> {
        Options::default().field(self).choices()
    }

    /// Whether it may be given more than once.
    pub fn repeats(self) -> bool {
        Options::default().field(self).repeats()
    }
}
