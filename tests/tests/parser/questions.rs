//! The parser remembers its answers about a deep stack, and must forget them when that changes.

/// What may follow a run of `l` depends on the token before the run, far down the stack.
#[automata::automaton]
mod runs {
    #[rule(Items -> Item*)]
    #[rule(Item -> "a" Run "x" | "b" Run "y" | "c" Run)]
    #[rule(Run -> "l" Run | "l")]
    fn nothing() {}
}

#[test]
fn answers_about_one_deep_stack_are_not_used_for_the_next() {
    let mut random = fastrand::Rng::with_seed(0);
    let mut parser = runs::parser();
    let token = |text| runs::Token::lexer(text).next().unwrap().unwrap();
    for _ in 0..30 {
        let items = [("a", Some("x")), ("b", Some("y")), ("c", None)];
        let (opener, closer) = random.choice(items).unwrap();
        parser.push(token(opener), 0..0).unwrap();
        for _ in 0..random.usize(1..60) {
            parser.push(token("l"), 0..0).unwrap();
            let expected = parser.expected();
            assert_eq!(expected.contains(&r#""x""#), opener == "a");
            assert_eq!(expected.contains(&r#""y""#), opener == "b");
            assert_eq!(parser.is_complete(), opener == "c");
        }
        if let Some(closer) = closer {
            parser.push(token(closer), 0..0).unwrap();
        }
    }
    assert!(parser.finish().is_ok());
}
