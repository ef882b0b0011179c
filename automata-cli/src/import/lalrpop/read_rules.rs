//! Reads the nonterminals of a `.lalrpop` file.

use super::cursor::Cursor;
use super::syntax::{
    Action, ActionKind, Alternative, Attribute, Binding, Condition, Item, Nonterminal, Side,
    Symbol, SymbolId, SymbolKind, Terminal, TypePart,
};
use crate::import::module::{Comments, Gap, Remark};
use crate::import::rust::Kind;

/// How deeply groups, macros and repetitions may nest. The passes over symbols recurse.
const NESTING_LIMIT: usize = 64;

/// The most symbols in one alternative, which is as many as a production may have.
const LENGTH_LIMIT: usize = 1024;

pub(super) struct Reader<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) symbol_count: usize,
    /// How many symbols are around the one that is being read.
    depth: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(cursor: Cursor<'a>) -> Self {
        Self {
            cursor,
            symbol_count: 0,
            depth: 0,
        }
    }

    pub(super) fn nonterminal(&mut self, mut before: Vec<String>) -> Result<Nonterminal, Remark> {
        let attributes = attributes(&mut self.cursor)?;
        let visibility = self.visibility()?;
        let line = self.cursor.line();
        let name = self.name("a nonterminal, `use`, `match` or `extern`")?;
        let parameters = self.parameters()?;
        let ty = self.declared_type()?;
        self.cursor.expect("=")?;
        let has_braces = self.cursor.eat("{");
        before.extend(self.cursor.comments_after());

        let mut alternatives = Vec::new();
        if has_braces {
            while !self.cursor.is_at("}") {
                let mut alternative = self.alternative()?;
                if !self.cursor.eat(",") && !self.cursor.is_at("}") {
                    return Err(self.cursor.expected("`,` or `}`"));
                }
                alternative.comments.after = self.cursor.comments_after();
                alternatives.push(alternative);
            }
            self.cursor.expect("}")?;
            self.cursor.eat(";");
        } else {
            alternatives.push(self.alternative()?);
            self.cursor.expect(";")?;
        }
        let after = self.cursor.comments_after();
        Ok(Nonterminal {
            line,
            comments: Comments { before, after },
            attributes,
            visibility,
            name,
            parameters,
            ty,
            alternatives,
        })
    }

    fn visibility(&mut self) -> Result<Option<String>, Remark> {
        if !self.cursor.eat("pub") {
            return Ok(None);
        }
        if !self.cursor.eat("(") {
            return Ok(Some("pub".to_owned()));
        }
        let path = self.cursor.types(&[]);
        self.cursor.expect(")")?;
        Ok(Some(format!("pub({path})")))
    }

    /// Reads a word, or a name in backticks.
    fn name(&mut self, what: &str) -> Result<String, Remark> {
        match self.cursor.peek() {
            Some(piece) if piece.kind == Kind::Backticks => {
                self.cursor.bump();
                Ok(piece.text.trim_matches('`').to_owned())
            }
            _ => self.cursor.word(what),
        }
    }

    fn parameters(&mut self) -> Result<Vec<String>, Remark> {
        let mut parameters = Vec::new();
        if self.cursor.eat("<") {
            while !self.cursor.eat(">") {
                parameters.push(self.cursor.word("the name of a parameter")?);
                if !self.cursor.is_at(">") {
                    self.cursor.expect(",")?;
                }
            }
        }
        Ok(parameters)
    }

    fn declared_type(&mut self) -> Result<Option<Vec<TypePart>>, Remark> {
        if !self.cursor.eat(":") {
            return Ok(None);
        }
        let line = self.cursor.line();
        let text = self.cursor.types(&["=", ";", "{"]);
        if text.is_empty() {
            return Err(self.cursor.expected("a type"));
        }
        // A `#` is either part of a raw name, or one of the two around a symbol.
        if text.matches('#').count() % 2 == 1 || text.contains("::r#") {
            return Ok(Some(vec![TypePart::Text(text)]));
        }
        let mut parts = Vec::new();
        for (index, part) in text.split('#').enumerate() {
            if index % 2 == 0 {
                parts.push(TypePart::Text(part.to_owned()));
            } else {
                let symbol = self.symbol_in(part);
                let mut symbol = symbol.map_err(|error| Remark::new(line, error.message))?;
                symbol.line = line;
                parts.push(TypePart::Of(symbol));
            }
        }
        Ok(Some(parts))
    }

    /// Reads a symbol from other text than the file's.
    fn symbol_in(&mut self, text: &str) -> Result<Symbol, Remark> {
        let mut reader = Reader::new(Cursor::new(text)?);
        reader.symbol_count = self.symbol_count;
        let item = reader.item(Gap::default())?;
        self.symbol_count = reader.symbol_count;
        Ok(item.symbol)
    }

    fn alternative(&mut self) -> Result<Alternative, Remark> {
        let starts_line = self.cursor.starts_line();
        let mut before = self.cursor.comments_before();
        let attributes = attributes(&mut self.cursor)?;
        before.extend(self.cursor.comments_before());
        let line = self.cursor.line();

        let mut items = Vec::new();
        while self.is_at_item() {
            let gap = if items.is_empty() {
                Gap::default()
            } else {
                self.cursor.gap()
            };
            items.push(self.item(gap)?);
        }
        check_length(&items, line)?;
        let condition = self.condition()?;
        let action = self.action(items.is_empty())?;
        if items.is_empty() && action.is_none() {
            return Err(self.cursor.expected("a symbol or `=>`"));
        }
        Ok(Alternative {
            line,
            comments: Comments {
                before,
                after: Vec::new(),
            },
            starts_line,
            attributes,
            items,
            condition,
            action,
        })
    }

    fn is_at_item(&self) -> bool {
        self.cursor.peek().is_some_and(|piece| match piece.kind {
            Kind::Word => piece.text != "if",
            Kind::Sign => matches!(piece.text, "<" | "(" | "@" | "!"),
            _ => true,
        })
    }

    fn condition(&mut self) -> Result<Option<Condition>, Remark> {
        if !self.cursor.eat("if") {
            return Ok(None);
        }
        let parameter = self.cursor.word("a parameter of the macro")?;
        let mut operators = ["==", "!=", "~~", "!~"].into_iter();
        let Some(operator) = operators.find(|operator| self.cursor.eat(operator)) else {
            return Err(self.cursor.expected("`==`, `!=`, `~~` or `!~`"));
        };
        let error = self.cursor.expected("quoted text");
        let Terminal::Quoted(text) = literal(&mut self.cursor)? else {
            return Err(error);
        };
        Ok(Some(Condition {
            parameter,
            is_regex: operator.contains('~'),
            is_negated: operator.starts_with('!'),
            text,
        }))
    }

    fn action(&mut self, is_first: bool) -> Result<Option<Action>, Remark> {
        if !self.cursor.is_at("=>") {
            return Ok(None);
        }
        let mut gap = self.cursor.gap();
        gap.has_line_break &= !is_first || !gap.trailing.is_empty();
        let column;
        let kind = if self.cursor.is_at("=>@") {
            self.cursor.expect("=>")?;
            column = self.cursor.column();
            ActionKind::Position(self.side()?)
        } else {
            let is_fallible = self.cursor.eat("=>?");
            if !is_fallible {
                self.cursor.expect("=>")?;
            }
            column = self.cursor.column();
            gap.has_line_break |= self.cursor.starts_line();
            let code = self.cursor.code()?.to_owned();
            if is_fallible {
                ActionKind::Fallible(code)
            } else {
                ActionKind::Code(code)
            }
        };
        Ok(Some(Action { gap, column, kind }))
    }

    fn side(&mut self) -> Result<Side, Remark> {
        self.cursor.expect("@")?;
        if self.cursor.eat("L") {
            Ok(Side::Start)
        } else if self.cursor.eat("R") {
            Ok(Side::End)
        } else {
            Err(self.cursor.expected("`L` or `R` after `@`"))
        }
    }

    fn item(&mut self, gap: Gap) -> Result<Item, Remark> {
        if !self.cursor.eat("<") {
            return Ok(Item {
                gap,
                binding: Binding::None,
                symbol: self.symbol()?,
            });
        }
        let binding = if self.is_at_pattern() {
            let pattern = self.cursor.types(&[":"]);
            self.cursor.expect(":")?;
            Binding::Pattern(pattern)
        } else {
            Binding::Chosen
        };
        let symbol = self.symbol()?;
        self.cursor.expect(">")?;
        Ok(Item {
            gap,
            binding,
            symbol,
        })
    }

    /// Whether a name or a tuple of names comes next, and then a colon.
    fn is_at_pattern(&self) -> bool {
        let mut after = self
            .cursor
            .ahead()
            .skip_while(|piece| piece.kind == Kind::Word || matches!(piece.text, "(" | ")" | ","));
        !self.cursor.is_at(":") && after.next().is_some_and(|piece| piece.text == ":")
    }

    fn symbol(&mut self) -> Result<Symbol, Remark> {
        let line = self.cursor.line();
        let outer_depth = self.depth;
        self.descend()?;
        let kind = self.unrepeated()?;
        let mut symbol = self.numbered(line, kind);
        while let Some(operator) = self.repetition() {
            self.descend()?;
            symbol = self.numbered(line, SymbolKind::Repeat(Box::new(symbol), operator));
        }
        self.depth = outer_depth;
        Ok(symbol)
    }

    fn repetition(&mut self) -> Option<char> {
        let mut operators = ['?', '*', '+'].into_iter();
        operators.find(|operator| self.cursor.eat(&operator.to_string()))
    }

    fn descend(&mut self) -> Result<(), Remark> {
        self.depth += 1;
        if self.depth > NESTING_LIMIT {
            let message = format!("symbols nest deeper than the limit of {NESTING_LIMIT}");
            return Err(Remark::new(self.cursor.line(), message));
        }
        Ok(())
    }

    fn numbered(&mut self, line: usize, kind: SymbolKind) -> Symbol {
        let id = SymbolId(self.symbol_count);
        self.symbol_count += 1;
        Symbol { id, line, kind }
    }

    fn unrepeated(&mut self) -> Result<SymbolKind, Remark> {
        if self.cursor.eat("!") {
            return Ok(SymbolKind::Error);
        }
        if self.cursor.is_at("@") {
            return Ok(SymbolKind::Position(self.side()?));
        }
        if self.cursor.eat("(") {
            return self.group();
        }
        if self.cursor.peek().is_some_and(|piece| piece.is_string()) {
            return Ok(SymbolKind::Literal(literal(&mut self.cursor)?));
        }
        let name = self.name("a symbol")?;
        // With a space before it, `<` begins the next item.
        if !self.cursor.touches("<") {
            return Ok(SymbolKind::Name(name));
        }
        self.cursor.expect("<")?;
        let mut arguments = Vec::new();
        while !self.cursor.eat(">") {
            arguments.push(self.item(Gap::default())?.symbol);
            if !self.cursor.eat(",") && !self.cursor.is_at(">") {
                return Err(self.cursor.expected("`,` or `>`"));
            }
        }
        Ok(SymbolKind::Macro(name, arguments))
    }

    fn group(&mut self) -> Result<SymbolKind, Remark> {
        let line = self.cursor.line();
        let mut items = Vec::new();
        while self.is_at_item() {
            let item = self.item(Gap::default())?;
            if let Binding::Pattern(name) = &item.binding {
                let message = format!("the name `{name}` is in a group, where lalrpop allows none");
                return Err(Remark::new(item.symbol.line, message));
            }
            items.push(item);
        }
        self.cursor.expect(")")?;
        check_length(&items, line)?;
        Ok(SymbolKind::Group(items))
    }
}

fn check_length(items: &[Item], line: usize) -> Result<(), Remark> {
    if items.len() > LENGTH_LIMIT {
        let message = format!("this sequence has more symbols than the limit of {LENGTH_LIMIT}");
        return Err(Remark::new(line, message));
    }
    Ok(())
}

pub(super) fn attributes(cursor: &mut Cursor<'_>) -> Result<Vec<Attribute>, Remark> {
    let mut attributes = Vec::new();
    while cursor.is_at("#") {
        let line = cursor.line();
        cursor.expect("#")?;
        cursor.expect("[")?;
        let name = cursor.word("the name of an attribute")?;
        let text = format!("{name}{}", cursor.types(&[]));
        cursor.expect("]")?;
        attributes.push(Attribute { line, name, text });
    }
    Ok(attributes)
}

/// Reads quoted text, or a regular expression.
pub(super) fn literal(cursor: &mut Cursor<'_>) -> Result<Terminal, Remark> {
    let Some(piece) = cursor.peek().filter(|piece| piece.is_string()) else {
        return Err(cursor.expected("quoted text or a regular expression"));
    };
    cursor.bump();
    let quoted = piece.text.trim_matches(|letter| letter != '"');
    let inside = &quoted[1..quoted.len() - 1];
    if piece.kind == Kind::RawString {
        return Ok(Terminal::Regex(inside.to_owned()));
    }
    let error = || {
        Remark::new(
            piece.line,
            "this text has an escape that lalrpop does not know",
        )
    };
    unescape(inside).map(Terminal::Quoted).ok_or_else(error)
}

fn unescape(text: &str) -> Option<String> {
    let mut result = String::new();
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        if letter != '\\' {
            result.push(letter);
            continue;
        }
        result.push(match letters.next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            'x' => {
                let high = letters.next()?.to_digit(8)?;
                let low = letters.next()?.to_digit(16)?;
                char::from_u32(high * 16 + low)?
            }
            same @ ('\\' | '"') => same,
            _ => return None,
        });
    }
    Some(result)
}
