//! The `simd` kernel: loops around a micro-kernel, which keeps MR × NR entries of C in registers.
//!
//! `tiled` still loads and stores an entry of C for each multiplication. Here a micro-tile of C
//! stays in vector registers while k runs, and each value loaded is used several times. The loops
//! around it keep what it reads in a near cache. The design is Goto's, and the names are BLIS's,
//! which numbers the loops from the micro-kernel outwards:
//!
//! | loop | runs over | in steps of | and here |
//! |---|---|---|---|
//! | 5 | the columns of B and C | nc | |
//! | 4 | the inner dimension | kc | [packs](super::packing) kc × nc of B, for the second cache |
//! | 3 | the rows of A and C | mc = MR | takes a micro-panel of A, for the first cache |
//! | 2 | the columns of that block of B | NR | takes a micro-panel of B |
//!
//! BLIS differs in loop 3: it packs mc × kc of A for the second cache, and its loop 1 passes that
//! block's micro-panels by one of B's, which stays in the first. Here A is read in place, along its
//! rows, so mc is MR, there is no loop 1, and it is B's micro-panels that pass by one of A's.
//! A [small](super::panels) B is not packed either, and skips loops 5 and 4.
//!
//! `docs/performance.md` says why the sizes and the micro-kernel are as they are.
//!
//! - Goto and van de Geijn, "Anatomy of high-performance matrix multiplication", ACM TOMS 34(3),
//!   2008.
//! - Van Zee and van de Geijn, "BLIS: a framework for rapidly instantiating BLAS functionality",
//!   ACM TOMS 41(3), 2015.

use std::array::from_fn;
use std::ops::Range;

use super::packing::pack;
use super::panels::{MicroPanels, columns_in_place};
use super::{Store, thin};
use crate::multiply::matrix::{View, ViewMut, Workspace};
use crate::multiply::simd::{Lanes, as_vectors_mut, load_up_to, store_up_to, vectorised};

/// The largest kc, and the largest nc in vectors: a packed block of B takes 384 KiB.
pub(super) const KC: usize = 512;
pub(super) const NC_VECTORS: usize = 48;
pub(super) const BUFFER_VECTORS: usize = KC * NC_VECTORS;

/// Steps of k for each turn of the micro-kernel's loop.
const UNROLL: usize = 4;

/// Calls `$function::<T, MR, SHORT_MR, NV, FUSED>` with the micro-tile for `T` here. With its
/// operands it must fit V8's 15 vector registers on x86-64.
macro_rules! with_micro_tile {
    ($function:ident::<$T:ident> $arguments:tt) => {
        if const { $T::LANES == 1 } {
            // Scalars: four sums, their operands and the pointers fill the general registers.
            $function::<$T, 2, 1, 2, false> $arguments
        } else if const { $T::DIVIDES } && $crate::multiply::simd::can_fuse() {
            // A fused product needs no register of its own, which leaves room for 12 sums.
            $function::<$T, 6, 5, 2, true> $arguments
        } else {
            $function::<$T, 3, 2, 3, false> $arguments
        }
    };
}
pub(super) use with_micro_tile;

/// Holds one packed block of B.
pub(super) fn buffer<T: Lanes>() -> Workspace<T> {
    Workspace::with_capacity(BUFFER_VECTORS * T::LANES)
}

vectorised! {
    #[inline(never)]
    pub(super) fn simd<T: Lanes>(
        buffer: &mut Workspace<T>,
        a: View<T>,
        b: View<T>,
        c: ViewMut<T>,
        store: Store,
    ) {
        if a.rows().min(a.cols()).min(b.cols()) <= 1 {
            thin::thin(buffer, a, b, c, store);
        } else {
            with_micro_tile!(gemm::<T>(buffer, a, b, c, store));
        }
    }
}

/// A micro-tile is `NV` vectors wide, which makes NR entries, and has `MR` rows or `SHORT_MR`, one
/// fewer. With these two heights, the micro-panels of A add up to any but the smallest m.
#[inline(always)]
fn gemm<T: Lanes, const MR: usize, const SHORT_MR: usize, const NV: usize, const FUSED: bool>(
    buffer: &mut Workspace<T>,
    a: View<T>,
    b: View<T>,
    mut c: ViewMut<T>,
    store: Store,
) {
    let (m, k, n, nr) = (a.rows(), a.cols(), b.cols(), NV * T::LANES);
    let done = columns_in_place(b, MR, nr);
    if done > 0 {
        let (b, c) = (b.window(0..k, 0..done), c.window(0..m, 0..done));
        times_block::<T, MR, SHORT_MR, NV, FUSED>(a, b, c, store);
    }
    // Loop 5: the other columns of B and C, nc at a time, in whole micro-panels.
    for panels in even_pieces((n - done).div_ceil(nr), NC_VECTORS / NV) {
        let cols = done + panels.start * nr..n.min(done + panels.end * nr);
        // Loop 4: the inner dimension, kc at a time. Later blocks add to the first.
        for inner in even_pieces(k, KC) {
            let store = if inner.start == 0 { store } else { Store::Add };
            let packed = as_vectors_mut::<T, NV>(buffer.first(inner.len() * panels.len() * nr));
            pack(b.window(inner.clone(), cols.clone()), inner.len(), packed);
            let (a, c) = (a.window(0..m, inner), c.window(0..m, cols.clone()));
            times_block::<T, MR, SHORT_MR, NV, FUSED>(a, &*packed, c, store);
        }
    }
}

#[inline(always)]
pub(super) fn times_block<
    T: Lanes,
    const MR: usize,
    const SHORT_MR: usize,
    const NV: usize,
    const FUSED: bool,
>(
    a: View<T>,
    b: impl MicroPanels<T>,
    mut c: ViewMut<T>,
    store: Store,
) {
    // Loop 3: the rows of A and C, MR at a time.
    for rows in even_pieces(a.rows(), MR) {
        let (a, c) = (a.window(rows.clone(), 0..a.cols()), c.window(rows, 0..c.cols()));
        if a.rows() == MR {
            macro_kernel::<T, MR, NV, FUSED>(a, b, c, store);
        } else {
            macro_kernel::<T, SHORT_MR, NV, FUSED>(a, b, c, store);
        }
    }
}

vectorised! {
    /// One micro-panel of A times a block of B.
    ///
    /// A function of its own, since an engine switches to optimised code only between calls.
    #[inline(never)]
    fn macro_kernel<T: Lanes, const MR: usize, const NV: usize, const FUSED: bool>(
        a: View<T>,
        b: impl MicroPanels<T>,
        mut c: ViewMut<T>,
        store: Store,
    ) {
        let (rows, kc, nr) = (c.rows(), a.cols(), NV * T::LANES);
        // A micro-panel with too few rows repeats its last, and the surplus sums are dropped.
        let a: [&[T]; MR] = from_fn(|i| a.row(i.min(rows - 1)));
        // Loop 2: the micro-panels of B, NR columns each.
        let mut j = 0;
        while c.cols() - j >= nr {
            let b = b.micro_panel(kc, j..j + nr);
            write(micro_kernel::<T, MR, NV, FUSED>(a, b), c.window(0..rows, j..j + nr), store);
            j += nr;
        }
        // The last one may be narrower, and gets a micro-kernel no wider than it needs.
        if j < c.cols() {
            let (b, c) = (b.micro_panel(kc, j..c.cols()), c.window(0..rows, j..c.cols()));
            match c.cols().div_ceil(T::LANES) {
                1 => write(micro_kernel::<T, MR, 1, FUSED>(a, b), c, store),
                2 if NV > 2 => write(micro_kernel::<T, MR, 2, FUSED>(a, b), c, store),
                _ => write(micro_kernel::<T, MR, NV, FUSED>(a, b), c, store),
            }
        }
    }
}

/// A micro-panel of A times the first `NV` vectors in each row of a micro-panel of B.
#[inline(always)]
fn micro_kernel<T: Lanes, const MR: usize, const NV: usize, const FUSED: bool>(
    mut a: [&[T]; MR],
    mut b: impl MicroPanels<T>,
) -> [[T::Vector; NV]; MR] {
    let mut sums = [[T::zero().splat(); NV]; MR];
    // Each step is a rank-1 update: it adds a column of A times a row of B to the micro-tile.
    loop {
        for k in 0..UNROLL {
            // This exit also keeps the compiler from mingling the steps, which takes registers.
            if k >= b.kc() {
                return sums;
            }
            for (sums, a) in sums.iter_mut().zip(a) {
                let a = a[..b.kc()][k].splat();
                for (v, sum) in sums.iter_mut().enumerate() {
                    let b = b.vector(k, v);
                    *sum = if FUSED {
                        T::fused_multiply_add(a, b, *sum)
                    } else {
                        T::multiply_add(a, b, *sum)
                    };
                }
            }
        }
        a = from_fn(|i| &a[i][UNROLL..b.kc()]);
        b = b.without_first(UNROLL);
    }
}

/// Moves a finished micro-tile from the registers to C.
#[inline(always)]
fn write<T: Lanes, const MR: usize, const NV: usize>(
    sums: [[T::Vector; NV]; MR],
    mut c: ViewMut<T>,
    store: Store,
) {
    for (i, sums) in sums.into_iter().enumerate() {
        if i == c.rows() {
            return;
        }
        for (v, sum) in sums.into_iter().enumerate() {
            let to = &mut c.row(i)[v * T::LANES..];
            match store {
                Store::Overwrite => store_up_to(sum, to),
                Store::Add => store_up_to(T::add_lanes(sum, load_up_to(to)), to),
            }
        }
    }
}

/// `0..length` in as few pieces of at most `most` as possible, which differ in length by at most
/// one. Cutting off `most` at a time could leave a sliver, with all the overhead of a whole piece.
#[inline(always)]
pub(super) fn even_pieces(length: usize, most: usize) -> impl Iterator<Item = Range<usize>> {
    let count = length.div_ceil(most);
    let (size, longer) = if count > 1 { (length / count, length % count) } else { (length, 0) };
    let start = move |piece: usize| piece * size + piece.min(longer);
    (0..count).map(move |piece| start(piece)..start(piece + 1))
}
