//! Where a person put the states of a machine, and the comments that keep that in a `.aut` file.

use std::collections::BTreeMap;

use automata_core::machine::Machine;

use crate::point::Point;

/// What begins a comment with places.
const COMMENT_START: &str = "# layout:";

const MAX_COMMENT_WIDTH: usize = 100;

/// A machine may have this many times the states that were placed. Long labels add many.
const MAX_GROWTH: usize = 5;

/// No screen is this large, so a greater coordinate is ignored.
const MAX_COORDINATE: f64 = 1e6;

/// Where a person put the states of a machine, and how they bent its arrows.
///
/// States are known by their names, so a placement also serves a machine that was converted and
/// kept its states. It is empty for a file that has no layout.
///
/// ```
/// let text = "dfa\nstart: p\np, a -> q\n# layout: p=60,40 q=60,200\n";
/// let machine = automata_formats::aut::read(text)?.machine;
/// let placement = automata_formats::read_placement(text.as_bytes());
/// assert_eq!(placement.comments(&machine), "# layout: p=60,40 q=60,200\n");
/// # Ok::<(), automata_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Placement {
    states: BTreeMap<String, Point>,
    /// The point that pulls the arrow between two states towards it.
    bends: BTreeMap<(String, String), Point>,
}

impl Placement {
    /// The comments that keep the places of `machine`'s states in a `.aut` file.
    ///
    /// The text is empty if the placement is for other states.
    pub fn comments(&self, machine: &Machine) -> String {
        let names = state_names(machine);
        let Some(places) = self.places(names) else {
            return String::new();
        };
        let mut placed = BTreeMap::new();
        let mut entries = Vec::new();
        for (name, place) in names.iter().zip(places) {
            if let Some(place) = place {
                placed.insert(name, escaped(name));
                entries.push(entry(&placed[name], place));
            }
        }
        for ((from, to), &bend) in &self.bends {
            if let (Some(from), Some(to)) = (placed.get(from), placed.get(to)) {
                entries.push(entry(&format!("{from}>{to}"), bend));
            }
        }
        wrapped(&entries)
    }

    /// Reads what [`Placement::comments`] wrote. It is only a comment, so mistakes are passed over.
    pub(crate) fn from_comments(text: &str) -> Self {
        let mut placement = Self::default();
        let lines = text.lines().map(str::trim_start);
        let comments = lines.filter_map(|line| line.strip_prefix(COMMENT_START));
        for entry in comments.flat_map(str::split_whitespace) {
            let Some((names, coordinates)) = entry.rsplit_once('=') else {
                continue;
            };
            let Some(point) = coordinates.split_once(',').and_then(|(x, y)| point(x, y)) else {
                continue;
            };
            match names.split_once('>') {
                Some((from, to)) => placement.set_bend(&unescaped(from), &unescaped(to), point),
                None => placement.set_place(&unescaped(names), point),
            }
        }
        placement
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    pub(crate) fn set_place(&mut self, state: &str, place: Point) {
        self.states.insert(state.to_owned(), place);
    }

    pub(crate) fn set_bend(&mut self, from: &str, to: &str, bend: Point) {
        self.bends.insert((from.to_owned(), to.to_owned()), bend);
    }

    /// The place of each of these states. It is `None` if they are hardly the states that were
    /// placed: too many of those are gone, or too many others have come.
    pub(crate) fn places(&self, names: &[impl AsRef<str>]) -> Option<Vec<Option<Point>>> {
        let places: Vec<_> = names.iter().map(|name| self.place(name.as_ref())).collect();
        let placed_count = places.iter().flatten().count();
        let are_most_kept = 2 * placed_count > names.len().min(self.states.len());
        (are_most_kept && names.len() <= MAX_GROWTH * placed_count).then_some(places)
    }

    /// The subset construction calls a state `{p}`, which takes the place of `p`.
    pub(crate) fn place(&self, name: &str) -> Option<Point> {
        let only_member = || self.states.get(name.strip_prefix('{')?.strip_suffix('}')?);
        self.states.get(name).or_else(only_member).copied()
    }

    pub(crate) fn bend(&self, from: &str, to: &str) -> Option<Point> {
        self.bends.get(&(from.to_owned(), to.to_owned())).copied()
    }
}

/// The point with these coordinates, if they are numbers that fit on a screen.
pub(crate) fn point(x: &str, y: &str) -> Option<Point> {
    let coordinate = |text: &str| {
        let value: f64 = text.trim().parse().ok()?;
        (value.abs() <= MAX_COORDINATE).then_some(value)
    };
    Some(Point {
        x: coordinate(x)?,
        y: coordinate(y)?,
    })
}

/// The names of a machine's states. An expression or a grammar has none.
pub(crate) fn state_names(machine: &Machine) -> &[String] {
    match machine {
        Machine::Dfa(automaton) | Machine::Nfa(automaton) => automaton.states(),
        Machine::Moore(machine) => &machine.states,
        Machine::Mealy(machine) => &machine.states,
        Machine::Pda(machine) => &machine.states,
        Machine::Counter(machine) => &machine.states,
        Machine::Turing(machine) => &machine.states,
        _ => &[],
    }
}

fn entry(names: &str, point: Point) -> String {
    format!("{names}={:.0},{:.0}", point.x, point.y)
}

/// Comment lines that hold all the entries.
fn wrapped(entries: &[String]) -> String {
    let mut lines: Vec<String> = Vec::new();
    for entry in entries {
        match lines.last_mut() {
            Some(line) if line.len() + entry.len() < MAX_COMMENT_WIDTH => {
                line.push(' ');
                line.push_str(entry);
            }
            _ => lines.push(format!("{COMMENT_START} {entry}")),
        }
    }
    lines.join("\n") + "\n"
}

/// Writes each character that would end a name as its code in hexadecimal, such as `%20;`.
fn escaped(name: &str) -> String {
    let mut text = String::new();
    for letter in name.chars() {
        if letter.is_whitespace() || letter.is_control() || matches!(letter, '%' | '>') {
            text += &format!("%{:x};", u32::from(letter));
        } else {
            text.push(letter);
        }
    }
    text
}

fn unescaped(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut name = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (code, rest) = piece.split_once(';').unwrap_or(("", piece));
        name.extend(u32::from_str_radix(code, 16).ok().and_then(char::from_u32));
        name.push_str(rest);
    }
    name
}
