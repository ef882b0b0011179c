// `@L` and `@R` in odd places. lalrpop inlines by name, so `X?` and `"x"?` differ there.

#[automata::automaton(start = Case, spans = "lalrpop")]
pub mod positions {
    #[automaton(skip = r"\s+")]
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'s> {
        #[token("x")] XText(&'s str),
        #[token("y")] YText(&'s str),
    }
    rules! {
        Case: Vec<usize> ->
            | "a" start1:Start "x" end1:End "y" end2:End start2:Start "z"
                { vec![start1, end1, end2, start2] }
            | b:"b" end:End "x" {
                let start = span!(b).end;
                vec![start, end]
            }
            | end:End "c" start:Start { vec![end, start] }
            | "d" x:X? "z" {
                let start = span!(x).start;
                let end = span!(x).end;
                vec![start, end]
            }
            | "e" x:"x"? end:End "z" {
                let start = span!(x).start;
                vec![start, end]
            }
            | "f" items:X* group:("y" "y")? "z" {
                let start = span!(items).start;
                let end = span!(items..group).end;
                vec![start, end]
            }
            | "g" x:X? items:Y* "z"? {
                let start = span!(x).start;
                let end = span!(items).end;
                vec![start, end]
            }
            | "h" l:Start empty:Empty r:End "z"? { vec![l, empty.0, empty.1, r] }
            | "i" first:Spanned<Empty> second:Spanned<Leading> { [first, second].concat() }
            | "j" x:Inlined<X?> "z"?
            | "k" places:(x1:Start "x" x2:Start)* "z"
                { places.into_iter().flat_map(|(l, r)| [l, r]).collect() }
            | "l" ahead:Ahead "x"? behind:Behind "z"? { vec![ahead, behind] }
            | "m" "x"? y:Inlined<Y?> "z";

        X: &'s str -> "x";
        Y: &'s str -> "y";

        Empty: (usize, usize) -> Start End | start:Start "x" end:End;

        Leading -> "y"? Trailing;
        Trailing -> () | "z";

        Spanned<T>: Vec<usize> -> start:Start T end:End { vec![start, end] };

        #[inline] Inlined<T>: Vec<usize> -> t:T {
            let start = span!(t).start;
            let end = span!(t).end;
            vec![start, end]
        };

        Ahead: usize -> { span!().end };

        #[inline] Behind: usize -> { span!().start };

        #[inline] Start: usize -> { span!().end }; // of the next symbol
        #[inline] End: usize -> { span!().start }; // of the previous symbol
    }
}
