//! Prints each entrant's speed as a ratio to the peer's, as tables in Markdown.
//!
//! The entrants take turns, and each keeps its best time, so that a noisy machine harms all of them
//! alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::race::Race;

const ROUNDS: usize = 30;

/// The best time of each entrant, in seconds.
fn best_times(race: &Race) -> Vec<f64> {
    let mut best = vec![Duration::MAX; race.entrants.len()];
    for _ in 0..ROUNDS {
        for (entrant, best) in race.entrants.iter().zip(&mut best) {
            let start = Instant::now();
            black_box((entrant.run)());
            *best = start.elapsed().min(*best);
        }
    }
    best.iter().map(Duration::as_secs_f64).collect()
}

fn print_heading(race: &Race) {
    let names: Vec<_> = race.entrants.iter().map(|entrant| entrant.name).collect();
    let peer = names[0];
    let others = names[1..].join(" | ");
    println!();
    println!("| {} | {peer} MB/s | {others} |", race.group);
    println!("|---{}|", "|--:".repeat(names.len()));
}

/// Runs `race` and prints its row. Returns the ratio of each entrant after the peer.
fn print_row(race: &Race) -> Vec<f64> {
    let times = best_times(race);
    let peer_time = times[0];
    let peer_speed = race.bytes as f64 / peer_time / 1e6;
    let ratios: Vec<_> = times[1..].iter().map(|time| peer_time / time).collect();
    print!("| {} | {peer_speed:.0} |", race.name);
    for ratio in &ratios {
        print!(" {ratio:.2} |");
    }
    println!();
    ratios
}

fn print_geometric_means(rows: &[Vec<f64>]) {
    print!("| **geometric mean** | |");
    for column in 0..rows[0].len() {
        let product: f64 = rows.iter().map(|row| row[column]).product();
        let mean = product.powf(1.0 / rows.len() as f64);
        print!(" **{mean:.2}** |");
    }
    println!();
}

/// Runs `races`, and prints a table for each group.
pub fn print_tables(races: &[Race]) {
    for group in races.chunk_by(|a, b| a.group == b.group) {
        print_heading(&group[0]);
        let mut rows = Vec::new();
        for race in group {
            rows.push(print_row(race));
        }
        print_geometric_means(&rows);
    }
}
