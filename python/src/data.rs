//! Arrays and tables, from their buffers or from Arrow's streams.

use std::collections::HashSet;
use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::types::{
    DurationMicrosecondType, DurationMillisecondType, DurationNanosecondType, DurationSecondType,
};
use arrow_array::types::{
    TimestampMicrosecondType, TimestampMillisecondType, TimestampNanosecondType, TimestampSecondType,
};
use arrow_array::{
    Array, ArrayRef, DictionaryArray, Float64Array, Int64Array, LargeStringArray, RecordBatch,
    RecordBatchReader, StructArray,
};
use arrow_pyarrow::FromPyArrow;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use walkscope::formats;

use crate::objects::worded;

/// What stands for a file.
#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Data(pub formats::Data);

/// A table from a stream, with what it takes to give its vertices back as the objects that they were.
#[pyclass(frozen, get_all)]
pub struct Streamed {
    data: Data,
    has_integers: bool,
    /// The strings that look like integers.
    numerals: HashSet<String>,
}

/// A column's header, its type, its eight bytes for each row, and the texts that codes stand for or the zone of times.
type Buffers = (String, String, PyBackedBytes, Vec<String>);

fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn array((header, kind, bytes, texts): Buffers) -> PyResult<(String, ArrayRef)> {
    let cells = || bytes.as_chunks().0.iter().copied();
    let wholes = |is_given: fn(&i64) -> bool| -> Int64Array {
        cells().map(|cell| Some(i64::from_ne_bytes(cell)).filter(is_given)).collect()
    };
    let times = || wholes(|&count| count != i64::MIN);
    let zone = texts.first().map(String::as_str);
    let array: ArrayRef = match &*kind {
        "f" => Arc::new(Float64Array::from_iter_values(cells().map(f64::from_ne_bytes))),
        "i" => Arc::new(wholes(|_| true)),
        "M8[s]" => Arc::new(times().reinterpret_cast::<TimestampSecondType>().with_timezone_opt(zone)),
        "M8[ms]" => Arc::new(times().reinterpret_cast::<TimestampMillisecondType>().with_timezone_opt(zone)),
        "M8[us]" => Arc::new(times().reinterpret_cast::<TimestampMicrosecondType>().with_timezone_opt(zone)),
        "M8[ns]" => Arc::new(times().reinterpret_cast::<TimestampNanosecondType>().with_timezone_opt(zone)),
        "m8[s]" => Arc::new(times().reinterpret_cast::<DurationSecondType>()),
        "m8[ms]" => Arc::new(times().reinterpret_cast::<DurationMillisecondType>()),
        "m8[us]" => Arc::new(times().reinterpret_cast::<DurationMicrosecondType>()),
        "m8[ns]" => Arc::new(times().reinterpret_cast::<DurationNanosecondType>()),
        "c" => {
            let texts = Arc::new(LargeStringArray::from_iter_values(&texts));
            Arc::new(DictionaryArray::try_new(wholes(|&code| code >= 0), texts).map_err(invalid)?)
        }
        "nested" => Arc::new(StructArray::new_empty_fields(cells().len(), None)),
        _ => return Err(invalid(format!("the engine has no columns of the type {kind}"))),
    };
    Ok((header, array))
}

fn made(data: Result<formats::Data, formats::Error>) -> PyResult<Data> {
    data.map(Data).map_err(|error| invalid(worded(&error.words())))
}

impl Streamed {
    fn note(&mut self, column: &dyn Array) {
        if let Some(dictionary) = column.as_any_dictionary_opt() {
            return self.note(dictionary.values());
        }
        self.has_integers |= column.data_type().is_integer();
        let short = column.as_string_opt::<i32>().into_iter().flatten();
        let long = column.as_string_opt::<i64>().into_iter().flatten();
        for text in short.chain(long).chain(column.as_string_view_opt().into_iter().flatten()).flatten() {
            if text.parse::<i128>().is_ok() && !self.numerals.contains(text) {
                self.numerals.insert(text.into());
            }
        }
    }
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
        py.detach(|| {
            let arrays = columns.into_iter().map(array).collect::<PyResult<Vec<_>>>()?;
            let batch = RecordBatch::try_from_iter(arrays).map_err(invalid)?;
            made(formats::Data::of_batches(name, &batch.schema(), &[batch]))
        })
    }

    /// A walk, as four bytes for each vertex, which give its place among the names.
    #[staticmethod]
    fn of_walk(name: &str, codes: &[u8], names: Vec<String>) -> PyResult<Self> {
        let codes = codes.as_chunks().0.iter().map(|&code| u32::from_ne_bytes(code).into()).collect();
        made(formats::Data::of_columns(name, vec![(String::new(), formats::Column::Coded(codes, names))]))
    }

    /// Any object with `__arrow_c_stream__`. The vertices are in the column `step`, or else in any.
    #[staticmethod]
    fn of_stream(name: &str, table: &Bound<'_, PyAny>, step: Option<&str>) -> PyResult<Streamed> {
        let stream = RecordBatchStreamReader::from_pyarrow_bound(table)?;
        table.py().detach(|| {
            let schema = stream.schema();
            let batches = stream.collect::<Result<Vec<_>, _>>().map_err(invalid)?;
            let data = made(formats::Data::of_batches(name, &schema, &batches))?;
            let mut streamed = Streamed { data, has_integers: false, numerals: HashSet::new() };
            for batch in &batches {
                let steps = step.and_then(|step| batch.column_by_name(step));
                steps
                    .map_or(batch.columns(), std::slice::from_ref)
                    .iter()
                    .for_each(|column| streamed.note(column));
            }
            Ok(streamed)
        })
    }
}
