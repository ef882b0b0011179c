//! Proves two machines of one kind equal by renaming.
//!
//! Idea: write each as a set of facts, in which the order of the rules and the names of states,
//! nonterminals, stack symbols and marks do not matter. What cannot change the language is left
//! out. Then look for an isomorphism.
//!
//! The inputs of a Turing machine that declares no alphabet are the words over its
//! [likely input](TuringMachine::likely_input), as in every search. Its other symbols are marks.

use super::isomorphism::{Facts, Token, are_isomorphic};
use super::state_graph::{Edge, StateGraph};
use crate::workbench::grammar::{Grammar, Item};
use crate::workbench::machine::Machine;
use crate::workbench::pushdown::Pda;
use crate::workbench::turing::{Action, Direction, Read, Shape, TuringMachine};
use crate::workbench::words::{Alphabet, Symbol};
use crate::workbench::work::{Fuel, Limits, Refusal};

/// These are inputs by custom, even if a machine also writes them, so they are never renamed.
const CUSTOMARY_INPUT: &str = "abcd";

/// The symbols around the input on a bounded tape.
const TAPE_ENDS: &str = "[]";

/// What two Turing machines must agree on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Observed {
    Acceptance,
    /// Also whether they halt, and what is on their tapes then.
    Tapes,
}

pub(super) fn have_same_language(first: &Machine, second: &Machine, limits: Limits) -> bool {
    let fuel = &mut limits.fuel();
    let mut alphabet = first.alphabet().clone();
    alphabet.add_all(second.alphabet());
    let facts = match (first, second) {
        (Machine::Pcp(_), _) => return false,
        _ if first == second => return true,
        (Machine::Turing(first), Machine::Turing(second)) => {
            return are_same_turing_machine(first, second, Observed::Acceptance, fuel);
        }
        _ => [first, second].map(|machine| match machine {
            Machine::Grammar(grammar) => Some(grammar_facts(grammar, &alphabet)),
            Machine::Pda(pda) => pda_facts(pda, &alphabet, fuel).ok(),
            Machine::Counter(machine) => pda_facts(&machine.to_pda(), &alphabet, fuel).ok(),
            _ => None,
        }),
    };
    match facts {
        [Some(first), Some(second)] => are_isomorphic(&first, &second, fuel) == Ok(true),
        _ => false,
    }
}

pub(super) fn have_same_tapes(
    first: &TuringMachine,
    second: &TuringMachine,
    limits: Limits,
) -> bool {
    first == second || are_same_turing_machine(first, second, Observed::Tapes, &mut limits.fuel())
}

fn grammar_facts(grammar: &Grammar, common: &Alphabet) -> Facts {
    let token = |&item: &Item| match item {
        Item::Terminal(symbol) => Token::Fixed(common.import(&grammar.alphabet, Symbol(symbol))),
        Item::Nonterminal(number) => Token::State(number),
    };
    let mut facts = Facts::from([vec![Token::Keyword("start symbol"), Token::State(0)]]);
    for rule in &grammar.rules {
        let mut fact: Vec<Token> = rule.left.iter().map(token).collect();
        fact.push(Token::Keyword("->"));
        fact.extend(rule.right.iter().map(token));
        facts.insert(fact);
    }
    facts
}

fn pda_facts(pda: &Pda, common: &Alphabet, fuel: &mut Fuel) -> Result<Facts, Refusal> {
    let add_word = |tokens: &mut Vec<Token>, keyword, word: &[Symbol]| {
        tokens.push(Token::Keyword(keyword));
        tokens.extend(word.iter().copied().map(Token::Mark));
    };
    let mut graph = StateGraph {
        roles: vec![None; pda.states.len()],
        edges: Vec::new(),
    };
    for by in &pda.moves {
        let read = by
            .read
            .map(|it| Token::Fixed(common.import(&pda.alphabet, it)));
        let mut label = Vec::from_iter(read);
        for (pop, push) in &by.stacks {
            add_word(&mut label, "pop", pop);
            add_word(&mut label, "push", push);
        }
        graph.edges.push(Edge {
            from: by.from,
            label,
            to: by.to,
        });
    }

    let mut header = vec![Token::Keyword("by empty stack")];
    if let Some(accepting) = &pda.accepting {
        header = vec![Token::Keyword("by final state")];
        for &state in accepting {
            graph.roles[state as usize] = Some("accepts");
        }
        graph.drop_dead_ends();
    }
    for stack in &pda.stacks {
        add_word(&mut header, "stack", stack);
    }
    let mut facts = graph.into_facts(fuel)?;
    facts.insert(header);
    Ok(facts)
}

fn are_same_turing_machine(
    first: &TuringMachine,
    second: &TuringMachine,
    observed: Observed,
    fuel: &mut Fuel,
) -> bool {
    let mut input = first.likely_input();
    input.add_all(&second.likely_input());
    let hardware = |it: &TuringMachine| (it.shape, it.heads, it.shares_tape, it.print.is_some());
    if hardware(first) != hardware(second) || !takes(first, &input) || !takes(second, &input) {
        return false;
    }

    // What an enumerator emits is on its tape.
    let observed = if first.print.is_some() {
        Observed::Tapes
    } else {
        observed
    };
    let mut fixed = input;
    for letter in CUSTOMARY_INPUT.chars().chain(TAPE_ENDS.chars()) {
        fixed.add(&letter.to_string());
    }
    if observed == Observed::Tapes {
        fixed.add_all(&first.symbols);
        fixed.add_all(&second.symbols);
    }
    let facts = [first, second].map(|it| turing_graph(it, &fixed, observed).into_facts(fuel));
    match facts {
        [Ok(first), Ok(second)] => are_isomorphic(&first, &second, fuel) == Ok(true),
        _ => false,
    }
}

/// Whether a machine runs on every word over `input`, and takes none of its symbols for a blank.
fn takes(machine: &TuringMachine, input: &Alphabet) -> bool {
    let allows = |declared: &Alphabet| {
        let mut symbols = input.symbols();
        symbols.all(|symbol| declared.contains(declared.import(input, symbol)))
    };
    let blank = machine.symbols.name(machine.blank);
    let blank_is_tape_end = machine.shape == Shape::Bounded && TAPE_ENDS.contains(&*blank);
    input.symbol(&blank).is_none()
        && !blank_is_tape_end
        && machine.input.as_ref().is_none_or(allows)
}

fn turing_graph(machine: &TuringMachine, fixed: &Alphabet, observed: Observed) -> StateGraph {
    let mut roles = vec![None; machine.states.len()];
    if let Some(state) = machine.print {
        roles[state as usize] = Some("prints");
    }
    for &state in &machine.accepting {
        let prints = machine.print == Some(state);
        roles[state as usize] = Some(if prints {
            "prints and accepts"
        } else {
            "accepts"
        });
    }

    let mut edges = Vec::new();
    for rule in machine.live_rules() {
        let is_last_move = roles[rule.to as usize] == Some("accepts");
        let mut label = Vec::new();
        for &action in &rule.actions {
            let action = essence(action, is_last_move, machine, observed);
            label.extend(action_tokens(action, machine, fixed));
        }
        edges.push(Edge {
            from: rule.from,
            label,
            to: rule.to,
        });
    }

    let mut graph = StateGraph { roles, edges };
    // A rule that leads nowhere still matters if it keeps a vaguer one from applying.
    let mut actions = machine.rules.iter().flat_map(|rule| &rule.actions);
    if observed == Observed::Acceptance && actions.all(|it| matches!(it.read, Read::Is(_))) {
        graph.drop_dead_ends();
    }
    graph
}

/// The action without what cannot be observed.
fn essence(
    mut action: Action,
    is_last_move: bool,
    machine: &TuringMachine,
    observed: Observed,
) -> Action {
    // On a shared tape, writing what was read may undo what another head writes.
    let writes_what_it_read = action.write.is_some_and(|it| action.read == Read::Is(it));
    let changes_nothing = writes_what_it_read && !machine.shares_tape;
    if changes_nothing || (is_last_move && observed == Observed::Acceptance) {
        action.write = None;
    }
    // On a tape with an end, the direction decides whether the rule applies at all.
    if is_last_move && matches!(machine.shape, Shape::TwoWay | Shape::Grid) {
        action.direction = Direction::Stay;
    }
    action
}

fn action_tokens(action: Action, machine: &TuringMachine, fixed: &Alphabet) -> [Token; 4] {
    let token = |symbol: Symbol| match fixed.symbol(&machine.symbols.name(symbol)) {
        _ if symbol == machine.blank => Token::Keyword("blank"),
        Some(symbol) => Token::Fixed(symbol),
        None => Token::Mark(symbol),
    };
    let [test, read] = match action.read {
        Read::Is(symbol) => [Token::Keyword("is"), token(symbol)],
        Read::Not(symbol) => [Token::Keyword("is not"), token(symbol)],
        Read::Any => [Token::Keyword("is"), Token::Keyword("anything")],
    };
    let write = action.write.map_or(Token::Keyword("unchanged"), token);
    [test, read, write, Token::Keyword(action.direction.letter())]
}
