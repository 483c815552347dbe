//! The five vector operations that the `simd` kernel is made of, on 128 bits at a time.
//!
//! In wasm they are SIMD128 instructions. Elsewhere a vector is a small array, and the compiler
//! picks the instructions.
#![allow(unsafe_code)]

use std::array::from_fn;
use std::hint::black_box;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use crate::multiply::element::Ring;

const MOST_LANES: usize = 4;

/// An element that the `simd` kernel can work on, a register's worth at a time.
// `pub` in a private module: it seals `Element` and cannot be named from outside.
pub trait Lanes: Ring + Copy + 'static {
    /// `LANES` elements, aligned no more strictly than one of them.
    type Vector: Copy;
    const LANES: usize = size_of::<Self::Vector>() / size_of::<Self>();

    fn splat(self) -> Self::Vector;
    /// The first `LANES` elements.
    fn load(from: &[Self]) -> Self::Vector;
    fn store(vector: Self::Vector, to: &mut [Self]);
    fn add_lanes(x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn multiply_lanes(x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// `x * y + sum`
    #[inline(always)]
    fn multiply_add(x: Self::Vector, y: Self::Vector, sum: Self::Vector) -> Self::Vector {
        Self::add_lanes(Self::multiply_lanes(x, y), sum)
    }

    /// The same in one instruction, with one rounding. Only for where [`can_fuse`] holds.
    #[inline(always)]
    fn fused_multiply_add(x: Self::Vector, y: Self::Vector, sum: Self::Vector) -> Self::Vector {
        Self::multiply_add(x, y, sum)
    }
}

/// The elements as rows of `NV` vectors, as many as they fill.
#[inline(always)]
pub(crate) fn as_vectors<T: Lanes, const NV: usize>(elements: &[T]) -> &[[T::Vector; NV]] {
    const { assert!(align_of::<T::Vector>() <= align_of::<T>()) };
    // SAFETY: a vector is `LANES` numbers and nothing else, and any place for one suits it.
    unsafe { from_raw_parts(elements.as_ptr().cast(), elements.len() / (NV * T::LANES)) }
}

#[inline(always)]
pub(crate) fn as_vectors_mut<T: Lanes, const NV: usize>(
    elements: &mut [T],
) -> &mut [[T::Vector; NV]] {
    let rows = as_vectors::<T, NV>(elements).len();
    // SAFETY: as for `as_vectors`, and any bits are a valid number.
    unsafe { from_raw_parts_mut(elements.as_mut_ptr().cast(), rows) }
}

/// Like [`Lanes::load`], with zeros in the lanes for which `from` is too short.
#[inline(always)]
pub(crate) fn load_up_to<T: Lanes>(from: &[T]) -> T::Vector {
    if from.len() >= T::LANES {
        return T::load(from);
    }
    let lanes: [T; MOST_LANES] = from_fn(|lane| from.get(lane).copied().unwrap_or(T::zero()));
    T::load(&lanes)
}

/// Like [`Lanes::store`], without the lanes for which `to` is too short.
#[inline(always)]
pub(crate) fn store_up_to<T: Lanes>(vector: T::Vector, to: &mut [T]) {
    if to.len() >= T::LANES {
        return T::store(vector, to);
    }
    // Lane by lane, since a copy of unknown length would be a call out of wasm.
    for (lane, value) in lanes_of(vector).into_iter().enumerate() {
        if let Some(to) = to.get_mut(lane) {
            *to = value;
        }
    }
}

/// The lanes of a vector, then zeros.
#[inline(always)]
pub(crate) fn lanes_of<T: Lanes>(vector: T::Vector) -> [T; MOST_LANES] {
    let mut lanes = [T::zero(); MOST_LANES];
    T::store(vector, &mut lanes);
    lanes
}

/// Whether floats have relaxed SIMD's fused multiply-add.
///
/// The page has one module for all engines. For one that would refuse the instruction, its loader
/// overwrites each with one that returns `x`, so there the way to know is to try it.
#[inline(always)]
pub(crate) fn can_fuse() -> bool {
    cfg!(all(target_arch = "wasm32", feature = "relaxed-simd"))
        && (!cfg!(feature = "web") || fusing_works())
}

/// Compiles functions with SIMD switched on, whatever the flags of the crate that depends on us.
/// Without it each vector operation there is a call, and the kernel is some 40 times slower.
macro_rules! vectorised {
    ($($function:item)+) => {$(
        #[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
        #[cfg_attr(
            all(target_arch = "wasm32", feature = "relaxed-simd"),
            target_feature(enable = "relaxed-simd")
        )]
        $function
    )+};
}
pub(crate) use vectorised;

vectorised! {
    #[inline]
    fn fusing_works() -> bool {
        let zero = black_box(0f64.splat());
        lanes_of::<f64>(f64::fused_multiply_add(zero, zero, 1f64.splat()))[0] == 1.0
    }
}

/// Few processors multiply 64-bit lanes. Engines imitate it, more slowly than one lane at a time.
impl Lanes for i64 {
    type Vector = i64;

    #[inline(always)]
    fn splat(self) -> i64 {
        self
    }
    #[inline(always)]
    fn load(from: &[i64]) -> i64 {
        from[0]
    }
    #[inline(always)]
    fn store(vector: i64, to: &mut [i64]) {
        to[0] = vector;
    }
    #[inline(always)]
    fn add_lanes(x: i64, y: i64) -> i64 {
        x.plus(&y)
    }
    #[inline(always)]
    fn multiply_lanes(x: i64, y: i64) -> i64 {
        x.times(&y)
    }
}

#[cfg(target_arch = "wasm32")]
mod wasm {
    use std::arch::wasm32::*;

    #[derive(Clone, Copy)]
    #[repr(C, packed(4))]
    pub struct Unaligned(v128);

    macro_rules! lanes {
        ($type:ty, $splat:ident, $add:ident, $multiply:ident $(, $fused:ident)?) => {
            impl super::Lanes for $type {
                type Vector = Unaligned;

                #[inline(always)]
                fn splat(self) -> Unaligned {
                    Unaligned($splat(self))
                }
                #[inline(always)]
                fn load(from: &[Self]) -> Unaligned {
                    // SAFETY: the slice holds 16 bytes, and wasm loads need no alignment.
                    Unaligned(unsafe { v128_load(from[..Self::LANES].as_ptr().cast()) })
                }
                #[inline(always)]
                fn store(vector: Unaligned, to: &mut [Self]) {
                    // SAFETY: as for `load`, and any bits are a valid number.
                    unsafe { v128_store(to[..Self::LANES].as_mut_ptr().cast(), vector.0) }
                }
                #[inline(always)]
                fn add_lanes(x: Unaligned, y: Unaligned) -> Unaligned {
                    Unaligned($add(x.0, y.0))
                }
                #[inline(always)]
                fn multiply_lanes(x: Unaligned, y: Unaligned) -> Unaligned {
                    Unaligned($multiply(x.0, y.0))
                }
                $(
                    #[cfg(feature = "relaxed-simd")]
                    #[inline(always)]
                    fn fused_multiply_add(x: Unaligned, y: Unaligned, sum: Unaligned) -> Unaligned {
                        Unaligned($fused(x.0, y.0, sum.0))
                    }
                )?
            }
        };
    }

    lanes!(i32, i32x4_splat, i32x4_add, i32x4_mul);
    lanes!(f32, f32x4_splat, f32x4_add, f32x4_mul, f32x4_relaxed_madd);
    lanes!(f64, f64x2_splat, f64x2_add, f64x2_mul, f64x2_relaxed_madd);
}

#[cfg(not(target_arch = "wasm32"))]
mod portable {
    use std::array::from_fn;

    use crate::multiply::element::Ring;

    macro_rules! lanes {
        ($($type:ty),*) => {$(
            impl super::Lanes for $type {
                type Vector = [$type; 16 / size_of::<$type>()];

                #[inline(always)]
                fn splat(self) -> Self::Vector {
                    from_fn(|_| self)
                }
                #[inline(always)]
                fn load(from: &[Self]) -> Self::Vector {
                    from_fn(|lane| from[..Self::LANES][lane])
                }
                #[inline(always)]
                fn store(vector: Self::Vector, to: &mut [Self]) {
                    to[..Self::LANES].copy_from_slice(&vector);
                }
                #[inline(always)]
                fn add_lanes(x: Self::Vector, y: Self::Vector) -> Self::Vector {
                    from_fn(|lane| x[lane].plus(&y[lane]))
                }
                #[inline(always)]
                fn multiply_lanes(x: Self::Vector, y: Self::Vector) -> Self::Vector {
                    from_fn(|lane| x[lane].times(&y[lane]))
                }
            }
        )*};
    }

    lanes!(i32, f32, f64);
}
