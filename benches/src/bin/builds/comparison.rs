//! Builds of one program with us and with a peer, as rows of a table.

use crate::scratch::{Dependencies, ScratchCrate, Times};

/// Several ways to build a program. Each pair of a peer's and one of ours is a row.
pub(crate) struct Comparison {
    pub(crate) name: &'static str,
    pub(crate) peers: Vec<Side>,
    pub(crate) ours: Vec<Side>,
}

/// One way to build the program.
pub(crate) struct Side {
    /// What tells it from the others on its side, if there are any.
    label: &'static str,
    dependencies: Dependencies,
    source: String,
}

impl Side {
    pub(crate) fn new(label: &'static str, dependencies: Dependencies, source: &str) -> Self {
        Self {
            label,
            dependencies,
            source: source.to_owned(),
        }
    }
}

/// A side's crate, and its best times so far.
struct Entrant {
    label: &'static str,
    scratch: ScratchCrate,
    best: Times,
}

impl Entrant {
    fn new(side: &Side) -> Self {
        let folder = format!("{:?}", side.dependencies);
        Self {
            label: side.label,
            scratch: ScratchCrate::new(&folder, side.dependencies, &side.source),
            best: Times::WORST,
        }
    }
}

pub(crate) fn print_heading() {
    println!("| seconds, the peer's then ours | clean | the crate alone | program kB |");
    println!("|---|--:|--:|--:|");
}

impl Comparison {
    /// Prints the rows for `profile`. The sides take turns, and each keeps its best times.
    pub(crate) fn print(&self, profile: &str, rounds: usize) {
        let sides = self.peers.iter().chain(&self.ours);
        let mut entrants: Vec<_> = sides.map(Entrant::new).collect();
        for _ in 0..rounds {
            for entrant in &mut entrants {
                entrant.best = entrant.best.best_of(entrant.scratch.time_builds(profile));
            }
        }
        let (peers, all_of_ours) = entrants.split_at(self.peers.len());
        for peer in peers {
            for ours in all_of_ours {
                self.print_row(profile, peer, ours);
            }
        }
    }

    fn print_row(&self, profile: &str, peer: &Entrant, ours: &Entrant) {
        let name = format!("{}, {}{}, {profile}", self.name, peer.label, ours.label);
        let clean = cell(peer.best.clean, ours.best.clean);
        let alone = cell(peer.best.crate_alone, ours.best.crate_alone);
        let mut sizes = String::new();
        if profile == "release" {
            let peer_size = peer.scratch.program_kilobytes();
            sizes = format!("{peer_size}, {}", ours.scratch.program_kilobytes());
        }
        println!("| {name} | {clean} | {alone} | {sizes} |");
    }
}

fn cell(peer: f64, ours: f64) -> String {
    format!("{peer:.1}, {ours:.1} ({:.2})", ours / peer)
}
