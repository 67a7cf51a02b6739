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
use jiff::{SignedDuration, Timestamp};
use rustc_hash::FxBuildHasher;

use super::columns::Column;
use crate::engine::Job;
use crate::formats::Result;

/// In nanoseconds.
const SECOND: i128 = 1_000_000_000;
const DAY: i128 = 86_400 * SECOND;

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
pub(super) fn column(
    kind: &DataType,
    chunks: &[ArrayRef],
    truths: Truths,
    job: &Job,
) -> Result<Option<Column>> {
    job.advance(chunks.iter().map(|chunk| chunk.len()).sum())?;
    let each = || chunks.iter();
    Ok(Some(match kind {
        DataType::Null => Column::Coded(vec![-1; each().map(|chunk| chunk.len()).sum()], Vec::new()),
        DataType::Boolean => coded(each().flat_map(|chunk| chunk.as_boolean()), |truth| match truths {
            Truths::Capital => if truth { "True" } else { "False" }.into(),
            Truths::Small => truth.to_string(),
        }),
        DataType::Utf8 => coded(each().flat_map(|chunk| chunk.as_string::<i32>()), String::from),
        DataType::LargeUtf8 => coded(each().flat_map(|chunk| chunk.as_string::<i64>()), String::from),
        DataType::Utf8View => coded(each().flat_map(|chunk| chunk.as_string_view()), String::from),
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
        DataType::Dictionary(_, values) => return dictionary(values, chunks, truths, job),
        _ => return Ok(of_counts(kind, chunks)),
    }))
}

/// The kinds that count something: whole numbers, and times in nanoseconds.
fn of_counts(kind: &DataType, chunks: &[ArrayRef]) -> Option<Column> {
    use TimeUnit::{Microsecond, Millisecond, Nanosecond, Second};
    const MILLI: i128 = 1_000_000;
    const MICRO: i128 = 1_000;
    let counts = match kind {
        DataType::Int8 => scaled::<Int8Type>(chunks, 1),
        DataType::Int16 => scaled::<Int16Type>(chunks, 1),
        DataType::Int32 => scaled::<Int32Type>(chunks, 1),
        DataType::Int64 => scaled::<Int64Type>(chunks, 1),
        DataType::UInt8 => scaled::<UInt8Type>(chunks, 1),
        DataType::UInt16 => scaled::<UInt16Type>(chunks, 1),
        DataType::UInt32 => scaled::<UInt32Type>(chunks, 1),
        DataType::UInt64 => scaled::<UInt64Type>(chunks, 1),
        DataType::Date32 => scaled::<Date32Type>(chunks, DAY),
        DataType::Date64 => scaled::<Date64Type>(chunks, MILLI),
        DataType::Timestamp(Second, _) => scaled::<TimestampSecondType>(chunks, SECOND),
        DataType::Timestamp(Millisecond, _) => scaled::<TimestampMillisecondType>(chunks, MILLI),
        DataType::Timestamp(Microsecond, _) => scaled::<TimestampMicrosecondType>(chunks, MICRO),
        DataType::Timestamp(Nanosecond, _) => scaled::<TimestampNanosecondType>(chunks, 1),
        DataType::Time32(Second) => scaled::<Time32SecondType>(chunks, SECOND),
        DataType::Time32(Millisecond) => scaled::<Time32MillisecondType>(chunks, MILLI),
        DataType::Time64(Microsecond) => scaled::<Time64MicrosecondType>(chunks, MICRO),
        DataType::Time64(Nanosecond) => scaled::<Time64NanosecondType>(chunks, 1),
        DataType::Duration(Second) => scaled::<DurationSecondType>(chunks, SECOND),
        DataType::Duration(Millisecond) => scaled::<DurationMillisecondType>(chunks, MILLI),
        DataType::Duration(Microsecond) => scaled::<DurationMicrosecondType>(chunks, MICRO),
        DataType::Duration(Nanosecond) => scaled::<DurationNanosecondType>(chunks, 1),
        DataType::Interval(IntervalUnit::DayTime) => cells::<IntervalDayTimeType>(chunks)
            .map(|cell| cell.map(|span| i128::from(span.days) * DAY + i128::from(span.milliseconds) * MILLI))
            .collect(),
        DataType::Interval(IntervalUnit::MonthDayNano)
            if cells::<IntervalMonthDayNanoType>(chunks).flatten().all(|span| span.months == 0) =>
        {
            cells::<IntervalMonthDayNanoType>(chunks)
                .map(|cell| cell.map(|span| i128::from(span.days) * DAY + i128::from(span.nanoseconds)))
                .collect()
        }
        _ => return None,
    };
    let each = || counts.iter().copied();
    let narrow = |count: i128| i64::try_from(count).ok().filter(|&count| count != i64::MIN);
    let nanoseconds = || each().map(|cell| cell.map_or(Some(i64::MIN), narrow)).collect::<Option<Vec<i64>>>();
    Some(match kind {
        _ if kind.is_integer() => match each().map(|cell| narrow(cell?)).collect() {
            Some(cells) => Column::Integers(cells),
            None => coded(each(), |count| count.to_string()),
        },
        DataType::Time32(_) | DataType::Time64(_) => coded(each(), clock_text),
        DataType::Duration(_) | DataType::Interval(_) => {
            nanoseconds().map_or_else(|| coded(each(), clock_text), Column::Durations)
        }
        // An instant has no zone, and the day or the month in which a case starts depends on it.
        DataType::Timestamp(_, Some(name)) if let Some(zone) = local_zone(name) => {
            coded(each(), |time| zoned_text(time, &zone))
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
    cells::<T>(chunks).map(|cell| cell.map(|count| count.into() * unit)).collect()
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
fn dictionary(kind: &DataType, chunks: &[ArrayRef], truths: Truths, job: &Job) -> Result<Option<Column>> {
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
    Ok(column(kind, &dictionaries, truths, job)?.map(|values| match values {
        Column::Integers(values) if places.iter().all(Option::is_some) => Column::Integers(taken(&values, 0)),
        Column::Integers(values) => {
            coded(places.iter().map(|place| place.map(|at| values[at])), |whole| whole.to_string())
        }
        Column::Floats(values) => floats(places.iter().map(|place| place.map(|at| values[at]))),
        Column::Instants(values) => Column::Instants(taken(&values, i64::MIN)),
        Column::Durations(values) => Column::Durations(taken(&values, i64::MIN)),
        Column::Coded(codes, texts) => Column::Coded(taken(&codes, -1), texts),
    }))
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

fn clock_text(nanoseconds: i128) -> String {
    let (seconds, fraction) = (nanoseconds.abs() / SECOND, nanoseconds.abs() % SECOND);
    let sign = if nanoseconds < 0 { "-" } else { "" };
    let clock = format!("{sign}{:02}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60);
    if fraction == 0 { clock } else { format!("{clock}.{fraction:09}") }
}

fn date_text(time: i128) -> String {
    let since_epoch = i64::try_from(time.div_euclid(SECOND)).map(SignedDuration::from_secs);
    let date = since_epoch
        .ok()
        .and_then(|since| jiff::civil::date(1970, 1, 1).at(0, 0, 0, 0).checked_add(since).ok());
    date.map_or("a date beyond the calendar".into(), |date| date.date().to_string())
}

fn instant_text(time: i128) -> String {
    format!("{}T{}", date_text(time), clock_text(time.rem_euclid(DAY)))
}

fn zoned_text(time: i128, zone: &TimeZone) -> String {
    let instant =
        i64::try_from(time.div_euclid(SECOND)).ok().and_then(|second| Timestamp::from_second(second).ok());
    // The offset is cut to whole minutes on both sides, so the instant stays the same.
    let minutes = instant.map_or(0, |instant| zone.to_offset(instant).seconds() / 60);
    let sign = if minutes < 0 { '-' } else { '+' };
    let local = instant_text(time + i128::from(minutes) * 60 * SECOND);
    format!("{local}{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
}
