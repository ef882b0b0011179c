// The example of `include` in the manual reads this file.
rules! {
    Statement: u32 -> "print" Expr ";" | "skip" ";" { 0 };
}
