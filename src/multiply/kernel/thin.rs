//! Products with a dimension of 1, which peeling leaves behind.
//!
//! Each element of the large operand is used once, so packing it would cost as much as using it.
//! They wait for memory, so they do not fuse.

use std::array::from_fn;

use super::Store;
use super::packed::BUFFER_VECTORS;
use super::tiled::pieces;
use crate::multiply::matrix::{View, ViewMut, Workspace};
use crate::multiply::simd::{Lanes, as_vectors_mut, lanes_of, load_up_to, store_up_to, vectorised};

/// Rows of the large operand that are read side by side.
const ROWS: usize = 4;

vectorised! {
    /// B's column, if it has only one, is gathered in `buffer`.
    #[inline(never)]
    pub(super) fn thin<T: Lanes>(
        buffer: &mut Workspace<T>,
        a: View<T>,
        b: View<T>,
        mut c: ViewMut<T>,
        store: Store,
    ) {
        if a.cols() == 0 {
            store.prepare(&mut c);
        } else if b.cols() == 1 {
            times_column(buffer, a, b, c, store);
        } else {
            for i in 0..a.rows() {
                row_times(a.row(i), b, c.row(i), store);
            }
        }
    }
}

/// A row of C is a sum of multiples of the rows of B.
#[inline(always)]
fn row_times<T: Lanes>(a: &[T], b: View<T>, c: &mut [T], mut store: Store) {
    let mut k = 0;
    while a.len() - k >= ROWS {
        add_rows::<T, ROWS>(from_fn(|r| (a[k + r].splat(), b.row(k + r))), c, store);
        (k, store) = (k + ROWS, Store::Add);
    }
    while k < a.len() {
        add_rows([(a[k].splat(), b.row(k))], c, store);
        (k, store) = (k + 1, Store::Add);
    }
}

#[inline(always)]
fn add_rows<T: Lanes, const N: usize>(terms: [(T::Vector, &[T]); N], c: &mut [T], store: Store) {
    let (n, mut j) = (c.len(), 0);
    let terms: [_; N] = from_fn(|r| (terms[r].0, &terms[r].1[..n]));
    while n - j >= T::LANES {
        add_vector(terms, j, &mut c[j..][..T::LANES], store);
        j += T::LANES;
    }
    if j < n {
        add_vector(terms, j, &mut c[j..], store);
    }
}

#[inline(always)]
fn add_vector<T: Lanes, const N: usize>(
    terms: [(T::Vector, &[T]); N],
    j: usize,
    c: &mut [T],
    store: Store,
) {
    let mut sum = if store == Store::Add { load_up_to(c) } else { T::zero().splat() };
    for (a, b) in terms {
        sum = T::multiply_add(a, load_up_to(&b[j..][..c.len()]), sum);
    }
    store_up_to(sum, c);
}

/// Each entry of C is a dot product with B's one column, which is gathered into vectors first.
#[inline(always)]
fn times_column<T: Lanes>(
    buffer: &mut Workspace<T>,
    a: View<T>,
    b: View<T>,
    mut c: ViewMut<T>,
    store: Store,
) {
    for inner in pieces(a.cols(), BUFFER_VECTORS * T::LANES) {
        let store = if inner.start == 0 { store } else { Store::Add };
        let column = buffer.first(inner.len().next_multiple_of(T::LANES));
        let column = as_vectors_mut::<T, 1>(column).as_flattened_mut();
        let mut entries = b.window(inner.clone(), 0..1).column(0).copied();
        for vector in &mut *column {
            let mut lanes = lanes_of::<T>(T::zero().splat());
            lanes[..T::LANES].fill_with(|| entries.next().unwrap_or(T::zero()));
            *vector = T::load(&lanes);
        }
        for rows in pieces(a.rows(), ROWS) {
            // A short last group repeats its last row, and the surplus sums are dropped.
            let row = |r: usize| &a.row((rows.start + r).min(rows.end - 1))[inner.clone()];
            let sums = dots(from_fn(row), column);
            for (c, sum) in c.window(rows, 0..1).column(0).zip(sums) {
                *c = if store == Store::Add { c.plus(&sum) } else { sum };
            }
        }
    }
}

#[inline(always)]
fn dots<T: Lanes>(rows: [&[T]; ROWS], column: &[T::Vector]) -> [T; ROWS] {
    let mut sums = [T::zero().splat(); ROWS];
    let (whole, rest) = column.split_at(rows[0].len() / T::LANES);
    for (v, &b) in whole.iter().enumerate() {
        for (sum, a) in sums.iter_mut().zip(rows) {
            *sum = T::multiply_add(T::load(&a[v * T::LANES..]), b, *sum);
        }
    }
    if let [b] = *rest {
        for (sum, a) in sums.iter_mut().zip(rows) {
            *sum = T::multiply_add(load_up_to(&a[whole.len() * T::LANES..]), b, *sum);
        }
    }
    from_fn(|r| lanes_of::<T>(sums[r])[..T::LANES].iter().fold(T::zero(), |sum, x| sum.plus(x)))
}
