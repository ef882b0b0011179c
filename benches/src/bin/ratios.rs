//! Prints the tables of ratios. An argument picks the groups whose names contain it.

use automata_bench_harness::print_tables;
use automata_benches::races;

fn main() {
    let filter = std::env::args().nth(1).unwrap_or_default();
    print_tables(&races(&filter));
}
