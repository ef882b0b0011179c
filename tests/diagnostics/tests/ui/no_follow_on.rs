use automata::automaton;

#[automaton(extras = u32)]
#[derive(Debug)]
enum Token<'s> {
    #[regex("[a-z", count)]
    Name(&'s str),
}

#[automaton(regex = "(")]
struct Date;

fn count<'s>(lex: &mut automata::Lexer<'s, Token<'s>>) -> &'s str {
    lex.extras += 1;
    lex.slice()
}

fn main() {
    for (token, span) in Token::lexer("a").spanned() {
        println!("{token:?} {span:?} {} {:?}", Date::accepts("a"), Token::stream(&b""[..]));
    }
}
