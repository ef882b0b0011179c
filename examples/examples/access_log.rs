//! Adds up a web server's log on standard input:
//! `cargo run --release --example access_log < FILE`

use std::cmp::Reverse;
use std::io;

use automata_examples::access_log::Totals;

const PATHS_SHOWN: usize = 10;

fn main() -> io::Result<()> {
    let totals = Totals::of(io::stdin().lock())?;
    let requests: u64 = totals.by_status.values().sum();
    println!("{requests} requests, {} bytes sent", totals.bytes_sent);
    println!("{} lines were not understood", totals.malformed);

    println!("\nrequests by status");
    for (status, count) in &totals.by_status {
        println!("{count:>10}  {status}");
    }

    println!("\nthe most requested paths");
    let mut paths: Vec<_> = totals.by_path.iter().collect();
    paths.sort_by_key(|&(_, count)| Reverse(count));
    for (path, count) in paths.iter().take(PATHS_SHOWN) {
        println!("{count:>10}  {}", path.escape_ascii());
    }
    Ok(())
}
