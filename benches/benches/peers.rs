//! Every race, measured by criterion.

use criterion::{Criterion, Throughput};

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for race in automata_benches::races("") {
        let mut group = criterion.benchmark_group(format!("{}/{}", race.group, race.name));
        group.throughput(Throughput::Bytes(race.bytes as u64));
        for entrant in &race.entrants {
            group.bench_function(entrant.name, |bencher| bencher.iter(&entrant.run));
        }
        group.finish();
    }
    criterion.final_summary();
}
