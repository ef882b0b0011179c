//! A caller that branches on the kind of each token, as a hand-written parser does.

/// Defines a function `branch_on_kinds` for the enum that it is given, which must be in scope.
///
/// That function calls another for each token, and each variant has its own. So the optimizer
/// cannot turn the `match` into arithmetic or a table of values.
macro_rules! define_branching_caller {
    (
        $(#[$_enum_attribute:meta])*
        $_visibility:vis enum Token $(<$_lifetime:lifetime>)? {
            $($(#[$_attribute:meta])* $variant:ident $(($_field:ty))?,)*
        }
    ) => {
        /// Returns a hash of the kinds of the tokens.
        pub(super) fn branch_on_kinds(text: &str) -> usize {
            let mut hash = 0;
            for token in Token::lexer(text) {
                match token {
                    $(Ok(token @ Token::$variant { .. }) => {
                        #[inline(never)]
                        fn visit(hash: usize, token: &Token) -> usize {
                            use crate::lexers::branching::{hash_of_name, mix};

                            std::hint::black_box(token);
                            mix(hash, const { hash_of_name(stringify!($variant)) })
                        }
                        hash = visit(hash, &token);
                    })*
                    Err(_) => {}
                }
            }
            hash
        }
    };
}

pub(crate) use define_branching_caller;

pub(crate) const fn mix(hash: usize, value: usize) -> usize {
    hash.wrapping_mul(31).wrapping_add(value)
}

/// A number that differs from one variant's name to another's.
pub(crate) const fn hash_of_name(name: &str) -> usize {
    let mut hash = 0;
    let mut index = 0;
    while index < name.len() {
        hash = mix(hash, name.as_bytes()[index] as usize);
        index += 1;
    }
    hash
}
