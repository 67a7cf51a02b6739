//! Parquet files.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use bytes::Bytes;
use parquet::arrow::ProjectionMask;
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;
use parquet::basic::Compression;
use parquet::file::metadata::ParquetMetaData;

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

fn decode(file: Bytes, job: &Job) -> Result<Frame> {
    let builder = ParquetRecordBatchReaderBuilder::try_new(file).map_err(damaged)?;
    let schema = builder.schema().clone();
    let fields = schema.fields();
    let height = checked_height(builder.metadata(), fields.len())?;
    let plain: Vec<usize> = (0..fields.len()).filter(|&place| is_plain(fields[place].data_type())).collect();
    if plain.is_empty() {
        refuse!(
            "this Parquet file has no column of plain values; give each value a row or a column of its own"
        );
    }
    let wanted = ProjectionMask::roots(builder.parquet_schema(), plain);
    let (mut batches, mut rows, mut bytes) = (Vec::new(), 0, 0);
    for batch in builder.with_projection(wanted).build().map_err(damaged)? {
        let batch = batch.map_err(damaged)?;
        job.advance(batch.num_rows())?;
        rows += batch.num_rows() as u64;
        if rows > height {
            break;
        }
        // A dictionary and a view's text are shared among the batches, and were counted with the file.
        let copied = batch.columns().iter().filter(|column| {
            use arrow_schema::DataType::{BinaryView, Dictionary, Utf8View};
            !matches!(column.data_type(), Dictionary(..) | Utf8View | BinaryView)
        });
        bytes += copied.map(|column| column.get_buffer_memory_size() as u64).sum::<u64>();
        limits::PARQUET_BYTES.check(bytes)?;
        batches.push(batch);
    }
    if rows != height {
        return Err(damaged("it does not have the rows that it states"));
    }
    Frame::of_batches(&schema, &batches, job)
}

impl Frame {
    pub fn of_parquet(file: Vec<u8>, job: &Job) -> Result<Self> {
        // The decoder asserts some of what only a sound file promises.
        catch_unwind(AssertUnwindSafe(|| decode(file.into(), job)))
            .unwrap_or_else(|_| Err(damaged("its pages cannot be decoded")))
    }
}
