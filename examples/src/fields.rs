//! Recognizers for the fields of a form.
//!
//! A text is accepted if it matches one `regex`, every `and`, and no `except`. The conditions are
//! combined into one automaton while the crate builds, so checking them all takes a single pass.

use automata::automaton;

/// A day of the Gregorian calendar, leap years and all.
#[automaton(
    // The multiples of four from 04 to 96.
    subpattern by_four = "0[48]|[2468][048]|[13579][26]",
    // The days 1 to 29 of any month.
    regex = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9])",
    // The days 30 and 31 of the months that have them.
    regex = "[0-9]{4}-((0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)",
    // Either it is not February 29, or the year is a leap year.
    and = "....-(..-[^2].|..-2[^9]|(0[^2]|1.)-29)|(..(?&by_four)|((?&by_four)|00)00)-02-29",
)]
pub struct Date;

/// Four numbers from 0 to 255, with dots between them and no leading zeros.
#[automaton(
    subpattern octet = "25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]",
    regex = r"(?&octet)(\.(?&octet)){3}",
)]
pub struct Ipv4;

/// A mail address in its common form, in either case.
#[automaton(
    regex = r"[a-z0-9_+-]+(\.[a-z0-9_+-]+)*@[a-z0-9-]+(\.[a-z0-9-]+)+",
    ignore_ascii_case
)]
pub struct Mail;

/// A name of 3 to 16 characters that is not reserved and has no two underscores in a row.
#[automaton(
    regex = "[a-z][a-z0-9_]*",
    and = ".{3,16}",
    except = "root|admin|.*__.*"
)]
pub struct UserName;

/// At least ten characters, with a digit and both cases among them.
#[automaton(
    regex = ".{10,}",
    and = ".*[0-9].*",
    and = ".*[a-z].*",
    and = ".*[A-Z].*"
)]
pub struct Password;

/// Whether `value` suits the field called `name`, if there is such a field.
pub fn validate(name: &str, value: &str) -> Option<bool> {
    let is_valid = match name {
        "date" => Date::accepts(value),
        "ip" => Ipv4::accepts(value),
        "mail" => Mail::accepts(value),
        "user" => UserName::accepts(value),
        "password" => Password::accepts(value),
        _ => return None,
    };
    Some(is_valid)
}
