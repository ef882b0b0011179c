use automata::automaton;

#[automaton]
mod wrong_types {
    #[automaton]
    pub enum Token<'s> {
        #[regex("[0-9]", |lex| lex.slice().parse())]
        Int(u8),
        #[regex("[a-z]")]
        Name(&'s str),
    }

    // Each mistake is in several productions or instances, and is reported once.
    rules! {
        Start: u8 ->
            | "+" "!"? name:Name "?"? { name }
            | "-" "!"? Name "?"?
            | "*" a:Constant<Int> b:Constant<Name> { a + b };

        Constant<T>: u8 -> _value:T { "one" };
    }
}

#[automaton(start = Sum)]
mod conflict {
    rules! {
        Number -> "0" | "1";
        Sum -> Number | "(" Sum ")" | Sum "+" Sum { println!("a sum") };
    }
}

fn main() {
    let _ = wrong_types::parse("");
    let _ = conflict::parse("");
}
