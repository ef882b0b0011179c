//! The manual. If you are new here, begin with the [`tutorial`].

// Each page is a Markdown file in the folder `guide`, which reads well in the repository too. There
// its links lead to other files. Where a link is defined twice the first definition counts, so
// those in `page!` lead to other modules instead.
macro_rules! page {
    ($module:ident, $file:literal) => {
        #[doc = "[tutorial]: crate::guide::tutorial"]
        #[doc = "[recognizers]: crate::guide::recognizers"]
        #[doc = "[captures]: crate::guide::captures"]
        #[doc = "[lexers]: crate::guide::lexers"]
        #[doc = "[real languages]: crate::guide::real_languages"]
        #[doc = "[token buffers]: crate::guide::token_buffers"]
        #[doc = "[parsers]: crate::guide::parsers"]
        #[doc = "[rules]: crate::guide::rules"]
        #[doc = "[coming from lalrpop]: crate::guide::lalrpop"]
        #[doc = "[coming from regex]: crate::guide::regex"]
        #[doc = "[contextual tokens]: crate::guide::contextual_tokens"]
        #[doc = "[GLR]: crate::guide::glr"]
        #[doc = "[syntax errors]: crate::guide::syntax_errors"]
        #[doc = "[large grammars]: crate::guide::large_grammars"]
        #[doc = "[repair]: crate::guide::repair"]
        #[doc = "[trees]: crate::guide::trees"]
        #[doc = "[editing]: crate::guide::editing"]
        #[doc = "[formatter]: crate::guide::formatter"]
        #[doc = "[generating]: crate::guide::generating"]
        #[doc = "[limits]: crate::guide::limits"]
        #[doc = "[glossary]: crate::guide::glossary"]
        #[doc = ""]
        #[doc = include_str!(concat!("../guide/", $file))]
        pub mod $module {}
    };
}

page!(tutorial, "tutorial.md");
page!(recognizers, "recognizers.md");
page!(captures, "captures.md");
page!(lexers, "lexers.md");
page!(real_languages, "real-languages.md");
page!(token_buffers, "token-buffers.md");
page!(parsers, "parsers.md");
page!(rules, "rules.md");
page!(syntax_errors, "syntax-errors.md");
page!(large_grammars, "large-grammars.md");
page!(lalrpop, "lalrpop.md");
page!(regex, "regex.md");
page!(contextual_tokens, "contextual-tokens.md");
page!(glr, "glr.md");
page!(repair, "repair.md");
page!(trees, "trees.md");
page!(editing, "editing.md");
page!(formatter, "formatter.md");
page!(generating, "generating.md");
page!(limits, "limits.md");
page!(glossary, "glossary.md");
