use crate::shared_lexers::lexer::Number;

fn doubled(number: &Number) -> u32 {
    twice!(number.0)
}

/// A number by itself.
#[rule(Term -> Int)]
fn number(number: Number) -> u32 {
    macro_rules! field {
        ($($name:ident)*) => { $($name.0)* };
    }
    field!(number)
}

#[cfg(any())]
#[rule(Term -> "$" Int)]
fn dollars(number: Number) -> Missing {}

#[cfg(all())]
#[rule(Term -> "$" Int)]
fn dollars(number: Number) -> u32 {
    doubled(&number)
}

#[cfg(any())]
#[rule(Term -> Int)]
fn absent() {}

#[rule(Term -> "$" "$")]
fn place() -> u32 {
    std::panic::Location::caller().line()
}
