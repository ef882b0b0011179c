//! Counts the JSON tokens on standard input, in constant memory: `cargo run --release --example stream < FILE`

use std::io;

use automata_examples::json::Token;

fn main() -> io::Result<()> {
    let (mut tokens, mut errors, mut bytes) = (0_u64, 0_u64, 0);
    Token::stream(io::stdin().lock()).for_each_token(|token, span| {
        *if token.is_ok() {
            &mut tokens
        } else {
            &mut errors
        } += 1;
        bytes = span.end;
    })?;
    println!("{tokens} tokens and {errors} errors in {bytes} bytes");
    Ok(())
}
