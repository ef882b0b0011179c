//! Membership for a machine with one stack, by a graph-structured stack (Lang, 1974; Tomita, 1985).
//!
//! Idea: follow all computations at once, one input position after the other. What a machine does
//! above a stack symbol depends only on the position and the state in which it pushed that symbol.
//! So all such pushes share one node, which lists the nodes that it can lie on. ε-moves that push
//! for ever only make a cycle in this graph, and the algorithm still ends.
//! Invariant: a *thread* is a state and a top node. Each path from that node down to the bottom is
//! a stack that the machine can have in that state, at the present position.
//! Cost: linear for a deterministic machine, and cubic at worst.

use super::{Pda, START};
use crate::kernel::intern::Interner;
use crate::workbench::words::Symbol;
use crate::workbench::work::{Fuel, Refusal};

/// A node or a thread takes as much memory as this many links between nodes.
const NODE_WEIGHT: usize = 4;

/// One step pays for clearing the entries for this many states.
const STATES_PER_STEP: usize = 256;

/// One of the parts that a move is cut into.
#[derive(Clone, Copy)]
enum Operation {
    Read(Symbol),
    Pop(Symbol),
    Push(Symbol),
    Nothing,
}

#[derive(Clone, Copy)]
struct Transition {
    operation: Operation,
    to: u32,
}

/// A machine with one stack that is prepared for deciding many words.
///
/// Each move is cut into single operations, with new states between them. Only one transition leads
/// into such a state, so the state after a push also tells which symbol was pushed.
pub(crate) struct GraphRecognizer {
    /// The transitions from each state. The machine's own states come first.
    transitions: Vec<Vec<Transition>>,
    /// A new state, from which the initial stack is pushed.
    start: u32,
    /// For each of the machine's own states, whether an accepting computation may end in it.
    is_final: Vec<bool>,
    needs_empty_stack: bool,
}

impl GraphRecognizer {
    pub(crate) fn new(pda: &Pda) -> Self {
        let start = pda.states.len() as u32;
        let mut recognizer = Self {
            transitions: vec![Vec::new(); pda.states.len() + 1],
            start,
            is_final: pda.final_states(),
            needs_empty_stack: pda.accepts_by_empty_stack(),
        };
        for by in &pda.moves {
            let (pop, push) = &by.stacks[0];
            let read = by.read.map(Operation::Read).into_iter();
            let pops = pop.iter().copied().map(Operation::Pop);
            recognizer.add_chain(by.from, read.chain(pops).chain(pushes(push)), by.to);
        }
        recognizer.add_chain(start, pushes(&pda.stacks[0]), START);
        recognizer
    }

    fn add_chain(&mut self, mut from: u32, operations: impl Iterator<Item = Operation>, to: u32) {
        for operation in operations {
            let next = self.transitions.len() as u32;
            self.transitions.push(Vec::new());
            self.transitions[from as usize].push(Transition {
                operation,
                to: next,
            });
            from = next;
        }
        let operation = Operation::Nothing;
        self.transitions[from as usize].push(Transition { operation, to });
    }

    pub(crate) fn accepts(&self, word: &[Symbol], fuel: &mut Fuel) -> Result<bool, Refusal> {
        fuel.spend(self.transitions.len() / STATES_PER_STEP)?;
        let mut run = Run::new(self);
        for position in 0..=word.len() {
            if run.after_reading.is_empty() {
                break;
            }
            run.begin_position();
            let next_symbol = word.get(position).copied();
            let mut visited = 0;
            while let Some(thread) = run.thread(visited) {
                visited += 1;
                if next_symbol.is_none() && self.is_accepting(thread) {
                    return Ok(true);
                }
                run.follow(thread, next_symbol, fuel)?;
            }
        }
        Ok(false)
    }

    fn is_accepting(&self, thread: Thread) -> bool {
        let is_final = self.is_final.get(thread.state as usize) == Some(&true);
        is_final && (thread.top == NodeId::BOTTOM || !self.needs_empty_stack)
    }
}

/// Returns the pushes that put `word` on the stack, with its first symbol on top.
fn pushes(word: &[Symbol]) -> impl Iterator<Item = Operation> {
    word.iter().rev().copied().map(Operation::Push)
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct NodeId(u32);

impl NodeId {
    /// The node under every stack. A thread that has it on top has an empty stack.
    const BOTTOM: Self = Self(0);

    fn index(self) -> usize {
        self.0 as usize
    }
}

struct Node {
    /// Only the bottom has no symbol.
    symbol: Option<Symbol>,
    /// The nodes that this one can lie on.
    below: Vec<NodeId>,
}

#[derive(Clone, Copy)]
struct Thread {
    state: u32,
    top: NodeId,
}

/// All computations on one word.
struct Run<'a> {
    recognizer: &'a GraphRecognizer,
    nodes: Vec<Node>,
    link_count: usize,
    /// The threads at the present position, each as its state and its top node.
    threads: Interner,
    /// The threads for the next position.
    after_reading: Vec<Thread>,
    /// The nodes from this index on were pushed at the present position.
    first_new_node: usize,
    /// For each state that follows a push, the latest node that was pushed into it.
    pushed_into: Vec<NodeId>,
    /// For each new node, the states that popping it has led to. A new node can still come to lie
    /// on more nodes, and then those pops must be made again.
    after_popping: Vec<Vec<u32>>,
}

impl<'a> Run<'a> {
    fn new(recognizer: &'a GraphRecognizer) -> Self {
        let bottom = Node {
            symbol: None,
            below: Vec::new(),
        };
        let first_thread = Thread {
            state: recognizer.start,
            top: NodeId::BOTTOM,
        };
        Self {
            recognizer,
            nodes: vec![bottom],
            link_count: 0,
            threads: Interner::new(),
            after_reading: vec![first_thread],
            first_new_node: 1,
            pushed_into: vec![NodeId::BOTTOM; recognizer.transitions.len()],
            after_popping: Vec::new(),
        }
    }

    fn begin_position(&mut self) {
        self.first_new_node = self.nodes.len();
        self.after_popping.clear();
        self.threads.clear();
        for thread in self.after_reading.drain(..) {
            add_thread(&mut self.threads, thread.state, thread.top);
        }
    }

    /// Returns the thread with this number at the present position, if there are that many.
    fn thread(&self, number: u32) -> Option<Thread> {
        if number as usize >= self.threads.len() {
            return None;
        }
        let key = self.threads.get(number);
        Some(Thread {
            state: key[0],
            top: NodeId(key[1]),
        })
    }

    /// Takes each transition that `thread` can take.
    fn follow(
        &mut self,
        thread: Thread,
        next_symbol: Option<Symbol>,
        fuel: &mut Fuel,
    ) -> Result<(), Refusal> {
        let transitions = &self.recognizer.transitions[thread.state as usize];
        fuel.spend(1 + transitions.len() / 2)?;
        let top = thread.top;
        for &Transition { operation, to } in transitions {
            match operation {
                Operation::Nothing => add_thread(&mut self.threads, to, top),
                Operation::Read(symbol) if next_symbol == Some(symbol) => {
                    self.after_reading.push(Thread { state: to, top });
                }
                Operation::Pop(symbol) if self.nodes[top.index()].symbol == Some(symbol) => {
                    self.pop(top, to, fuel)?;
                }
                Operation::Push(symbol) => self.push(symbol, top, to, fuel)?,
                Operation::Read(_) | Operation::Pop(_) => {}
            }
        }
        Ok(())
    }

    fn pop(&mut self, top: NodeId, to: u32, fuel: &mut Fuel) -> Result<(), Refusal> {
        let below = &self.nodes[top.index()].below;
        fuel.spend(below.len())?;
        for &node in below {
            add_thread(&mut self.threads, to, node);
        }
        if let Some(new_index) = top.index().checked_sub(self.first_new_node) {
            self.after_popping[new_index].push(to);
        }
        fuel.hold(NODE_WEIGHT * self.threads.len())
    }

    fn push(
        &mut self,
        symbol: Symbol,
        below: NodeId,
        to: u32,
        fuel: &mut Fuel,
    ) -> Result<(), Refusal> {
        let mut node = self.pushed_into[to as usize];
        if node.index() < self.first_new_node {
            node = NodeId(self.nodes.len() as u32);
            self.pushed_into[to as usize] = node;
            self.nodes.push(Node {
                symbol: Some(symbol),
                below: Vec::new(),
            });
            self.after_popping.push(Vec::new());
        }
        self.nodes[node.index()].below.push(below);
        self.link_count += 1;
        fuel.hold(self.link_count + NODE_WEIGHT * self.nodes.len())?;

        add_thread(&mut self.threads, to, node);
        let after_popping = &self.after_popping[node.index() - self.first_new_node];
        for &state in after_popping {
            add_thread(&mut self.threads, state, below);
        }
        // The push has paid for the first few of those.
        fuel.spend(after_popping.len().saturating_sub(Fuel::ENTRY))
    }
}

fn add_thread(threads: &mut Interner, state: u32, top: NodeId) {
    threads.intern(&[state, top.0]);
}
