//! Arrays and tables, from their buffers.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use walkscope::formats::{self, Column};

use crate::objects::worded;

/// What stands for a file.
#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Data(pub formats::Data);

/// A column's header, the letter of its type, its eight bytes for each row, and the texts that codes stand for.
type Buffers = (String, char, PyBackedBytes, Vec<String>);

fn column((header, kind, bytes, texts): Buffers) -> (String, Column) {
    let cells = bytes.as_chunks().0.iter().copied();
    let column = match kind {
        'f' => Column::Floats(cells.map(f64::from_ne_bytes).collect()),
        'i' => Column::Integers(cells.map(i64::from_ne_bytes).collect()),
        'M' => Column::Instants(cells.map(i64::from_ne_bytes).collect()),
        _ => Column::Coded(cells.map(i64::from_ne_bytes).collect(), texts),
    };
    (header, column)
}

fn made(data: Result<formats::Data, formats::Error>) -> PyResult<Data> {
    data.map(Data).map_err(|error| PyValueError::new_err(worded(&error.words())))
}

#[pymethods]
impl Data {
    /// The content of a file, with a name for each vertex of its graph if they are not the file's own.
    #[staticmethod]
    fn of_bytes(name: &str, content: &[u8], names: Option<Vec<String>>) -> PyResult<Self> {
        let data = formats::Data::of_bytes(name, content);
        made(match names {
            Some(names) => data.with_names(&names),
            None => Ok(data),
        })
    }

    #[staticmethod]
    fn of_columns(py: Python<'_>, name: &str, columns: Vec<Buffers>) -> PyResult<Self> {
        made(py.detach(|| formats::Data::of_columns(name, columns.into_iter().map(column).collect())))
    }
}
