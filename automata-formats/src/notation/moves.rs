//! Rewrites the moves of a machine with states into plain rules, and tells its kind from them.

use std::collections::{HashMap, HashSet};

use automata_core::words::Names;

use super::move_shapes::{Shape, fields, shapes_of, split_label};
use super::punctuation::strip_terminators;
use super::rule_lists::read_rule_list;
use super::tuples::unquoted;
use crate::syntax::pieces::{
    flat_parts, is_among, open_brackets, outer_words, rewrite_unquoted, split_at_sign, trimmed,
};
use crate::syntax::{
    Choices, FiniteKind, Form, Kind, Line, OwnedLine, is_direction, plain_targets,
};

const MEALY: Kind = Kind::Finite(FiniteKind::Mealy);
const MOORE: Kind = Kind::Finite(FiniteKind::Moore);

/// The body of a file that has a move, or several, on each line.
#[derive(Default)]
pub(super) struct Moves {
    shapes: Vec<(usize, Shape)>,
    /// The lines that have no known shape. The reader will say what is wrong with them.
    unknown: Vec<OwnedLine>,
    /// The keys that marks in a table of rules stand for.
    pub(super) keys: Vec<OwnedLine>,
}

impl Moves {
    /// It is `None` if the body does not begin with a move, as a transition table does not.
    pub(super) fn read(body: &[OwnedLine], choices: &mut Choices) -> Option<Self> {
        if let Some(list) = read_rule_list(body) {
            return Some(Self {
                shapes: list.shapes,
                unknown: Vec::new(),
                keys: list.keys,
            });
        }
        if let Some(shapes) = bare_tuples(body) {
            return Some(Self {
                shapes,
                ..Self::default()
            });
        }
        shapes_of(&body.first()?.text)?;

        let mut body = body.to_vec();
        let is_plain = |line: &OwnedLine| !line.text.contains(['(', '=']);
        if body.iter().all(is_plain) {
            strip_terminators(&mut body, false, choices);
        }
        let mut moves = Self::default();
        for line in body {
            match shapes_of(&line.text) {
                Some(shapes) => moves
                    .shapes
                    .extend(shapes.into_iter().map(|shape| (line.number, shape))),
                None => moves.unknown.push(line),
            }
        }
        Some(moves)
    }

    /// Whether every move is written as the program writes it.
    pub(super) fn are_plain(&self) -> bool {
        let mut shapes = self.shapes.iter();
        shapes.all(|(_, shape)| matches!(shape, Shape::Plain { .. }))
    }

    /// The kind that has moves of this form. A finite automaton is given as an NFA.
    pub(super) fn likely_kind(&self) -> Kind {
        let mut outlines = Vec::new();
        for (_, shape) in &self.shapes {
            match shape {
                Shape::Output { left, .. } if left.len() == 1 => return MOORE,
                Shape::Output { .. } => return MEALY,
                _ => outlines.push(Outline::of(shape)),
            }
        }
        outlines.retain(|it| it.right.iter().any(|field| !is_among(field, "∅ -")));
        let states: HashSet<&str> = outlines.iter().map(|it| it.left[0].as_str()).collect();
        let all = |test: &dyn Fn(&Outline) -> bool| outlines.iter().all(test);
        let any = |test: &dyn Fn(&Outline) -> bool| outlines.iter().any(test);

        let has_direction = |it: &Outline| {
            let mut words = it.right.iter().skip(1).flat_map(|field| field.split(' '));
            words.any(|word| is_direction(word.trim_matches(['(', ')', '[', ']'])))
        };
        // Every move of a PDA may push `S`, and every move of a Mealy machine may write `N`.
        let has_turing_form = |it: &Outline| it.right.len() > 2 || it.right[0].contains(' ');
        let most_have_direction = 2 * outlines.iter().filter(|it| has_direction(it)).count();
        if any(&has_turing_form) && most_have_direction > outlines.len() {
            Kind::Turing
        } else if all(&|it| it.left.len() > 2 && is_among(&it.left[2], "zero pos any")) {
            Kind::Counter
        } else if all(&|it| it.left.len() > 2 && it.right.len() > 1) {
            Kind::Pda
        } else if all(&|it| it.right.len() == 2) && any(&|it| !states.contains(&*it.right[1])) {
            MEALY
        } else {
            Kind::Finite(FiniteKind::Nfa)
        }
    }

    /// Writes the plain rules. The outputs of a Moore machine become a key.
    pub(super) fn into_rules(self, kind: Kind, keys: &mut Vec<OwnedLine>) -> Vec<OwnedLine> {
        let mut outputs = HashMap::new();
        let mut state_outputs: Option<OwnedLine> = None;
        for (number, shape) in &self.shapes {
            match shape {
                Shape::Output { left, word } if left.len() == 1 => {
                    let key = state_outputs.get_or_insert(OwnedLine::new(*number, "output:"));
                    key.text += &format!(" {}={word}", left[0]);
                }
                Shape::Output { left, word } => _ = outputs.insert(left.join(","), word),
                _ => {}
            }
        }
        keys.extend(state_outputs);
        keys.extend(self.keys);

        let mut rules = self.unknown;
        for (number, shape) in &self.shapes {
            if let Some((left, right)) = sides(shape, kind) {
                let rule = match outputs.get(&left) {
                    Some(word) => format!("{left} -> {right},{word}"),
                    None => format!("{left} -> {}", with_commas(&right, kind)),
                };
                rules.push(OwnedLine::new(*number, rule));
            }
        }
        rules.sort_by_key(|rule| rule.number);
        rules
    }
}

/// The states of plain rules: first those that a rule leaves, and then the others.
pub(super) fn states_of(rules: &[OwnedLine], kind: Kind) -> Vec<String> {
    let form = Form {
        has_bare_targets: matches!(kind, Kind::Finite(_)) && kind != MEALY,
        has_classes: true,
        ..Form::like("")
    };
    let lines: Vec<Line> = rules.iter().map(OwnedLine::as_line).collect();
    let mut sources = Names::default();
    let mut targets = Names::default();
    for transition in form.preview(&lines) {
        for name in &transition.left[0] {
            sources.add(&name.text);
        }
        for fields in &transition.alternatives {
            // A Turing machine's rule may have the direction before the state.
            let is_state_last = kind == Kind::Turing
                && fields.len() == 3
                && fields[1].iter().any(|name| is_direction(&name.text))
                && !fields[2].iter().any(|name| is_direction(&name.text))
                && fields[2].iter().any(|name| name.text.chars().count() > 1);
            for name in &fields[if is_state_last { 2 } else { 0 }] {
                targets.add(&name.text);
            }
        }
    }
    for name in targets.iter() {
        sources.add(name);
    }
    sources.into()
}

/// Reads `q0, a, q1` or `q0 a q1`, if every line has that shape.
///
/// So has a table with two columns, but its header does not begin with a state, and its cells are
/// states where a move has its symbol.
fn bare_tuples(body: &[OwnedLine]) -> Option<Vec<(usize, Shape)>> {
    let mut tuples = Vec::new();
    for line in body {
        let mut parts = fields(&line.text);
        if parts.len() == 1 {
            parts = outer_words(&line.text)
                .into_iter()
                .map(Into::into)
                .collect();
        }
        let is_name = |part: &String| !part.is_empty() && !part.contains([' ', '\t', '|', '=']);
        let has_marks = line.text.contains(['→', '>', '(', '{']) || parts.first()?.starts_with('*');
        if !(3..=5).contains(&parts.len()) || has_marks || !parts.iter().all(is_name) {
            return None;
        }
        tuples.push((line.number, parts));
    }
    let (_, first) = tuples.first()?;
    let sources: HashSet<String> = tuples.iter().map(|(_, it)| unquoted(&it[0])).collect();
    let is_named_again = |(_, it): &(usize, Vec<String>)| it.contains(&first[0]);
    let is_table = if body[0].text.contains(',') {
        false
    } else if first.len() == 5 {
        !tuples
            .iter()
            .all(|(_, it)| it[2..].iter().any(|it| is_direction(it)))
    } else {
        let has_state_as_symbol = tuples.iter().any(|(_, it)| sources.contains(&it[1]));
        has_state_as_symbol || !tuples[1..].iter().any(is_named_again)
    };
    if is_table || tuples.iter().any(|(_, it)| it.len() != first.len()) {
        return None;
    }
    let shape = |(number, parts)| (number, Shape::Tuple(parts));
    Some(tuples.into_iter().map(shape).collect())
}

/// The fields of a move's left side and of its first target, as far as they are known without the
/// kind. Neither is empty.
struct Outline {
    left: Vec<String>,
    right: Vec<String>,
}

impl Outline {
    fn of(shape: &Shape) -> Self {
        let has_direction = |parts: &[String]| parts.iter().any(|part| is_direction(part));
        let kind = match shape {
            Shape::Tuple(parts) if parts.len() == 5 && !has_direction(&parts[3..]) => Kind::Pda,
            Shape::Edge { label, .. } if has_direction(&fields(label)[1..]) => Kind::Turing,
            _ => Kind::Finite(FiniteKind::Nfa),
        };
        let (left, right) = sides(shape, kind).unwrap_or_default();
        let right = plain_targets(&right);
        let first_target = flat_parts(&right, "|")[0];
        let right = if first_target.starts_with('{') {
            vec![first_target.to_owned()]
        } else {
            fields(&with_commas(first_target, MEALY))
        };
        let left = fields(&left);
        Self { left, right }
    }
}

/// The two sides of the plain rule. An output function has no rule of its own.
fn sides(shape: &Shape, kind: Kind) -> Option<(String, String)> {
    let (left, right) = match shape {
        Shape::Plain { left, right } if flat_parts(left, ",").len() == 1 => {
            (outer_words(left).join(","), right.clone())
        }
        Shape::Plain { left, right } if kind == Kind::Turing && right.starts_with(['(', '{']) => {
            (left.clone(), plain_targets(right))
        }
        Shape::Plain { left, right } => return Some((left.clone(), right.clone())),
        Shape::Function { left, right } => (left.join(","), right.clone()),
        Shape::Tuple(parts) => {
            let (left, right) = parts.split_at(left_length(kind).min(parts.len() - 1));
            (left.join(","), plain_targets(&right.join(",")))
        }
        Shape::Edge { from, to, label } => edge_sides(from, to, label, kind),
        Shape::Output { .. } => return None,
    };
    if kind == Kind::Turing {
        return Some((without_groups(&left), without_groups(&right)));
    }
    Some((left, right))
}

fn left_length(kind: Kind) -> usize {
    if kind == Kind::Pda { 3 } else { 2 }
}

fn edge_sides(from: &str, to: &str, label: &str, kind: Kind) -> (String, String) {
    let has_right_side = matches!(kind, Kind::Pda | Kind::Turing | MEALY);
    let is_known_acceptor = kind == Kind::Finite(FiniteKind::Dfa);
    if let Some((read, written)) = split_label(label).filter(|_| !is_known_acceptor) {
        let written = plain_targets(&format!("{to},{}", fields(written).join(",")));
        return (format!("{from},{}", fields(read).join(",")), written);
    }
    let parts = fields(label);
    let read_count = left_length(kind) - 1;
    if has_right_side && parts.len() > read_count {
        let (read, written) = parts.split_at(read_count);
        let left = format!("{from},{}", read.join(","));
        return (left, format!("{to},{}", written.join(",")));
    }
    (format!("{from},{}", parts.join(",")), to.to_owned())
}

/// Removes the brackets around what several heads read, write or do, as in `q1, (a, b), (R, L)`.
fn without_groups(side: &str) -> String {
    let fields = flat_parts(side, ",");
    let opens_group = |field: &&str| field.len() > 1 && field.starts_with(['(', '[']);
    let has_group = fields
        .iter()
        .any(|it| opens_group(it) && open_brackets(it) > 0);
    if !has_group || open_brackets(side) != 0 {
        return side.to_owned();
    }
    rewrite_unquoted(side, |text| text.replace(['(', ')', '[', ']'], ""))
}

/// Puts in the comma that `q1/x` and `q1 a R` lack after the state.
fn with_commas(right: &str, kind: Kind) -> String {
    let has_several_fields = matches!(kind, Kind::Pda | Kind::Turing | MEALY);
    if !has_several_fields || flat_parts(right, ",|").len() > 1 {
        return right.to_owned();
    }
    match split_at_sign(right, &["/"]).or_else(|| split_at_sign(right, &[" "])) {
        Some((state, rest)) => format!("{},{}", trimmed(state), trimmed(rest)),
        None => right.to_owned(),
    }
}
