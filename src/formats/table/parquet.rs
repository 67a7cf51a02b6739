//! Parquet files.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use arrow_schema::{DataType, Field, FieldRef, Schema};
use bytes::Bytes;
use parquet::arrow::ProjectionMask;
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;
use parquet::arrow::arrow_reader::{ArrowReaderMetadata, ArrowReaderOptions};
use parquet::basic::Compression;
use parquet::file::metadata::ParquetMetaData;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::arrow::Frame;
use super::arrow_cells::is_plain;
use crate::engine::{Job, limits};
use crate::formats::{Error, Result, refuse};

fn damaged(cause: impl Display) -> Error {
    Error::new(format!("this Parquet file is damaged or cut short ({cause}); export it again"))
}

/// Refuses what is too large or cannot be unpacked, and gives the number of rows.
fn checked_height(metadata: &ParquetMetaData, width: usize) -> Result<u64> {
    let size = |stated: i64| u64::try_from(stated).map_err(|_| damaged("a size is negative"));
    let (mut rows, mut bytes) = (0_u64, 0_u64);
    for group in metadata.row_groups() {
        rows = rows.saturating_add(size(group.num_rows())?);
        for chunk in group.columns() {
            bytes = bytes.saturating_add(size(chunk.uncompressed_size())?);
            size(chunk.compressed_size())?;
            size(chunk.dictionary_page_offset().unwrap_or(chunk.data_page_offset()))?;
            if matches!(
                chunk.compression(),
                Compression::BROTLI(_) | Compression::LZ4 | Compression::LZ4_RAW | Compression::LZO
            ) {
                refuse!(Unsupported: "this Parquet file is packed with Brotli, LZ4 or LZO, which are not read; \
                     write it with snappy, zstd or gzip")
            }
        }
    }
    limits::ROW_CELLS.check(width)?;
    limits::PARQUET_CELLS.check(rows.saturating_mul(width as u64))?;
    limits::FILE_BYTES.check(bytes)?;
    Ok(rows)
}

/// The file's schema, but text that takes few values is asked for as a dictionary, which is not expanded.
fn with_dictionaries(stored: ArrowReaderMetadata) -> ArrowReaderMetadata {
    let mut bytes = vec![0_i64; stored.schema().fields().len()];
    for group in stored.metadata().row_groups() {
        for (leaf, chunk) in group.columns().iter().enumerate() {
            let size = &mut bytes[stored.parquet_schema().get_column_root_idx(leaf)];
            *size = size.saturating_add(chunk.uncompressed_size());
        }
    }
    let rows = stored.metadata().file_metadata().num_rows();
    let retyped = |(field, bytes): (&FieldRef, i64)| match field.data_type() {
        DataType::Utf8 | DataType::LargeUtf8 | DataType::Utf8View if bytes / 2 < rows => Field::clone(field)
            .with_data_type(DataType::Dictionary(DataType::Int32.into(), DataType::Utf8.into())),
        // Each chunk is small, so that offsets of half the size will do.
        DataType::LargeUtf8 => Field::clone(field).with_data_type(DataType::Utf8),
        _ => Field::clone(field),
    };
    let fields: Vec<Field> = stored.schema().fields().iter().zip(bytes).map(retyped).collect();
    let schema = Schema::new_with_metadata(fields, stored.schema().metadata().clone());
    let options = ArrowReaderOptions::new().with_schema(schema.into());
    ArrowReaderMetadata::try_new(stored.metadata().clone(), options).unwrap_or(stored)
}

fn decode(file: Bytes, job: &Job) -> Result<Frame> {
    let stored = ArrowReaderMetadata::load(&file, ArrowReaderOptions::new()).map_err(damaged)?;
    let fields = stored.schema().fields();
    let height = checked_height(stored.metadata(), fields.len())? as usize;
    if !fields.iter().any(|field| is_plain(field.data_type())) {
        refuse!(
            "this Parquet file has no column of plain values; give each value a row or a column of its own"
        );
    }
    let (stored, bytes) = (with_dictionaries(stored), AtomicU64::new(0));
    Frame::of_chunks(stored.schema(), height, job, &|place| {
        let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(file.clone(), stored.clone());
        let wanted = ProjectionMask::roots(stored.parquet_schema(), [place]);
        let (mut chunks, mut rows) = (Vec::new(), 0);
        for batch in builder.with_projection(wanted).build().map_err(damaged)? {
            let chunk = batch.map_err(damaged)?.column(0).clone();
            job.advance(chunk.len())?;
            rows += chunk.len();
            if rows > height {
                break;
            }
            // A dictionary and a view's text are shared among the chunks, and were counted with the file.
            if !matches!(
                chunk.data_type(),
                DataType::Dictionary(..) | DataType::Utf8View | DataType::BinaryView
            ) {
                let size = chunk.get_buffer_memory_size() as u64;
                limits::PARQUET_BYTES.check(bytes.fetch_add(size, Relaxed) + size)?;
            }
            chunks.push(chunk);
        }
        if rows == height { Ok(chunks) } else { Err(damaged("it does not have the rows that it states")) }
    })
}

impl Frame {
    pub fn of_parquet(file: Vec<u8>, job: &Job) -> Result<Self> {
        // The decoder asserts some of what only a sound file promises.
        catch_unwind(AssertUnwindSafe(|| decode(file.into(), job)))
            .unwrap_or_else(|_| Err(damaged("its pages cannot be decoded")))
    }
}
