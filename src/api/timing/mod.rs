//! What races and sweeps share, whatever they time: their settings, their clock and their reports.

mod race;
mod sweep;

pub(super) use race::{Crossover, Exponent, RaceReport, Usage, verdict_name};
use serde::Serialize;
pub(super) use sweep::TuneReport;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::job::{Event, Job, Work};
use super::settings::ElementType;
use super::unchecked::{Unchecked, optional};
use crate::error::{Error, ensure};
use crate::lab::predict::experiment::Experiment;
use crate::lab::stats::conditions::is_coarse;
use crate::lab::stats::paired::{Analysis, Estimate, analyse};
use crate::lab::timing::clock::Clock;
use crate::lab::timing::contention;
use crate::lab::timing::scheduler::Skip;
use crate::lab::timing::workload::Case;
use crate::multiply::generate::Input;

const LONGEST_BUDGET_MS: usize = 600_000;

/// `performance.now`, in a window, in a worker or in Node.
pub(crate) fn performance_clock() -> Result<Clock, Error> {
    let found = js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default();
    ensure!(found.is_object(), "timing needs performance.now, which is not available here");
    let performance: web_sys::Performance = found.unchecked_into();
    Ok(Clock::new(move || performance.now()))
}

/// Watches the clock for a moment, for the turns of other threads.
#[wasm_bindgen(js_name = hasOwnCore)]
pub fn has_own_core() -> Result<bool, JsError> {
    Ok(contention::has_own_core(&performance_clock()?))
}

pub(crate) fn budget_ms(given: &Option<Unchecked>, default_ms: f64) -> Result<f64, Error> {
    let ms = optional(given, |x| x.number("the time budget"))?.unwrap_or(default_ms);
    ensure!(
        (1.0..=LONGEST_BUDGET_MS as f64).contains(&ms),
        "the time budget must be from 1 to {LONGEST_BUDGET_MS} ms, not {}",
        Unchecked::Number(ms)
    );
    Ok(ms)
}

/// The element, the input and the seed of a timed run.
pub(super) fn inputs(
    element: &Option<Unchecked>,
    input: &Option<Unchecked>,
    seed: &Option<Unchecked>,
) -> Result<(ElementType, Input, u64), Error> {
    Ok((
        optional(element, ElementType::timed)?.unwrap_or(ElementType::F64),
        optional(input, |x| x.named("input", &Input::NAMES))?.unwrap_or_default(),
        optional(seed, |x| x.whole("the seed", 0))?.unwrap_or(1) as u64,
    ))
}

/// One pair of batches: how long each took, and how many calls it held.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Sample {
    pub at_ms: f64,
    pub ms: f64,
    pub calls: u32,
    pub baseline_ms: f64,
    pub baseline_calls: u32,
    pub ratio: f64,
    /// Whether it ran well below full speed, and so counts in no estimate.
    pub slowed: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Conditions {
    pub clock_step_ms: f64,
    pub coarse_clock: bool,
    /// The share of pairs that something held up.
    pub stalled: f64,
    /// The share of pairs that ran well below full speed, and are set aside.
    pub slowed: f64,
    /// Whether other work left no second core free.
    pub crowded: bool,
    /// Whether it was crowded, or too many pairs were held up.
    pub busy: bool,
    /// By what share the speed changed during the run, and whether that is worth a word.
    pub drift: f64,
    pub drifting: bool,
    /// Pairs that were taken again because the tab was hidden.
    pub redone_pairs: usize,
    /// Whether the `simd` kernel had relaxed SIMD's fused multiply-add.
    pub fused: bool,
}

#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Progress {
    pub spent_ms: f64,
    pub left_ms: f64,
}

/// What a report is made from, whether the run is under way or comes from a file.
pub(crate) struct Run<'a> {
    pub analysis: Analysis,
    pub operations: Box<dyn Fn(Case) -> f64 + 'a>,
    pub skipped: Vec<(Case, Skip)>,
    pub redone_pairs: usize,
    pub fused: bool,
    pub progress: Progress,
}

impl Work for Experiment {
    fn step(&mut self) -> Result<bool, Error> {
        self.step()
    }

    fn hear(&mut self, event: Event) {
        for scheduler in self.schedulers() {
            match event {
                Event::Reported => scheduler.checkpoint(),
                Event::Interrupted => scheduler.redo_stretch(),
                Event::Contended => scheduler.contended = true,
            }
        }
    }
}

/// A race or a sweep as a job.
pub(super) fn timed_job<Report: Tsify + Serialize>(
    experiment: Experiment,
    report: impl Fn(Run, &Experiment) -> Report + 'static,
) -> Job {
    Job::new(experiment, move |experiment| report(Run::live(experiment), experiment))
}

impl<'a> Run<'a> {
    fn live(experiment: &'a Experiment) -> Self {
        let (scheduler, (spent_ms, left_ms)) = (&experiment.measured, experiment.progress_ms());
        Self {
            analysis: analyse(scheduler.samples()),
            operations: Box::new(|case| scheduler.workload.operations(case)),
            skipped: scheduler.skipped().collect(),
            redone_pairs: scheduler.redone_pairs,
            fused: crate::multiply::simd::can_fuse(),
            progress: Progress { spent_ms, left_ms },
        }
    }

    fn conditions(&self) -> Conditions {
        let found = self.analysis.conditions;
        Conditions {
            clock_step_ms: found.clock_step_ms,
            coarse_clock: is_coarse(found.clock_step_ms),
            stalled: found.stalled,
            slowed: found.slowed,
            crowded: found.contended,
            busy: found.is_busy(),
            drift: found.drift,
            drifting: found.is_drifting(),
            redone_pairs: self.redone_pairs,
            fused: self.fused,
        }
    }
}

fn reason(why: Skip) -> &'static str {
    match why {
        Skip::Time => "time",
        Skip::Memory => "memory",
    }
}

fn samples(estimate: &Estimate) -> Vec<Sample> {
    // To the nanosecond: a saved file need not hold the noise of a subtraction.
    let tidy = |ms: f64| (ms * 1e6).round() / 1e6;
    let samples = estimate.point.pairs.iter().map(|pair| {
        let [baseline, own] = pair.batches;
        Sample {
            at_ms: tidy(pair.at_ms),
            ms: tidy(own.ms),
            calls: own.calls,
            baseline_ms: tidy(baseline.ms),
            baseline_calls: baseline.calls,
            ratio: pair.ratio(),
            slowed: estimate.full_speed.was_missed_by(pair),
        }
    });
    samples.collect()
}
