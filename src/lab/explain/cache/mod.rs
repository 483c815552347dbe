//! The cost in memory traffic: the misses of a cache that the real executor's addresses feed.

mod lru;
#[cfg(test)]
mod tests;
mod traced;

pub(crate) use self::lru::{Cache, Traffic};
use self::traced::{Traced, trace};
use crate::error::{Error, ensure};
use crate::multiply::executor::Executor;
use crate::multiply::kernel::{Kernel, Leaf, Store};
use crate::multiply::matrix::{Shape, View, ViewMut};
use crate::multiply::method::Method;
use crate::multiply::plan::Plan;

/// The time grows as n³, and is several seconds here.
pub(crate) const LARGEST: usize = 512;

/// Misses a step that the sets must add to count as conflicts. A column walk that keeps its lines
/// misses once in eight steps, and one that keeps none misses at every step.
const CONFLICTS: f64 = 0.5;
/// The turns of the middle loop that show whether lines are kept: two lines of f64.
const TURNS: usize = 16;
/// The turns of the outer loop that use up a line of f64.
const OUTER_TURNS: usize = 8;

fn leaf(kernel: Kernel) -> Result<Leaf<Traced>, Error> {
    kernel.plain_leaf().ok_or_else(|| {
        Error::Invalid(
            "the simd kernel cannot be traced, since it moves whole vectors past the elements \
             that report their addresses: choose a kernel such as \"ijk\" or \"tiled\""
                .into(),
        )
    })
}

/// One product from a cold cache. A, B and C lie one after the other, and the scratch follows.
pub(crate) fn misses(
    n: usize,
    method: &Method,
    element_bytes: usize,
    cache: Cache,
) -> Result<Traffic, Error> {
    ensure!(n <= LARGEST, "the cache is simulated up to n = {LARGEST}, not {n}");
    let plan = Plan::new(Shape::square(n), method)?;
    let scratch = plan.scratch() as usize;
    let mut executor = Executor::new(plan, leaf(method.kernel)?)?;
    Ok(trace(3 * n * n + scratch, element_bytes, cache, &mut |memory| {
        let (a, b, c, scratch) = operands(memory, n);
        executor.run_in(a, b, c, scratch);
    }))
}

type Operands<'a> = (View<'a, Traced>, View<'a, Traced>, ViewMut<'a, Traced>, &'a mut [Traced]);

fn operands(memory: &mut [Traced], n: usize) -> Operands<'_> {
    let (inputs, rest) = memory.split_at_mut(2 * n * n);
    let (c, scratch) = rest.split_at_mut(n * n);
    (View::new(inputs, n, n), View::new(&inputs[n * n..], n, n), ViewMut::new(c, n, n), scratch)
}

/// The misses a step on the first `corner` of an n × n product, whose rows keep their distance.
fn sample(n: usize, kernel: Kernel, corner: Shape, element_bytes: usize, cache: Cache) -> f64 {
    let Some(mut leaf) = kernel.plain_leaf() else { return 0.0 };
    let Shape { m, k, n: cols } = corner.zip(Shape::square(n), usize::min);
    let traffic = trace(3 * n * n, element_bytes, cache, &mut |memory| {
        let (a, b, mut c, _) = operands(memory, n);
        leaf(a.window(0..m, 0..k), b.window(0..k, 0..cols), c.window(0..m, 0..cols), Store::Add);
    });
    traffic.misses as f64 / (m * k * cols).max(1) as f64
}

/// A loop order's misses a step in f64. Each turn of its outer loop costs about the same, so a few
/// are enough.
pub(crate) fn loop_misses(n: usize, kernel: Kernel, cache: Cache) -> f64 {
    let corner = match kernel {
        Kernel::Jik | Kernel::Jki => Shape { n: OUTER_TURNS, ..Shape::square(n) },
        Kernel::Kij | Kernel::Kji => Shape { k: OUTER_TURNS, ..Shape::square(n) },
        _ => Shape { m: OUTER_TURNS, ..Shape::square(n) },
    };
    sample(n, kernel, corner, size_of::<f64>(), cache)
}

/// Whether the kernel's walk down a column misses because of its sets, and not for lack of room,
/// and fills them twice over. A milder overflow does not show on the clock: a real cache only
/// approximates LRU, and a processor overlaps misses that are spread over many sets.
pub(crate) fn has_conflicts(n: usize, kernel: Kernel, element_bytes: usize, cache: Cache) -> bool {
    let corner = match kernel {
        Kernel::Ijk | Kernel::Jik => Shape { m: 1, k: n, n: TURNS },
        Kernel::Jki | Kernel::Kji => Shape { m: n, k: TURNS, n: 1 },
        _ => return false,
    };
    let ways = 2 * cache.ways - 1;
    let roomier = Cache { bytes: cache.bytes / cache.ways * ways, ways, ..cache };
    let rate = |cache| sample(n, kernel, corner, element_bytes, cache);
    n <= cache.lines().min(LARGEST) && rate(roomier) - rate(roomier.fully_associative()) > CONFLICTS
}
