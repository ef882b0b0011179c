//! Prints each entrant's speed as a ratio to the fastest peer's, as tables in Markdown.
//!
//! The entrants take turns, and each keeps its best time, so that a noisy machine harms all of them
//! alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::race::Race;

const ROUNDS: usize = 30;

/// One row can lift a mean, so a table of this many rows also gets its median and its worst row.
const LONG_TABLE: usize = 8;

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
    let (peers, others) = race.entrants.split_at(race.peer_count());
    print!("\n| {} |", race.group);
    for peer in peers {
        print!(" {} MB/s |", peer.name);
    }
    for other in others {
        print!(" {} |", other.name);
    }
    println!("\n|---{}|", "|--:".repeat(race.entrants.len()));
}

/// Runs `race` and prints its row. Returns the ratio of each entrant after the peers.
fn print_row(race: &Race) -> Vec<f64> {
    let times = best_times(race);
    let (peer_times, other_times) = times.split_at(race.peer_count());
    let fastest_peer = minimum(peer_times);
    let ratios: Vec<_> = other_times.iter().map(|time| fastest_peer / time).collect();

    print!("| {} |", race.name);
    for time in peer_times {
        print!(" {:.0} |", race.bytes as f64 / time / 1e6);
    }
    for ratio in &ratios {
        print!(" {ratio:.2} |");
    }
    println!();
    ratios
}

fn minimum(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

fn geometric_mean(values: &[f64]) -> f64 {
    let product: f64 = values.iter().product();
    product.powf(1.0 / values.len() as f64)
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let lower_middle = sorted[(sorted.len() - 1) / 2];
    let upper_middle = sorted[sorted.len() / 2];
    (lower_middle + upper_middle) / 2.0
}

/// Prints a row that has the `summary` of each column of `rows`.
fn print_summary(name: &str, summary: fn(&[f64]) -> f64, peer_count: usize, rows: &[Vec<f64>]) {
    print!("| **{name}** |{}", " |".repeat(peer_count));
    for column in 0..rows[0].len() {
        let ratios: Vec<_> = rows.iter().map(|row| row[column]).collect();
        print!(" **{:.2}** |", summary(&ratios));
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
        let peer_count = group[0].peer_count();
        if rows.len() > 1 {
            print_summary("geometric mean", geometric_mean, peer_count, &rows);
        }
        if rows.len() >= LONG_TABLE {
            print_summary("median", median, peer_count, &rows);
            print_summary("worst", minimum, peer_count, &rows);
        }
    }
}
