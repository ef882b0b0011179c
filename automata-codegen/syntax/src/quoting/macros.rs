//! The macros that templates are written in.

/// Makes a [`TokenStream`](crate::TokenStream) from a template.
///
/// `#name` stands for the tokens of a variable. `#(…)*` is repeated for each item of the slices and
/// iterators in it, and a separator may come before the `*`. Repetitions do not nest.
///
/// ```
/// use automata_codegen_syntax::{format_ident, quote};
///
/// let function = format_ident!("sum");
/// let numbers = [1_u8, 2];
/// assert_eq!(quote!(#function(#(#numbers),*)).to_string(), "sum (1u8 , 2u8)");
/// ```
#[macro_export]
macro_rules! quote {
    () => { $crate::TokenStream::new() };
    ($($token:tt)*) => { $crate::quote_spanned!($crate::Span::call_site()=> $($token)*) };
}

/// [`quote!`], with a span for the template's own tokens. Those of variables keep theirs.
#[macro_export]
macro_rules! quote_spanned {
    ($span:expr=> $($token:tt)*) => {{
        #[allow(unused_mut)]
        let mut holes = $crate::Holes::new($span);
        $crate::__add_holes!(holes single [@ $($token)*] [$($token)* @]);
        holes.fill(::core::stringify!($($token)*))
    }};
}

/// Shows each token to `__add_hole!`, together with the one before it.
///
/// It gets the tokens twice, shifted by one place. Taking them off one by one would exceed the
/// limit on recursion.
#[doc(hidden)]
#[macro_export]
macro_rules! __add_holes {
    ($holes:ident $mode:ident [$($before:tt)*] [$($token:tt)*]) => {
        $($crate::__add_hole!($before $token $holes $mode);)*
    };
}

/// Adds the variables of one token to `$holes`.
#[doc(hidden)]
#[macro_export]
macro_rules! __add_hole {
    (# $variable:ident $holes:ident single) => {
        $holes.add(&$variable);
    };
    (# $variable:ident $holes:ident repeated) => {{
        #[allow(unused_imports)]
        use $crate::{RepeatEach as _, RepeatSame as _, RepeatSlice as _};
        $variable.repeat_in(&mut $holes);
    }};
    (# ($($token:tt)*) $holes:ident single) => {
        $crate::__add_holes!($holes repeated [@ $($token)*] [$($token)* @]);
    };
    (# ($($token:tt)*) $holes:ident repeated) => {
        ::core::compile_error!("repetitions do not nest; quote the inner one first");
    };
    ($before:tt ($($token:tt)*) $holes:ident $mode:ident) => {
        $crate::__add_holes!($holes $mode [@ $($token)*] [$($token)* @]);
    };
    ($before:tt [$($token:tt)*] $holes:ident $mode:ident) => {
        $crate::__add_holes!($holes $mode [@ $($token)*] [$($token)* @]);
    };
    ($before:tt {$($token:tt)*} $holes:ident $mode:ident) => {
        $crate::__add_holes!($holes $mode [@ $($token)*] [$($token)* @]);
    };
    ($before:tt $token:tt $holes:ident $mode:ident) => {};
}

/// Makes an [`Ident`](crate::Ident) as `format!` makes a string.
///
/// ```
/// use automata_codegen_syntax::format_ident;
///
/// let keyword = format_ident!("r#type");
/// assert_eq!(keyword, "r#type");
/// assert_eq!(format_ident!("is_{keyword}"), "is_type");
/// assert_eq!(format_ident!("{keyword}s"), "r#types");
/// ```
#[macro_export]
macro_rules! format_ident {
    ($($argument:tt)*) => { $crate::identifier(::core::format_args!($($argument)*)) };
}
