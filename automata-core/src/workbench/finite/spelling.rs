//! From words of named symbols to the bytes that spell them, for recognizers that are compiled.
//!
//! Text is split into symbols as `Alphabet::split` does it, by longest match.
//!
//! Idea: an NFA reads one character at a time, and guesses where each symbol ends. If a symbol's
//! name begins a longer name, the NFA goes on following that *rival* in a trie of all names, and
//! dies if the rival is completed. So with the symbols `a`, `b` and `ab`, it never reads the text
//! `ab` as two symbols.
//! Cost: linear in the names on the DFA's moves, times the number of sets of rivals.

use std::collections::{BTreeMap, HashMap, HashSet};

use regex_syntax::utf8::Utf8Sequences;

use super::language::Language;
use crate::kernel::regular::{Dfa, Edge, Label, Nfa, StateId, Symbol, determinize, minimize};
use crate::workbench::words::{Alphabet, Range};
use crate::workbench::work::{Limits, Refusal};

/// The NFA may have this many places for each state that the DFA may have.
const PLACES_PER_STATE: usize = 4;
/// The steps that one character of a long name costs. It takes several look-ups in hash tables.
const STEPS_PER_LETTER: usize = 10;

impl Language {
    /// The minimal DFA of its words in UTF-8.
    ///
    /// If some symbol's name is longer than one character, spaces may stand between symbols.
    ///
    /// # Errors
    /// If it outgrows the limit of states.
    pub fn spelled(&self, limits: Limits) -> Result<Dfa, Refusal> {
        let budget = limits.budget();
        let names = Trie::of(&self.alphabet);
        let columns = character_columns(self);
        let mut speller = Speller::new(self, &names, &columns);
        while let Some((place, id)) = speller.pending.pop() {
            speller.expand(&place, id);
            budget.check(speller.ids.len() / PLACES_PER_STATE, speller.steps)?;
        }
        Ok(minimize(&determinize(&speller.into_nfa(), budget)?))
    }
}

/// The characters of the alphabet, in ranges that every move and every name treats alike.
fn character_columns(language: &Language) -> Vec<Range> {
    let mut used: Vec<Range> = Vec::new();
    for state in language.dfa.states() {
        let edges = language.dfa.edges(state).iter();
        used.extend(edges.map(|edge| (edge.first, edge.last)));
    }
    for name in language.alphabet.long_names() {
        used.extend(name.chars().map(|letter| (letter.into(), letter.into())));
    }
    let mut columns = language.alphabet.columns(used);
    columns.retain(|(first, _)| char::from_u32(first.0).is_some());
    columns
}

/// A node of the [`Trie`], which stands for a prefix of some long name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Prefix(usize);

impl Prefix {
    const EMPTY: Self = Self(0);
}

/// The names of more than one character.
struct Trie {
    nodes: Vec<Node>,
    /// The node of each symbol's whole name.
    whole_names: BTreeMap<Symbol, Prefix>,
}

struct Node {
    parent: Prefix,
    last_letter: char,
    children: BTreeMap<char, Prefix>,
    /// The symbol whose whole name this is.
    symbol: Option<Symbol>,
}

impl Node {
    fn new(parent: Prefix, last_letter: char) -> Self {
        Self {
            parent,
            last_letter,
            children: BTreeMap::new(),
            symbol: None,
        }
    }
}

impl Trie {
    fn of(alphabet: &Alphabet) -> Self {
        let mut trie = Self {
            nodes: vec![Node::new(Prefix::EMPTY, '\0')],
            whole_names: BTreeMap::new(),
        };
        for name in alphabet.long_names() {
            let symbol = alphabet
                .symbol(name)
                .expect("the name is the alphabet's own");
            let whole = trie.insert(name);
            trie.nodes[whole.0].symbol = Some(symbol);
            trie.whole_names.insert(symbol, whole);
        }
        trie
    }

    fn insert(&mut self, name: &str) -> Prefix {
        let mut prefix = Prefix::EMPTY;
        for letter in name.chars() {
            let fresh = Prefix(self.nodes.len());
            let child = *self.nodes[prefix.0].children.entry(letter).or_insert(fresh);
            if child == fresh {
                self.nodes.push(Node::new(prefix, letter));
            }
            prefix = child;
        }
        prefix
    }

    fn child(&self, prefix: Prefix, letter: char) -> Option<Prefix> {
        self.nodes[prefix.0].children.get(&letter).copied()
    }

    /// The rivals that are left after `letter`, or `None` if it completes one of them.
    fn advance(&self, rivals: &[Prefix], letter: char) -> Option<Vec<Prefix>> {
        let mut left = Vec::new();
        for child in rivals.iter().filter_map(|&rival| self.child(rival, letter)) {
            if self.nodes[child.0].symbol.is_some() {
                return None;
            }
            left.push(child);
        }
        Some(left)
    }
}

/// A state of the NFA, at the boundary of a character.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    /// The state of the language's DFA, after the last whole symbol.
    state: StateId,
    position: Position,
    /// The longer names that earlier symbols could still turn out to be the start of.
    rivals: Vec<Prefix>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Position {
    Start,
    AfterSymbol,
    AfterSpace,
    /// This much of a long name has been read.
    InName(Prefix),
}

/// A state of the NFA with the moves that have been found so far.
#[derive(Default)]
struct Row {
    accepts: bool,
    edges: Vec<Edge>,
}

struct Speller<'a> {
    dfa: &'a Dfa,
    names: &'a Trie,
    columns: &'a [Range],
    allows_spaces: bool,
    /// For a state and a prefix, the prefixes one letter longer that lead to a move of that state.
    continuations: HashMap<(StateId, Prefix), Vec<Prefix>>,
    /// The states whose continuations have been worked out.
    prepared: HashSet<StateId>,
    ids: HashMap<Place, StateId>,
    pending: Vec<(Place, StateId)>,
    rows: Vec<Row>,
    steps: usize,
}

impl<'a> Speller<'a> {
    fn new(language: &'a Language, names: &'a Trie, columns: &'a [Range]) -> Self {
        let alphabet = &language.alphabet;
        let mut speller = Self {
            dfa: &language.dfa,
            names,
            columns,
            allows_spaces: !alphabet.long_names().is_empty() && !alphabet.contains(' '.into()),
            continuations: HashMap::new(),
            prepared: HashSet::new(),
            ids: HashMap::new(),
            pending: Vec::new(),
            rows: Vec::new(),
            steps: 0,
        };
        speller.id_of(Dfa::START, Position::Start, Vec::new());
        speller
    }

    /// Adds the moves out of `place`, which is the state `id` of the NFA.
    fn expand(&mut self, place: &Place, id: StateId) {
        if let Position::InName(prefix) = place.position {
            self.continue_names(place, id, prefix);
            return;
        }
        // Spaces stand only between symbols.
        self.rows[id.index()].accepts =
            place.position != Position::AfterSpace && self.dfa.label(place.state).is_some();
        if self.allows_spaces && place.position != Position::Start {
            let space = Symbol::from(' ');
            self.read_characters(place, id, (space, space), place.state, Position::AfterSpace);
        }
        for edge in self.dfa.edges(place.state) {
            let from = self.columns.partition_point(|column| column.0 < edge.first);
            let to = self.columns.partition_point(|column| column.0 <= edge.last);
            for &column in &self.columns[from..to] {
                self.read_characters(place, id, column, edge.to, Position::AfterSymbol);
            }
        }
        self.prepare_continuations(place.state);
        self.continue_names(place, id, Prefix::EMPTY);
    }

    /// Adds the move on a column of characters, each of which is a symbol or a space by itself.
    fn read_characters(
        &mut self,
        place: &Place,
        id: StateId,
        (first, last): Range,
        state: StateId,
        position: Position,
    ) {
        self.steps += 1 + place.rivals.len();
        let [first, last] = [first, last]
            .map(|symbol| char::from_u32(symbol.0).expect("the columns hold only characters"));
        // A character of a name has a column to itself, so the first stands for all.
        let Some(mut rivals) = self.names.advance(&place.rivals, first) else {
            return;
        };
        if let Some(longer) = self.names.child(Prefix::EMPTY, first) {
            rivals.push(longer);
        }
        let to = self.id_of(state, position, rivals);
        self.add_utf8_moves(id, first, last, to);
    }

    /// Finds the part of the trie that spells the long names on the moves of `state`.
    fn prepare_continuations(&mut self, state: StateId) {
        if self.names.whole_names.is_empty() || !self.prepared.insert(state) {
            return;
        }
        let mut seen = HashSet::from([Prefix::EMPTY]);
        for edge in self.dfa.edges(state) {
            for (_, &whole) in self.names.whole_names.range(edge.first..=edge.last) {
                let mut prefix = whole;
                while seen.insert(prefix) {
                    let parent = self.names.nodes[prefix.0].parent;
                    let siblings = self.continuations.entry((state, parent)).or_default();
                    siblings.push(prefix);
                    self.steps += STEPS_PER_LETTER;
                    prefix = parent;
                }
            }
        }
    }

    /// Adds the moves on each letter that can follow `prefix` in a long name.
    fn continue_names(&mut self, place: &Place, id: StateId, prefix: Prefix) {
        let continuations = self.continuations.get(&(place.state, prefix));
        for longer in continuations.cloned().unwrap_or_default() {
            self.steps += STEPS_PER_LETTER + place.rivals.len();
            let node = &self.names.nodes[longer.0];
            let letter = node.last_letter;
            let Some(mut rivals) = self.names.advance(&place.rivals, letter) else {
                continue;
            };
            if self.continuations.contains_key(&(place.state, longer)) {
                let to = self.id_of(place.state, Position::InName(longer), rivals.clone());
                self.add_utf8_moves(id, letter, letter, to);
            }
            if let Some(symbol) = node.symbol
                && let Some(next) = self.dfa.step(place.state, symbol)
            {
                if !node.children.is_empty() {
                    rivals.push(longer);
                }
                let to = self.id_of(next, Position::AfterSymbol, rivals);
                self.add_utf8_moves(id, letter, letter, to);
            }
        }
    }

    /// The NFA's state for a place. A new one is queued to be expanded.
    fn id_of(&mut self, state: StateId, position: Position, rivals: Vec<Prefix>) -> StateId {
        let place = Place {
            state,
            position,
            rivals,
        };
        if let Some(&id) = self.ids.get(&place) {
            return id;
        }
        let id = self.add_row();
        self.ids.insert(place.clone(), id);
        self.pending.push((place, id));
        id
    }

    fn add_row(&mut self) -> StateId {
        self.steps += 1;
        self.rows.push(Row::default());
        StateId(self.rows.len() as u32 - 1)
    }

    /// Adds paths from `from` to `to` for the bytes of the characters from `first` to `last`.
    fn add_utf8_moves(&mut self, from: StateId, first: char, last: char, to: StateId) {
        for sequence in Utf8Sequences::new(first, last) {
            let mut at = from;
            for (index, bytes) in sequence.as_slice().iter().enumerate() {
                let is_last = index + 1 == sequence.len();
                let next = if is_last { to } else { self.add_row() };
                let edge = Edge::new(bytes.start.into(), bytes.end.into(), next);
                self.rows[at.index()].edges.push(edge);
                at = next;
            }
        }
    }

    fn into_nfa(self) -> Nfa {
        let mut nfa = Nfa::new();
        for row in &self.rows {
            nfa.add_state(row.accepts.then_some(Label::ACCEPT), &row.edges, &[]);
        }
        nfa.add_start(StateId(0));
        nfa
    }
}
