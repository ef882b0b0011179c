//! The syntax tree. Names and literals borrow their text from the source, just as it is written.

pub type Name<'s> = &'s [u8];
pub type Block<'s> = Vec<Statement<'s>>;

#[derive(Debug, PartialEq)]
pub enum Statement<'s> {
    Empty,
    /// The targets and the values.
    Assign(Vec<Expr<'s>>, Vec<Expr<'s>>),
    Call(Expr<'s>),
    Label(Name<'s>),
    Break,
    Goto(Name<'s>),
    Do(Block<'s>),
    While(Expr<'s>, Block<'s>),
    Repeat(Block<'s>, Expr<'s>),
    If {
        branches: Vec<(Expr<'s>, Block<'s>)>,
        otherwise: Option<Block<'s>>,
    },
    For {
        name: Name<'s>,
        from: Expr<'s>,
        to: Expr<'s>,
        step: Option<Expr<'s>>,
        body: Block<'s>,
    },
    /// `for names in values do block end`
    ForIn(Vec<Name<'s>>, Vec<Expr<'s>>, Block<'s>),
    /// `function a.b:c() end` has the path `a`, `b` and the method `c`.
    Function {
        path: Vec<Name<'s>>,
        method: Option<Name<'s>>,
        function: Function<'s>,
    },
    LocalFunction(Name<'s>, Function<'s>),
    /// The names, each with its attribute if it has one, as in `x <const>`; and then the values.
    Local(Vec<(Name<'s>, Option<Name<'s>>)>, Vec<Expr<'s>>),
    Return(Vec<Expr<'s>>),
}

#[derive(Debug, PartialEq)]
pub enum Expr<'s> {
    /// `nil`, `true`, `false` or `...`.
    Constant(&'static str),
    Number(&'s [u8]),
    Text(&'s [u8]),
    Name(Name<'s>),
    Function(Function<'s>),
    Table(Vec<Field<'s>>),
    /// `table[key]`
    Index(Box<[Expr<'s>; 2]>),
    /// `table.name`
    Member(Box<Expr<'s>>, Name<'s>),
    Call {
        callee: Box<Expr<'s>>,
        method: Option<Name<'s>>,
        arguments: Vec<Expr<'s>>,
    },
    Parenthesized(Box<Expr<'s>>),
    Unary(&'static str, Box<Expr<'s>>),
    Binary(&'static str, Box<[Expr<'s>; 2]>),
}

#[derive(Debug, PartialEq)]
pub struct Function<'s> {
    pub parameters: Vec<Name<'s>>,
    pub is_variadic: bool,
    pub body: Block<'s>,
}

/// An entry of a table: `[key] = value`, `name = value`, or a value alone.
#[derive(Debug, PartialEq)]
pub enum Field<'s> {
    Keyed(Expr<'s>, Expr<'s>),
    Named(Name<'s>, Expr<'s>),
    Positional(Expr<'s>),
}
