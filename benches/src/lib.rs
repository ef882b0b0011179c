//! Races between our code and its peers. Each race checks first that its entrants agree.
//!
//! `cargo run --release --bin ratios` prints the table of ratios, and `cargo bench` gives the same races to
//! criterion.

mod corpus;
pub mod large_grammar;
mod lexers;
pub mod many_modes;
mod parsers;
mod recognizers;
mod streams;

/// One piece of work, done by several entrants.
pub struct Race {
    /// The row of the table that it belongs to.
    pub group: &'static str,
    /// What is lexed or matched.
    pub name: String,
    /// The size of the input.
    pub bytes: usize,
    /// The peer comes first.
    pub entrants: Vec<Entrant>,
}

/// A name, and a function that does the work once.
pub type Entrant = (&'static str, Box<dyn Fn() -> usize>);

/// The races of every group whose name contains `filter`.
pub fn races(filter: &str) -> Vec<Race> {
    type Races = fn() -> Vec<Race>;
    let groups: [(&str, Races); 7] = [
        ("lex", lexers::races),
        ("parse", parsers::counting),
        ("parse-to-tree", parsers::building),
        ("accept", recognizers::whole_input),
        ("search", recognizers::search),
        ("stream", streams::streaming),
        ("worst-case", streams::worst_cases),
    ];
    groups
        .into_iter()
        .filter(|(name, _)| name.contains(filter))
        .flat_map(|(_, races)| races())
        .collect()
}
