rules! {
    /// A number of things.
    Count -> Digit what:Word;
}
