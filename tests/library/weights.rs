//! Numbers into and out of weights, and their equality.

use std::hash::{BuildHasher, RandomState};

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use walkscope::{Count, ErrorKind, Weight};

fn weight(text: &str) -> Weight {
    text.parse().unwrap()
}

#[test]
fn equality_and_hash_go_by_value() {
    // Each row spells one value, which no other row has.
    let values: &[&[&str]] = &[
        &["0.02", "1/50", "2%", "20e-3", "0.020000000000000000000000", "0.02+0i"],
        &["-0.02", "-1/50"],
        &["0", "-0.0", "0e300", "0/7", "0i"],
        &["1", "1.0", "3/3", "100e-2"],
        &["1/3", "2/6"],
        &["0.3333333333333333"],
        &["1e30", "1000000000000000000000000000000", "100e28"],
        &["1e300", "10e299"],
        &["1e-300", "1/1e300"],
        &["0.5-0.25i", "1/2-1/4i"],
        &["[[0.5, 1]]", "[[1/2, 1.0]]"],
        &["[[0.5], [1]]"],
        &["[[1]]"],
    ];
    let hasher = RandomState::new();
    let spellings =
        || values.iter().enumerate().flat_map(|(row, texts)| texts.iter().map(move |text| (row, text)));
    for (row, a) in spellings() {
        for (other_row, b) in spellings() {
            assert_eq!(weight(a) == weight(b), row == other_row, "{a} and {b}");
            assert_eq!(
                hasher.hash_one(weight(a)) == hasher.hash_one(weight(b)),
                row == other_row,
                "{a} and {b}"
            );
        }
    }
}

#[test]
fn integers_and_fractions_come_back_exactly() {
    // This literal compiles only while its type can be inferred.
    assert_eq!(Weight::from(5_000_000_000).to_i64(), Some(5_000_000_000));
    assert_eq!(Weight::from(i64::MIN).to_i64(), Some(i64::MIN));
    assert_eq!(Weight::fraction(6, -8).unwrap().to_fraction(), Some((-3, 4)));
    assert_eq!(weight("2.50e1").to_i64(), Some(25));
    assert_eq!(Weight::from(Count::from(u64::MAX)), weight("18446744073709551615"));
    assert_eq!(Weight::fraction(i64::MIN, -1).unwrap(), weight("9223372036854775808"));
    for text in ["0.5", "1e19", "1+i", "[[1]]"] {
        assert_eq!(weight(text).to_i64(), None, "{text}");
    }
}

#[test]
fn a_float_is_its_shortest_decimal_and_comes_back_unchanged() {
    assert_eq!(Weight::try_from(0.1).unwrap(), weight("1/10"));
    assert_eq!(Weight::try_from(-0.1_f32).unwrap(), weight("-1/10"));
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut floats = vec![0.0, -0.0, f64::MAX, f64::MIN_POSITIVE, 5e-324];
    for _ in 0..2_000 {
        floats.push(f64::from_bits(random.random()));
        floats.push(random.random());
    }
    for float in floats.into_iter().filter(|float| float.is_finite()) {
        assert_eq!(Weight::try_from(float).unwrap().to_f64(), Some(float));
    }
}

#[test]
fn complex_numbers_and_matrices_are_made_and_taken_apart() {
    let number = Weight::complex(weight("1/3"), Weight::from(-2)).unwrap();
    assert_eq!(number, weight("1/3-2i"));
    assert_eq!(number.to_parts(), Some((weight("1/3"), weight("-2"))));
    assert_eq!(number.to_complex(), Some((1.0 / 3.0, -2.0)));
    assert_eq!(number.to_f64(), None);

    let matrix = Weight::matrix([[1, 2, 3], [4, 5, 6]]).unwrap();
    assert_eq!(matrix, weight("[[1, 2, 3], [4, 5, 6]]"));
    assert_eq!(matrix.get(1, 0), Some(Weight::from(4)));
    assert_eq!([matrix.get(0, 3), matrix.get(2, 0)], [None, None]);
    assert_eq!(matrix.to_complex(), None);
}

#[test]
fn what_is_no_weight_is_refused() {
    for result in [
        Weight::try_from(f64::NAN),
        Weight::try_from(f64::NEG_INFINITY),
        Weight::fraction(1, 0),
        Weight::complex(weight("i"), weight("1")),
        Weight::matrix([vec![1, 2], vec![3]]),
        Weight::matrix([[weight("[[1]]")]]),
        Weight::matrix([[0_i64; 0]]),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Invalid);
    }
}
