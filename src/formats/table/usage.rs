//! Which columns a reading will use. That settles what is done with the lists in a table.

use std::fmt;
use std::sync::Arc;

use super::record::Record;

/// The columns that a reading takes from under some header.
#[derive(Default)]
pub(crate) struct Used {
    pub columns: Vec<usize>,
    /// They include the case and the step, or both ends, so no others will be taken by their position.
    pub are_enough: bool,
}

type Finder = dyn Fn(&Record) -> Used + Send + Sync;

/// By default, nothing is known of the reading.
#[derive(Clone, Default)]
pub(crate) struct Usage {
    /// The same for two that find the same columns.
    key: String,
    find: Option<Arc<Finder>>,
}

impl Usage {
    pub fn new(key: String, find: impl Fn(&Record) -> Used + Send + Sync + 'static) -> Self {
        Self { key, find: Some(Arc::new(find)) }
    }

    pub fn of(&self, header: &Record) -> Used {
        self.find.as_ref().map(|find| find(header)).unwrap_or_default()
    }
}

impl PartialEq for Usage {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl fmt::Debug for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.key.fmt(f)
    }
}
