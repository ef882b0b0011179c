//! Compares templates with the crate quote, and what is read with the crate syn.

use automata_codegen_syntax::{
    Data, Delimiter, DeriveInput, Group, Lit, LitValue, Parse, Span, ToTokens, TokenStream,
    TokenTree, Type, TypeKind, parse, quote, quote_spanned,
};

/// Checks that both macros make the same tokens of each template.
macro_rules! assert_same_tokens {
    ($({ $($template:tt)* })*) => {$(
        let expected = quote::quote!($($template)*);
        assert_eq!(quote!($($template)*).to_string(), expected.to_string());
    )*};
}

#[test]
fn templates() {
    let name = tokens("a::b");
    let none: Option<u8> = None;
    let numbers = [1_u8, 2, 3];
    let texts = ["x", "\"y\n"];
    let nothing: [u8; 0] = [];
    assert_same_tokens! {
        { a..=b ... c <<= d >>= e -> f => g :: h && i || j != k <= l += m & &n | |o }
        { Vec<Vec<u8>> = <#name>::f(&#name, -#none 1).0.1?; x.0.len() 0..9 1.5 0xFF_u8 r#fn é _ }
        { 'a: loop { break 'a 'b' } &'_ '\'' '\\' '"' b'\'' 'é' '#' "a\"#b\\" b"\x00)" }
        { r"\" r#"a"b"# br##"#"#"## r b br $x:tt $($y)* @ ~ }
        {
            /// A "doc" comment with a #hole.
            #![inner] #[outer(#name)] #[doc = #name]
        }
        { #(#numbers)* [#(#numbers),*] #(#numbers)::* #(#numbers)|* #(#numbers,)* #(#nothing),* }
        { #(#[#name] #numbers => { (#texts, #numbers) })else* #name }
    }

    let doubled = numbers.iter().map(|number| number * 2);
    assert_eq!(quote!(#(#doubled)+*).to_string(), "2u8 + 4u8 + 6u8");
    assert_eq!(quote_spanned!(Span::call_site()=> ()).to_string(), "()");
}

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap()
}

/// The visible tokens, without what may change in writing them back: spaces and trailing commas.
fn spelling(tokens: TokenStream) -> String {
    let mut text = tokens.to_string().replace(' ', "");
    for closer in [">", ")", "}", "{", ";"] {
        text = text.replace(&format!(",{closer}"), closer);
    }
    text
}

/// Checks that `Ours` takes `text` exactly if `Theirs` does, and that both write back the same.
fn read_by_both<Ours, Theirs>(text: &TokenStream) -> Option<(Ours, Theirs)>
where
    Ours: Parse + ToTokens,
    Theirs: syn::parse::Parse + quote::ToTokens,
{
    let ours = parse::<Ours>(text.clone());
    let theirs = syn::parse2::<Theirs>(text.clone());
    assert_eq!(ours.is_ok(), theirs.is_ok(), "{text}");
    let (ours, theirs) = ours.ok().zip(theirs.ok())?;
    let expected = spelling(theirs.to_token_stream());
    assert_eq!(spelling(ours.to_token_stream()), expected);
    Some((ours, theirs))
}

/// The forms of a type. Each `$` stands for another type.
const TYPES: [&str; 27] = [
    "u8",
    "()",
    "_",
    "!",
    "::a::r#type::Self",
    "m![a, b]",
    "($)",
    "($,)",
    "($, $)",
    "[$]",
    "[$; N + 1]",
    "&$",
    "&&'a mut $",
    "*const $",
    "Map<$, $>",
    "a::<$,>::B<'a, -1, { N }, true, 'x'>",
    "<$>::A",
    "<$ as a::B<$>>::C<$>::D",
    "fn($, x: $) -> $",
    "for<'a> unsafe extern \"C\" fn()",
    "Box<dyn Fn($) -> u8 + Send + 'a>",
    "Box<dyn for<'a> A<'a, B = $, C: Copy + 'a> + (Send)>",
    "(impl Sized + use<'a, T>)",
    "(dyn A +)",
    "Box<A + B>",
    "Vec<Vec<$>>",
    "Box<dyn Fn() -> Vec<$>>",
];

/// A random type, some of whose parts are in invisible groups as `macro_rules!` would pass them.
fn random_type(random: &mut fastrand::Rng, depth: usize) -> TokenStream {
    let choices = if depth == 0 { 6 } else { TYPES.len() };
    let form = tokens(TYPES[random.usize(..choices)]);
    let ty = fill(form, &mut || random_type(random, depth - 1));
    if random.u8(..5) > 0 {
        return ty;
    }
    Group::new(Delimiter::None, ty).to_token_stream()
}

/// Replaces each `$` in `form`.
fn fill(form: TokenStream, part: &mut dyn FnMut() -> TokenStream) -> TokenStream {
    let mut filled = TokenStream::new();
    for token in form {
        match token {
            TokenTree::Punct(sign) if sign.as_char() == '$' => filled.extend(part()),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), fill(group.stream(), part)).to_tokens(&mut filled);
            }
            other => other.to_tokens(&mut filled),
        }
    }
    filled
}

fn assert_same_kind(ours: &Type, theirs: &syn::Type) {
    use syn::Type as Theirs;
    match (&ours.kind, theirs) {
        (TypeKind::Wrapped(ours), Theirs::Group(theirs)) => assert_same_kind(ours, &theirs.elem),
        (TypeKind::Wrapped(ours), Theirs::Paren(theirs)) => assert_same_kind(ours, &theirs.elem),
        (TypeKind::Slice(ours), Theirs::Slice(theirs)) => assert_same_kind(ours, &theirs.elem),
        (TypeKind::Reference(ours), Theirs::Reference(theirs)) => {
            assert_eq!(ours.is_mutable, theirs.mutability.is_some());
            assert_eq!(ours.lifetime.is_some(), theirs.lifetime.is_some());
            assert_same_kind(&ours.referent, &theirs.elem);
        }
        (TypeKind::Tuple(ours), Theirs::Tuple(theirs)) => {
            assert_eq!(ours.len(), theirs.elems.len());
            for (ours, theirs) in ours.iter().zip(&theirs.elems) {
                assert_same_kind(ours, theirs);
            }
        }
        (TypeKind::Path(path) | TypeKind::Qualified(_, path), Theirs::Path(theirs)) => {
            let is_qualified = matches!(ours.kind, TypeKind::Qualified(..));
            assert_eq!(is_qualified, theirs.qself.is_some());
            assert_eq!(path.segments.len(), theirs.path.segments.len());
        }
        (TypeKind::Array, Theirs::Array(_)) | (TypeKind::TraitObject, Theirs::TraitObject(_)) => {}
        (TypeKind::Other, Theirs::Path(_) | Theirs::Tuple(_) | Theirs::Reference(_)) => {
            panic!("{} is not looked into", ours.to_token_stream())
        }
        (TypeKind::Other, _) => {}
        _ => panic!("{} has the wrong kind", ours.to_token_stream()),
    }
}

#[test]
fn random_types() {
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..1000 {
        let ty = random_type(&mut random, 3);
        let (ours, theirs) = read_by_both(&ty).unwrap_or_else(|| panic!("{ty} is no type"));
        assert_same_kind(&ours, &theirs);
    }
}

#[test]
fn what_is_no_type() {
    let texts = "; 1; \"a\"; a b; a::; a:b; a(); a<; a<b; a<b c>; a<,>; a>; &; &mut; *u8; []; \
                 [a b]; (,); (a b); <a>; <a as>::b; fn; fn() ->; dyn; impl; match; a::if; a!; {}";
    for text in texts.split(';') {
        assert!(read_by_both::<Type, syn::Type>(&tokens(text)).is_none());
    }
}

#[test]
fn items() {
    let forms = [
        "struct A;",
        "/** Doc. */ #[a::b = c!(1, 2)] #[unsafe(d)] #[e[f]] #[g{}] pub(in a::b) struct A {}",
        "pub struct A<T>(pub (crate::B, $), pub(crate) $, pub (self::B), #[a] $,) where T: B;",
        "struct A<#[a] 'a, 'b: 'a + 'static, T: ?Sized + B<$> = $> where 'a: 'b, for<'c> $: C {}",
        "struct A<const N: usize = 3, const M: i8 = { -1 }> { pub(super) r#a: $, b: $ }",
        "enum A where $: B + C, {}",
        "enum A<T: Fn($) -> u8> { #[a(b)] B, C($), D($, $), E { a: $ }, F {}, G() }",
        "enum A { B = 1 << 2, C = f::<A, B>() as u8 + 1, D = <A<B, C>>::E, F = (1 < 2) as u8, G }",
    ];
    let mut random = fastrand::Rng::with_seed(0);
    for form in forms.repeat(20) {
        let item = fill(tokens(form), &mut || {
            let ty = random_type(&mut random, 1);
            quote!(Box<#ty>)
        });
        let (ours, theirs) = read_by_both::<DeriveInput, syn::DeriveInput>(&item).unwrap();

        let (parameters, arguments, clause) = ours.generics.split_for_impl();
        let header = quote!(#parameters #arguments #clause;);
        let (parameters, arguments, clause) = theirs.generics.split_for_impl();
        let expected = quote::quote!(#parameters #arguments #clause;);
        assert_eq!(spelling(header), spelling(expected));

        match (ours.data, theirs.data) {
            (Data::Struct(a), syn::Data::Struct(b)) => assert_eq!(a.fields.len(), b.fields.len()),
            (Data::Enum(a), syn::Data::Enum(b)) => assert_eq!(a.variants.len(), b.variants.len()),
            _ => panic!("{item} has the wrong kind"),
        }
    }
}

#[test]
fn fragments_of_macro_rules() {
    let item = tokens("#[$] $ enum A<$> { $ B($ &$ $, $::C) = $, D }");
    let mut fragments = ["a = 1", "pub", "'a", "", "", "'a", "str", "a::B", "1 < 2"].into_iter();
    let item = fill(item, &mut || {
        Group::new(Delimiter::None, tokens(fragments.next().unwrap())).to_token_stream()
    });
    let input: DeriveInput = parse(item).unwrap();
    assert!(input.vis.is_public);
    let expected = "#[a=1]pubenumA<'a>{B(&'astr,a::B::C)=1<2,D}";
    assert_eq!(spelling(input.to_token_stream()), expected);
}

#[test]
fn lifetimes_from_macro_rules_lose_their_groups() {
    let lifetime = Group::new(Delimiter::None, tokens("'a")).to_token_stream();
    let ty = fill(tokens("[(&$ u8, fn(&$ u8))]"), &mut || lifetime.clone());
    let written = parse::<Type>(ty).unwrap().to_token_stream();
    assert!(!format!("{written:?}").contains("None"));
    assert_eq!(spelling(written), "[(&'au8,fn(&'au8))]");
}

#[test]
fn literals() {
    let texts = r###"
        "" "é\n\r\t\0\\\'\"\x7F\u{1_F600}" "a\
             b" "a"suffix r"\n" r#""'"# r##"#"#"## '\'' '"' 'é' '\u{0}' '\\' b'\xFF' b'\'' b""
        b"\x80\
        a'" br#"\x"# c"a" cr"a" 0 007 1_000u32 0xfF_i64 0x1f32 0o17 0b1_0 1.0 1e3 1.5f32 1usize
    "###;
    for token in tokens(texts) {
        let expected = match syn::parse2(token.to_token_stream()).unwrap() {
            syn::Lit::Str(text) => LitValue::Str(text.value()),
            syn::Lit::Char(letter) => LitValue::Char(letter.value()),
            syn::Lit::ByteStr(bytes) => LitValue::ByteStr(bytes.value()),
            syn::Lit::Byte(byte) => LitValue::Byte(byte.value()),
            syn::Lit::Int(number) => LitValue::Int(number.base10_parse().unwrap()),
            _ => LitValue::Other,
        };
        let literal: Lit = parse(token.to_token_stream()).unwrap();
        assert_eq!(literal.value, expected, "{token}");
    }

    let value = |text: &str| parse::<Lit>(tokens(text)).unwrap().value;
    assert_eq!(value("-0x10"), LitValue::Int(-16));
    assert_eq!(value(&"9".repeat(40)), LitValue::Other);
    assert_eq!(value("true"), LitValue::Other);
}
