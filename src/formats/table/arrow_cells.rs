//! One of Arrow's columns as one of ours. What no typed column can hold is spelled as it would be in CSV.

use std::borrow::Cow;
use std::hash::Hash;

use arrow_array::cast::AsArray;
use arrow_array::types::{
    Date32Type, Date64Type, Decimal32Type, Decimal64Type, Decimal128Type, Decimal256Type, DecimalType,
    DurationMicrosecondType, DurationMillisecondType, DurationNanosecondType, DurationSecondType,
    Float16Type, Float32Type, Float64Type, Int8Type, Int16Type, Int32Type, Int64Type, IntervalDayTimeType,
    IntervalMonthDayNanoType, Time32MillisecondType, Time32SecondType, Time64MicrosecondType,
    Time64NanosecondType, TimestampMicrosecondType, TimestampMillisecondType, TimestampNanosecondType,
    TimestampSecondType, UInt8Type, UInt16Type, UInt32Type, UInt64Type,
};
use arrow_array::{Array, ArrayRef, ArrowPrimitiveType};
use arrow_schema::{DataType, IntervalUnit, TimeUnit};
use indexmap::IndexSet;
use jiff::tz::TimeZone;

use rustc_hash::FxBuildHasher;

use super::columns::{Cells, Column};
use super::texts::Texts;
use super::time_texts::{DAY, SECOND, clock_text, date_text, instant_text, seconds_ahead, zoned_text};
use crate::engine::Job;
use crate::formats::Result;

/// So many cells are widened at once, and so stay in the cache.
const SLICE: usize = 4_096;

/// How the library that made a table spells its booleans in CSV.
#[derive(Clone, Copy)]
pub(super) enum Truths {
    Capital,
    Small,
}

/// Whether each cell is a single value.
pub(super) fn is_plain(kind: &DataType) -> bool {
    match kind {
        DataType::Dictionary(_, values) => is_plain(values),
        DataType::RunEndEncoded(..) => false,
        _ => !kind.is_nested(),
    }
}

/// None if the cells have no reading, as a span of months has none. All chunks must be of this kind.
pub(super) fn held(kind: &DataType, chunks: &[ArrayRef], truths: Truths, job: &Job) -> Result<Option<Cells>> {
    job.advance(height(chunks))?;
    if !chunks.is_empty()
        && let Some(texts) = Texts::of(chunks)
    {
        return Ok(Some(Cells::Texts(texts)));
    }
    if let DataType::Timestamp(_, Some(name)) = kind
        && let Some(zone) = local_zone(name)
        && let Some(times) = Counts::of(kind, chunks).and_then(|counts| counts.narrowed())
    {
        return Ok(Some(Cells::Zoned(times, zone)));
    }
    Ok(column(kind, chunks, truths).map(Cells::Plain))
}

fn height(chunks: &[ArrayRef]) -> usize {
    chunks.iter().map(|chunk| chunk.len()).sum()
}

fn column(kind: &DataType, chunks: &[ArrayRef], truths: Truths) -> Option<Column> {
    let each = || chunks.iter();
    Some(match kind {
        // Text only comes here if it has no rows.
        DataType::Null | DataType::Utf8 | DataType::LargeUtf8 | DataType::Utf8View => {
            Column::Coded(vec![-1; height(chunks)], Vec::new())
        }
        DataType::Boolean => coded(each().flat_map(|chunk| chunk.as_boolean()), |truth| match truths {
            Truths::Capital => if truth { "True" } else { "False" }.into(),
            Truths::Small => truth.to_string(),
        }),

        DataType::Binary => coded(each().flat_map(|chunk| chunk.as_binary::<i32>()), bytes_text),
        DataType::LargeBinary => coded(each().flat_map(|chunk| chunk.as_binary::<i64>()), bytes_text),
        DataType::BinaryView => coded(each().flat_map(|chunk| chunk.as_binary_view()), bytes_text),
        DataType::FixedSizeBinary(_) => {
            coded(each().flat_map(|chunk| chunk.as_fixed_size_binary()), bytes_text)
        }
        DataType::Float16 => {
            floats(cells::<Float16Type>(chunks).map(|cell| cell.map(|half| widened(half.to_f32()))))
        }
        DataType::Float32 => floats(cells::<Float32Type>(chunks).map(|cell| cell.map(widened))),
        DataType::Float64 => floats(cells::<Float64Type>(chunks)),
        DataType::Decimal32(..) => decimals::<Decimal32Type>(chunks),
        DataType::Decimal64(..) => decimals::<Decimal64Type>(chunks),
        DataType::Decimal128(..) => decimals::<Decimal128Type>(chunks),
        DataType::Decimal256(..) => decimals::<Decimal256Type>(chunks),
        DataType::Dictionary(_, values) => return dictionary(values, chunks, truths),
        _ => return of_counts(kind, chunks),
    })
}

/// The kinds that count something: whole numbers, and times in nanoseconds.
struct Counts<'c> {
    chunks: &'c [ArrayRef],
    widen: fn(&[ArrayRef]) -> Vec<Option<i128>>,
}

impl<'c> Counts<'c> {
    fn of(kind: &DataType, chunks: &'c [ArrayRef]) -> Option<Self> {
        use TimeUnit::{Microsecond, Millisecond, Nanosecond, Second};
        const MILLI: i128 = 1_000_000;
        const MICRO: i128 = 1_000;
        let widen: fn(&[ArrayRef]) -> Vec<Option<i128>> = match kind {
            DataType::Int8 => |chunk| scaled::<Int8Type>(chunk, 1),
            DataType::Int16 => |chunk| scaled::<Int16Type>(chunk, 1),
            DataType::Int32 => |chunk| scaled::<Int32Type>(chunk, 1),
            DataType::Int64 => |chunk| scaled::<Int64Type>(chunk, 1),
            DataType::UInt8 => |chunk| scaled::<UInt8Type>(chunk, 1),
            DataType::UInt16 => |chunk| scaled::<UInt16Type>(chunk, 1),
            DataType::UInt32 => |chunk| scaled::<UInt32Type>(chunk, 1),
            DataType::UInt64 => |chunk| scaled::<UInt64Type>(chunk, 1),
            DataType::Date32 => |chunk| scaled::<Date32Type>(chunk, DAY),
            DataType::Date64 => |chunk| scaled::<Date64Type>(chunk, MILLI),
            DataType::Timestamp(Second, _) => |chunk| scaled::<TimestampSecondType>(chunk, SECOND),
            DataType::Timestamp(Millisecond, _) => |chunk| scaled::<TimestampMillisecondType>(chunk, MILLI),
            DataType::Timestamp(Microsecond, _) => |chunk| scaled::<TimestampMicrosecondType>(chunk, MICRO),
            DataType::Timestamp(Nanosecond, _) => |chunk| scaled::<TimestampNanosecondType>(chunk, 1),
            DataType::Time32(Second) => |chunk| scaled::<Time32SecondType>(chunk, SECOND),
            DataType::Time32(Millisecond) => |chunk| scaled::<Time32MillisecondType>(chunk, MILLI),
            DataType::Time64(Microsecond) => |chunk| scaled::<Time64MicrosecondType>(chunk, MICRO),
            DataType::Time64(Nanosecond) => |chunk| scaled::<Time64NanosecondType>(chunk, 1),
            DataType::Duration(Second) => |chunk| scaled::<DurationSecondType>(chunk, SECOND),
            DataType::Duration(Millisecond) => |chunk| scaled::<DurationMillisecondType>(chunk, MILLI),
            DataType::Duration(Microsecond) => |chunk| scaled::<DurationMicrosecondType>(chunk, MICRO),
            DataType::Duration(Nanosecond) => |chunk| scaled::<DurationNanosecondType>(chunk, 1),
            DataType::Interval(IntervalUnit::DayTime) => |chunk| {
                cells::<IntervalDayTimeType>(chunk)
                    .map(|cell| {
                        cell.map(|span| i128::from(span.days) * DAY + i128::from(span.milliseconds) * MILLI)
                    })
                    .collect()
            },
            DataType::Interval(IntervalUnit::MonthDayNano)
                if cells::<IntervalMonthDayNanoType>(chunks).flatten().all(|span| span.months == 0) =>
            {
                |chunk| {
                    cells::<IntervalMonthDayNanoType>(chunk)
                        .map(|cell| {
                            cell.map(|span| i128::from(span.days) * DAY + i128::from(span.nanoseconds))
                        })
                        .collect()
                }
            }
            _ => return None,
        };
        Some(Self { chunks, widen })
    }

    fn each(&self) -> impl Iterator<Item = Option<i128>> {
        self.slices().flatten()
    }

    fn slices(&self) -> impl Iterator<Item = Vec<Option<i128>>> {
        self.chunks.iter().flat_map(move |chunk| {
            let slice =
                move |start: usize| (self.widen)(&[chunk.slice(start, SLICE.min(chunk.len() - start))]);
            (0..chunk.len()).step_by(SLICE).map(slice)
        })
    }

    /// With the least `i64` for a blank. None if some count does not fit.
    fn narrowed(&self) -> Option<Vec<i64>> {
        let fits = |&count: &i128| i64::try_from(count).is_ok_and(|count| count != i64::MIN);
        let mut cells = Vec::with_capacity(height(self.chunks));
        for slice in self.slices() {
            if !slice.iter().flatten().all(fits) {
                return None;
            }
            cells.extend(slice.iter().map(|cell| cell.map_or(i64::MIN, |count| count as i64)));
        }
        Some(cells)
    }
}

fn of_counts(kind: &DataType, chunks: &[ArrayRef]) -> Option<Column> {
    let counts = Counts::of(kind, chunks)?;
    let (each, nanoseconds) = (|| counts.each(), || counts.narrowed());
    Some(match kind {
        _ if kind.is_integer() => match counts.narrowed().filter(|cells| !cells.contains(&i64::MIN)) {
            Some(cells) => Column::Integers(cells),
            None => coded(each(), |count| count.to_string()),
        },
        DataType::Time32(_) | DataType::Time64(_) => coded(each(), clock_text),
        DataType::Duration(_) | DataType::Interval(_) => {
            nanoseconds().map_or_else(|| coded(each(), clock_text), Column::Durations)
        }
        // An instant has no zone, and the day or the month in which a case starts depends on it.
        DataType::Timestamp(_, Some(name)) if let Some(zone) = local_zone(name) => {
            coded(each(), |time| zoned_text(time, seconds_ahead(time, &zone)))
        }
        // These are dates, which a column of times of day may complete.
        DataType::Timestamp(_, None) | DataType::Date32 | DataType::Date64
            if each().flatten().all(|time| time % DAY == 0) =>
        {
            coded(each(), date_text)
        }
        _ => nanoseconds().map_or_else(|| coded(each(), instant_text), Column::Instants),
    })
}

fn cells<T: ArrowPrimitiveType>(chunks: &[ArrayRef]) -> impl Iterator<Item = Option<T::Native>> {
    chunks.iter().flat_map(|chunk| chunk.as_primitive::<T>())
}

fn scaled<T: ArrowPrimitiveType<Native: Into<i128>>>(chunks: &[ArrayRef], unit: i128) -> Vec<Option<i128>> {
    let mut counts = Vec::with_capacity(height(chunks));
    for chunk in chunks {
        let (chunk, scale) = (chunk.as_primitive::<T>(), |count: T::Native| count.into() * unit);
        match chunk.null_count() {
            0 => counts.extend(chunk.values().iter().map(|&count| Some(scale(count)))),
            _ => counts.extend(chunk.iter().map(|cell| cell.map(scale))),
        }
    }
    counts
}

fn floats(cells: impl Iterator<Item = Option<f64>>) -> Column {
    Column::Floats(cells.map(|cell| cell.unwrap_or(f64::NAN)).collect())
}

/// The number that it is printed as: 0.1, and not 0.10000000149.
fn widened(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(number.into())
}

/// Each distinct value is spelled once.
fn coded<T: Hash + Eq>(cells: impl Iterator<Item = Option<T>>, spell: impl Fn(T) -> String) -> Column {
    let mut values = IndexSet::with_hasher(FxBuildHasher);
    let codes = cells.map(|cell| cell.map_or(-1, |value| values.insert_full(value).0 as i64)).collect();
    Column::Coded(codes, values.into_iter().map(spell).collect())
}

/// Floats, if those are printed with the same digits.
fn decimals<T: DecimalType>(chunks: &[ArrayRef]) -> Column {
    let texts = || {
        chunks.iter().map(|chunk| chunk.as_primitive::<T>()).flat_map(|chunk| {
            (0..chunk.len()).map(|row| chunk.is_valid(row).then(|| chunk.value_as_string(row)))
        })
    };
    if let Some(cells) = texts().map(|text| text?.parse().ok()).collect() {
        return Column::Integers(cells);
    }
    let digits =
        |text: &str| text.trim_start_matches(['-', '0', '.']).bytes().filter(u8::is_ascii_digit).count();
    let fits = |text: String| {
        digits(if text.contains('.') { text.trim_end_matches('0') } else { &text }) <= f64::DIGITS as usize
    };
    match texts().flatten().all(fits) {
        true => floats(texts().map(|text| text?.parse().ok())),
        false => coded(texts(), |text| text),
    }
}

/// Each chunk has its own dictionary, though often it is the one before.
fn dictionary(kind: &DataType, chunks: &[ArrayRef], truths: Truths) -> Option<Column> {
    let mut dictionaries: Vec<ArrayRef> = Vec::new();
    let mut places: Vec<Option<usize>> = Vec::new();
    let mut start = 0;
    for chunk in chunks.iter().map(|chunk| chunk.as_any_dictionary()) {
        let values = chunk.values();
        if values.is_empty() {
            places.resize(places.len() + chunk.len(), None);
            continue;
        }
        if !dictionaries.last().is_some_and(|last| last.to_data().ptr_eq(&values.to_data())) {
            start += dictionaries.last().map_or(0, |last| last.len());
            dictionaries.push(values.clone());
        }
        let keys = chunk.normalized_keys().into_iter().enumerate();
        places.extend(keys.map(|(row, key)| chunk.is_valid(row).then_some(start + key)));
    }
    let taken =
        |values: &[i64], blank| places.iter().map(|place| place.map_or(blank, |at| values[at])).collect();
    column(kind, &dictionaries, truths).map(|values| match values {
        Column::Integers(values) if places.iter().all(Option::is_some) => Column::Integers(taken(&values, 0)),
        Column::Integers(values) => {
            coded(places.iter().map(|place| place.map(|at| values[at])), |whole| whole.to_string())
        }
        Column::Floats(values) => floats(places.iter().map(|place| place.map(|at| values[at]))),
        Column::Instants(values) => Column::Instants(taken(&values, i64::MIN)),
        Column::Durations(values) => Column::Durations(taken(&values, i64::MIN)),
        Column::Coded(codes, texts) => Column::Coded(taken(&codes, -1), texts),
    })
}

/// Bytes that are no text, such as a UUID's, are in hexadecimal.
fn bytes_text(bytes: &[u8]) -> String {
    match String::from_utf8_lossy(bytes) {
        Cow::Borrowed(text) if !text.contains(char::is_control) => text.into(),
        _ => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
    }
}

/// None for UTC. A zone that is not known counts as that, since Arrow's times are in UTC whatever their zone.
fn local_zone(name: &str) -> Option<TimeZone> {
    let zone = jiff::fmt::temporal::DateTimeParser::new().parse_time_zone(name).ok();
    zone.filter(|_| !matches!(name, "UTC" | "Etc/UTC" | "+00:00"))
}
