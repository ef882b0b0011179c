//! Terminals as values of a type, for completion.

/// The enum `Terminal` of a parser module, whose tokens have the type `T`.
///
/// That enum has a variant without fields for each kind of token, and `EndOfInput`. See
/// [`ParseError::expected_terminals`](crate::ParseError::expected_terminals).
///
/// ```
/// #[automata::automaton]
/// mod sign {
///     #[rule(Sign -> "+" | "-")]
///     fn sign() {}
/// }
///
/// use sign::Terminal;
///
/// assert_eq!(Terminal::ALL, [Terminal::Plus, Terminal::Minus, Terminal::EndOfInput]);
/// assert_eq!(Terminal::Plus.name(), r#""+""#);
/// assert_eq!(Terminal::Plus.text(), Some("+"));
/// ```
pub trait TerminalKind<T>: Copy + 'static {
    /// Every terminal, in the order of the enum of tokens. The end of the input is the last.
    const ALL: &'static [Self];

    /// Returns what `expected()` calls the terminal.
    fn name(self) -> &'static str;
}

/// The terminals with these names, which are in order.
pub(super) fn named<T, K: TerminalKind<T>>(
    names: impl IntoIterator<Item = &'static str>,
) -> impl Iterator<Item = K> {
    let mut terminals = K::ALL.iter().copied();
    let names = names.into_iter();
    names.filter_map(move |name| terminals.find(|terminal| terminal.name() == name))
}
