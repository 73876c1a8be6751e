//! Criterion over the same lexers and inputs. Names are `INPUT/checksum/LEXER` and `INPUT/branching/LEXER`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use lexgen_bench_compare::lexers;
use lexgen_bench_peers::Source;

fn all_lexers(criterion: &mut Criterion) {
    for input in lexgen_bench::inputs(|_| true).unwrap_or_else(|error| panic!("{error}")) {
        let mut source = Source::new(&input.text);
        let mut group = criterion.benchmark_group(input.name);
        group
            .throughput(Throughput::BytesDecimal(input.text.len() as u64))
            .sampling_mode(SamplingMode::Flat);
        for (consumer, branching) in [("checksum", false), ("branching", true)] {
            let mut expected = None;
            for lexer in lexers(input.language()) {
                let Some(run) = (if branching { lexer.branching } else { Some(lexer.checksum) })
                else {
                    continue;
                };
                let checksum = run(&mut source);
                assert_eq!(
                    checksum,
                    *expected.get_or_insert(checksum),
                    "{} on {}",
                    lexer.name,
                    input.name
                );
                let id = BenchmarkId::new(consumer, lexer.name);
                group.bench_function(id, |bencher| bencher.iter(|| run(black_box(&mut source))));
            }
        }
    }
}

fn settings() -> Criterion {
    Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
}

criterion_group!(name = benches; config = settings(); targets = all_lexers);
criterion_main!(benches);
