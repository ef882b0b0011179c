//! The fast path of a lexer as straight code: a `match` for each state, joined by blocks and loops.
//!
//! The code keeps three positions in `bytes`. The scan of a match begins at `from`, which is where
//! the table takes over if the code gives up. The match itself begins at `start`, which is one byte
//! later if a space was stepped over. The next byte to read is at `at`.

use automata_codegen_common::emit::literal::{number, pattern, table};
use automata_codegen_common::plan::{pack, width_for};
use automata_codegen_syntax::{TokenStream, format_ident, quote};
use automata_core_regular::regular::ByteSet;

use super::byte_class::byte_class;
use super::jumps::{FlowWriter, ending_in_wildcard};
use super::keywords::keywords;
use super::outcomes::Outcomes;
use crate::lower::Mode;
use crate::plan::{
    Arm, Direct, Dispatch, Exit, FastPath, Flow, Node, NodeId, OtherVersion, Placement, Singles,
    StateNode, Target,
};

/// The variables that this code declares, besides `byte` and `state`.
pub(super) const VARIABLES: &[&str] = &["arm", "at", "bytes", "from", "mode", "second", "start"];

/// The direct code of all modes.
#[derive(Default)]
pub(super) struct Scan {
    pub(super) imports: TokenStream,
    /// The items of the runtime's trait `Machine`.
    pub(super) trait_items: TokenStream,
    /// The functions of the modes that are not inlined.
    pub(super) functions: Vec<TokenStream>,
}

impl Scan {
    /// There must be a fast path for each of `modes`.
    pub(super) fn of(modes: &[Mode], fast_paths: &[FastPath], outcomes: &Outcomes) -> Self {
        let mut bodies = Vec::new();
        let mut functions = Vec::new();
        let mut moves_from = false;
        for (index, (mode, fast_path)) in modes.iter().zip(fast_paths).enumerate() {
            let code = ModeCode::of(&fast_path.direct, outcomes);
            match fast_path.placement {
                Placement::Inline => {
                    moves_from |= code.moves_from;
                    bodies.push(code.body);
                }
                Placement::Function => {
                    let name = format_ident!("scan_mode_{index}");
                    let doc = format!(" The direct code of the mode `{}`.", mode.name);
                    let mutable = mutable_if(code.moves_from);
                    let body = code.body;
                    functions.push(quote! {
                        #[doc = #doc]
                        #[inline(never)]
                        fn #name(bytes: &[u8], #mutable from: usize) -> Found { #body }
                    });
                    bodies.push(quote!(#name(bytes, from)));
                }
            }
        }
        Self {
            imports: quote! {
                use ::core::option::Option::Some;
            },
            trait_items: scan_function(modes, &bodies, moves_from),
            functions,
        }
    }
}

/// The function that runs the body of the current mode.
fn scan_function(modes: &[Mode], bodies: &[TokenStream], moves_from: bool) -> TokenStream {
    let mutable = mutable_if(moves_from);
    let function = if let [body] = bodies {
        quote!(fn scan(bytes: &[u8], #mutable from: usize, _: usize) -> Found { #body })
    } else {
        let docs = modes.iter().map(|mode| format!(" In `{}`.", mode.name));
        let patterns = ending_in_wildcard(0..bodies.len());
        quote! {
            fn scan(bytes: &[u8], #mutable from: usize, mode: usize) -> Found {
                match mode { #(#[doc = #docs] #patterns => { #bodies })* }
            }
        }
    };
    quote! {
        const DIRECT: bool = true;

        #[inline(always)]
        #function
    }
}

/// The code that finds the next match in one mode.
struct ModeCode {
    body: TokenStream,
    /// Whether it assigns to `from`, which it does when it skips a match.
    moves_from: bool,
}

impl ModeCode {
    fn of(direct: &Direct, outcomes: &Outcomes) -> Self {
        let mut writer = Writer {
            direct,
            outcomes,
            tables: Vec::new(),
            skips: false,
            advances: false,
            switches: false,
        };
        if let Some(hash) = &direct.keywords {
            writer.tables.push(keywords(hash, outcomes));
        }
        let states = writer.flow(&direct.flow);

        let line_start = leave_line_start_to_table(direct.line_start);
        let other_version = direct.other_version.as_ref().map(leave_version_to_table);
        let start = declare_start(direct.steps_over_space);
        let mutable = mutable_if(writer.advances);
        let state = writer.switches.then(|| quote!(let mut state: u32;));
        let mut code = quote! {
            #line_start
            #other_version
            #start
            let #mutable at = start;
            #state
            #states
        };
        if writer.skips {
            code = quote!('token: loop { #code });
        }
        let tables = writer.tables;
        Self {
            body: quote!(#(#tables)* #code),
            moves_from: writer.skips,
        }
    }
}

/// Gives up at the start of a line, if the next byte could begin a rule with `at_line_start`.
fn leave_line_start_to_table(first_bytes: ByteSet) -> Option<TokenStream> {
    if first_bytes.is_empty() {
        return None;
    }
    let first_bytes = pattern(first_bytes);
    Some(quote! {
        if ::core::matches!(bytes.get(from), Some(#first_bytes))
            && (from == 0 || bytes[from - 1] == b'\n')
        {
            return Found::unknown(from);
        }
    })
}

/// Gives up where an assertion about the previous character could change the next token.
fn leave_version_to_table(version: &OtherVersion) -> TokenStream {
    let first_bytes = pattern(version.first_bytes);
    let usual_before = pattern(version.usual_before);
    quote! {
        if ::core::matches!(bytes.get(from), Some(#first_bytes))
            && !::core::matches!(bytes.get(from.wrapping_sub(1)), Some(#usual_before))
        {
            return Found::unknown(from);
        }
    }
}

fn declare_start(steps_over_space: bool) -> TokenStream {
    if !steps_over_space {
        return quote!(let start = from;);
    }
    // Without `black_box`, the optimizer turns this `if` into an addition of 0 or 1. The load of
    // the token's first byte would then wait for the load of the byte before it. A branch is
    // predicted, so both loads run at once. The hint itself compiles to no instruction.
    quote! {
        /// The hint keeps this a branch, so that the next load need not wait for this one.
        let mut start = from;
        if let Some(b' ') = bytes.get(start) {
            start += 1;
            ::core::hint::black_box(());
        }
    }
}

/// Writes the states of one mode, and notes what their code needs around it.
struct Writer<'a> {
    direct: &'a Direct,
    outcomes: &'a Outcomes,
    /// The declarations of the tables that the code reads.
    tables: Vec<TokenStream>,
    /// Whether the code continues the loop `'token`.
    skips: bool,
    /// Whether the code assigns to `at`.
    advances: bool,
    /// Whether the code enters a cycle by the variable `state`.
    switches: bool,
}

impl FlowWriter for Writer<'_> {
    fn node(&mut self, id: NodeId, successors: &[Flow]) -> TokenStream {
        match &self.direct.nodes[id.0] {
            Node::State(state) => self.state(id, state, successors),
            Node::Word { otherwise } => {
                let otherwise = self.outcomes.number(*otherwise);
                quote! {
                    return Found {
                        outcome: KEYWORDS.find(bytes, start, at, #otherwise),
                        start,
                        end: at,
                    };
                }
            }
        }
    }

    fn note_switch(&mut self) {
        self.switches = true;
    }
}

impl Writer<'_> {
    fn state(&mut self, id: NodeId, state: &StateNode, successors: &[Flow]) -> TokenStream {
        let doc = if id == NodeId::START {
            String::from(" State 0, at the start of a token.")
        } else {
            format!(" State {}, after {}.", id.0, state.example)
        };
        let run = state.run.as_ref().map(|class| {
            self.advances = true;
            let name = format_ident!("RUN_{}", id.0);
            let declaration = byte_class(&name, class);
            quote!(#declaration at = #name.skip(bytes, at);)
        });
        let singles = match &self.direct.singles {
            Some(singles) if id == NodeId::START => Some(self.singles(singles)),
            _ => None,
        };
        // Even with one arm there must be a next byte, or a stream's next chunk might go on.
        let byte = if state.arms.len() > 1 || singles.is_some() {
            quote!(&byte)
        } else {
            quote!(_)
        };
        let bodies = self.arm_bodies(&state.arms, successors);
        let dispatch = match state.dispatch {
            Dispatch::Compare => compare(&state.arms, &bodies),
            Dispatch::LookUp { branches } => self.look_up(id, &state.arms, &bodies, branches),
        };
        quote! {
            #[doc = #doc]
            #run
            let Some(#byte) = bytes.get(at) else { return Found::unknown(from); };
            #singles
            #dispatch
        }
    }

    /// The code of each arm. None of it runs off its end.
    fn arm_bodies(&mut self, arms: &[Arm], successors: &[Flow]) -> Vec<TokenStream> {
        let mut successors = successors.iter();
        let mut bodies = Vec::new();
        for arm in arms {
            let rest = match arm.target {
                Target::Node(_) => self.flow(successors.next().expect("each successor has a flow")),
                Target::Exit(exit) => self.exit(exit),
            };
            if arm.consumes {
                self.advances = true;
                bodies.push(quote!(at += 1; #rest));
            } else {
                bodies.push(rest);
            }
        }
        bodies
    }

    fn exit(&mut self, exit: Exit) -> TokenStream {
        match exit {
            Exit::Token(outcome) => {
                let outcome = self.outcomes.number(outcome);
                quote!(return Found { outcome: #outcome, start, end: at };)
            }
            Exit::Skip => {
                self.skips = true;
                quote!(from = at; continue 'token;)
            }
            Exit::GiveUp => quote!(return Found::unknown(from);),
        }
    }

    /// Picks one of `bodies` by the code that a table gives the byte.
    fn look_up(
        &mut self,
        id: NodeId,
        arms: &[Arm],
        bodies: &[TokenStream],
        branches: usize,
    ) -> TokenStream {
        // The bytes of a run have no arm. They never get here, so any code will do for them.
        let mut codes = [Dispatch::code(arms.len() - 1, branches); 256];
        for (index, arm) in arms.iter().enumerate() {
            for byte in arm.bytes.iter() {
                codes[usize::from(byte)] = Dispatch::code(index, branches);
            }
        }
        let name = format!("ARMS_{}", id.0);
        self.tables.push(table(&name, &codes));
        let name = format_ident!("{name}");

        let (likely, others) = bodies.split_at(branches);
        let bits = (0..branches).map(|index| number(Dispatch::code(index, branches)));
        let rest = if let [only] = others {
            only.clone()
        } else {
            let patterns = ending_in_wildcard(branches..arms.len());
            quote!(match arm { #(#patterns => { #others })* })
        };
        quote! {
            let arm = #name[byte as usize];
            #(if arm & #bits != 0 { #likely })*
            #rest
        }
    }

    fn singles(&mut self, singles: &Singles) -> TokenStream {
        let width = width_for(singles.outcomes.iter().copied().max().unwrap_or(0));
        self.tables.push(table("BLOCKERS", &singles.blockers));
        self.tables.push(table("KINDS", &singles.kinds));
        self.tables
            .push(table("SINGLES", &pack(&singles.outcomes, width)));
        let width = number(width);
        quote! {
            /// One test finds all the tokens that are a single byte.
            let Some(&second) = bytes.get(at + 1) else { return Found::unknown(from); };
            if BLOCKERS[byte as usize] & KINDS[second as usize] == 0 {
                return Found {
                    outcome: entry(&SINGLES, #width, byte as usize),
                    start,
                    end: at + 1,
                };
            }
        }
    }
}

/// Picks one of `bodies` by comparing the byte.
fn compare(arms: &[Arm], bodies: &[TokenStream]) -> TokenStream {
    match bodies {
        // The run takes every byte, so the input has ended before this.
        [] => quote!(return Found::unknown(from);),
        [only] => only.clone(),
        [others @ .., last] => {
            let patterns = arms[..others.len()].iter().map(|arm| pattern(arm.bytes));
            quote!(match byte { #(#patterns => { #others })* _ => { #last } })
        }
    }
}

/// `mut`, but only where it is needed, since rustc warns of any other.
fn mutable_if(is_assigned: bool) -> Option<TokenStream> {
    is_assigned.then(|| quote!(mut))
}
