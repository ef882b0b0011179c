//! The validator, against the calendar and the standard library.

use automata_examples::fields::{Date, Ipv4, validate};

#[test]
fn dates_follow_the_calendar() {
    for year in (0..=9999).filter(|year| year % 100 == 0 || (1990..2110).contains(year)) {
        let february = if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) {
            29
        } else {
            28
        };
        for (month, days) in [0, 31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0]
            .into_iter()
            .enumerate()
        {
            for day in 0..=32 {
                let date = format!("{year:04}-{month:02}-{day:02}");
                assert_eq!(Date::accepts(&date), (1..=days).contains(&day), "{date}");
            }
        }
    }
}

#[test]
fn addresses_are_those_that_std_reads() {
    for address in (0..300).flat_map(|n| {
        [
            format!("{n}.0.0.1"),
            format!("1.2.3.{n:03}"),
            format!("1.{n}.3"),
        ]
    }) {
        assert_eq!(
            Ipv4::accepts(&address),
            address.parse::<std::net::Ipv4Addr>().is_ok(),
            "{address}"
        );
    }
}

#[test]
fn every_condition_counts() {
    let check = |name, values: [&str; 4]| values.map(|value| validate(name, value).unwrap());
    assert_eq!(
        check("user", ["rooted", "root", "a__b", "ab"]),
        [true, false, false, false]
    );
    assert_eq!(
        check(
            "password",
            ["Long enough 1", "Short 1", "no capital 1", "No digit here"]
        ),
        [true, false, false, false]
    );
    assert_eq!(
        check(
            "mail",
            [
                "A.b@Example.org",
                "a..b@example.org",
                "a@org",
                "@example.org"
            ]
        ),
        [true, false, false, false]
    );
    assert_eq!(validate("age", "3"), None);
}
