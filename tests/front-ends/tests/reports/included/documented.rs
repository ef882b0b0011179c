//! A file that begins like this cannot be given to `include!`.

#[rule(Term -> Name)]
fn name(#[span] span: automata::Span, _name: &str) -> u32 {
    span.len() as u32
}
