//! The whole measurement, run on a simulated machine whose true costs are known.

use std::cell::RefCell;
use std::rc::Rc;

use super::clock::Clock;
use super::duel::Duel;
use super::meet::Skip;
use super::race::{Race, Sizes};
use super::statistics::{Ratio, Verdict};
use super::subject::{BASELINE, Entrant, Entry, Subject};
use super::sweep::Sweep;
use crate::error::Error;
use crate::generate::Random;

#[derive(Clone, Copy)]
struct Noise {
    step_ms: f64,
    /// The standard deviation of a batch's time, as a share.
    jitter: f64,
    /// How far the speed swings, as a share.
    drift: f64,
    /// The chance that a batch takes up to three times as long.
    spikes: f64,
}

const QUIET: Noise = Noise { step_ms: 0.1, jitter: 0.01, drift: 0.0, spikes: 0.0 };
const COARSE: Noise = Noise { step_ms: 1.0, ..QUIET };
const ROUGH: Noise = Noise { step_ms: 1.0, jitter: 0.04, drift: 0.25, spikes: 0.05 };
const BUSY: Noise = Noise { spikes: 0.2, ..QUIET };

struct Machine {
    noise: Noise,
    now_ms: f64,
    random: Random,
    /// Work is this much slower while the tab is hidden, for the contestants only.
    throttle: f64,
    gives_wrong_results: bool,
    /// In every other spell of this length, all work takes 1.8 times as long.
    spell_ms: f64,
    most_pauses: u32,
    pauses_taken: u32,
}

impl Machine {
    /// Does work that takes `ms` at full speed.
    fn work(&mut self, mut ms: f64) {
        while ms > 1e-9 {
            let spells = (self.now_ms / self.spell_ms + 1e-9).floor();
            let slowdown = if spells % 2.0 == 1.0 { 1.8 } else { 1.0 };
            let done_ms = ms.min(((spells + 1.0) * self.spell_ms - self.now_ms) / slowdown);
            (self.now_ms, ms) = (self.now_ms + done_ms * slowdown, ms - done_ms);
        }
    }
}

/// The true time of one call.
type Truth = fn(Entry) -> f64;

#[derive(Clone)]
struct Simulated(Rc<RefCell<Machine>>, Truth);

impl Simulated {
    fn new(noise: Noise, truth: Truth, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let now_ms = 1e5 * random.unit();
        let machine = Machine {
            noise,
            now_ms,
            random,
            throttle: 1.0,
            gives_wrong_results: false,
            spell_ms: f64::INFINITY,
            most_pauses: 0,
            pauses_taken: 0,
        };
        Self(Rc::new(RefCell::new(machine)), truth)
    }

    fn clock(&self) -> Clock {
        let machine = Rc::clone(&self.0);
        Clock::new(move || {
            let machine = &mut *machine.borrow_mut();
            machine.now_ms += 0.02 * machine.random.unit();
            (machine.now_ms / machine.noise.step_ms).floor() * machine.noise.step_ms
        })
    }

    fn start(&self, sizes: Sizes, budget_ms: f64) -> Race {
        Race::new(Box::new(self.clone()), self.clock(), 1, sizes, budget_ms)
    }

    fn race(&self, sizes: Sizes, budget_ms: f64) -> Race {
        let mut race = self.start(sizes, budget_ms);
        while race.step().unwrap() {}
        race
    }
}

impl Subject for Simulated {
    fn enter(&mut self, entry: Entry) -> Result<Box<dyn Entrant>, Error> {
        if entry.n > 5000 {
            return Err(Error::TooLarge("no room".into()));
        }
        Ok(Box::new((self.clone(), entry)))
    }

    fn operations(&self, entry: Entry) -> f64 {
        (entry.n as f64).powi(3)
    }
}

/// Between two pauses, `calls` is less than one.
fn run((Simulated(machine, truth), entry): &(Simulated, Entry), calls: f64) {
    let machine = &mut *machine.borrow_mut();
    let Machine { noise, now_ms, random, throttle, .. } = machine;
    let normal = (0..12).map(|_| random.unit()).sum::<f64>() - 6.0;
    let spike = if random.unit() < noise.spikes { 2.0 * random.unit() } else { 0.0 };
    let speed = 1.0 + noise.drift * (*now_ms / 1500.0).sin();
    let throttle = if entry.contestant == BASELINE { 1.0 } else { *throttle };
    let ms = truth(*entry) * calls * throttle * speed * (1.0 + noise.jitter * normal + spike);
    machine.work(ms);
}

impl Entrant for (Simulated, Entry) {
    fn run(&mut self, calls: u32) {
        run(self, calls.into());
    }

    fn most_pauses(&self) -> u32 {
        self.0.0.borrow().most_pauses
    }

    fn run_with_pauses(&mut self, pauses: u32, pause: &mut dyn FnMut()) {
        self.0.0.borrow_mut().pauses_taken += pauses;
        let stretch = 1.0 / f64::from(pauses + 1);
        for _ in 0..pauses {
            run(self, stretch);
            pause();
        }
        run(self, stretch);
    }

    fn poison(&mut self) {}

    fn is_right(&mut self) -> bool {
        !self.0.0.borrow().gives_wrong_results
    }
}

fn conventional(entry: Entry) -> f64 {
    1e-7 * (entry.n as f64).powi(3)
}

/// One level of Strassen that breaks even at n = 200.
fn one_level(entry: Entry) -> f64 {
    conventional(entry)
        * if entry.contestant == BASELINE { 1.0 } else { 0.875 + 25.0 / entry.n as f64 }
}

fn chosen() -> Sizes {
    Sizes::Between { least: 16, most: 4096, unit: 2 }
}

/// What a race claims about the crossover: an interval, or only "not below".
fn interval(race: &Race) -> std::ops::RangeInclusive<f64> {
    let open_ended = race.not_below(1).unwrap_or(0.0)..=f64::INFINITY;
    race.crossover(1).map_or(open_ended, |found| found.low..=found.high)
}

fn width(race: &Race) -> f64 {
    interval(race).end() / interval(race).start()
}

fn share(found: impl IntoIterator<Item = bool>) -> f64 {
    let found: Vec<bool> = found.into_iter().collect();
    assert!(found.len() >= 100);
    found.iter().filter(|holds| **holds).count() as f64 / found.len() as f64
}

#[test]
fn intervals_cover_the_true_ratios_and_the_true_crossover() {
    for noise in [QUIET, COARSE, ROUGH, BUSY] {
        let races =
            (0..100).map(|seed| Simulated::new(noise, one_level, seed).race(chosen(), 7000.0));
        let races: Vec<_> = races.collect();
        let ratios = races.iter().flat_map(Race::results).map(|(duel, ratio)| {
            let truth = one_level(duel.entries[1]) / one_level(duel.entries[0]);
            (ratio.low()..=ratio.high()).contains(&truth)
        });
        let crossovers = races.iter().map(|race| interval(race).contains(&200.0));
        let (ratios, crossovers) = (share(ratios), share(crossovers));
        println!("covered: {ratios:.3} of ratios, {crossovers:.3} of crossovers");
        assert!(ratios >= 0.93 && crossovers >= 0.93);
    }
}

#[test]
fn the_crossovers_interval_is_narrow_and_covers_what_a_rerun_finds() {
    let race = |seed| Simulated::new(ROUGH, one_level, seed).race(chosen(), 7000.0);
    let races: Vec<_> = (0..120).map(race).collect();
    let rerun = |runs: &[Race]| Some(interval(&runs[0]).contains(&runs[1].crossover(1)?.n));
    assert!(share(races.windows(2).filter_map(rerun)) >= 0.93);
    let calm = |seed| Simulated::new(COARSE, one_level, seed).race(chosen(), 7000.0);
    assert!(share((0..100).map(|seed| width(&calm(seed)) < 1.6)) >= 0.9);
}

#[test]
fn a_method_against_itself_is_rarely_called_whenever_the_race_is_stopped() {
    for (noise, steps) in [(ROUGH, 10), (ROUGH, 25), (ROUGH, 1000), (BUSY, 40), (BUSY, 1000)] {
        let races = (0..100).map(|seed| {
            let mut race = Simulated::new(noise, conventional, seed).start(chosen(), 4000.0);
            (0..steps).for_each(|_| _ = race.step().unwrap());
            race
        });
        let races: Vec<_> = races.collect();
        let verdicts = races.iter().flat_map(Race::results).map(|(_, ratio)| ratio.verdict());
        let called = share(verdicts.map(|verdict| verdict != Verdict::TooClose));
        let crossed = share(races.iter().map(|race| race.crossover(1).is_some()));
        println!("after {steps} steps: {called:.3} called, {crossed:.3} crossed");
        assert!(called <= 0.05 && crossed <= 0.1);
    }
}

#[test]
fn a_slight_win_mostly_gets_a_crossover_and_a_method_that_only_draws_level_rarely_does() {
    let slight: Truth =
        |entry| one_level(entry) + 0.045 * entry.contestant as f64 * conventional(entry);
    let level: Truth = |entry| one_level(entry).max(conventional(entry));
    let crossed = |noise, truth| {
        let race = |seed| Simulated::new(noise, truth, seed).race(chosen(), 7000.0);
        share((0..200).map(|seed| race(seed).crossover(1).is_some()))
    };
    assert!(crossed(Noise { jitter: 0.04, spikes: 0.02, ..COARSE }, slight) >= 0.6);
    assert!([QUIET, ROUGH, BUSY].iter().all(|&noise| crossed(noise, level) <= 0.05));
}

#[test]
fn a_longer_race_narrows_the_answer_and_a_busy_machine_widens_it() {
    let width =
        |noise, budget_ms| width(&Simulated::new(noise, one_level, 1).race(chosen(), budget_ms));
    assert!(width(ROUGH, 60_000.0) < width(ROUGH, 7000.0));
    assert!(width(BUSY, 7000.0) > 1.2 * width(QUIET, 7000.0));
}

#[test]
fn a_long_race_adds_sizes_and_spends_its_time_near_the_crossover() {
    for (noise, short, long) in [(COARSE, 2, 4), (QUIET, 4, 8)] {
        let race = |budget_ms| Simulated::new(noise, one_level, 1).race(chosen(), budget_ms);
        let (brief, patient) = (race(7000.0), race(42_000.0));
        let times_in = |race: &Race, sizes: std::ops::Range<usize>| {
            let here = race.results().filter(|(duel, _)| sizes.contains(&duel.entries[0].n));
            Vec::from_iter(here.map(|(duel, _)| duel.timed_ms()))
        };
        assert_eq!([&brief, &patient].map(|race| times_in(race, 128..256).len()), [short, long]);
        assert!(times_in(&patient, 100..1000).iter().sum::<f64>() > 0.65 * 42_000.0);
        assert!(patient.results().last().unwrap().0.entries[0].n >= 1792);
    }
}

#[test]
fn a_long_race_covers_the_crossover_more_narrowly_though_each_size_is_off_the_curve() {
    let jagged: Truth = |entry| {
        let off = Random::new(entry.n as u64).unit() - 0.5;
        one_level(entry) * (1.0 + 0.05 * off * entry.contestant as f64)
    };
    let race = |seed, budget_ms| Simulated::new(ROUGH, jagged, seed).race(chosen(), budget_ms);
    let races = Vec::from_iter((0..100).map(|seed| [race(seed, 7000.0), race(seed, 20_000.0)]));
    assert!(share(races.iter().map(|[_, long]| interval(long).contains(&200.0))) >= 0.93);
    assert!(share(races.iter().map(|[short, long]| width(long) < width(short))) >= 0.93);
}

#[test]
fn tiny_products_on_a_coarse_clock_get_positive_times() {
    let race = Simulated::new(COARSE, one_level, 1).race(Sizes::Asked(vec![4]), 500.0);
    let (_, ratio) = race.results().next().unwrap();
    assert!((race.baseline_ms(4) / 6.4e-6 - 1.0).abs() < 0.05);
    assert!((ratio.value() / 7.125 - 1.0).abs() < 0.05 && ratio.verdict() == Verdict::Slower);
}

#[test]
fn the_budget_is_kept_and_goes_mostly_to_sizes_near_the_crossover() {
    let race = Simulated::new(QUIET, one_level, 1).race(chosen(), 7000.0);
    assert!((6500.0..7100.0).contains(&race.meet.spent_ms()) && race.meet.left_ms() == 0.0);
    let pairs = |n| race.results().find(|(duel, _)| duel.entries[0].n == n).unwrap().0.pairs.len();
    assert!(pairs(16) >= 4 && pairs(192) > 4 * pairs(16));
    assert!((race.exponent(BASELINE).unwrap().value - 3.0).abs() < 0.02);
    assert!(race.exponent(1).unwrap().high < 2.97);
    assert!(race.not_below(1).is_some_and(|n| (128.0..200.0).contains(&n)));
}

#[test]
fn sizes_past_the_budget_or_the_memory_are_skipped_with_their_reason() {
    let skipped = |budget_ms| {
        let sizes = Sizes::Asked(vec![6000, 100, 2000, 100, 7000]);
        let race = Simulated::new(QUIET, one_level, 1).race(sizes, budget_ms);
        race.meet.skipped().map(|(entry, why)| (entry.n, why)).collect::<Vec<_>>()
    };
    assert_eq!(skipped(1000.0), [(2000, Skip::Time), (6000, Skip::Time), (7000, Skip::Time)]);
    assert_eq!(skipped(2000.0), [(6000, Skip::Time), (7000, Skip::Time)]);
    assert_eq!(skipped(600_000.0), [(6000, Skip::Memory), (7000, Skip::Memory)]);
}

#[test]
fn quick_sizes_that_were_asked_for_are_timed_however_short_the_budget() {
    let race = Simulated::new(QUIET, one_level, 1).race(Sizes::Asked(vec![8, 64, 300, 900]), 1.0);
    assert_eq!(race.results().map(|(duel, _)| duel.entries[0].n).collect::<Vec<_>>(), [8, 64, 300]);
}

#[test]
fn each_disturbance_is_noticed_and_not_taken_for_another() {
    let noticed = |noise| {
        let found = Simulated::new(noise, one_level, 1).race(chosen(), 7000.0).meet.conditions();
        (found.clock_step_ms, found.coarse_clock, found.is_drifting(), found.is_busy())
    };
    assert_eq!(noticed(QUIET), (0.1, false, false, false));
    assert_eq!(noticed(COARSE), (1.0, true, false, false));
    assert_eq!(noticed(Noise { drift: 0.25, ..QUIET }), (0.1, false, true, false));
    assert_eq!(noticed(BUSY), (0.1, false, false, true));
}

#[test]
fn a_crowded_machine_widens_the_crossovers_interval_and_does_not_move_it() {
    let mut race = Simulated::new(QUIET, one_level, 1).race(chosen(), 7000.0);
    let alone = race.crossover(1).unwrap();
    race.meet.crowded = true;
    let crowded = race.crossover(1).unwrap();
    assert!(crowded.low < alone.low && crowded.n == alone.n && alone.high < crowded.high);
}

#[test]
fn samples_from_a_hidden_tab_are_taken_again() {
    let simulated = Simulated::new(QUIET, conventional, 1);
    let mut race = simulated.start(Sizes::Asked(vec![100]), 1000.0);
    for throttle in [1.0, 5.0] {
        simulated.0.borrow_mut().throttle = throttle;
        (0..3).for_each(|_| assert!(race.step().unwrap()));
        race.meet.checkpoint();
    }
    simulated.0.borrow_mut().throttle = 1.0;
    race.meet.redo_stretch();
    assert_eq!((race.meet.duels[0].pairs.len(), race.meet.conditions().redone_pairs), (6, 6));
    while race.step().unwrap() {}
    let pairs = &race.meet.duels[0].pairs;
    assert!(pairs.len() >= 20 && pairs.iter().all(|pair| pair.ratio() < 1.2));
}

#[test]
fn a_wrong_result_ends_the_race_with_its_size() {
    let simulated = Simulated::new(QUIET, one_level, 1);
    simulated.0.borrow_mut().gives_wrong_results = true;
    let error = simulated.start(Sizes::Asked(vec![100]), 1000.0).step().unwrap_err();
    assert!(error.to_string().contains("at n = 100 failed its check"));
}

#[test]
fn a_sweep_finds_the_recursions_that_tie_for_best_and_skips_the_slowest() {
    let truth: Truth = |entry| {
        conventional(entry) * [1.0, 1.0, 0.9, 0.8, 0.802, 1.5, 6.0, 30.0, 200.0][entry.contestant]
    };
    let simulated = Simulated::new(Noise { drift: 0.25, ..QUIET }, truth, 1);
    let mut sweep = Sweep::new(Box::new(simulated.clone()), simulated.clock(), 800, 72, 8, 6000.0);
    while sweep.step().unwrap() {}
    let best = sweep.results().filter(|(_, _, ratio)| sweep.is_among_best(*ratio));
    assert_eq!(best.map(|(recursion, ..)| recursion).collect::<Vec<_>>(), [2, 3]);
    assert_eq!(sweep.meet.skipped().map(|(entry, _)| entry.contestant).collect::<Vec<_>>(), [8]);
    let pairs = |recursion: usize| sweep.meet.duels[recursion].pairs.len();
    assert!(pairs(2) > pairs(0));
}

#[test]
fn a_reference_within_a_long_product_cancels_spells_that_one_around_it_misses() {
    let truth: Truth = |entry| conventional(entry) * (1.0 + 0.1 * entry.contestant as f64);
    let errors_and_cover = |noise, most_pauses| {
        let sweeps = (0..40).flat_map(|seed| {
            let simulated = Simulated::new(noise, truth, seed);
            simulated.0.borrow_mut().spell_ms = 150.0 + 11.0 * seed as f64;
            simulated.0.borrow_mut().most_pauses = most_pauses;
            let mut sweep =
                Sweep::new(Box::new(simulated.clone()), simulated.clock(), 1500, 72, 4, 9000.0);
            while sweep.step().unwrap() {}
            let judge = |(_, duel, ratio): (usize, &Duel, Ratio)| {
                let error =
                    (ratio.log - (truth(duel.entries[1]) / truth(duel.entries[0])).ln()).abs();
                (error < 0.05, error <= ratio.half_width)
            };
            Vec::from_iter(sweep.results().map(judge))
        });
        let (close, covered): (Vec<_>, Vec<_>) = sweeps.unzip();
        (share(close), share(covered))
    };
    for noise in [QUIET, COARSE] {
        let ((within, covered), (around, _)) =
            (errors_and_cover(noise, 1000), errors_and_cover(noise, 0));
        println!("within 5%: {within:.3} with pauses, {around:.3} without; {covered:.3} covered");
        assert!(within >= 0.95 && around < 0.7 && covered >= 0.93);
    }
}

#[test]
fn a_short_product_is_not_paused_to_fill_a_coarse_clocks_batch() {
    let pauses = |n| {
        let simulated = Simulated::new(COARSE, conventional, 1);
        simulated.0.borrow_mut().most_pauses = 1000;
        let mut sweep =
            Sweep::new(Box::new(simulated.clone()), simulated.clock(), n, 72, 1, 2000.0);
        while sweep.step().unwrap() {}
        simulated.0.borrow().pauses_taken
    };
    assert!(pauses(700) == 0 && pauses(1400) > 0);
}

#[test]
fn a_meet_that_keeps_pace_with_another_surveys_first_and_ends_with_it() {
    let simulated = Simulated::new(QUIET, one_level, 1);
    let [mut short, mut long] = [1000.0, 4000.0]
        .map(|budget_ms| simulated.start(Sizes::Asked(Vec::from_iter(20..30)), budget_ms));
    while short.meet.is_behind(&long.meet) {
        assert!(short.step().unwrap());
    }
    assert_eq!(short.results().count(), 10);
    while long.meet.spent_ms() < 2000.0 {
        let next = if short.meet.is_behind(&long.meet) { &mut short } else { &mut long };
        assert!(next.step().unwrap());
    }
    assert!((480.0..520.0).contains(&short.meet.spent_ms()));
}
