//! Reports as Python's objects, and options as its keywords.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyDict, PyInt, PyList};
use walkscope::formats::{Advice, Words};
use walkscope::render::{Datum, NamedWalk};

/// The objects of at most so many vertices are kept while a walk is made.
const KNOWN_VERTICES: usize = 1 << 18;

pub fn worded(words: &Words) -> String {
    words.worded(|setting, advice| match advice {
        Advice::Give(_) if setting.is_switch() => format!("{}=True", setting.keyword()),
        Advice::Give(value) => format!("{}={value:?}", setting.keyword()),
        _ => format!("{}=", setting.keyword()),
    })
}

/// How the package makes the objects that are its own affair.
pub struct Makers<'py> {
    /// Gives the caller's object for a vertex's name, by indexing.
    pub vertices: Bound<'py, PyAny>,
    /// Gives the number for a weight's JSON, by a call.
    pub number: Bound<'py, PyAny>,
}

impl<'py> Makers<'py> {
    pub fn object(&self, datum: Datum<'_>) -> PyResult<Bound<'py, PyAny>> {
        let py = self.vertices.py();
        let list = |items: &mut dyn Iterator<Item = PyResult<Bound<'py, PyAny>>>| {
            py.check_signals()?;
            PyList::new(py, items.collect::<PyResult<Vec<_>>>()?)?.into_bound_py_any(py)
        };
        match datum {
            Datum::Flag(flag) => flag.into_bound_py_any(py),
            Datum::Whole(whole) => whole.into_bound_py_any(py),
            Datum::Count(count) => self.whole(&count.to_string()),
            Datum::Float(float) | Datum::Share(float) | Datum::Seconds(float) if float.is_finite() => {
                float.into_bound_py_any(py)
            }
            Datum::Complex(re, im) => PyComplex::from_doubles(py, re, im).into_bound_py_any(py),
            Datum::Value(_) => self.number.call1((self.object(datum.spelled_out())?,)),
            Datum::Decimal(text) => text.parse::<f64>().ok().into_bound_py_any(py),
            Datum::Text(text) => text.into_bound_py_any(py),
            Datum::Vertex(_, name) => self.vertices.get_item(name),
            Datum::Walk(walk) => self.walk(&walk),
            Datum::List(items) => list(&mut items.map(|item| self.object(item))),
            Datum::Record(fields) => {
                let record = PyDict::new(py);
                fields.into_iter().try_for_each(|(key, datum)| record.set_item(key, self.object(datum)?))?;
                record.into_bound_py_any(py)
            }
            _ => Ok(py.None().into_bound(py)),
        }
    }

    /// A long walk has few vertices, and each is looked up once.
    fn walk(&self, walk: &NamedWalk<'_>) -> PyResult<Bound<'py, PyAny>> {
        let py = self.vertices.py();
        py.check_signals()?;
        let mut known: Vec<Option<Bound<'py, PyAny>>> = vec![None; walk.vertices().len().min(KNOWN_VERTICES)];
        // The list is filled in place, which cannot stop, so a fault is raised after it.
        let mut fault = None;
        let mut look_up = |name| self.vertices.get_item(name).map_err(|error| fault = Some(error)).ok();
        let objects = walk.vertices().map(|(vertex, name)| match known.get_mut(vertex as usize) {
            Some(Some(object)) => Some(object.clone()),
            Some(unknown) => {
                *unknown = look_up(name);
                unknown.clone()
            }
            None => look_up(name),
        });
        let list = PyList::new(py, objects)?;
        fault.map_or(Ok(list.into_any()), Err)
    }

    /// `int` refuses a text of thousands of digits, but not a `Decimal` of them.
    fn whole(&self, digits: &str) -> PyResult<Bound<'py, PyAny>> {
        let py = self.vertices.py();
        match digits.parse::<u64>() {
            Ok(small) => small.into_bound_py_any(py),
            Err(_) => {
                py.get_type::<PyInt>().call1((py.import("decimal")?.call_method1("Decimal", (digits,))?,))
            }
        }
    }
}
