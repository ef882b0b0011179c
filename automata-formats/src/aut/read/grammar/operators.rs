//! Warns of the operators of regular expressions in a rule, as in `S -> a*b`.
//!
//! They are terminals there. That is what a grammar for arithmetic or for expressions means, so the
//! warning is given only if no rule uses the sign as such a grammar would.

use super::lines::{RuleLine, is_nonterminal, rules};
use crate::syntax::{Choices, Name};

/// Each operator, with the way to say the same in rules.
const OPERATORS: [(char, &str); 6] = [
    ('*', "`a*` needs a rule such as `A -> a A | ε`"),
    ('∗', "`a*` needs a rule such as `A -> a A | ε`"),
    ('^', "a power needs a rule such as `A -> a A | a`"),
    ('⁺', "one or more needs a rule such as `A -> a A | a`"),
    (
        '+',
        "union is `|`, and one or more needs a rule such as `A -> a A | a`",
    ),
    ('?', "an option needs a rule such as `A -> a | ε`"),
];

const ARITHMETIC: [char; 4] = ['+', '-', '*', '/'];

/// A part of a right side. A terminal such as `a*b` has a part for each character.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// The nonterminal on the left side of the rule.
    Own,
    Nonterminal,
    /// A terminal that is one letter or digit.
    Letter(char),
    /// Any longer terminal, or one in quotes.
    Word,
    Sign(char),
}

struct RightSide {
    line: usize,
    parts: Vec<Part>,
    /// Whether it has a terminal such as `a*`.
    has_joined_sign: bool,
}

pub(super) fn doubt_operators(lines: &[RuleLine], choices: &mut Choices) {
    // In a file that may be printed, a sign between spaces is surely a terminal.
    let doubts_any_sign = choices.is_handwritten() || !choices.notes.is_empty();
    let sides: Vec<RightSide> = rules(lines).map(RightSide::new).collect();
    for (sign, advice) in OPERATORS {
        let is_suspect =
            |side: &&RightSide| (doubts_any_sign || side.has_joined_sign) && side.applies(sign);
        if let Some(side) = sides.iter().find(is_suspect)
            && !is_plainly_terminal(sign, &sides)
        {
            let message = format!(
                "`{sign}` is read as a terminal, and not as in a regular expression; {advice}, \
                 and `'{sign}'` says that the terminal is meant"
            );
            choices.doubt(side.line, message);
            return;
        }
    }
}

fn is_plainly_terminal(sign: char, sides: &[RightSide]) -> bool {
    let is_infix = |sign: char| sides.iter().any(|side| side.has_infix(sign));
    let is_arithmetic = is_infix(sign) && ARITHMETIC.iter().any(|&it| it != sign && is_infix(it));
    is_arithmetic || sides.iter().any(|side| side.builds_formula_with(sign))
}

impl RightSide {
    fn new((left, right, line): (&[Name], &[Name], usize)) -> Self {
        let mut parts = Vec::new();
        let mut has_joined_sign = false;
        for name in right {
            let is_operator = |letter: char| OPERATORS.iter().any(|it| it.0 == letter);
            let is_joined =
                name.text.contains(is_operator) && name.text.contains(char::is_alphanumeric);
            if left.contains(name) && is_nonterminal(name) {
                parts.push(Part::Own);
            } else if is_nonterminal(name) {
                parts.push(Part::Nonterminal);
            } else if !name.is_quoted && (is_joined || name.text.chars().count() == 1) {
                has_joined_sign |= is_joined;
                parts.extend(name.text.chars().map(Part::of));
            } else {
                parts.push(Part::Word);
            }
        }
        Self {
            line,
            parts,
            has_joined_sign,
        }
    }

    /// The parts before and after each use of `sign`, unless that is the first part.
    fn neighbours(&self, sign: char) -> impl Iterator<Item = (Part, Option<Part>)> {
        let places = (1..self.parts.len()).filter(move |&at| self.parts[at] == Part::Sign(sign));
        places.map(|at| (self.parts[at - 1], self.parts.get(at + 1).copied()))
    }

    /// Whether `sign` stands where a regular expression would have it.
    fn applies(&self, sign: char) -> bool {
        self.neighbours(sign).any(|pair| match pair {
            (before, _) if !before.ends_operand() => false,
            _ if sign != '+' => true,
            (_, None | Some(Part::Sign(')'))) => true,
            (Part::Letter(one), Some(Part::Letter(other))) => one != other,
            _ => false,
        })
    }

    /// Whether `sign` stands between two operands, which are not both letters as in `(a+b)*c`.
    fn has_infix(&self, sign: char) -> bool {
        self.neighbours(sign).any(|pair| match pair {
            (Part::Letter(_), Some(Part::Letter(_))) | (_, None) => false,
            (before, Some(after)) => before.ends_operand() && after.begins_operand(),
        })
    }

    /// Whether it is like `* F T`, or like `E * T` and `S S *`.
    fn builds_formula_with(&self, sign: char) -> bool {
        let has_letter = self.parts.iter().any(|it| matches!(it, Part::Letter(_)));
        let is_recursive = self.parts.contains(&Part::Own) && !has_letter;
        self.parts.first() == Some(&Part::Sign(sign))
            || (is_recursive && self.parts.contains(&Part::Sign(sign)))
    }
}

impl Part {
    fn of(letter: char) -> Self {
        if letter.is_alphanumeric() {
            Self::Letter(letter)
        } else {
            Self::Sign(letter)
        }
    }

    fn begins_operand(self) -> bool {
        !matches!(self, Self::Sign(sign) if sign != '(')
    }

    fn ends_operand(self) -> bool {
        !matches!(self, Self::Sign(sign) if !")]}".contains(sign))
    }
}
