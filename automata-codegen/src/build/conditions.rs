//! The conditions of `#[cfg]`, and what a build script knows of them.

use std::collections::BTreeMap;
use std::fmt;

use automata_codegen_common::spec::punctuation;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

/// The keys whose values cargo tells a build script in full.
const KEYS_FROM_CARGO: [&str; 7] = [
    "feature",
    "target_arch",
    "target_endian",
    "target_env",
    "target_family",
    "target_os",
    "target_pointer_width",
];

/// A condition as `#[cfg]` takes it.
pub(super) enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    Atom(Atom),
}

/// A condition with no parts, such as `unix` or `feature = "std"`.
#[derive(Clone)]
pub(super) struct Atom {
    pub(super) tokens: Vec<TokenTree>,
    /// The tokens as text, by which atoms are compared.
    text: String,
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Condition {
    /// Reads the arguments of `cfg(…)`. Whatever is malformed becomes an atom, for rustc to refuse.
    pub(super) fn parse(tokens: TokenStream) -> Self {
        Self::Any(Self::parse_list(tokens))
    }

    fn parse_list(tokens: TokenStream) -> Vec<Self> {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        tokens
            .split(|token| punctuation(token) == Some(','))
            .filter(|condition| !condition.is_empty())
            .map(Self::parse_one)
            .collect()
    }

    fn parse_one(tokens: &[TokenTree]) -> Self {
        if let [TokenTree::Ident(operator), TokenTree::Group(operands)] = tokens {
            match operator.to_string().as_str() {
                "all" => return Self::All(Self::parse_list(operands.stream())),
                "any" => return Self::Any(Self::parse_list(operands.stream())),
                "not" => return Self::Not(Box::new(Self::parse(operands.stream()))),
                _ => {}
            }
        }
        Self::Atom(Atom {
            tokens: tokens.to_vec(),
            text: TokenStream::from_iter(tokens.to_vec()).to_string(),
        })
    }

    /// Evaluates the condition, given the `value` of each atom.
    pub(super) fn holds(&self, value: &dyn Fn(&Atom) -> bool) -> bool {
        match self {
            Self::All(parts) => parts.iter().all(|part| part.holds(value)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(value)),
            Self::Not(part) => !part.holds(value),
            Self::Atom(atom) => value(atom),
        }
    }

    /// Adds its atoms to `atoms`, from left to right.
    pub(super) fn collect_atoms(self, atoms: &mut Vec<Atom>) {
        match self {
            Self::All(parts) | Self::Any(parts) => {
                for part in parts {
                    part.collect_atoms(atoms);
                }
            }
            Self::Not(part) => part.collect_atoms(atoms),
            Self::Atom(atom) => atoms.push(atom),
        }
    }
}

/// All the values of some keys, such as `feature` and `target_os`. By default, no key is known.
#[derive(Clone, Default)]
pub(super) struct KnownConditions {
    values: BTreeMap<String, Vec<String>>,
    /// The only atoms that hold, as text, if every condition is known.
    all_holding: Option<Vec<String>>,
}

impl KnownConditions {
    /// Reads what cargo tells a build script.
    pub(super) fn from_cargo() -> Self {
        let mut known = BTreeMap::new();
        for key in KEYS_FROM_CARGO {
            if let Ok(values) = std::env::var(format!("CARGO_CFG_{}", key.to_uppercase())) {
                let values = values.split(',').map(String::from).collect();
                known.insert(key.to_owned(), values);
            }
        }
        Self {
            values: known,
            all_holding: None,
        }
    }

    /// Knows that the atoms in `holding` are true, and that all others are false.
    pub(super) fn exactly(holding: &[TokenStream]) -> Self {
        Self {
            values: BTreeMap::new(),
            all_holding: Some(holding.iter().map(ToString::to_string).collect()),
        }
    }

    /// The value of an atom, if it is `true` or `false` or tests a key that is known.
    pub(super) fn value(&self, atom: &Atom) -> Option<bool> {
        if let Some(holding) = &self.all_holding {
            return Some(atom.text == "true" || holding.contains(&atom.text));
        }
        match atom.tokens.as_slice() {
            [word] => word.to_string().parse().ok(),
            [key, _equals, value] => {
                let value: syn::LitStr = syn::parse2(value.to_token_stream()).ok()?;
                Some(self.values.get(&key.to_string())?.contains(&value.value()))
            }
            _ => None,
        }
    }
}
