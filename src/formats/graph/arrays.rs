//! Adjacency matrices as NumPy and SciPy save them: `.npy`, and `.npz` with a dense or a sparse one.

use std::io::Read;

use super::Draft;
use crate::engine::{GraphBuilder, Job, Names, Number, Real, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::npy::{Array, Element};
use crate::formats::text::Archive;
use crate::formats::{Setting, note, words};

/// A graph of the vertices 1 to N, for a matrix of this shape.
fn numbered(rows: u64, columns: u64) -> Result<Draft> {
    limits::VERTICES.check(rows.max(columns))?;
    if rows != columns {
        refuse!(
            "the matrix is not square: it has {rows} rows and {columns} columns; a graph needs as many of each"
        );
    }
    Ok(Draft { builder: GraphBuilder::with_names(Names::numbered(rows)?), ..Draft::default() })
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

pub(super) fn read_dense(input: impl Read, job: &Job) -> Result<Draft> {
    let mut array = Array::open(input)?;
    let shape = array.shape_text();
    let (rows, columns) = match (&array.shape[..], array.length()) {
        (&[1, 1], _) => (1, 1),
        (_, Some(_)) => {
            let fault = words!(
                "this NumPy array has the shape {shape}, so it is no matrix; open a walk with ",
                Setting::Walks
            );
            return Err(Error::new(fault).settled_by(Setting::Walks));
        }
        (&[rows, columns], _) => (rows, columns),
        _ => refuse!("this NumPy array has the shape {shape}; save one square matrix"),
    };
    // Each entry takes a byte at least.
    limits::FILE_BYTES.check(rows.saturating_mul(columns))?;
    let mut draft = numbered(rows, columns)?;
    job.begin("reading", Some((rows * columns) as usize));
    for outer in 0..rows as Vertex {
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

/// The whole numbers in one of the archive's arrays, each of them less than `end`.
fn indices(archive: &mut Archive, name: &str, end: u64, job: &Job) -> Result<Vec<u32>> {
    let mut array = Array::open(archive.file(&format!("{name}.npy"))?)?;
    let length = array.length().ok_or_else(|| damaged(&format!("{name} is no list")))?;
    limits::ARCS.check(length)?;
    let next = |_| {
        job.advance(1)?;
        match array.next()? {
            Element::Integer(index) if (0..end.into()).contains(&index) => {
                Ok(index.try_into().unwrap_or(u32::MAX))
            }
            _ => Err(damaged(&format!("a number in {name} is out of range"))),
        }
    };
    (0..length).map(next).collect()
}

/// The row of each entry of a CSR matrix, or the column of each of a CSC one.
fn expanded(archive: &mut Archive, side: u64, entries: usize, job: &Job) -> Result<Vec<Vertex>> {
    let starts = indices(archive, "indptr", entries as u64 + 1, job)?;
    if starts.len() as u64 != side + 1 || starts[0] != 0 || !starts.is_sorted() {
        return Err(damaged("indptr does not fit the shape"));
    }
    let runs = (0..).zip(starts.windows(2));
    Ok(runs.flat_map(|(line, run)| std::iter::repeat_n(line, (run[1] - run[0]) as usize)).collect())
}

fn read_sparse(archive: &mut Archive, job: &Job) -> Result<Draft> {
    let Element::Text(layout) = Array::open(archive.file("format.npy")?)?.next()? else {
        return Err(damaged("its format has no name"));
    };
    let [height, width] = indices(archive, "shape", u64::MAX, job)?[..] else {
        refuse!("this sparse array does not have two dimensions; save one square matrix");
    };
    let mut draft = numbered(height.into(), width.into())?;
    let side = height.into();
    let (rows, columns) = match &*layout {
        "coo" => (indices(archive, "row", side, job)?, indices(archive, "col", side, job)?),
        "csr" | "csc" => {
            let inner = indices(archive, "indices", side, job)?;
            let outer = expanded(archive, side, inner.len(), job)?;
            if layout == "csr" { (outer, inner) } else { (inner, outer) }
        }
        _ => refuse!(Unsupported: "the sparse format {} is not read; save matrix.tocsr()", cited(&layout)),
    };
    let mut data = Array::open(archive.file("data.npy")?)?;
    if rows.len() != columns.len() || data.length() != Some(rows.len() as u64) {
        return Err(damaged("its arrays differ in length"));
    }
    let mut zeros = 0;
    for (row, column) in rows.into_iter().zip(columns) {
        job.advance(1)?;
        zeros += usize::from(!add_next(&mut data, row, column, &mut draft)?);
    }
    draft.tell_of(zeros, "listed zero", |count| note!("made no arc of {count}"));
    Ok(draft)
}

pub(super) fn read_archive(mut archive: Archive, job: &Job) -> Result<Draft> {
    archive.check(job)?;
    job.begin("reading", None);
    match &archive.names.clone()[..] {
        [name] => read_dense(archive.file(name)?, job),
        names if names.iter().any(|name| name == "format.npy") => read_sparse(&mut archive, job),
        names => refuse!(
            Unsupported: "this .npz file holds {} arrays and no sparse matrix; save the matrix alone, with \
             numpy.save or scipy.sparse.save_npz",
            names.len()
        ),
    }
}
