//! Ratios with 95% intervals, from samples of their logarithms.

use super::summary::{mean, middle_half, sorted, student_95};

/// A difference of less than 1% is not called a win, however sure it is.
pub(super) const MARGIN: f64 = 0.01;
/// Before any pair is seen, the noise of one is taken to be this.
const USUAL_NOISE: f64 = 0.05;
/// A few pairs can agree by luck, so each interval also counts the noise of all the others, as if
/// that were this many more pairs of its own. Among many pairs it counts for nothing.
const BORROWED_PAIRS: f64 = 6.0;

/// A ratio with its 95% interval, kept as logarithms, in which twice and half are equally far.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ratio {
    pub log: f64,
    pub half_width: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Faster,
    Slower,
    TooClose,
}

/// A ratio, or a time in milliseconds, at a size or a cutoff.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Observation {
    pub n: f64,
    pub ratio: Ratio,
}

/// The mean of a sample's middle half, and what Yuen's (1974) interval for it needs.
struct Trimmed {
    mean: f64,
    /// How many lie in the middle half.
    kept: f64,
    /// The sum of squared deviations, once the outer quarters are pulled in to the middle half.
    squares: f64,
}

impl Trimmed {
    fn of(logs: Vec<f64>) -> Self {
        let logs = sorted(logs);
        let kept = middle_half(&logs);
        let pulled_in = Vec::from_iter(logs.iter().map(|x| x.clamp(kept[0], kept[kept.len() - 1])));
        let centre = mean(&pulled_in);
        let squares = pulled_in.iter().map(|log| (log - centre).powi(2)).sum();
        Self { mean: mean(kept), kept: kept.len() as f64, squares }
    }
}

/// A ratio from each sample of logarithms. The samples come from one run, and none is empty.
pub(super) fn estimate_each(samples: impl Iterator<Item = Vec<f64>>) -> Vec<Ratio> {
    let samples = Vec::from_iter(samples.map(Trimmed::of));
    let freedom = 1.0 + samples.iter().map(|sample| sample.kept - 1.0).sum::<f64>();
    let pooled = (USUAL_NOISE.powi(2) + samples.iter().map(|it| it.squares).sum::<f64>()) / freedom;
    let estimate = |sample: &Trimmed| {
        let own = sample.kept - 1.0;
        let borrowed = (freedom - own).min(BORROWED_PAIRS);
        let variance = (sample.squares + borrowed * pooled) / (own + borrowed);
        let half_width = student_95(own + borrowed) * (variance / sample.kept).sqrt();
        Ratio { log: sample.mean, half_width }
    };
    samples.iter().map(estimate).collect()
}

impl Ratio {
    /// From its value and the upper end of its interval.
    pub(crate) fn up_to(value: f64, high: f64) -> Self {
        Self { log: value.ln(), half_width: (high / value).ln() }
    }

    pub(crate) fn value(self) -> f64 {
        self.log.exp()
    }

    pub(crate) fn low(self) -> f64 {
        (self.log - self.half_width).exp()
    }

    pub(crate) fn high(self) -> f64 {
        (self.log + self.half_width).exp()
    }

    /// The ratio of two ratios that were measured apart.
    pub(crate) fn over(self, other: Self) -> Self {
        Self { log: self.log - other.log, half_width: self.half_width.hypot(other.half_width) }
    }

    /// Faster or slower only if the whole interval lies beyond the margin.
    pub(crate) fn verdict(self) -> Verdict {
        if self.high() < 1.0 - MARGIN {
            Verdict::Faster
        } else if self.low() > 1.0 + MARGIN {
            Verdict::Slower
        } else {
            Verdict::TooClose
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn alone(logs: &[f64]) -> Ratio {
        estimate_each([logs.to_vec()].into_iter())[0]
    }

    /// The middle half is 2, 3, 4, 7. Pulled in, the sample is 2 2 2 3 4 7 7 7, whose squared
    /// deviations sum to 39.5. With the usual noise as a fourth degree of freedom, the variance is
    /// (39.5 + 39.5 / 4) / 4, the standard error is half its root, and t is 2.776.
    #[test]
    fn the_interval_is_that_of_a_trimmed_mean() {
        let logs = [90.0, 3.0, 1.0, 7.0, -50.0, 2.0, 8.0, 4.0];
        assert_eq!(alone(&logs).log, 4.0);
        assert!((alone(&logs).half_width - 4.877).abs() < 0.01);
    }

    #[test]
    fn identical_samples_from_a_coarse_clock_still_get_an_interval() {
        assert!(alone(&[0.0; 400]).half_width > 0.0);
    }

    #[test]
    fn a_single_pair_has_the_noise_of_the_others_or_else_a_wide_interval() {
        assert!((alone(&[1.0]).half_width - 12.706 * 0.05).abs() < 1e-3);
        // Ten others have 20 degrees of freedom and squares that sum to 20, and t for 6 is 2.447.
        let samples = [vec![1.0]].into_iter().chain(vec![vec![-1.0, 0.0, 1.0]; 10]);
        let half_width = estimate_each(samples)[0].half_width;
        assert!((half_width - 2.447 * (20.0025f64 / 21.0).sqrt()).abs() < 1e-3);
    }

    #[test]
    fn a_verdict_needs_the_whole_interval_beyond_one_percent() {
        let verdict = |low: f64, high: f64| {
            Ratio { log: (low * high).ln() / 2.0, half_width: (high / low).ln() / 2.0 }.verdict()
        };
        assert_eq!(verdict(0.9, 0.989), Verdict::Faster);
        assert_eq!(verdict(0.9, 0.991), Verdict::TooClose);
        assert_eq!(verdict(1.009, 1.2), Verdict::TooClose);
        assert_eq!(verdict(1.011, 1.2), Verdict::Slower);
        for edge in [0.99f64, 1.01] {
            assert_eq!(Ratio { log: edge.ln(), half_width: 0.0 }.verdict(), Verdict::TooClose);
        }
        assert_eq!(verdict(f64::NAN, f64::NAN), Verdict::TooClose);
    }

    #[test]
    fn a_ratio_lies_between_its_ends_by_equal_factors() {
        let ratio = Ratio { log: 6f64.ln(), half_width: 2f64.ln() };
        assert_eq!([ratio.low(), ratio.value(), ratio.high()].map(|x| x as f32), [3.0, 6.0, 12.0]);
    }

    #[test]
    fn errors_of_separate_ratios_add_in_squares() {
        let ratio = Ratio { log: 1.0, half_width: 3.0 }.over(Ratio { log: 0.25, half_width: 4.0 });
        assert_eq!(ratio, Ratio { log: 0.75, half_width: 5.0 });
    }
}
