//! How much memory the trees of all files hold.
//!
//! Both sides get theirs from glibc's `malloc`, so its statistics count them alike. Our trees hold
//! a copy of the text, and tree-sitter's do not.

use crate::languages::Language;
use crate::side::Side;

fn allocated_bytes() -> usize {
    // SAFETY: the function takes no arguments, and only reads the allocator's counters.
    let statistics = unsafe { libc::mallinfo2() };
    statistics.uordblks + statistics.hblkhd
}

fn bytes_per_byte_of_text(side: &dyn Side, texts: &[String]) -> f64 {
    let before = allocated_bytes();
    let trees: Vec<_> = texts.iter().map(|text| side.parse(text)).collect();
    let held = allocated_bytes() - before;
    drop(trees);
    held as f64 / texts.iter().map(String::len).sum::<usize>() as f64
}

pub fn print(languages: &[Language]) {
    println!();
    println!("| bytes for each byte of text | tree-sitter | ours | our share |");
    println!("|---|--:|--:|--:|");
    for language in languages {
        let peer = bytes_per_byte_of_text(language.peer, language.texts);
        let ours = bytes_per_byte_of_text(language.ours, language.texts);
        let name = language.name;
        println!("| {name} | {peer:.1} | {ours:.1} | {:.2} |", ours / peer);
    }
}
