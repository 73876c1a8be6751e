use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::{Result, random_below};

/// Times several ways to compute one checksum. Each round runs each of them once, so that noise hits all alike.
pub struct Race<'a> {
    runners: Vec<(String, Box<dyn FnMut() -> u64 + 'a>)>,
    min_rounds: usize,
    min_time: Duration,
}

impl Default for Race<'_> {
    fn default() -> Self {
        Self { runners: Vec::new(), min_rounds: 11, min_time: Duration::from_millis(400) }
    }
}

impl<'a> Race<'a> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: &str, run: impl FnMut() -> u64 + 'a) -> &mut Self {
        self.runners.push((name.to_owned(), Box::new(run)));
        self
    }

    /// The race goes on until both are reached.
    pub fn at_least(&mut self, rounds: usize, time: Duration) -> &mut Self {
        (self.min_rounds, self.min_time) = (rounds.max(1), time);
        self
    }

    /// Fails if any run's checksum differs from the first.
    pub fn run(&mut self) -> Result<Times> {
        let mut seconds = vec![Vec::new(); self.runners.len()];
        let mut order: Vec<usize> = (0..self.runners.len()).collect();
        let mut random = 1;
        let mut first = None;
        let began = Instant::now();
        for _ in
            (0..).take_while(|&round| round < self.min_rounds || began.elapsed() < self.min_time)
        {
            for &index in &order {
                let start = Instant::now();
                let checksum = black_box(self.runners[index].1());
                seconds[index].push(start.elapsed().as_secs_f64());
                let expected = *first.get_or_insert(checksum);
                if checksum != expected {
                    let (name, reference) = (&self.runners[index].0, &self.runners[0].0);
                    return Err(format!(
                        "{name} gave checksum {checksum:x}, but {reference} gave {expected:x}"
                    )
                    .into());
                }
            }
            shuffle(&mut order, &mut random);
        }
        Ok(Times(self.runners.iter().map(|(name, _)| name.clone()).zip(seconds).collect()))
    }
}

/// So that no runner always inherits the caches and predictors of the same other one.
fn shuffle(order: &mut [usize], random: &mut u64) {
    for last in 1..order.len() {
        order.swap(last, random_below(random, last + 1));
    }
}

/// Each runner's seconds in each round. The methods give `None` for a name that didn't run.
pub struct Times(Vec<(String, Vec<f64>)>);

impl Times {
    /// The median over the rounds.
    pub fn seconds(&self, name: &str) -> Option<f64> {
        median(self.rounds(name)?.iter().copied())
    }

    pub fn megabytes_per_second(&self, name: &str, bytes: usize) -> Option<f64> {
        Some(bytes as f64 / 1e6 / self.seconds(name)?)
    }

    /// How many times faster `name` is than `peer`: the median of the ratios within each round, which cancels drift.
    pub fn speedup(&self, name: &str, peer: &str) -> Option<f64> {
        median(self.rounds(name)?.iter().zip(self.rounds(peer)?).map(|(own, peer)| peer / own))
    }

    fn rounds(&self, name: &str) -> Option<&[f64]> {
        self.0.iter().find(|(runner, _)| runner == name).map(|(_, seconds)| seconds.as_slice())
    }
}

pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    Some((values.get(values.len() / 2)? + values[(values.len() - 1) / 2]) / 2.0)
}

#[test]
fn a_wrong_checksum_fails_the_race() {
    let error = Race::new().add("right", || 1).add("wrong", || 2).run().err().unwrap();
    assert_eq!(error.to_string(), "wrong gave checksum 2, but right gave 1");
}

#[test]
fn a_speedup_ignores_drift_and_outliers() {
    let times = Times(vec![("a".into(), vec![1.0, 2.0, 90.0]), ("b".into(), vec![3.0, 6.0, 3.0])]);
    assert_eq!((times.speedup("a", "b"), times.speedup("a", "absent")), (Some(3.0), None));
}
