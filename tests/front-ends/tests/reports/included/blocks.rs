//! A file of nothing but blocks may have documentation of its own.

rules! {
    /// The context is the module's, and the dollar sign is no part of a macro.
    Term: u32 -> Digit
        | "$" digit:Digit { digit * factor }
        | #[cfg(any())] "absent" { absent }
        | #[cfg(all())] "?" { text!().len() as u32 };
}

#[cfg(any())]
rules! {
    Term: u32 -> Absent;
}
