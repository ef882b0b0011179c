//! Finds out whether the user has written a `tokenize` or a `tokenize_parallel` for their enum.
//!
//! The first release did not generate those two, so a program may have its own. Rust allows only
//! one inherent function of a name, and a generated one would also hide that of the user's trait.
//! A trait of ours would have to be imported wherever it is used. So we look through the source,
//! and leave out each function that is there already.

use std::fs;
use std::path::Path;

use automata_codegen_common::spec::{is_word, punctuation};
use automata_codegen_syntax::{Delimiter, Ident, TokenStream, TokenTree};
use automata_core_regular::vectors::CollectVec;

use crate::files::Files;

const TOKENIZE: &str = "tokenize";
const TOKENIZE_PARALLEL: &str = "tokenize_parallel";

/// The folders of a package whose files are crates of their own.
const OTHER_CRATES: [&str; 3] = ["benches", "examples", "tests"];

/// The functions that an enum has without us.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct OwnFunctions {
    pub(crate) has_tokenize: bool,
    pub(crate) has_tokenize_parallel: bool,
}

impl OwnFunctions {
    /// Looks for `impl`s of the enum `name` in its own file, and in the rest of its crate's `src`.
    pub(crate) fn of(name: &Ident, files: &Files) -> Self {
        let mut found = Self::default();
        let name = name.to_string();
        let Some(own_file) = files.own_file() else {
            return found;
        };
        found.look_in_text(&own_file.text, &name);

        let has_own_file = |folder: &&str| own_file.path.starts_with(files.root().join(folder));
        let is_in_a_package = files.root().join("Cargo.toml").is_file();
        if is_in_a_package && !OTHER_CRATES.iter().any(has_own_file) {
            found.look_in_folder(&files.root().join("src"), &name);
        }
        found
    }

    /// Whatever cannot be read is passed over: rustc will complain if it belongs to the crate.
    fn look_in_folder(&mut self, folder: &Path, name: &str) {
        let Ok(entries) = fs::read_dir(folder) else {
            return;
        };
        for entry in entries.flatten() {
            let path = entry.path();
            // `file_type` does not follow links, so a circle of them does no harm.
            if entry.file_type().is_ok_and(|it| it.is_dir()) {
                self.look_in_folder(&path, name);
            } else if path.extension().is_some_and(|it| it == "rs")
                && path.is_file()
                && let Ok(text) = fs::read_to_string(&path)
            {
                self.look_in_text(&text, name);
            }
        }
    }

    fn look_in_text(&mut self, text: &str, name: &str) {
        if !may_define_one(text) {
            return;
        }
        let Ok(file) = text.trim_start_matches('\u{FEFF}').parse::<TokenStream>() else {
            return;
        };
        let mut unvisited = vec![file];
        while let Some(stream) = unvisited.pop() {
            let tokens: Vec<TokenTree> = stream.into_iter().collect_vec();
            let mut open_impl = None;
            for (position, token) in tokens.iter().enumerate() {
                match token {
                    TokenTree::Ident(word) if word == "impl" => {
                        open_impl.get_or_insert(position);
                    }
                    TokenTree::Group(group) => {
                        if group.delimiter() == Delimiter::Brace
                            && let Some(start) = open_impl.take()
                            && is_impl_for(&tokens[start..position], name)
                        {
                            let is_of_trait = has_word(&tokens[start..position], "for");
                            self.look_in_impl(group.stream(), is_of_trait);
                        }
                        unvisited.push(group.stream());
                    }
                    _ => {}
                }
            }
        }
    }

    fn look_in_impl(&mut self, body: TokenStream, is_of_trait: bool) {
        let tokens: Vec<TokenTree> = body.into_iter().collect_vec();
        // A trait's function that calls one of its own name hands the work on to ours. Without
        // ours it would call itself for ever.
        let needs_ours = |function| is_of_trait && calls(&tokens, function);
        let is_own = |function| defines(&tokens, function) && !needs_ours(function);
        self.has_tokenize |= is_own(TOKENIZE);
        self.has_tokenize_parallel |= is_own(TOKENIZE_PARALLEL);
    }
}

fn has_word(tokens: &[TokenTree], word: &str) -> bool {
    tokens.iter().any(|token| is_word(token, word))
}

/// Whether `fn function` stands among `tokens`, outside all brackets.
fn defines(tokens: &[TokenTree], function: &str) -> bool {
    let mut pairs = tokens.windows(2);
    pairs.any(|pair| is_word(&pair[0], "fn") && is_word(&pair[1], function))
}

/// Whether `tokens` have a path such as `Self::function`, `<$ty>::function` or `$name::function`.
///
/// A path through a module, whose name is in lower case, leads to a free function.
fn calls(tokens: &[TokenTree], function: &str) -> bool {
    for (position, token) in tokens.iter().enumerate() {
        let is_found = match (token, &tokens[..position]) {
            (TokenTree::Group(group), _) => {
                calls(&group.stream().into_iter().collect_vec(), function)
            }
            (_, [path @ .., first, second]) if is_word(token, function) => {
                let has_colons =
                    punctuation(first) == Some(':') && punctuation(second) == Some(':');
                has_colons && ends_with_type(path)
            }
            _ => false,
        };
        if is_found {
            return true;
        }
    }
    false
}

fn ends_with_type(path: &[TokenTree]) -> bool {
    match path {
        [.., dollar, name] if punctuation(dollar) == Some('$') => !is_word(name, "crate"),
        [.., TokenTree::Ident(name)] => name.to_string().starts_with(char::is_uppercase),
        [.., last] => punctuation(last) == Some('>'),
        [] => false,
    }
}

/// A quick test, which saves splitting nearly all files into tokens.
fn may_define_one(text: &str) -> bool {
    let mut uses = text.match_indices(TOKENIZE);
    uses.any(|(position, _)| text[..position].trim_end().ends_with("fn"))
}

/// Whether `header`, from `impl` up to the brace, may be for the type `name`.
///
/// That type's name is the last word outside angle brackets and before any `where`. A `$variable`
/// of `macro_rules!` may stand for any name.
fn is_impl_for(header: &[TokenTree], name: &str) -> bool {
    let mut depth = 0;
    let mut mark_before = None;
    let mut is_last_word = false;
    for token in header {
        match token {
            TokenTree::Punct(mark) if mark.as_char() == '<' => depth += 1,
            TokenTree::Punct(mark) if mark.as_char() == '>' && mark_before != Some('-') => {
                depth -= 1;
            }
            TokenTree::Ident(word) if word == "where" => break,
            TokenTree::Ident(word) if depth == 0 => {
                is_last_word = word == name || mark_before == Some('$');
            }
            _ => {}
        }
        mark_before = match token {
            TokenTree::Punct(mark) => Some(mark.as_char()),
            _ => None,
        };
    }
    is_last_word
}

#[cfg(test)]
mod tests {
    use super::OwnFunctions;

    fn found_in(text: &str) -> (bool, bool) {
        let mut found = OwnFunctions::default();
        found.look_in_text(text, "Token");
        (found.has_tokenize, found.has_tokenize_parallel)
    }

    #[test]
    fn any_impl_of_the_enum_counts() {
        for header in [
            "impl Token",
            "\u{FEFF}impl<'s> Token<'s>",
            "impl crate::lexer::Token<'_>",
            "impl<$lifetime> $name<$lifetime>",
            "impl<F: Fn() -> u8> Lexes<F> for Token<F> where F: Copy",
        ] {
            let text = format!("{header} {{ const C: char = '}}'; pub fn tokenize() {{}} }}");
            assert_eq!(found_in(&text), (true, false), "{header}");
        }
        let nested = "mod a { fn f() { impl Token { fn\r\ntokenize_parallel() {} } } }";
        assert_eq!(found_in(nested), (false, true));
    }

    #[test]
    fn a_trait_may_hand_the_work_on_to_the_generated_function() {
        let calling = |path| format!("impl Lexes for $ty {{ fn tokenize() {{ f({path}()) }} }}");
        for owner in ["Self", "Token", "<$ty>", "$name", "lexer::Token::<'_>"] {
            let text = calling(format!("{owner}::tokenize"));
            assert_eq!(found_in(&text), (false, false), "{text}");
        }
        for path in [
            "tokenize",
            "lexer::tokenize",
            "$crate::tokenize",
            "Self::lexer",
        ] {
            assert_eq!(found_in(&calling(path.into())), (true, false), "{path}");
        }
        let inherent = "impl Token { fn tokenize() { <Self as Lexes>::tokenize() } }";
        assert_eq!(found_in(inherent), (true, false));
    }

    #[test]
    fn other_functions_of_that_name_do_not() {
        for text in [
            "impl Token {} fn tokenize() {}",
            "impl Token { fn tokenize_all() { fn tokenize() {} } }",
            "impl Tokens { fn tokenize() {} }",
            "impl $crate::Lexer<$token> { fn tokenize() {} }",
            "impl From<Token> for Lexer<Token> where Token: Copy { fn tokenize() {} }",
            "/// impl Token { fn tokenize() {} }\nconst A: &str = \"impl Token { fn tokenize }\";",
            "impl Token { fn tokenize( }",
        ] {
            assert_eq!(found_in(text), (false, false), "{text}");
        }
    }
}
