//! Reading a buffer, and the kinds of enum that can have one.

use std::rc::Rc;

use automata::__private::v2::tokenize_with_cuts;
use automata::{LexError, Lexer, TokenBuffer, automaton};

#[automaton(skip = " ")]
#[derive(Clone, Debug, PartialEq)]
enum Token<'s> {
    #[token("=")]
    Equals,
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[cfg(any())]
    #[token("?")]
    Absent,
}

use Token::{Equals, Name};

#[test]
fn items_can_be_read_in_every_way() {
    let items = [
        Ok(Name("é")),
        Ok(Equals),
        Err(LexError::Unrecognized),
        Ok(Name("b")),
        Ok(Equals),
    ];
    let spans = [0..2, 3..4, 4..5, 6..7, 7..8];
    let buffer = Token::tokenize("é =? b=");
    assert_eq!(buffer.len(), 5);
    assert!(!buffer.is_empty());
    for (index, item) in items.iter().enumerate() {
        assert_eq!(&buffer[index], item);
        assert_eq!(buffer.get(index), Some(item));
        assert_eq!(buffer.span(index), spans[index]);
        assert_eq!(buffer.slice(index), &buffer.source()[spans[index].clone()]);
    }
    assert_eq!(buffer.get(5), None);
    assert!((&buffer).into_iter().eq(&items));
    assert!(buffer.iter().rev().eq(items.iter().rev()));
    assert_eq!(buffer.iter().nth(3), Some(&items[3]));
    assert_eq!(buffer.iter().len(), 5);
    assert!(buffer.spanned().eq(items.iter().zip(spans.clone())));
    assert!(buffer.clone().into_iter().eq(items.clone()));
    assert!(buffer.into_spanned().eq(items.into_iter().zip(spans)));
}

#[test]
fn buffers_compare_and_print_their_items_and_spans() {
    let buffer = Token::tokenize("a=");
    assert_eq!(
        format!("{buffer:?}"),
        r#"[(Ok(Name("a")), 0..1), (Ok(Equals), 1..2)]"#
    );
    assert_eq!(buffer, Token::tokenize("a= "));
    for other in ["a =", "b=", "a", "a=="] {
        assert_ne!(buffer, Token::tokenize(other));
    }
    assert!(Token::tokenize("").is_empty());
    assert!(Token::tokenize_parallel(" ", usize::MAX).is_empty());
}

#[test]
fn a_buffer_takes_what_a_lexer_has_left() {
    let mut lexer = Token::lexer("a = b");
    lexer.next();
    let buffer = TokenBuffer::from_lexer(&mut lexer);
    assert!(
        buffer
            .into_spanned()
            .eq([(Ok(Equals), 2..3), (Ok(Name("b")), 4..5)])
    );
    assert_eq!(lexer.next(), None);

    let text = "word = ".repeat(40_000) + "unfinish";
    let mut partial = Lexer::<Token>::new_partial(&text);
    let buffer = TokenBuffer::from_lexer_parallel(&mut partial, 2);
    assert_eq!(buffer.len(), 80_000);
    assert_eq!(partial.remainder(), "unfinish");
}

#[test]
fn a_buffer_from_several_threads_is_read_like_any_other() {
    let text = "name = é ? ".repeat(1000);
    let cuts = [5, 40, 41, 90, 3000, 3050, 7001, 11_000];
    let (buffer, used) = tokenize_with_cuts(&mut Token::lexer(&text), &cuts);
    assert!(used > 3800, "{used}");
    let expected: Vec<_> = Token::lexer(&text).spanned().collect();
    assert_eq!(buffer.len(), expected.len());
    for (index, (item, span)) in expected.iter().enumerate().rev() {
        assert_eq!((&buffer[index], &buffer.span(index)), (item, span));
    }
    assert_eq!(buffer.get(expected.len()), None);
    assert_eq!(buffer, Token::tokenize(&text));
    assert!(buffer.clone().into_spanned().eq(expected));
}

#[test]
#[should_panic = "there is no item 1 in a buffer of 1"]
fn an_index_past_the_end_is_named() {
    Token::tokenize("a").span(1);
}

#[test]
fn on_one_thread_tokens_and_errors_need_not_be_send_or_clone() {
    #[automaton(error = Rc<()>)]
    enum Shared {
        #[regex("[a-z]+")]
        Word(Rc<str>),
    }

    let items: Vec<_> = Shared::tokenize("ab?").into_iter().collect();
    assert!(matches!(&items[..], [Ok(Shared::Word(word)), Err(_)] if &**word == "ab"));
}

#[test]
fn an_enum_of_bytes_can_have_parameters() {
    #[automaton(bytes, backend = "match")]
    #[derive(Debug, PartialEq)]
    enum Field<'s, N: From<u8>, const UNUSED: usize> {
        #[regex(r"\x00.", |lex| N::from(lex.slice()[1]))]
        Number(N),
        #[regex(r"(?-u)[\x80-\xFF]+")]
        High(&'s [u8]),
    }

    let buffer = Field::<u64, 0>::tokenize_parallel(b"\x00\x07\xFF\x80", 2);
    assert_eq!(buffer.slice(0), b"\x00\x07");
    let tokens: Vec<_> = buffer.into_iter().flatten().collect();
    assert_eq!(tokens, [Field::Number(7), Field::High(b"\xFF\x80")]);
}

#[test]
fn a_parser_takes_the_buffer_of_its_tokens() {
    #[automaton]
    mod sums {
        #[automaton(skip = " ")]
        pub enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Int(u32),
        }

        rules! {
            Sum: u32 -> terms:list(Int, "+") { terms.iter().sum() };
        }
    }

    let buffer = sums::Token::tokenize("1 + 20");
    assert_eq!(sums::parse_tokens(buffer.into_spanned()).ok(), Some(21));
}

/// Memory that is only zeroed is never touched, so this is quick.
#[test]
#[cfg(all(target_pointer_width = "64", target_os = "linux"))]
#[ignore = "reserves 4 GiB"]
#[should_panic = "less than 4 GiB, but this has 4294967296 bytes"]
fn a_source_of_4_gib_is_refused_at_once() {
    #[automaton(bytes)]
    enum Byte {
        #[token("a")]
        A,
    }

    let _ = Byte::tokenize(&vec![0; 1 << 32]);
}
