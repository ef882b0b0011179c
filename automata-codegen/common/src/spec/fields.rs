//! The fields that a struct or a variant takes from the groups of its pattern.

use automata_codegen_syntax::{Field, Fields, Member, Spacing, TokenStream, TokenTree, unraw};
use automata_core_base::vectors::CollectVec;

/// A field that is made from a group.
pub struct GroupField<'a> {
    /// Its name, or its index in a tuple.
    pub member: Member,
    /// Its declaration.
    pub field: &'a Field,
}

impl<'a> GroupField<'a> {
    /// Each of `fields`, in order.
    pub fn all(fields: &'a Fields) -> Vec<Self> {
        let pairs = fields.members().into_iter().zip(fields.iter());
        pairs
            .map(|(member, field)| Self { member, field })
            .collect_vec()
    }

    /// Its name without any `r#`, or its index.
    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => unraw(name),
            Member::Unnamed(index) => index.to_string(),
        }
    }

    /// Whether its type is written as an `Option`.
    pub fn is_optional(&self) -> bool {
        let last = self.field.ty.last_segment();
        last.is_some_and(|segment| segment.ident == "Option")
    }
}

/// Whether a variant takes its fields from groups. One unnamed field takes the whole match.
pub fn takes_groups(fields: &Fields) -> bool {
    match fields {
        Fields::Unit => false,
        Fields::Unnamed(_) => fields.len() != 1,
        Fields::Named(_) => true,
    }
}

/// Whether a callback is a closure with a second parameter, which is for the groups.
pub fn reads_groups(callback: &TokenStream) -> bool {
    let mut tokens = callback.clone().into_iter().peekable();
    tokens.next_if(|token| matches!(token, TokenTree::Ident(word) if word == "move"));
    match tokens.next() {
        Some(TokenTree::Punct(bar)) if bar.as_char() == '|' => {}
        Some(TokenTree::Group(group)) if tokens.peek().is_none() => {
            return reads_groups(&group.stream());
        }
        _ => return false,
    }
    // A parameter's type may have commas of its own, between angle brackets.
    let mut depth = 0_usize;
    let mut follows_comma = false;
    let mut follows_dash = false;
    for token in tokens {
        let sign = match &token {
            TokenTree::Punct(sign) => Some((sign.as_char(), sign.spacing())),
            _ => None,
        };
        match sign {
            Some(('|', _)) => return false,
            _ if follows_comma => return true,
            Some(('<', _)) => depth += 1,
            Some(('>', _)) if !follows_dash => depth = depth.saturating_sub(1),
            Some((',', _)) if depth == 0 => follows_comma = true,
            _ => {}
        }
        follows_dash = sign == Some(('-', Spacing::Joint));
    }
    false
}
