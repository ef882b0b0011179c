//! Reads a `.lalrpop` file: its heading, its `match` and `extern` blocks, and its nonterminals.

use super::cursor::Cursor;
use super::read_rules::{self, Reader};
use super::syntax::{Conversion, Grammar, MatchEntry, MatchKind, Parameter, Terminal};
use crate::import::module::{Comments, Line, Remark};
use crate::import::rust::Kind;

pub(super) fn read(text: &str) -> Result<Grammar, Remark> {
    let mut reader = Reader::new(Cursor::new(text)?);
    let mut grammar = Grammar::default();
    heading(&mut reader.cursor, &mut grammar)?;
    loop {
        let cursor = &mut reader.cursor;
        let comments = cursor.comments_before();
        if cursor.peek().is_none() {
            grammar.last_comments = comments;
            grammar.symbol_count = reader.symbol_count;
            return Ok(grammar);
        } else if cursor.is_at("use") {
            grammar.imports.push(import(cursor, comments)?);
        } else if cursor.is_at("match") {
            grammar.token_comments.extend(comments);
            match_block(cursor, &mut grammar)?;
        } else if cursor.is_at("extern") {
            grammar.token_comments.extend(comments);
            extern_block(cursor, &mut grammar)?;
        } else {
            grammar.nonterminals.push(reader.nonterminal(comments)?);
        }
    }
}

/// Reads all up to the `;` of the `grammar` line.
fn heading(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Result<(), Remark> {
    grammar.comments.before = cursor.comments_before();
    while cursor.eat("#!") {
        cursor.expect("[")?;
        grammar.module_attributes.push(cursor.types(&[]));
        cursor.expect("]")?;
    }
    loop {
        let mut comments = cursor.comments_before();
        if !cursor.is_at("use") {
            if comments.first().is_some_and(String::is_empty) {
                comments.remove(0);
            }
            grammar.comments.before.extend(comments);
            break;
        }
        grammar.imports.push(import(cursor, comments)?);
    }
    grammar.attributes = read_rules::attributes(cursor)?;
    grammar.line = cursor.line();
    if !cursor.eat("grammar") {
        return Err(cursor.expected("`grammar;`, which begins a lalrpop grammar"));
    }
    if cursor.eat("<") {
        while !cursor.eat(">") {
            grammar.generics.push(nonempty_type(cursor, &[","])?);
            separator(cursor, ">")?;
        }
    }
    if cursor.eat("(") {
        while !cursor.eat(")") {
            let name = cursor.word("the name of a parameter")?;
            cursor.expect(":")?;
            let ty = nonempty_type(cursor, &[","])?;
            grammar.parameters.push(Parameter { name, ty });
            separator(cursor, ")")?;
        }
    }
    if cursor.eat("where") {
        let bounds = cursor.types(&[";"]).trim_end_matches(',').to_owned();
        grammar.bounds = Some(bounds).filter(|bounds| !bounds.is_empty());
    }
    cursor.expect(";")?;
    grammar.comments.before.extend(cursor.comments_after());
    Ok(())
}

fn nonempty_type(cursor: &mut Cursor<'_>, ends: &[&str]) -> Result<String, Remark> {
    let ty = cursor.types(ends);
    if ty.is_empty() {
        return Err(cursor.expected("a type"));
    }
    Ok(ty)
}

/// Reads the comma after an entry of a list. It may be missing before the list's `closer`.
fn separator(cursor: &mut Cursor<'_>, closer: &str) -> Result<(), Remark> {
    if cursor.eat(",") || cursor.is_at(closer) {
        Ok(())
    } else {
        Err(cursor.expected(&format!("`,` or `{closer}`")))
    }
}

fn import(cursor: &mut Cursor<'_>, before: Vec<String>) -> Result<Line, Remark> {
    let code = format!("{};", cursor.code()?);
    cursor.expect(";")?;
    let after = cursor.comments_after();
    Ok(Line {
        comments: Comments { before, after },
        code,
    })
}

fn match_block(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Result<(), Remark> {
    if !grammar.match_levels.is_empty() {
        let message = "a grammar can have only one `match` block";
        return Err(Remark::new(cursor.line(), message));
    }
    cursor.expect("match")?;
    loop {
        cursor.expect("{")?;
        let mut level = Vec::new();
        while !cursor.is_at("}") {
            level.push(match_entry(cursor)?);
        }
        grammar.match_levels.push(level);
        cursor.expect("}")?;
        if !cursor.eat("else") {
            grammar.token_comments.extend(cursor.comments_after());
            return Ok(());
        }
    }
}

fn match_entry(cursor: &mut Cursor<'_>) -> Result<MatchEntry, Remark> {
    let before = cursor.comments_before();
    let line = cursor.line();
    let kind = if cursor.eat("_") {
        MatchKind::Others
    } else {
        let pattern = read_rules::literal(cursor)?;
        if !cursor.eat("=>") {
            let name = pattern.clone();
            MatchKind::Token { pattern, name }
        } else if cursor.eat("{") {
            cursor.expect("}")?;
            MatchKind::Skip(pattern)
        } else {
            let name = terminal(cursor)?;
            MatchKind::Token { pattern, name }
        }
    };
    separator(cursor, "}")?;
    let after = cursor.comments_after();
    Ok(MatchEntry {
        line,
        comments: Comments { before, after },
        kind,
    })
}

fn terminal(cursor: &mut Cursor<'_>) -> Result<Terminal, Remark> {
    if cursor.peek().is_some_and(|piece| piece.kind == Kind::Word) {
        Ok(Terminal::Named(cursor.word("a terminal")?))
    } else {
        read_rules::literal(cursor)
    }
}

fn extern_block(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Result<(), Remark> {
    cursor.expect("extern")?;
    cursor.expect("{")?;
    while !cursor.eat("}") {
        let comments = cursor.comments_before().into_iter();
        let comments = comments.filter(|comment| !comment.is_empty());
        grammar.token_comments.extend(comments);
        if cursor.eat("type") {
            associated_type(cursor, grammar)?;
        } else if cursor.eat("enum") {
            grammar.external.token_type = Some(nonempty_type(cursor, &["{"])?);
            cursor.expect("{")?;
            while !cursor.is_at("}") {
                grammar.external.conversions.push(conversion(cursor)?);
            }
            cursor.expect("}")?;
        } else {
            return Err(cursor.expected("`type`, `enum` or `}`"));
        }
    }
    grammar.token_comments.extend(cursor.comments_after());
    Ok(())
}

fn associated_type(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Result<(), Remark> {
    let slot = if cursor.eat("Location") {
        &mut grammar.external.location_type
    } else if cursor.eat("Error") {
        &mut grammar.external.error_type
    } else {
        return Err(cursor.expected("`Location` or `Error`"));
    };
    cursor.expect("=")?;
    *slot = Some(nonempty_type(cursor, &[";"])?);
    cursor.expect(";")
}

fn conversion(cursor: &mut Cursor<'_>) -> Result<Conversion, Remark> {
    let before = cursor.comments_before();
    let attributes = read_rules::attributes(cursor)?;
    let line = cursor.line();
    let terminal = terminal(cursor)?;
    cursor.expect("=>")?;
    let pattern = cursor.types(&[",", ";"]);
    if pattern.is_empty() {
        return Err(cursor.expected("a pattern"));
    }
    separator(cursor, "}")?;
    let after = cursor.comments_after();
    Ok(Conversion {
        line,
        comments: Comments { before, after },
        attributes,
        terminal,
        value_types: value_types(&pattern)?,
        pattern,
    })
}

/// The types in `<` and `>` in the pattern of a conversion.
fn value_types(pattern: &str) -> Result<Vec<String>, Remark> {
    let mut cursor = Cursor::new(pattern)?;
    let mut types = Vec::new();
    while let Some(piece) = cursor.bump() {
        if piece.text == "<" {
            types.push(cursor.types(&[]));
        }
    }
    Ok(types)
}
