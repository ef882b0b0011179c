//! Counts the JSON tokens on standard input, in constant memory:
//! `cargo run --release --example stream < FILE`

use std::io;

use automata_examples::json::Token;

fn main() -> io::Result<()> {
    let mut tokens = 0_u64;
    let mut errors = 0_u64;
    let mut bytes = 0;
    // A token may borrow from the stream's buffer, which is reused. So each token is lent to a
    // closure. Its span counts from the start of the whole input.
    Token::stream(io::stdin().lock()).for_each_token(|token, span| {
        if token.is_ok() {
            tokens += 1;
        } else {
            errors += 1;
        }
        bytes = span.end;
    })?;
    println!("{tokens} tokens and {errors} errors in {bytes} bytes");
    Ok(())
}
