//! The `#[automaton]` attribute. Use it through the crate `automata`.

use proc_macro::TokenStream;

// This reference is written out here, and not included from a file, because that is the form which
// every editor shows on hover.
/// Compiles a struct into a recognizer, an enum into a lexer, or a module into a parser.
///
/// This page lists every option. The [tutorial] and the guides explain them with more examples.
///
/// # Recognizers
///
/// ```
/// #[automata::automaton(regex = "[a-z]+", except = "if|else")]
/// struct Name;
///
/// assert!(Name::accepts("iffy"));
/// assert_eq!(Name::find("1 + total"), Some(4..9));
/// ```
///
/// The struct gains `accepts`, `accepts_const`, `longest_prefix`, `find`, `find_iter` and `start`.
/// The trait `RecognizerExt`, which is imported beside it, adds `split` and `replace_all`.
/// Patterns have the syntax of the regex crate, with `\b`, `(?m)^` and its other assertions. See
/// the guide to [recognizers].
///
/// - `regex = "…"`: the text must match this pattern, or one of several.
/// - `and = "…"`: the text must match this pattern too.
/// - `except = "…"`: the text must not match this pattern.
/// - `ignore_case`, `ignore_ascii_case`: letters match in either case.
/// - `textbook = "…"`, `grammar = "…"`, `file = "…"`: the language is that of a textbook
///   expression, a context-free grammar or a machine file. These need the feature `machines`.
///
/// A struct with fields also gains `parse` and `parse_iter`. A named field takes the group
/// `(?<name>…)`, and unnamed fields take the groups in order. A field is a `&str`, a `&[u8]`, a
/// `Span`, a type with `FromStr`, or an `Option` of one. See the guide to [captures].
///
/// # Lexers
///
/// ```
/// #[automata::automaton(skip = r"\s+")]
/// #[derive(Debug, PartialEq)]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name(&'s str),
///     #[regex("[0-9]+", |lex| lex.slice().parse())]
///     Int(i64),
/// }
///
/// let tokens: Vec<_> = Token::lexer("let x 7").flatten().collect();
/// assert_eq!(tokens, [Token::Let, Token::Name("x"), Token::Int(7)]);
/// ```
///
/// The longest match wins, then the higher priority, and then the more specific rule. See the
/// guides to [lexers] and to [real languages]. The enum gains these functions:
///
/// - `lexer(source)` and `lexer_with_extras(source, extras)` return an iterator over the tokens.
/// - `tokenize(source)` returns all the tokens in a [buffer][token buffers]. It needs the cargo
///   feature `alloc`.
/// - `tokenize_parallel(source, threads)` returns the same buffer, and fills it on up to that many
///   threads. With 0, it uses all cores. It needs the feature `std`, and tokens and errors that are
///   `Send`. Callbacks still run once and in order, on the calling thread.
/// - `stream(reader)` and `chunked()` lex input that arrives in pieces.
///
/// ## Rules on variants
///
/// - `#[token("…")]` matches exact text.
/// - `#[regex("…")]` matches a pattern. Its groups fill named fields, or several unnamed ones.
/// - `#[nested("/*", "*/")]` matches from an opener to the closer that balances it.
/// - `#[fenced("r(#*)\"", close = "\"$1")]` matches up to a closer that repeats part of its opener.
///   With `close_regex = "^ *$1$"` in place of `close`, the closer is a pattern.
/// - `#[label = "a number"]` is no rule, but says what a parser's [syntax errors] call the token.
/// - `#[placeholder(0)]` is the token's value when `parse_repairing` inserts it, with an expression
///   for each field. `#[placeholder]` gives each field its default. With neither, a token that has
///   a value is never inserted.
///
/// ## Options of a rule
///
/// - A closure or a function's path is a callback. It takes `&mut Lexer`, and returns the variant's
///   value, perhaps in an `Option`, a `Result` or a `Filter`. A closure `|lex, groups| …` also
///   gets the groups of the match.
/// - `priority = 1`: the rule wins over others of the same length. The default is 0.
/// - `ignore_case`, `ignore_ascii_case`: letters match in either case.
/// - `followed_by = "…"`, `not_followed_by = "…"`: the rule depends on the text that comes next.
/// - `at_line_start`: the rule applies only at the start of a line.
/// - `when_expected`: the rule applies only where the parser could take its token next.
/// - `mode = A`, `mode(A, B)`: the rule belongs to these modes, and not to `Main`.
/// - `push = A`, `pop`, `switch = A`: the match enters, leaves or replaces a mode.
/// - `not_in = A`: a mode that extends this rule's mode does not inherit the rule.
///
/// ## Options of the enum
///
/// - `skip = "…"`, `skip("…", options)`, `skip(nested("/*", "*/"))`: such text gives no token.
///   The option `kind = Comment` says what [syntax trees][trees] call it.
/// - `extras = Type`: callbacks can keep state in `lex.extras`.
/// - `error = Type`, `error(Type, callback)`: errors have this type in place of `LexError`.
/// - `mode(A, extends = B)`: mode `A` has all the rules of mode `B`.
/// - `modes = Mode`: an enum of the modes gets this name, so that code can read and set the mode.
/// - `layout(indent = V, dedent = V, …)`: indentation gives these tokens. The further options are
///   `newline = V`, `blank = V`, `brackets("(", ")")`, `comments(V)` and `continuation = "\\"`.
/// - `type T = Type`: the lexer uses this type for the enum's parameter `T`.
/// - `lifetime = 'a`: the source has this lifetime, and not the enum's first. With
///   `lifetime = none`, the tokens do not borrow from the source.
/// - `shared`: parsers in other modules may use the enum. With `lexer = false` too, no lexer is
///   generated for it.
/// - `tree`: in the syntax trees of those parsers, a match that a callback skips keeps the kind of
///   its variant. A parser's own lexer needs no such option.
///
/// # Parsers
///
/// ```
/// #[automata::automaton(left("-"))]
/// mod differences {
///     #[automaton(skip = r"\s+")]
///     #[derive(Debug)]
///     pub enum Token {
///         #[regex("[0-9]+", |lex| lex.slice().parse())]
///         Int(i64),
///     }
///
///     rules! {
///         Expr: i64 -> a:Expr "-" b:Expr { a - b } | "(" Expr ")" | Int;
///     }
/// }
///
/// assert_eq!(differences::parse("9 - (5 - 1) - 2").unwrap(), 3);
/// ```
///
/// The module gains `parse`, `parse_tokens`, `parse_recovering`, `parse_tokens_recovering`,
/// `parse_repairing`, `parse_tokens_repairing`, `parser` and the types `Error` and `Terminal`. See
/// the guides to [parsers], to their [rules] and to [syntax errors].
///
/// A declaration in `rules!` is `Name<Parameters>: Type -> alternative | alternative;`, where the
/// parameters and the type may be left out. An alternative is options, terms, and a block that is
/// its action. Without an action it passes its values on.
///
/// `#[rule(Name -> terms, options)]` makes a function the action of a rule. It takes one argument
/// for each term that carries a value.
///
/// ## The right side of a rule
///
/// - `Name` is a nonterminal or a variant of the enum.
/// - `"+"` is the token with that text. It is added to the enum if no variant declares it.
/// - `A | B` are alternatives, and `(A B)` is a group.
/// - `X?` gives an `Option`. `X*` and `X+` give a `Vec`.
/// - `list(X, ",")` gives a `Vec`. The further arguments `nonempty` and `trailing` demand an item
///   and allow a last separator.
/// - `Pair<Name, Expr+>` is an instance of a nonterminal with parameters.
/// - `a:X`, `mut a:X` and `(a, b):X` label a term, for the action to use. Under `tree`, a name
///   that does not begin with `_` is also a method of the typed view.
/// - `no_line_break` and `no_space` match no text, and hold if the next token is that close.
/// - `error` stands for wrong input, which `parse_recovering` skips. With a label, as in `e:error`,
///   it gives the error and the span of what was dropped, as a `Recovered`.
///
/// ## Options of a rule
///
/// In `rules!`, these are attributes of an alternative, and the last two of a nonterminal.
///
/// - `prec = Name`: the rule has this precedence, and not that of its last terminal.
/// - `prefer_shift`: in a conflict the parser reads on, which settles a dangling `else`.
/// - `prefer = 1`: under `glr`, the reading with the higher number wins.
/// - `fallible`: the action gives a `Result`, whose error stops the parser.
/// - `when(Goal != "lambda")`: the rule applies only to the instances for which this holds.
/// - `inline`: the nonterminal is written out wherever it is used, with its action.
/// - `label = "an expression"`: syntax errors call the nonterminal this.
///
/// Two more shape [syntax trees][trees], and may stand on an alternative or on a nonterminal:
///
/// - `hidden`: the rule makes no node, and its children go to the node around it.
/// - `node = Name`: the rule makes a node of this kind.
///
/// `#[cfg(…)]` may stand on an alternative, a nonterminal, a block or a function.
///
/// In an action, `span!()`, `span!(a)` and `span!(a..b)` give the span of the rule or of labelled
/// terms, and `text!` gives their text. A function has arguments for those that are marked
/// `#[span]`, `#[span(a..b)]` or `#[text(a)]`. One that is marked `#[context]` receives the
/// caller's state, as `&mut State`, `&mut dyn Trait` or `&Arena`.
///
/// A function with `#[refine(Name -> TypeName)]` says whether a `Name` is a `TypeName`. See
/// [tokens that depend on the parser][contextual tokens], also for `parse_lexer`.
///
/// ## Options of the module
///
/// - `start = A`, `start(A, B)`: these are the start symbols. The default is the first rule's.
/// - `tree`: the module also gains the function `tree`, which makes a lossless syntax tree, the
///   enum `Kind`, and the typed view `ast`. See [syntax trees][trees].
/// - `left(…)`, `right(…)`, `nonassoc(…)`, `precedence(…)`: each declares a level of precedence.
///   Later levels bind more tightly.
/// - `error = Type`: the errors of fallible actions are converted to this type.
/// - `context(names: &mut Names)`: the entry points take these arguments, for actions to use.
/// - `generics(<'arena, B: Build>)`: the entry points have these parameters. A `where` may follow.
/// - `spans = "lalrpop"`: spans count empty symbols, as lalrpop's do. The default is `"trimmed"`.
/// - `when_expected("get", ">>")`: these tokens are lexed only where the parser could take them.
/// - `implied(";", after(…), before(…))`: a line break may stand for this token.
/// - `prefer(no_space, no_line_break)`: a rule with such a guard wins wherever the guard holds.
/// - `glr`, `glr(Pattern, Expr)`: the parser tries every action of all conflicts, or of those
///   nonterminals' conflicts. See [grammars that are not LR(1)][GLR].
/// - `glr_limit = 1000000`: a parse that takes more steps than this in forks is an error.
/// - `max_depth = 1000`: deeper nesting is an error.
/// - `skip = "…"`: this is passed on to the lexer.
/// - `tokens = Name`: this enum holds the tokens, if it has no `#[automaton]` and another name than
///   `Token`.
/// - `tokens = crate::lexer::Token`: the tokens are those of this `shared` enum. A build script may
///   need `tokens_file = "…"` to find it. For any other type of tokens, describe it in a `tokens!`
///   block. See [large grammars].
/// - `include = "src/rules.rs"`: the module also has the rules and items of this file.
/// - `lr = "lalr"`, `lr = "slr"`: the tables are weaker than the default, `"ielr"`.
///
/// # Options of every item
///
/// - `backend = "auto"`, `"table"` or `"match"`: this chooses the kind of code. The default,
///   `"auto"`, is the fastest, and all give the same results.
/// - `crate = path`: the runtime is at this path, because it is renamed or re-exported.
/// - `state_limit = 100000`: an automaton may have this many states.
///
/// Recognizers and lexers also take these:
///
/// - `bytes`: patterns may match bytes that are not UTF-8, and a lexer's source is `[u8]`.
/// - `subpattern name = "…"`: later patterns can use this one as `(?&name)`.
///
/// [tutorial]: ../automata/guide/tutorial/index.html
/// [recognizers]: ../automata/guide/recognizers/index.html
/// [captures]: ../automata/guide/captures/index.html
/// [lexers]: ../automata/guide/lexers/index.html
/// [token buffers]: ../automata/guide/token_buffers/index.html
/// [real languages]: ../automata/guide/real_languages/index.html
/// [contextual tokens]: ../automata/guide/contextual_tokens/index.html
/// [GLR]: ../automata/guide/glr/index.html
/// [parsers]: ../automata/guide/parsers/index.html
/// [trees]: ../automata/guide/trees/index.html
/// [rules]: ../automata/guide/rules/index.html
/// [syntax errors]: ../automata/guide/syntax_errors/index.html
/// [large grammars]: ../automata/guide/large_grammars/index.html
#[proc_macro_attribute]
pub fn automaton(options: TokenStream, item: TokenStream) -> TokenStream {
    automata_codegen_expand::expand(options.into(), item.into()).into()
}

/// The second step for an enum with `#[cfg]` inside: only a derive sees it with conditions applied.
#[doc(hidden)]
#[proc_macro_derive(
    Configured,
    attributes(automaton_options, token, regex, nested, fenced, label, placeholder)
)]
pub fn configured(item: TokenStream) -> TokenStream {
    automata_codegen_expand::expand_configured(item.into()).into()
}

/// What `rules!` is in a file that a parser includes.
#[cfg(feature = "parsers")]
#[doc(hidden)]
#[proc_macro]
pub fn rules(content: TokenStream) -> TokenStream {
    automata_codegen_expand::capture_block(content.into()).into()
}

/// What `#[rule]` is in a file that a parser includes.
#[cfg(feature = "parsers")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn rule(arguments: TokenStream, item: TokenStream) -> TokenStream {
    automata_codegen_expand::capture_function("rule", arguments.into(), item.into()).into()
}

/// What `#[refine]` is in a file that a parser includes.
#[cfg(feature = "parsers")]
#[doc(hidden)]
#[proc_macro_attribute]
pub fn refine(arguments: TokenStream, item: TokenStream) -> TokenStream {
    automata_codegen_expand::capture_function("refine", arguments.into(), item.into()).into()
}

/// Joins several of the macros that the three above define into one.
#[cfg(feature = "parsers")]
#[doc(hidden)]
#[proc_macro]
pub fn keep(input: TokenStream) -> TokenStream {
    automata_codegen_expand::keep(input.into()).into()
}
