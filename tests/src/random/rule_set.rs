//! Making random rule sets.
//!
//! Wrong tokens tend to need two features together, and a scan that goes far before it fails. So
//! the features are chosen independently of each other, and most rule sets have *look-alikes*:
//! rules that begin as another does, and then read on for an end that seldom comes.

use fastrand::Rng;

use super::pattern::{pick, solid_pattern};
use super::rules::{Callback, Case, Layout, LexerRule, Matcher, Mode, RuleSet, Transition};

#[rustfmt::skip]
const TOKENS: [&str; 20] = [
    "a", "ab", "ask", "sk", "bab", "kk", "abababab", "ababababa", "-", "--", "a-", "é",
    "(", ")", "#", "<", ">", "<<", "<-", "()",
];
const NAMES: [&str; 5] = [
    "[a-z]+",
    "[a-zA-Z][a-zA-Z-]*",
    "[^ \n(#<]+",
    "[a-zé\u{17F}]+",
    "[a-s]{1,3}",
];
const BLANKS: [&str; 6] = [" ", "[ \n]+", " +", "[ é]+", " -?", "[ \u{FEFF}]"];
/// Each is an opening text, a closing text, and a pattern for the opening text.
const NESTS: [[&str; 3]; 3] = [["(", ")", r"\("], ["<-", "->", "<-"], ["a", "ab", "a"]];
/// Each is an opening pattern and a closing text.
const FENCES: [[&str; 2]; 3] = [["<(a*)-", "-$1"], ["(#+)", "$1"], ["k([ab]*)s", "$1#$1"]];
/// How a look-alike goes on.
const TAILS: [&str; 5] = [
    r"[^:\n]*:",
    r"[^:\n]*:",
    "[^:#]*:",
    "(?:[^:€]{3})*:",
    r"[^:\n]{5}[^:\n]*::",
];

impl RuleSet {
    /// The rule set of this seed. One in six has plain rules alone, so that direct code has much
    /// to do. Half have layout, and a third have modes.
    pub fn new(seed: u64) -> Self {
        let mut maker = Maker::new(seed);
        let is_plain = seed.is_multiple_of(6);
        maker.add_names_and_tokens();
        let first_special = maker.rules.len();
        for _ in 0..maker.random.usize(1..6) {
            let matcher = Matcher::Regex(solid_pattern(&mut maker.random));
            if is_plain {
                maker.add(matcher);
            } else {
                maker.add_special_rule(matcher);
            }
        }
        if !is_plain {
            maker.add_look_alike("[a-z]");
        }
        if seed % 3 == 2 {
            maker.add_modes(first_special);
        }
        let layout = (seed % 2 == 1).then(|| maker.layout(first_special));
        Self {
            rules: maker.rules,
            layout,
        }
    }
}

struct Maker {
    random: Rng,
    rules: Vec<LexerRule>,
    /// The priorities that no rule has yet, in a random order.
    priorities: Vec<i32>,
}

impl Maker {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let mut priorities: Vec<i32> = (-12..=12).filter(|&priority| priority != 0).collect();
        random.shuffle(&mut priorities);
        Self {
            random,
            rules: Vec::new(),
            priorities,
        }
    }

    fn one_in(&mut self, cases: u8) -> bool {
        self.random.u8(..cases) == 0
    }

    /// Adds a rule with a priority of its own, which may be a skip.
    fn add(&mut self, matcher: Matcher) -> &mut LexerRule {
        let priority = self.priorities.pop().expect("there are enough priorities");
        let mut rule = LexerRule::plain(matcher, priority);
        rule.skip = self.one_in(5);
        self.rules.push(rule);
        self.rules.last_mut().expect("it has just been added")
    }

    fn add_names_and_tokens(&mut self) {
        let name = Matcher::Regex(pick(&mut self.random, &NAMES).into());
        self.rules.push(LexerRule::plain(name, 0));
        let cases: &[Case] = if self.random.bool() {
            &[Case::Exact]
        } else {
            &[Case::Exact, Case::Ignore, Case::IgnoreAscii]
        };
        for text in TOKENS {
            if self.random.bool() {
                let token = Matcher::Token(text, pick(&mut self.random, cases));
                self.rules.push(LexerRule::plain(token, 0));
            }
        }
        let blank = Matcher::Regex(pick(&mut self.random, &BLANKS).into());
        self.add(blank).skip = true;
    }

    fn add_look_alike(&mut self, beginning: &str) {
        let tail = pick(&mut self.random, &TAILS);
        self.add(Matcher::Regex(format!("{beginning}{tail}")));
    }

    /// Adds a rule with any of the features that a rule can have. It may replace `matcher`.
    fn add_special_rule(&mut self, mut matcher: Matcher) {
        match self.random.u8(..6) {
            0 => {
                let [open, close, pattern] = pick(&mut self.random, &NESTS);
                self.add_look_alike(pattern);
                matcher = Matcher::Nested(open, close);
            }
            1 => {
                let [open, close] = pick(&mut self.random, &FENCES);
                self.add_look_alike(open);
                matcher = Matcher::Fenced(open, close);
            }
            2 => matcher = Matcher::Regex(pick(&mut self.random, &NAMES).into()),
            _ => {}
        }
        let callback = self.callback(&matcher);
        let followed_by = match callback {
            Some(Callback::BumpCharacter) => Some("(?s:.)".into()),
            Some(Callback::BumpToHash) => Some("[^#]*#".into()),
            _ => self.look_ahead(),
        };
        let not_followed_by = match followed_by {
            Some(_) => None,
            None => self.look_ahead(),
        };
        let at_line_start = self.one_in(4);

        let rule = self.add(matcher);
        rule.callback = callback;
        rule.followed_by = followed_by;
        rule.not_followed_by = not_followed_by;
        rule.at_line_start = at_line_start;
    }

    fn callback(&mut self, matcher: &Matcher) -> Option<Callback> {
        // A nested or fenced rule looks ahead from its opener, which is no help to a bump.
        let can_bump = matches!(matcher, Matcher::Regex(_));
        match self.random.u8(..10) {
            0 if can_bump => Some(Callback::BumpCharacter),
            1 if can_bump => Some(Callback::BumpToHash),
            2 => Some(Callback::RejectEven),
            3 => Some(Callback::SkipEven),
            _ => None,
        }
    }

    fn look_ahead(&mut self) -> Option<String> {
        if !self.one_in(4) {
            return None;
        }
        let random = &mut self.random;
        Some(if random.bool() {
            solid_pattern(random) + pick(random, &["", "|$", ".*k"])
        } else {
            pick(random, &["[^#]*#", "(?:[^#]{2})*#", "[^:]*$", r"[^\n]*:"]).into()
        })
    }

    /// Adds the mode `Inner`, which shares some of the rules from `first_special` on.
    fn add_modes(&mut self, first_special: usize) {
        const BOTH: &[Mode] = &[Mode::Main, Mode::Inner];
        const TRANSITIONS: [Transition; 5] = [
            Transition::Push(Mode::Inner),
            Transition::Push(Mode::Main),
            Transition::Pop,
            Transition::Switch(Mode::Inner),
            Transition::Switch(Mode::Main),
        ];
        for index in first_special..self.rules.len() {
            if self.random.bool() {
                self.rules[index].modes = BOTH;
            }
            if self.one_in(5) {
                self.rules[index].transition = Some(pick(&mut self.random, &TRANSITIONS));
            }
        }
        let ways_in_and_out = [
            (">", &[Mode::Main][..], Transition::Push(Mode::Inner)),
            ("€", BOTH, Transition::Pop),
            ("-", &[Mode::Inner], Transition::Pop),
            ("(", &[Mode::Inner], Transition::Push(Mode::Main)),
        ];
        for (text, modes, transition) in ways_in_and_out {
            let rule = self.add(Matcher::Token(text, Case::Exact));
            rule.priority = rule.priority.abs() * 100 + i32::from(rule.priority < 0);
            rule.modes = modes;
            rule.transition = Some(transition);
        }
        let text = Matcher::Regex(solid_pattern(&mut self.random));
        self.add(text).modes = &[Mode::Inner];
    }

    /// Any rule from `first_special` on may be a bracket or a comment, if it is not a skip.
    fn layout(&mut self, first_special: usize) -> Layout {
        let mut variants: Vec<usize> = (first_special..self.rules.len()).collect();
        variants.retain(|&index| !self.rules[index].skip);
        self.random.shuffle(&mut variants);
        let mut layout = Layout {
            has_newline: !self.one_in(5),
            has_blank: self.random.bool(),
            has_continuation: self.random.bool(),
            brackets: None,
            comment: None,
        };
        if self.random.bool() {
            layout.comment = variants.pop();
        }
        if !self.one_in(3) {
            let opener = match variants.pop() {
                Some(index) if self.random.bool() => index,
                _ => self.add_variant("𝄞"),
            };
            layout.brackets = Some([opener, self.add_variant("[)K\0]")]);
        }
        layout
    }

    /// Adds a rule that is not a skip, and returns its index.
    fn add_variant(&mut self, pattern: &str) -> usize {
        self.add(Matcher::Regex(pattern.into())).skip = false;
        self.rules.len() - 1
    }
}
