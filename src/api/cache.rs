//! The cache: its simulated misses, the times that test them, and a probe of this machine's.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::job::Job;
use super::settings::{MethodSettings, with_element};
use super::timing::{Progress, RaceReport, inputs, performance_clock, timed_job};
use super::unchecked::{Argument, Unchecked};
use crate::error::{Error, ensure};
use crate::lab::explain::cache::{self, Cache, LARGEST};
use crate::lab::predict::experiment::Experiment;
use crate::lab::stats::ratio::{Observation, Ratio, Verdict};
use crate::lab::stats::spikes::over_neighbours;
use crate::lab::stats::summary::median;
use crate::lab::timing::race::{Sizes, race};
use crate::lab::timing::sweep::scan;
use crate::lab::timing::workloads::chase::{self, Chase};
use crate::lab::timing::workloads::lineup::{Lineup, REFERENCE_N};
use crate::lab::timing::workloads::matrices::Matrices;
use crate::multiply::generate::Input;
use crate::{Kernel, Method};

/// A cache of `bytes` in all, whose sets each hold `ways` lines of `line` bytes.
#[derive(Deserialize, Tsify)]
#[serde(expecting = "a cache, such as { bytes: 32768, ways: 8, line: 64 }")]
pub struct CacheSettings {
    #[tsify(type = "number")]
    bytes: Unchecked,
    #[tsify(type = "number")]
    ways: Unchecked,
    #[tsify(type = "number")]
    line: Unchecked,
}

impl CacheSettings {
    fn resolve(&self) -> Result<Cache, Error> {
        Cache::new(
            self.bytes.whole("the cache's bytes", 1)?,
            self.ways.whole("the cache's ways", 1)?,
            self.line.whole("the cache's line", 1)?,
        )
    }
}

#[derive(Deserialize, Tsify)]
#[serde(expecting = "an object such as { n: 128, method: { kernel: \"ijk\" }, cache: { … } }")]
pub struct MissesRequest {
    #[tsify(type = "number")]
    n: Unchecked,
    /// Over any kernel but "simd".
    #[tsify(type = "Method")]
    method: MethodSettings,
    /// The default is "f64".
    #[tsify(optional, type = r#""i32" | "i64" | "f32" | "f64""#)]
    element: Option<Unchecked>,
    cache: CacheSettings,
}

/// The reads and writes of single elements, and how many of them missed.
#[derive(Serialize, Tsify)]
pub struct Misses {
    accesses: f64,
    misses: f64,
}

#[wasm_bindgen]
pub fn misses(request: Ts<MissesRequest>) -> Result<Ts<Misses>, JsError> {
    let MissesRequest { n, method, element, cache } = request.unpack()?;
    let bytes = with_element!(inputs(&element, &None, &None)?.0, T => size_of::<T>());
    let found =
        cache::misses(n.whole("the size n", 0)?, &method.resolve()?, bytes, cache.resolve()?)?;
    Ok(Misses { accesses: found.accesses as f64, misses: found.misses as f64 }.into_ts()?)
}

fn simulated(n: u16) -> Result<usize, Error> {
    ensure!((1..=LARGEST).contains(&n.into()), "n must be from 1 to {LARGEST}, not {n}");
    Ok(n.into())
}

/// The set of each entry in the first column of B, in f64.
#[wasm_bindgen(js_name = columnSets)]
pub fn column_sets(n: u16, cache: Ts<CacheSettings>) -> Result<Vec<usize>, JsError> {
    let (n, cache) = (simulated(n)?, cache.unpack()?.resolve()?);
    Ok((0..n).map(|k| cache.set_of((n * n + k * n) * size_of::<f64>())).collect())
}

fn loop_order(name: String) -> Result<Kernel, Error> {
    Unchecked::Text(name).named("loop order", &Kernel::NAMES[..6])
}

/// Times a loop order in f64 at each size, against one small reference product.
#[wasm_bindgen(js_name = scanSizes, unchecked_return_type = "Reporting<RaceReport>")]
pub fn scan_sizes(sizes: &[u16], order: String, budget_ms: f64) -> Result<Job, JsError> {
    let sizes = sizes.iter().map(|&n| simulated(n)).collect::<Result<Vec<_>, _>>()?;
    let lineup =
        Lineup::new(vec![Method::conventional().with_kernel(loop_order(order)?); 2], false);
    let workload = Box::new(Matrices::<f64>::new(lineup, Input::default(), 1));
    let scan = scan(workload, performance_clock()?, &sizes, REFERENCE_N, budget_ms);
    Ok(timed_job(Experiment::new(scan, None), |run, _| RaceReport::of(run, 1, |_, _| ())))
}

#[derive(Deserialize, Tsify)]
pub struct Scanned {
    order: String,
    points: Vec<ScannedPoint>,
    cache: CacheSettings,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ScannedPoint {
    n: u16,
    /// These three are missing before it is timed.
    #[tsify(optional)]
    ratio: Option<f64>,
    #[tsify(optional)]
    high: Option<f64>,
    #[tsify(optional)]
    baseline_ms: Option<f64>,
}

/// One size of the loop, by the model and by the clock.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Spike {
    n: usize,
    misses_a_step: f64,
    /// Whether the model expects conflicts.
    flagged: bool,
    /// The nanoseconds a step, with their 95% interval.
    #[tsify(optional)]
    ns: Option<(f64, f64, f64)>,
    /// Its time a step over its neighbours', if it is measurably slower than they are.
    #[tsify(optional)]
    excess: Option<f64>,
}

#[derive(Serialize, Tsify)]
pub struct Spikes(Vec<Spike>);

#[wasm_bindgen(js_name = findSpikes)]
pub fn find_spikes(scanned: Ts<Scanned>) -> Result<Ts<Spikes>, JsError> {
    let Scanned { order, points, cache } = scanned.unpack()?;
    let (kernel, cache) = (loop_order(order)?, cache.resolve()?);
    // One time for the reference, so that the machine's drift stays cancelled.
    let reference_ns = 1e6 * median(points.iter().filter_map(|it| it.baseline_ms)).unwrap_or(1.0);
    let observe = |point: &ScannedPoint| {
        let n = f64::from(point.n);
        let [ns, high] = [point.ratio?, point.high?].map(|ratio| reference_ns * ratio / n.powi(3));
        Some(Observation { n, ratio: Ratio::up_to(ns, high) })
    };
    let times = Vec::from_iter(points.iter().filter_map(observe));
    let excesses = over_neighbours(&times);
    let spike = |point: &ScannedPoint| {
        let n = simulated(point.n)?;
        let at = times.iter().position(|it| it.n == n as f64);
        let excess = at.and_then(|at| excesses[at]).filter(|it| it.verdict() == Verdict::Slower);
        Ok(Spike {
            n,
            misses_a_step: cache::loop_misses(n, kernel, cache),
            flagged: cache::has_conflicts(n, kernel, size_of::<f64>(), cache),
            ns: at.map(|at| with_interval(times[at].ratio)),
            excess: excess.map(Ratio::value),
        })
    };
    Ok(Spikes(points.iter().map(spike).collect::<Result<_, Error>>()?).into_ts()?)
}

/// How many times as fast, with the 95% interval: in all, by the blocks, and by fewer operations.
#[derive(Serialize, Tsify)]
pub struct Credit {
    whole: (f64, f64, f64),
    blocks: (f64, f64, f64),
    fewer: (f64, f64, f64),
}

/// From the times of eight products and of seven over the loop's, each with its upper end.
#[wasm_bindgen(js_name = splitCredit)]
pub fn split_credit(
    eight: f64,
    eight_high: f64,
    seven: f64,
    seven_high: f64,
) -> Result<Ts<Credit>, JsError> {
    let [plain, eight, seven] = [(1.0, 1.0), (eight, eight_high), (seven, seven_high)]
        .map(|(ratio, high)| Ratio::up_to(ratio, high));
    let [whole, blocks, fewer] =
        [plain.over(seven), plain.over(eight), eight.over(seven)].map(with_interval);
    Ok(Credit { whole, blocks, fewer }.into_ts()?)
}

fn with_interval(ratio: Ratio) -> (f64, f64, f64) {
    (ratio.value(), ratio.low(), ratio.high())
}

/// What the first cache seems to be. A figure is missing where the times show no clear step.
#[derive(Serialize, Tsify)]
pub struct ProbeReport {
    #[tsify(optional)]
    bytes: Option<usize>,
    #[tsify(optional)]
    ways: Option<usize>,
    progress: Progress,
}

#[wasm_bindgen(js_name = probeCache, unchecked_return_type = "Reporting<ProbeReport>")]
pub fn probe_cache(budget_ms: f64) -> Result<Job, JsError> {
    let sizes = Sizes::Asked(chase::STEPS.into());
    let probe = race(Box::new(Chase), performance_clock()?, 2, sizes, budget_ms);
    Ok(timed_job(Experiment::new(probe, None), |run, _| ProbeReport {
        bytes: chase::knee(&run.analysis, chase::BY_SIZE).map(|n| n * chase::UNIT_BYTES),
        ways: chase::knee(&run.analysis, chase::BY_SET),
        progress: run.progress,
    }))
}
