//! Replacing the matches of a recognizer.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use super::interface::Recognizer;
use super::template::{Part, part_at};
use crate::Span;
use crate::captures::{Groups, Simulation};
use crate::lexer::Source;

/// `str` or `[u8]`, with the buffer in which a result is put together.
pub trait Editable: Source + ToOwned {
    fn with_capacity(capacity: usize) -> Self::Owned;

    fn append_to(&self, result: &mut Self::Owned);
}

impl Editable for str {
    #[inline]
    fn with_capacity(capacity: usize) -> String {
        String::with_capacity(capacity)
    }

    #[inline]
    fn append_to(&self, result: &mut String) {
        result.push_str(self);
    }
}

impl Editable for [u8] {
    #[inline]
    fn with_capacity(capacity: usize) -> Vec<u8> {
        Vec::with_capacity(capacity)
    }

    #[inline]
    fn append_to(&self, result: &mut Vec<u8>) {
        result.extend_from_slice(self);
    }
}

/// What can take the place of a match in [`replace_all`](crate::RecognizerExt::replace_all).
///
/// That is a text in which `$name` and `$1` stand for groups, a [`NoExpand`], or a closure that
/// takes the [`Groups`] of a match and returns a text. For a haystack of bytes, a text is bytes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot replace a match in a `{S}`",
    note = "use a `&{S}`, a `NoExpand`, or a closure such as `|groups: &Groups<{S}>| …`"
)]
pub trait Replacer<S: Editable + ?Sized = str> {
    /// The replacement, if it is the same for all matches, so that no groups need to be found.
    #[doc(hidden)]
    #[inline]
    fn fixed(&self) -> Option<&S> {
        None
    }

    /// Appends the replacement of one match.
    #[doc(hidden)]
    fn append(&mut self, groups: &Groups<'_, '_, S>, result: &mut S::Owned);
}

/// A replacement that is taken as it is, with no special meaning for `$`.
///
/// ```
/// #[automata::automaton(regex = "price")]
/// struct Price;
///
/// assert_eq!(Price::replace("price each", automata::NoExpand("$5")), "$5 each");
/// ```
#[derive(Debug)]
pub struct NoExpand<'t, S: ?Sized = str>(pub &'t S);

impl<S: ?Sized> Clone for NoExpand<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for NoExpand<'_, S> {}

impl<S: Editable + ?Sized, T: AsRef<S> + ?Sized> Replacer<S> for NoExpand<'_, T> {
    #[inline]
    fn fixed(&self) -> Option<&S> {
        Some(self.0.as_ref())
    }

    fn append(&mut self, _groups: &Groups<'_, '_, S>, result: &mut S::Owned) {
        self.0.as_ref().append_to(result);
    }
}

impl<S, F, T> Replacer<S> for F
where
    S: Editable + ?Sized,
    F: FnMut(&Groups<'_, '_, S>) -> T,
    T: AsRef<S>,
{
    #[inline]
    fn append(&mut self, groups: &Groups<'_, '_, S>, result: &mut S::Owned) {
        self(groups).as_ref().append_to(result);
    }
}

macro_rules! template {
    ([$($generics:tt)*] $type:ty => $source:ty) => {
        impl<$($generics)*> Replacer<$source> for $type {
            #[inline]
            fn fixed(&self) -> Option<&$source> {
                let template: &$source = self.as_ref();
                (!Source::bytes(template).contains(&b'$')).then_some(template)
            }

            #[inline]
            fn append(
                &mut self,
                groups: &Groups<'_, '_, $source>,
                result: &mut <$source as ToOwned>::Owned,
            ) {
                expand::<$source>(self.as_ref(), groups, result);
            }
        }
    };
}

template!([] &str => str);
template!([] String => str);
template!([] &String => str);
template!([] Cow<'_, str> => str);
template!([] &Cow<'_, str> => str);
template!([] &[u8] => [u8]);
template!([const N: usize] &[u8; N] => [u8]);
template!([] Vec<u8> => [u8]);
template!([] &Vec<u8> => [u8]);

/// Appends `template`, with the text of each group that it names and that the match has.
fn expand<S: Editable + ?Sized>(template: &S, groups: &Groups<'_, '_, S>, result: &mut S::Owned) {
    let mut at = 0;
    while let Some((part, end)) = part_at(template.bytes(), at) {
        let text = match part {
            Part::Text(span) => Some(template.slice(span)),
            Part::Group(name) => match name.parse() {
                Ok(number) => groups.get(number),
                Err(_) => groups.name(name),
            },
        };
        if let Some(text) = text {
            text.append_to(result);
        }
        at = end;
    }
}

/// `haystack` with its first `limit` matches replaced.
pub(super) fn replace<R: Recognizer, S: Editable + ?Sized>(
    haystack: &S,
    limit: usize,
    mut replacer: impl Replacer<S>,
) -> Cow<'_, S> {
    if let Some(text) = replacer.fixed() {
        return splice::<R, S>(haystack, limit, |_, result| text.append_to(result));
    }
    // A haystack without a match needs no memory for these.
    let mut simulations = None;
    splice::<R, S>(haystack, limit, |found, result| {
        let simulations: &mut Vec<_> =
            simulations.get_or_insert_with(|| R::NFAS.iter().map(Simulation::new).collect());
        for simulation in simulations {
            if let Some(groups) = simulation.groups(haystack, found.clone()) {
                return replacer.append(&groups, result);
            }
        }
        R::with_groups(haystack, found, |groups| replacer.append(groups, result));
    })
}

/// Copies the text between the matches, and lets `append` write something for each match.
fn splice<R: Recognizer, S: Editable + ?Sized>(
    haystack: &S,
    limit: usize,
    mut append: impl FnMut(Span, &mut S::Owned),
) -> Cow<'_, S> {
    let length = haystack.bytes().len();
    let mut result = None;
    let mut copied = 0;
    for found in R::find_iter(haystack).take(limit) {
        let result = result.get_or_insert_with(|| S::with_capacity(length));
        haystack.slice(copied..found.start).append_to(result);
        copied = found.end;
        append(found, result);
    }
    let Some(mut result) = result else {
        return Cow::Borrowed(haystack);
    };
    haystack.slice(copied..length).append_to(&mut result);
    Cow::Owned(result)
}
