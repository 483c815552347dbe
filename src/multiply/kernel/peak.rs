//! The processor's peak rate: vector arithmetic that never touches memory and never waits.
//!
//! No conventional product can do its 2n³ operations faster than this loop does as many.

use std::hint::black_box;

use crate::multiply::generate::Sample;
use crate::multiply::simd::{Lanes, can_fuse, vectorised};

/// Each step of a chain waits for the one before, so it takes many to keep the processor busy.
/// With their constant, these fill the 15 vector registers that V8 hands out on x86-64.
const CHAINS: usize = 14;

/// The operations in one round of [`spin`].
pub(crate) fn operations_per_round<T: Lanes>() -> usize {
    2 * CHAINS * T::LANES
}

pub(crate) fn spin<T: Lanes + Sample>(rounds: usize) {
    if const { T::DIVIDES } && can_fuse() {
        chains::<T, true>(rounds)
    } else {
        chains::<T, false>(rounds)
    }
}

vectorised! {
    #[inline(never)]
    fn chains<T: Lanes + Sample, const FUSED: bool>(rounds: usize) {
        // Hidden from the compiler, which would otherwise work out the answer.
        let one = black_box(T::small(1).splat());
        let mut chains = [one; CHAINS];
        // One by one: it would join neighbouring i64s into the vectors that the kernel avoids.
        for chain in &mut chains {
            *chain = black_box(one);
        }
        for _ in 0..rounds {
            for chain in &mut chains {
                // Unless it is fused, the compiler would take `one * one` out of the loop.
                *chain = if FUSED {
                    T::fused_multiply_add(one, one, *chain)
                } else {
                    T::multiply_add(*chain, one, one)
                };
            }
        }
        for chain in chains {
            black_box(chain);
        }
    }
}
