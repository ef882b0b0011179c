// The items from which the first release generated `all-names-1.rs`. Together they make its
// generator use every name of the runtime. This file is a record, and is not compiled.

#[automaton(regex = "(ab|c)*d")]
pub struct FewStates;

#[automaton(regex = "a{12}b*")]
pub struct SomeStates;

#[automaton(regex = "(a{15}|b{4})c*")]
pub struct ManyStates;

#[automaton(regex = "[0-9]{2}:[0-9]{2}")]
pub struct Clock;

#[automaton(regex = "[a-z]+@[a-z]+", backend = "table")]
pub struct TableMail;

#[automaton(regex = "^x[0-9]+$", backend = "match")]
pub struct Anchored;

#[automaton(regex = r"\p{Greek}{2,}")]
pub struct Greek;

#[automaton(grammar = "S -> a S b | ε")]
pub struct Balanced;

#[automaton(grammar = "S -> a S a | b S b | ε")]
pub struct Mirrored;

#[automaton(file = "turnstile.aut")]
pub struct Turnstile;

#[automaton(skip = "[ \n]+")]
#[derive(Clone, Debug, PartialEq)]
pub enum Plain<'s> {
    #[token("select", ignore_ascii_case)]
    Select,
    #[token("from", ignore_ascii_case)]
    From,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("while")]
    While,
    #[token("return")]
    Return,
    #[regex("[a-zA-Z_]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>())]
    Byte(u8),
    #[token("!", |lex| lex.span().start > 0)]
    Bang,
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("-", not_followed_by = "[0-9]")]
    Minus,
    #[regex("#[a-z]+", at_line_start)]
    Directive,
}

#[automaton(skip = " ", error = Converted, extras = usize, backend = "table")]
#[derive(Clone, Debug, PartialEq)]
pub enum Counting {
    #[regex("[0-9]+", |lex| { lex.extras += 1; lex.slice().parse::<u8>() })]
    Byte(u8),
    #[regex(r"\p{L}\p{L}\p{L}\p{L}\p{L}+")]
    Word,
}

#[automaton(error = Defaulted, backend = "match", bytes)]
#[derive(Clone, Debug, PartialEq)]
pub enum Switching {
    #[token(b"\xFF", switch = High)]
    Up,
    #[token(b"\x00", mode = High, switch = Main)]
    Down,
    #[token("(", mode(Main, High), push = Inner)]
    Open,
    #[token(")", mode = Inner, pop)]
    Close,
    #[regex("[a-z]+", mode(High, Inner))]
    Word,
}

#[automaton(
    layout(
        indent = Indent,
        dedent = Dedent,
        newline = Newline,
        blank = Blank,
        brackets("(", ")"),
        comments(Comment),
        continuation = "\\",
    ),
    skip(nested("/*", "*/"))
)]
#[derive(Clone, Debug, PartialEq)]
pub enum Indented {
    Indent,
    Dedent,
    Newline,
    Blank,
    #[regex("#[^\n]*")]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-z]+")]
    Name,
    #[fenced(r"\[(=*)\[", close = "]$1]")]
    Long,
}

#[automaton(start(Program, Expr), left("+"), left("/"), max_depth = 50, backend = "table")]
pub mod by_table {
    #[automaton(skip = " ")]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(i64),
    }

    #[rule(Program -> Statement*)]
    fn program(statements: Vec<Option<i64>>) -> Vec<Option<i64>> {
        statements
    }

    #[rule(Statement -> Expr ";")]
    fn statement(value: i64, #[context] spans: &mut Vec<(usize, usize)>, #[span] span: ::automata::Span) -> Option<i64> {
        spans.push((span.start, span.end));
        Some(value)
    }

    #[rule(Statement -> error ";")]
    fn mistake() -> Option<i64> {
        None
    }

    #[rule(Expr -> Expr "+" Expr)]
    fn add(left: i64, right: i64) -> i64 {
        left + right
    }

    #[rule(Expr -> Expr "/" Expr, fallible)]
    fn divide(left: i64, right: i64) -> Result<i64, &'static str> {
        left.checked_div(right).ok_or("division by zero")
    }

    #[rule(Expr -> "sum" "(" list(Expr, ",", trailing) ")")]
    fn sum(all: Vec<i64>) -> i64 {
        all.iter().sum()
    }

    #[rule(Expr -> Int | "(" Expr ")")]
    fn same(value: i64) -> i64 {
        value
    }
}

#[automaton(backend = "match")]
pub mod by_match {
    #[derive(Debug, PartialEq)]
    pub enum Token {
        Name(String),
        #[token("=")]
        Equal,
        #[token("!")]
        Bang,
    }

    #[rule(Pair -> Name "=" Name+ "!"?)]
    fn pair(key: String, values: Vec<String>, is_loud: bool) -> (String, Vec<String>, bool) {
        (key, values, is_loud)
    }
}

// Enough states and terminals for a sparse table of actions.
#[automaton(backend = "table")]
pub mod sparse {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Token {
        T0, T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14,
        T15, T16, T17, T18, T19, T20, T21, T22, T23, T24, T25, T26, T27, T28, T29,
        T30, T31, T32, T33, T34, T35, T36, T37, T38, T39, T40, T41, T42, T43, T44,
        T45, T46, T47, T48, T49, T50, T51, T52, T53, T54, T55, T56, T57, T58, T59,
        T60, T61, T62, T63, T64, T65, T66, T67, T68, T69, T70, T71, T72, T73, T74,
        T75, T76, T77, T78, T79, T80, T81, T82, T83, T84, T85, T86, T87, T88, T89,
        T90, T91, T92, T93, T94, T95, T96, T97, T98, T99, T100, T101, T102, T103, T104,
        T105, T106, T107, T108, T109, T110, T111, T112, T113, T114, T115, T116, T117, T118, T119,
        T120, T121, T122, T123, T124, T125, T126, T127, T128, T129, T130, T131, T132, T133, T134,
        T135, T136, T137, T138, T139, T140, T141, T142, T143, T144, T145, T146, T147, T148, T149,
        T150, T151, T152, T153, T154, T155, T156, T157, T158, T159, T160, T161, T162, T163, T164,
        T165, T166, T167, T168, T169, T170, T171, T172, T173, T174, T175, T176, T177, T178, T179,
        T180, T181, T182, T183, T184, T185, T186, T187, T188, T189, T190, T191, T192, T193, T194,
    }

    #[rule(All -> T194 T0 |
        T0 T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 T11 T12 T13 T14
        T15 T16 T17 T18 T19 T20 T21 T22 T23 T24 T25 T26 T27 T28 T29
        T30 T31 T32 T33 T34 T35 T36 T37 T38 T39 T40 T41 T42 T43 T44
        T45 T46 T47 T48 T49 T50 T51 T52 T53 T54 T55 T56 T57 T58 T59
        T60 T61 T62 T63 T64 T65 T66 T67 T68 T69 T70 T71 T72 T73 T74
        T75 T76 T77 T78 T79 T80 T81 T82 T83 T84 T85 T86 T87 T88 T89
        T90 T91 T92 T93 T94 T95 T96 T97 T98 T99 T100 T101 T102 T103 T104
        T105 T106 T107 T108 T109 T110 T111 T112 T113 T114 T115 T116 T117 T118 T119
        T120 T121 T122 T123 T124 T125 T126 T127 T128 T129 T130 T131 T132 T133 T134
        T135 T136 T137 T138 T139 T140 T141 T142 T143 T144 T145 T146 T147 T148 T149
        T150 T151 T152 T153 T154 T155 T156 T157 T158 T159 T160 T161 T162 T163 T164
        T165 T166 T167 T168 T169 T170 T171 T172 T173 T174 T175 T176 T177 T178 T179
        T180 T181 T182 T183 T184 T185 T186 T187 T188 T189 T190 T191 T192 T193 T194
    )]
    fn all() {}
}
