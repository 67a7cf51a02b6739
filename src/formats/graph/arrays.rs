//! Adjacency matrices as NumPy and SciPy save them: `.npy`, and `.npz` with a dense or a sparse one.

use std::io::Read;
use std::ops::Range;

use super::Draft;
use crate::engine::{Graph, GraphBuilder, Job, Names, Number, Real, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::npy::{Array, Element};
use crate::formats::text::Archive;
use crate::formats::{Setting, Source, note, words};

/// A smaller array takes no time to list arc by arc.
const LEAST_DENSE_SIDE: u64 = 100;

/// A graph of the vertices 1 to N, for a matrix of this shape.
fn numbered(rows: u64, columns: u64) -> Result<Draft> {
    limits::VERTICES.check(rows.max(columns))?;
    if rows != columns {
        refuse!(
            "the matrix is not square: it has {rows} rows and {columns} columns; a graph needs as many of each"
        );
    }
    Ok(Draft::of_numbered_matrix(GraphBuilder::with_names(Names::numbered(rows)?)))
}

/// Makes the array's next element the arc from `row` to `column`, unless it is 0. Says whether it did.
fn add_next(array: &mut Array<impl Read>, row: Vertex, column: Vertex, draft: &mut Draft) -> Result<bool> {
    let weight = match array.next()? {
        Element::Integer(0) | Element::Float(0.0) | Element::Complex(0.0, 0.0) => return Ok(false),
        Element::Integer(integer) => Ok(Number::from(Real::decimal(integer.into(), 0)).into()),
        Element::Float(float) => Weight::try_from(float),
        Element::Complex(re, im) => Weight::try_from(re).and_then(|re| Weight::complex(re, im.try_into()?)),
        Element::Text(_) => {
            refuse!(Unsupported: "this NumPy array holds strings; save the matrix as numbers")
        }
    };
    let weight = weight
        .map_err(|error| Error::from(error).reworded(|cause| words!("entry [{row}, {column}]: ", cause)))?;
    draft.builder.arc(row, column, (!array.is_bool()).then_some(weight))?;
    Ok(true)
}

/// The graph of a square array, whose floats stay floats.
fn floats(array: &mut Array<impl Read>, names: Names, job: &Job) -> Result<Graph> {
    let side = names.len();
    limits::FILE_BYTES.check(side * side * size_of::<f64>())?;
    let mut entries = Vec::with_capacity(side * side);
    for outer in 0..side {
        job.advance(side)?;
        array.read_floats(side, &mut entries)?;
        if let Some(inner) = entries[outer * side..].iter().position(|entry| !entry.is_finite()) {
            let (row, column) = if array.is_by_columns { (inner, outer) } else { (outer, inner) };
            refuse!(
                "entry [{row}, {column}]: {} is no weight; give a finite number",
                entries[outer * side + inner]
            );
        }
    }
    let graph = Graph::of_floats(names, entries);
    Ok(if array.is_by_columns { graph.transposed()? } else { graph })
}

pub(super) fn read_dense(source: &Source, job: &Job) -> Result<Draft> {
    source.in_array(job, |input| dense(Array::open(input)?, job))
}

fn dense(mut array: Array<impl Read>, job: &Job) -> Result<Draft> {
    let shape = array.shape_text();
    let (rows, columns) = match (&array.shape[..], array.length()) {
        (&[1, 1], _) => (1, 1),
        (_, Some(_)) => {
            let fault = format!("this NumPy array has the shape {shape}, so it is no matrix");
            return Err(Error::new(fault).settled_by(Setting::Walks));
        }
        (&[rows, columns @ (2 | 3)], _) if rows != columns => refuse!(words!(
            "this NumPy array has the shape {shape}, so it is not square; if each row is an arc, give ",
            Setting::InputFormat.to("edges")
        )),
        (&[rows, columns], _) => (rows, columns),
        _ => refuse!("this NumPy array has the shape {shape}; save one square matrix"),
    };
    // Each entry takes a byte at least.
    limits::FILE_BYTES.check(rows.saturating_mul(columns))?;
    let mut draft = numbered(rows, columns)?;
    job.begin("reading", Some((rows * columns) as usize));
    let is_read = array.is_of_floats() && rows >= LEAST_DENSE_SIDE;
    if is_read {
        draft.dense = Some(floats(&mut array, draft.builder.names().clone(), job)?);
    }
    for outer in (0..rows as Vertex).filter(|_| !is_read) {
        job.advance(columns as usize)?;
        for inner in 0..columns as Vertex {
            let (row, column) = if array.is_by_columns { (inner, outer) } else { (outer, inner) };
            add_next(&mut array, row, column, &mut draft)?;
        }
    }
    array.finish()?;
    Ok(draft)
}

fn damaged(fault: &str) -> Error {
    Error::new(format!("the sparse matrix is damaged: {fault}; save it again with scipy.sparse.save_npz"))
}

/// The whole numbers in one of the archive's arrays, each of them within a range.
fn integers(archive: &mut Archive, name: &str, range: Range<i128>, job: &Job) -> Result<Vec<i64>> {
    let mut array = Array::open(archive.file(&format!("{name}.npy"))?)?;
    let length = array.length().ok_or_else(|| damaged(&format!("{name} is no list")))?;
    limits::ARCS.check(length)?;
    let next = |_| {
        job.advance(1)?;
        match array.next()? {
            Element::Integer(number) if range.contains(&number) => Ok(number as i64),
            _ => Err(damaged(&format!("a number in {name} is out of range"))),
        }
    };
    (0..length).map(next).collect()
}

fn indices(archive: &mut Archive, name: &str, end: u64, job: &Job) -> Result<Vec<i64>> {
    integers(archive, name, 0..end.into(), job)
}

fn check_length(list: &[i64], length: u64) -> Result<()> {
    if list.len() as u64 == length { Ok(()) } else { Err(damaged("its arrays differ in length")) }
}

/// The row of each entry of a CSR matrix, or the column of each of a CSC one.
fn expanded(archive: &mut Archive, side: u64, entries: usize, job: &Job) -> Result<Vec<i64>> {
    let starts = indices(archive, "indptr", entries as u64 + 1, job)?;
    if starts.len() as u64 != side + 1 || starts[0] != 0 || !starts.is_sorted() {
        return Err(damaged("indptr does not fit the shape"));
    }
    let runs = (0..).zip(starts.windows(2));
    Ok(runs.flat_map(|(line, run)| std::iter::repeat_n(line, (run[1] - run[0]) as usize)).collect())
}

/// Gives the row and column of an element of the data, by its indices there. Padding has none.
type Placing = Box<dyn Fn([usize; 3]) -> Option<(u64, u64)>>;

fn read_sparse(archive: &mut Archive, job: &Job) -> Result<Draft> {
    let Element::Text(layout) = Array::open(archive.file("format.npy")?)?.next()? else {
        return Err(damaged("its format has no name"));
    };
    let [height, width] = indices(archive, "shape", i64::MAX as u64, job)?[..] else {
        refuse!("this sparse array does not have two dimensions; save one square matrix");
    };
    let mut draft = numbered(height as u64, width as u64)?;
    let side = height as u64;
    let (shape, is_by_columns) =
        Array::open(archive.file("data.npy")?).map(|data| (data.shape, data.is_by_columns))?;
    limits::ARCS.check(shape.iter().fold(1, |count: u64, &side| count.saturating_mul(side)))?;
    let place: Placing = match (&*layout, &shape[..]) {
        ("dia", &[count, _]) => {
            let offsets = integers(archive, "offsets", -i128::from(u32::MAX)..i128::from(u32::MAX), job)?;
            check_length(&offsets, count)?;
            Box::new(move |[diagonal, column, _]| {
                let row = u64::try_from(column as i64 - offsets[diagonal]).ok()?;
                (row.max(column as u64) < side).then_some((row, column as u64))
            })
        }
        ("coo" | "csr" | "csc", &[count]) | ("bsr", &[count, _, _]) => {
            let [height, width] = [1, 2].map(|axis| shape.get(axis).map_or(1, |&side| side.max(1)));
            let (rows, columns) = if layout == "coo" {
                (indices(archive, "row", side, job)?, indices(archive, "col", side, job)?)
            } else {
                let inner = indices(archive, "indices", side / width, job)?;
                let outer = expanded(archive, side / height, inner.len(), job)?;
                if layout == "csc" { (inner, outer) } else { (outer, inner) }
            };
            check_length(&rows, count).and(check_length(&columns, count))?;
            Box::new(move |[block, down, across]| {
                Some((
                    rows[block] as u64 * height + down as u64,
                    columns[block] as u64 * width + across as u64,
                ))
            })
        }
        _ => refuse!(Unsupported: "the sparse format {} is not read; save matrix.tocsr()", cited(&layout)),
    };
    let mut data = Array::open(archive.file("data.npy")?)?;
    let [a, b, c] = [0, 1, 2].map(|axis| shape.get(axis).map_or(1, |&side| side as usize));
    let mut zeros = 0;
    for n in 0..a * b * c {
        job.advance(1)?;
        match place(if is_by_columns {
            [n % a, n / a % b, n / (a * b)]
        } else {
            [n / (b * c), n / c % b, n % c]
        }) {
            Some((row, column)) => {
                zeros += usize::from(!add_next(&mut data, row as Vertex, column as Vertex, &mut draft)?)
            }
            None => _ = data.next()?,
        }
    }
    draft.tell_of(zeros, "listed zero", |count| note!("made no arc of {count}"));
    Ok(draft)
}

pub(super) fn read_archive(source: &Source, job: &Job) -> Result<Draft> {
    let mut archive = source.archive(job)?;
    if !archive.names.iter().any(|name| name == "format.npy") {
        return read_dense(source, job);
    }
    archive.check(job)?;
    job.begin("reading", None);
    read_sparse(&mut archive, job)
}
