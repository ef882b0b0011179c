//! A tagged automaton as straight code.
//!
//! Each state first chooses the number of a *way*, and then a `match` on that number does what the
//! way says. So a way is written once, even if both bytes and longer characters take it. The
//! optimizer joins the two into one jump.

use automata_codegen_common::emit::literal::{number, pattern};
use automata_codegen_syntax::{TokenStream, format_ident, quote};
use automata_core_regular::pattern::tagged::{TaggedDfa, Target};

use super::tables::{classes, look};
use crate::emit::byte_class::byte_class;
use crate::emit::jumps::FlowWriter;
use crate::plan::{ClassTrie, Flow, NodeId, Run, Step, TaggedCode, Way, deepest};

/// Statements that fill `registers`, or return if there is no match.
pub(super) fn run_code(dfa: &TaggedDfa, code: &TaggedCode) -> TokenStream {
    let states = Writer { dfa, code }.flow(&code.flow);
    let mut ways = code.steps.iter().flat_map(|step| &step.ways);
    let wide_class = ways.any(|way| !way.wide_classes.is_empty()).then(|| {
        let classes = classes("CLASSES", &ClassTrie::of(&dfa.alphabet));
        quote! {
            #classes

            #[inline(never)]
            fn wide_class(bytes: &[u8], at: usize) -> (u32, usize) {
                CLASSES.of_wide(bytes, at)
            }

            #[inline(never)]
            fn skip_wide(bytes: &[u8], at: usize, classes: u64) -> usize {
                CLASSES.skip_wide(bytes, at, classes)
            }
        }
    });
    let has_runs = code.steps.iter().any(|step| step.run.is_some());
    let last = has_runs.then(|| quote!(let last = last_block(bytes);));
    quote! {
        #wide_class
        #last
        let mut at = subject.start();
        let mut state: u32 = 0;
        let mut way: u32;
        let mut length: usize;
        'accepted: { #states }
    }
}

struct Writer<'a> {
    dfa: &'a TaggedDfa,
    code: &'a TaggedCode,
}

impl FlowWriter for Writer<'_> {
    fn node(&mut self, id: NodeId, successors: &[Flow]) -> TokenStream {
        match id {
            NodeId::START => self.flow(&successors[0]),
            _ => self.state(id, successors),
        }
    }
}

impl Writer<'_> {
    fn state(&mut self, node: NodeId, successors: &[Flow]) -> TokenStream {
        let step = &self.code.steps[node.0 - 1];
        let run = step.run.as_ref().map(|run| self.run(node, run));
        let choice = choose_way(step);
        let mut bodies = Vec::new();
        for (index, way) in step.ways.iter().enumerate() {
            let program = self.program(way.taken.program, &quote!(at));
            bodies.push(match way.taken.to {
                Target::Accept => quote!(#program break 'accepted;),
                Target::State(_) => {
                    let onward = self.flow(&successors[index]);
                    quote!(#program at += length; #onward)
                }
            });
        }
        let ways = take_way(bodies, deepest(successors));
        quote!(#run #choice #ways)
    }

    fn run(&self, node: NodeId, run: &Run) -> TokenStream {
        let name = format_ident!("RUN_{}", node.0);
        let class = byte_class(&name, &run.class);
        let skip = quote!(#class at = #name.skip_short(bytes, &last, at););
        if run.program == 0 {
            return skip;
        }
        let program = self.program(run.program, &quote!(at - 1));
        quote! {
            let from = at;
            #skip
            if at != from { #program }
        }
    }

    fn program(&self, program: usize, position: &TokenStream) -> TokenStream {
        let mut statements = TokenStream::new();
        for operation in &self.dfa.programs[program] {
            let to = number(operation.to);
            statements.extend(match operation.from.map(number) {
                Some(from) => quote!(registers[#to] = registers[#from];),
                None => quote!(registers[#to] = #position;),
            });
        }
        statements
    }
}

/// Runs the body that `way` names. Each ends in a jump.
///
/// The `last` one comes after the `match`, so that a long chain of states does not nest.
fn take_way(mut bodies: Vec<TokenStream>, last: usize) -> TokenStream {
    if bodies.is_empty() {
        return quote!(return Err(at););
    }
    let last_body = bodies.remove(last);
    if bodies.is_empty() {
        return last_body;
    }
    let numbers = (0..=bodies.len()).filter(|&way| way != last).map(number);
    quote!(match way { #(#numbers => { #bodies })* _ => {} } #last_body)
}

/// Sets `way`, and `length` to the number of bytes that it reads.
fn choose_way(step: &Step) -> TokenStream {
    let Some(test) = step.test else {
        return choose_by_symbol(&step.ways);
    };
    let mut arms = Vec::new();
    for (index, way) in step.ways.iter().enumerate() {
        let index = number(index);
        let holds = way.is_last;
        arms.push(quote!(#holds => (#index, 0),));
    }
    let otherwise = if step.ignores_answer {
        quote!((0, 0))
    } else {
        quote!(return Err(at))
    };
    let look = look(test);
    quote!((way, length) = match Look::holds(#look, subject, at) { #(#arms)* _ => #otherwise };)
}

fn choose_by_symbol(ways: &[Way]) -> TokenStream {
    let mut arms = Vec::new();
    let mut wide_arms = Vec::new();
    for (index, way) in ways.iter().enumerate() {
        let index = number(index);
        if !way.bytes.is_empty() {
            let bytes = pattern(way.bytes);
            arms.push(quote!(Some(#bytes) => (#index, 1),));
        }
        if !way.wide_classes.is_empty() {
            let classes = way.wide_classes.iter().copied().map(number);
            let length = match way.repeated_classes {
                0 => quote!(length),
                repeated => {
                    let repeated = number(repeated);
                    quote!(skip_wide(bytes, at + length, #repeated) - at)
                }
            };
            wide_arms.push(quote!((#(#classes)|*, length) => (#index, #length),));
        }
        if way.is_last {
            arms.push(quote!(None => (#index, 0),));
        }
    }
    if !wide_arms.is_empty() {
        arms.push(quote! {
            Some(0x80..=0xFF) => match wide_class(bytes, at) { #(#wide_arms)* _ => return Err(at) },
        });
    }
    quote!((way, length) = match bytes.get(at) { #(#arms)* _ => return Err(at) };)
}
