//! The `simd` kernel on a B that was packed beforehand, as the leaves of a block layout are.
//!
//! Packing only moves entries, so the sum of two packed blocks is their sum, packed. A recursion
//! can therefore pack the leaves of B once, and add them ever after without knowing their order.
//!
//! For that a packed block must hold no more than its k × n entries. So the columns that do not
//! fill a micro-panel are not padded: they come last, row by row, as a narrow matrix. With NR = 2:
//!
//! ```text
//! a b c d e
//! f g h i j   →   a b f g k l   c d h i m n   e j o
//! k l m n o
//! ```
//!
//! A B of more than KC rows is several such blocks.

use super::Store;
use super::packed::{KC, NC_VECTORS, even_pieces, simd, times_block, with_micro_tile};
use super::packing::pack;
use crate::multiply::matrix::{View, ViewMut, Workspace};
use crate::multiply::simd::{Lanes, as_vectors, as_vectors_mut, vectorised};

vectorised! {
    /// Packs `from` into the top left of the contiguous `to`, and leaves any rest as it is.
    pub(super) fn prepack<T: Lanes>(from: View<T>, to: ViewMut<T>) {
        with_micro_tile!(pack_blocks::<T>(from, to));
    }

    /// `b` has the shape of B, and its elements in the order that [`prepack`] gave them.
    pub(super) fn prepacked<T: Lanes>(
        buffer: &mut Workspace<T>,
        a: View<T>,
        b: View<T>,
        c: ViewMut<T>,
        store: Store,
    ) {
        with_micro_tile!(gemm::<T>(buffer, a, b, c, store));
    }
}

#[inline(always)]
fn pack_blocks<
    T: Lanes,
    const MR: usize,
    const SHORT_MR: usize,
    const NV: usize,
    const FUSED: bool,
>(
    from: View<T>,
    mut to: ViewMut<T>,
) {
    let n = to.cols();
    let wide = n - n % (NV * T::LANES);
    for inner in even_pieces(to.rows(), KC) {
        let (kc, block) = (inner.len(), to.window(inner.clone(), 0..n).into_elements());
        let (panels, rest) = block.split_at_mut(kc * wide);
        pack(from.clipped(inner.clone(), 0..wide), kc, as_vectors_mut::<T, NV>(panels));
        let (from, mut rest) = (from.clipped(inner, wide..n), ViewMut::new(rest, kc, n - wide));
        rest.window(0..from.rows(), 0..from.cols()).set_from([Some(from); 2], |x, _| *x);
    }
}

/// The loops of [`packed`](super::packed), with only the narrow rest left to pack.
#[inline(always)]
fn gemm<T: Lanes, const MR: usize, const SHORT_MR: usize, const NV: usize, const FUSED: bool>(
    buffer: &mut Workspace<T>,
    a: View<T>,
    b: View<T>,
    mut c: ViewMut<T>,
    store: Store,
) {
    let (m, k, n, nr) = (a.rows(), a.cols(), b.cols(), NV * T::LANES);
    let wide = n - n % nr;
    for inner in even_pieces(k, KC) {
        let store = if inner.start == 0 { store } else { Store::Add };
        let (kc, block) = (inner.len(), b.window(inner.clone(), 0..n).elements());
        let a = a.window(0..m, inner);
        for panels in even_pieces(n / nr, NC_VECTORS / NV) {
            let cols = panels.start * nr..panels.end * nr;
            let b = as_vectors::<T, NV>(&block[kc * cols.start..]);
            times_block::<T, MR, SHORT_MR, NV, FUSED>(a, b, c.window(0..m, cols), store);
        }
        if wide < n {
            let rest = View::new(&block[kc * wide..], kc, n - wide);
            simd(buffer, a, rest, c.window(0..m, wide..n), store);
        }
    }
}
