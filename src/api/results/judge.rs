//! The findings of a race, for ratios that were gathered from several.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::api::timing::Crossover;
use crate::api::unchecked::Argument;
use crate::lab::stats::crossover;
use crate::lab::stats::findings::{fastest, tie_for_best};
use crate::lab::stats::ratio::{Observation, Ratio};

/// One method's by increasing size, or several methods' at one size.
#[derive(Deserialize, Tsify)]
pub struct Ratios {
    points: Vec<RatioAt>,
}

#[derive(Deserialize, Tsify)]
struct RatioAt {
    n: f64,
    ratio: f64,
    high: f64,
}

#[derive(Serialize, Tsify)]
pub struct Judgement {
    #[tsify(optional)]
    crossover: Option<Crossover>,
    /// The place of the least ratio, and the places of all that tie with it.
    #[tsify(optional)]
    fastest: Option<usize>,
    tied: Vec<usize>,
}

#[wasm_bindgen]
pub fn judge(ratios: Ts<Ratios>) -> Result<Ts<Judgement>, JsError> {
    let observe =
        |&RatioAt { n, ratio, high }: &RatioAt| Observation { n, ratio: Ratio::up_to(ratio, high) };
    let observations = Vec::from_iter(ratios.unpack()?.points.iter().map(observe));
    let ratios = Vec::from_iter(observations.iter().map(|seen| seen.ratio));
    let crossover = crossover::fit(&observations, true).map(Into::into);
    Ok(Judgement { crossover, fastest: fastest(&ratios), tied: tie_for_best(&ratios) }.into_ts()?)
}
