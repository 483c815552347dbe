//! Strassen-like matrix multiplication over a fast SIMD kernel, with exact operation counts.
//!
//! A [`Method`] says how to multiply: a [`Kernel`] for conventional products, and perhaps a
//! [`Scheme`] that recurses above it down to a cutoff. [`multiply()`] runs a method on matrices of
//! `i32`, `i64`, `f32` or `f64`, and [`cost`] counts its operations without running it.
//!
//! ```
//! use strassen_lab::{Matrix, Method, Scheme, Shape, cost, multiply};
//!
//! let a = Matrix::from_fn(64, 64, |i, j| i as i64 - j as i64);
//! let conventional = Method::conventional();
//! let strassen = Method::recursive(Scheme::strassen()).with_cutoff(8);
//! assert_eq!(multiply(&a, &a, &strassen)?, multiply(&a, &a, &conventional)?);
//!
//! let products = |method| cost(Shape::square(64), method).map(|cost| cost.multiplications);
//! assert_eq!(products(&conventional)?, 8 * 8 * 8 * 512);
//! assert_eq!(products(&strassen)?, 7 * 7 * 7 * 512);
//! # Ok::<(), strassen_lab::Error>(())
//! ```
//!
//! [`best_cutoff`] finds the cutoffs with the least count, and [`Scheme::parse`] proves a scheme of
//! your own. To time a method, use a [`Multiplier`], which plans and allocates beforehand.
//!
//! The kernels are tuned for WebAssembly, where they use SIMD128 with no compiler flag. Elsewhere
//! they are portable Rust. Everything runs on one thread.
//!
//! # Features
//!
//! - `web`, on by default, builds the page's own wasm module. Depend on this crate with
//!   `default-features = false`: the feature adds no Rust item, and its exports and its global
//!   allocator would end up in your module.
//! - `relaxed-simd` fuses multiplication and addition in the wasm kernel. Such a module loads only
//!   where relaxed SIMD is supported, and its floats may round differently from machine to machine.

// Without the page, the parts of the core that only it needs go unused.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
// The unit tests run only natively, so wasm-pack need not compile them. It runs `tests/rust/`.
#![cfg(not(all(test, target_arch = "wasm32")))]

// In every list of modules, each uses only those above it, and a test holds them to that. The blank
// lines keep rustfmt from sorting them.
mod error;

mod memory;

mod multiply;

#[cfg(feature = "web")]
mod lab;

#[cfg(feature = "web")]
mod api;

#[cfg(feature = "benchmark")]
#[doc(hidden)]
pub mod benchmark;

#[cfg(all(fuzzing, feature = "web"))]
pub mod fuzzing;

pub use error::Error;
pub use multiply::cost::{BestCutoff, Cost, best_cutoff, cost};
pub use multiply::executor::{Element, multiply};
pub use multiply::kernel::Kernel;
pub use multiply::matrix::{Matrix, Shape};
pub use multiply::method::{Memory, Method, Odd};
pub use multiply::multiplier::Multiplier;
pub use multiply::scheme::Scheme;
