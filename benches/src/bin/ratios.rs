//! Prints each entrant's speed as a ratio to the peer's. An argument picks the groups that contain it.
//!
//! The entrants take turns, and each keeps its best time, so that a noisy machine harms all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use automata_benches::{Race, races};

const ROUNDS: usize = 30;

fn best_times(race: &Race) -> Vec<f64> {
    let mut best = vec![Duration::MAX; race.entrants.len()];
    for _ in 0..ROUNDS {
        for ((_, work), best) in race.entrants.iter().zip(&mut best) {
            let start = Instant::now();
            black_box(work());
            *best = start.elapsed().min(*best);
        }
    }
    best.iter().map(Duration::as_secs_f64).collect()
}

fn main() {
    let races = races(&std::env::args().nth(1).unwrap_or_default());
    for group in races.chunk_by(|a, b| a.group == b.group) {
        let names: Vec<_> = group[0].entrants.iter().map(|(name, _)| *name).collect();
        println!(
            "\n| {} | {} MB/s | {} |",
            group[0].group,
            names[0],
            names[1..].join(" | ")
        );
        println!("|---{}|", "|--:".repeat(names.len()));
        let mut products = vec![1.0; names.len() - 1];
        for race in group {
            let times = best_times(race);
            print!(
                "| {} | {:.0} |",
                race.name,
                race.bytes as f64 / times[0] / 1e6
            );
            for (time, product) in times[1..].iter().zip(&mut products) {
                *product *= times[0] / time;
                print!(" {:.2} |", times[0] / time);
            }
            println!();
        }
        let means = products
            .iter()
            .map(|product| format!(" **{:.2}** |", product.powf(1.0 / group.len() as f64)));
        println!("| **geometric mean** | |{}", means.collect::<String>());
    }
}
