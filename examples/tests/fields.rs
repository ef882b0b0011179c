//! The validator, against the calendar and the standard library.

use std::net::Ipv4Addr;

use automata_examples::fields::{Date, Ipv4, validate};

/// The number of days in a month, which is 0 if there is no such month.
fn days_in(month: u32, year: u32) -> u32 {
    let divides = |period| year.is_multiple_of(period);
    let is_leap_year = divides(4) && (!divides(100) || divides(400));
    match month {
        1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
        4 | 6 | 9 | 11 => 30,
        2 if is_leap_year => 29,
        2 => 28,
        _ => 0,
    }
}

#[test]
fn dates_follow_the_calendar() {
    let centuries = (0..=9999).step_by(100);
    for year in centuries.chain(1990..2110) {
        for month in 0..=13 {
            for day in 0..=32 {
                let date = format!("{year:04}-{month:02}-{day:02}");
                let exists = (1..=days_in(month, year)).contains(&day);
                assert_eq!(Date::accepts(&date), exists, "{date}");
            }
        }
    }
}

#[test]
fn addresses_are_those_that_std_reads() {
    for number in 0..300 {
        let plain = format!("{number}.0.0.1");
        let padded = format!("1.2.3.{number:03}");
        let too_short = format!("1.{number}.3");
        for address in [plain, padded, too_short] {
            let is_valid = address.parse::<Ipv4Addr>().is_ok();
            assert_eq!(Ipv4::accepts(&address), is_valid, "{address}");
        }
    }
}

/// Each of the `invalid` values breaks one condition of the field.
#[track_caller]
fn assert_field(name: &str, valid: &str, invalid: &[&str]) {
    assert_eq!(validate(name, valid), Some(true), "{valid}");
    for value in invalid {
        assert_eq!(validate(name, value), Some(false), "{value}");
    }
}

#[test]
fn every_condition_counts() {
    assert_field("user", "rooted", &["root", "a__b", "ab"]);
    assert_field(
        "password",
        "Long enough 1",
        &["Short 1", "no capital 1", "No digit here"],
    );
    assert_field(
        "mail",
        "A.b@Example.org",
        &["a..b@example.org", "a@org", "@example.org"],
    );
}

#[test]
fn an_unknown_field_has_no_verdict() {
    assert_eq!(validate("age", "3"), None);
}
