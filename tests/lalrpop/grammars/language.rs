// A small language that has most of lalrpop's notation. Its values are texts that show the tree.

// `log` sees every name, and `scale` multiplies every number.
#[automata::automaton(
    start(Program, Expression, Mention),
    generics(<L, N> where L: Log, N: Copy + Display + Into<u64>),
    context(log: &'log mut L, scale: N, input: &'s str),
    error = ParseError<usize, Token<'s>, String>,
    spans = "lalrpop",
)]
pub mod language {
    use std::fmt::Display;

    use automata::lalrpop::ParseError;

    use crate::support::{Binding, Log};

    // a comment
    #[automaton(skip = r"\s*", skip = r"#[^\n]*")]
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'s> {
        #[regex(r"(?i)select")] Select, // in any case
        #[regex(r"[0-9]+")] Number(&'s str),
        #[token("&&")] And,
        #[regex(r"\w+", priority = -1)] Word(&'s str),
        #[token("%")] Percent, // No rule has this.
        #[token("?")] Question(&'s str),
        #[token("+")] Plus(&'s str),
        #[token("-")] Minus(&'s str),
        #[token("!")] Bang(&'s str),
        #[token("@")] At(&'s str),
    }

    rules! {
        Program: Vec<String> -> Separated<Statement, ";">;

        Statement: String ->
            | "let" binding:Binding { format!("{binding:?}") }
            | Select mut names:Name+ last:("." Name)? {
                names.extend(last);
                names.join("/") // The last name comes last.
            }
            | "swap" (left, (_, mut right)):Pair {
                right.push('!');
                format!("{right} {left}")
            }
            | "show" start:Start Expression end:End { input[start..end].to_owned() }
            | "both" left:Name right:Name { format!("{} then {}", left, right) }
            | "sign" signs:Sign* question:"?"? { format!("{:?}", (signs, question)) }
            | "try" quiet:"quietly"? Nothing done:Nothing?
                { format!("{} {done:?}", quiet.is_some()) }
            | "goal" goal1:Goal<"small"> "," goal2:Goal<"big"> "," goal3:Goal<"bigger">
                { [goal1, goal2, goal3].join(" ") }
            | "text" {
                "two
    lines".to_owned()
            };

        Binding: Binding<'s> -> name:Word "=" value:Expression { Binding {name, value} };

        Pair: (String, (&'s str, String)) -> Name (Sign Name);

        Sign: &'s str -> "+" | "-";

        Nothing -> "pass" | "skip" Name;

        Goal<Size>: String ->
            | #[when(Size == "small")] "a" { "only small".into() }
            | #[when(Size != "small")] "b" { "not small".into() }
            | #[when(Size == "big" || Size == "bigger"), allow(unused_variables)] "c"
                { let forgotten = 1; "big or bigger".into() }
            | #[when(Size == "small" || Size == "big")] "d" { "no comparison".into() };

        Expression: String ->
            | left:Expression3 And right:Expression3 { format!("({} and {})", left, right) }
            | Expression3;

        Expression3: String ->
            | left:Expression3 operator:Operator right:Expression2
                { format!("({} {} {})", left, operator, right) }
            | Expression2;

        Expression2: String ->
            | base:Expression1 "^" power:Expression2 { format!("({base} ^ {power})") }
            | Expression1;

        Expression1: String ->
            /* Signs may pile up. */
            | "-" expression:Expression1 { format!("(-{expression})") }
            | Expression0;

        Expression0: String ->
            | Name
            | #[fallible, allow(unused_variables)] number_value:Number {
                match number_value.parse::<u8>() {
                    Ok(number) => Ok(format!("{}x{scale}", u64::from(number) * scale.into())),
                    Err(cause) => Err(ParseError::User { error: "too large".into() }),
                }
            }
            | Bracketed;

        Bracketed: String ->
            | "(" Expression ")"
            | #[cfg(feature = "tuples")] "[" expressions:Separated<Expression, ","> "]"
                { expressions.join(", ") }
            | #[cfg(not(feature = "tuples"))] "[" "]" { "no tuples".to_owned() };

        #[inline]
        Operator: char -> "*" { '*' } | "/" { '/' };

        Name: String -> word:Word {
            let name = word;
            log.see(name);
            name.to_owned()
        };

        Separated<T, S>: Vec<T> -> mut all:(T S)* last:T? {
            all.extend(last);
            all
        };

        #[cfg(not(feature = "tuples"))]
        Mention: (String, &'s str) -> Mentioned "!";
        #[allow(unused)]
        Mentioned: String -> "@" name:Name;

        #[allow(unused)]
        Unused: (String, &'s str) -> Name "@";

        #[inline]
        Start: usize -> { span!().end }; // of the next symbol
        #[inline]
        End: usize -> { span!().start }; // of the previous symbol
    }
}
