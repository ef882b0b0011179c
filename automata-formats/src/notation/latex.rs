//! Turns LaTeX source into the text that it prints.

use crate::syntax::pieces::{is_among, rewrite_unquoted};

/// The commands that show a file to be LaTeX. A grammar may well have `\cdot` as a terminal.
const TELLING_COMMANDS: &str = "to rightarrow longrightarrow xrightarrow mid delta epsilon \
    varepsilon lambda Lambda cup Sigma Gamma sqcup Box square emptyset varnothing hline begin ast \
    langle texttt mathtt frac";

/// What each command prints.
const SIGNS: [(&str, &str); 27] = [
    ("to rightarrow longrightarrow mapsto", "→"),
    ("Rightarrow Longrightarrow", "⇒"),
    ("leftarrow gets", "←"),
    ("mid vert textbar", "|"),
    ("epsilon varepsilon eps emptystring", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("delta", "δ"),
    ("Delta", "Δ"),
    ("Sigma", "Σ"),
    ("Gamma", "Γ"),
    ("emptyset varnothing phi Phi varphi", "∅"),
    ("cup", "∪"),
    ("cdot circ", "·"),
    ("ast star", "*"),
    ("times", "×"),
    ("sqcup textvisiblespace blank", "⊔"),
    ("Box square", "□"),
    ("bot perp", "⊥"),
    ("vdash", "⊢"),
    ("triangleright rhd", "▷"),
    ("in", "∈"),
    ("ni", "∋"),
    ("prime", "'"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("dots ldots cdots", "…"),
];

/// The commands that only choose the font or the box of their argument.
const FONTS: &str = "text textit texttt textbf textrm textsf textsc emph mathit mathtt mathbf \
    mathrm mathsf mathcal mbox operatorname ensuremath";

/// The commands that print nothing.
const SILENT: &str = "hline toprule midrule bottomrule left right big Big bigl bigr centering \
    item noindent displaystyle nonumber tt rm it bf";

/// Arguments nest this deep at most. What lies deeper stays as it is.
const MAX_DEPTH: usize = 16;

/// Whether a line has something that only LaTeX would have.
pub(super) fn is_latex(line: &str) -> bool {
    let mut has_evidence = false;
    rewrite_unquoted(line, |text| {
        let mut commands = text.split('\\').skip(1).map(command_name);
        has_evidence |= commands.any(|name| is_among(name, TELLING_COMMANDS));
        has_evidence |= text.contains("_{");
        String::new()
    });
    let line = line.trim();
    let is_formula = line.len() > "$a$".len() && line.starts_with('$') && line.ends_with('$');
    has_evidence || is_formula
}

/// The text that a line prints. The cells of a table get tabs between them.
pub(super) fn printed(line: &str) -> String {
    if line.trim_start().starts_with('%') {
        return String::new();
    }
    let printed = rewrite_unquoted(line, |text| convert(text, 0));
    // A prime is a superscript in the source.
    printed.replace("^{'}", "'").replace("^'", "'")
}

fn command_name(text: &str) -> &str {
    let rest = text.trim_start_matches(|it: char| it.is_ascii_alphabetic());
    &text[..text.len() - rest.len()]
}

fn convert(source: &str, depth: usize) -> String {
    if depth > MAX_DEPTH {
        return source.to_owned();
    }
    let mut converter = Converter {
        rest: source,
        printed: String::new(),
        depth,
    };
    while let Some(letter) = converter.take_letter() {
        match letter {
            '\\' => converter.command(),
            '_' => converter.subscript(),
            '$' => {}
            '&' => converter.printed.push('\t'),
            '~' => converter.printed.push(' '),
            _ => converter.printed.push(letter),
        }
    }
    converter.printed
}

struct Converter<'a> {
    rest: &'a str,
    printed: String,
    depth: usize,
}

impl Converter<'_> {
    fn take_letter(&mut self) -> Option<char> {
        let letter = self.rest.chars().next()?;
        self.rest = &self.rest[letter.len_utf8()..];
        Some(letter)
    }

    /// What the argument in braces prints, or nothing if there is none.
    fn take_argument(&mut self) -> String {
        let Some(inside) = self.rest.strip_prefix('{') else {
            return String::new();
        };
        let mut open = 1;
        let end = inside.find(|letter| {
            open += i32::from(letter == '{') - i32::from(letter == '}');
            open == 0
        });
        let argument = &inside[..end.unwrap_or(inside.len())];
        self.rest = end.map_or("", |end| &inside[end + 1..]);
        convert(argument, self.depth + 1)
    }

    /// `q_0` and `q_{0}` both print as `q0`. A `_` that follows no letter is the blank.
    fn subscript(&mut self) {
        if self.printed.ends_with(char::is_alphanumeric) {
            let subscript = self.take_argument();
            self.printed += &subscript;
        } else {
            self.printed.push('_');
        }
    }

    fn command(&mut self) {
        let name = command_name(self.rest);
        if name.is_empty() {
            return self.escaped_character();
        }
        self.rest = &self.rest[name.len()..];
        let sign = SIGNS.iter().find(|(names, _)| is_among(name, names));
        let printed = match name {
            _ if is_among(name, FONTS) => self.take_argument(),
            _ if is_among(name, SILENT) => String::new(),
            "quad" | "qquad" => "  ".to_owned(),
            "xrightarrow" => format!(" -{}-> ", self.take_argument()),
            "frac" | "dfrac" => format!("{}/{}", self.take_argument(), self.take_argument()),
            "begin" | "end" | "cline" | "multicolumn" | "multirow" => self.layout(name),
            _ => sign.map_or_else(|| format!("\\{name}"), |&(_, sign)| sign.to_owned()),
        };
        self.printed += &printed;
    }

    /// The first two arguments of these commands say how to lay a table out.
    fn layout(&mut self, name: &str) -> String {
        self.take_argument();
        self.take_argument();
        if name.starts_with("multi") {
            self.take_argument()
        } else {
            String::new()
        }
    }

    fn escaped_character(&mut self) {
        match self.take_letter() {
            // These end a row, enclose a formula, or adjust a gap.
            None | Some('[' | ']' | '(' | ')' | '!') => {}
            Some('\\' | ',' | ';' | ':' | ' ') => self.printed.push(' '),
            Some('#') => self.printed += "'#'",
            Some(letter) => self.printed.push(letter),
        }
    }
}
