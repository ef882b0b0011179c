use automata::automaton;

#[automaton]
mod wrong_forms {
    #[automaton]
    pub enum Token {
        #[regex("a")]
        #[placeholder]
        Unit,
        #[regex("b", |_| 1)]
        #[placeholder = 0]
        Assigned(u8),
        #[regex("c", |_| 1)]
        #[placeholder(0, 1)]
        TooMany(u8),
        #[regex("d", |_| 1)]
        #[placeholder(0)]
        #[placeholder(1)]
        Twice(u8),
    }

    rules! {
        All -> Unit Assigned TooMany Twice;
    }
}

#[automaton]
mod wrong_types {
    pub struct Id;

    #[automaton]
    pub enum Token {
        #[regex("a", |_| 1)]
        #[placeholder("zero")]
        Int(u8),
        #[regex("b", |_| Id)]
        #[placeholder]
        Name(Id),
    }

    rules! {
        Both -> Int Name;
    }
}

#[automaton]
enum Unshared {
    #[regex("a", |_| 1)]
    #[placeholder(0)]
    Int(u8),
}

pub enum Outside {
    Int(u8, usize),
}

#[automaton]
mod open_pattern {
    tokens! {
        type crate::Outside;
        #[placeholder(0)]
        Int => crate::Outside::Int(<u8>, _),
    }

    rules! {
        One: u8 -> Int;
    }
}

fn main() {}
