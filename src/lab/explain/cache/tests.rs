use proptest::prelude::*;

use super::lru::Lru;
use super::*;
use crate::{Memory, Scheme};

fn conventional(kernel: Kernel) -> Method {
    Method::conventional().with_kernel(kernel)
}

fn a_step(n: usize, kernel: Kernel, cache: Cache) -> f64 {
    misses(n, &conventional(kernel), 8, cache).unwrap().misses as f64 / n.pow(3) as f64
}

proptest! {
    #[test]
    fn the_rings_agree_with_a_list_for_each_set(
        sets in 1..5_usize,
        ways in 1..5_usize,
        addresses in prop::collection::vec(0..400_usize, 0..300),
    ) {
        let mut lru = Lru::new(Cache::new(sets * ways * 8, ways, 8).unwrap(), 400);
        let (mut lists, mut misses) = (vec![Vec::new(); sets], 0);
        for address in addresses {
            let list = &mut lists[address / 8 % sets];
            misses += u64::from(!list.contains(&(address / 8)));
            list.retain(|line| *line != address / 8);
            list.insert(0, address / 8);
            list.truncate(ways);
            lru.touch(address);
            prop_assert_eq!(lru.traffic.misses, misses);
        }
    }
}

/// Bryant and O'Hallaron give 1.25, 0.5 and 2, without the entry that stays in a register.
#[test]
fn the_loop_orders_miss_as_the_textbook_says() {
    let tiny = Cache::new(1024, 32, 32).unwrap();
    for (kernel, expected) in [(Kernel::Ijk, 1.255), (Kernel::Kij, 0.505), (Kernel::Jki, 2.005)] {
        assert!((a_step(200, kernel, tiny) - expected).abs() < 0.002, "{kernel:?}");
    }
}

#[test]
fn a_column_falls_into_few_sets_at_a_power_of_two() {
    for (n, expected) in [(127, 0.127), (128, 1.017), (129, 0.127)] {
        assert!((a_step(n, Kernel::Ijk, Cache::USUAL) - expected).abs() < 0.001, "{n}");
    }
    let flagged =
        |kernel| Vec::from_iter((8..=272).filter(|&n| has_conflicts(n, kernel, 8, Cache::USUAL)));
    assert_eq!(flagged(Kernel::Ijk), [128, 192, 256]);
    assert!(flagged(Kernel::Jki).contains(&128));
    assert!(flagged(Kernel::Ikj).is_empty() && flagged(Kernel::Simd).is_empty());
}

#[test]
fn a_few_turns_miss_as_the_whole_product_does() {
    use Kernel::*;
    for (n, kernel) in
        [127, 128].into_iter().flat_map(|n| [Ijk, Ikj, Jik, Jki, Kij, Kji].map(|it| (n, it)))
    {
        let (few, all) = (loop_misses(n, kernel, Cache::USUAL), a_step(n, kernel, Cache::USUAL));
        assert!((few - all).abs() < 0.02, "{kernel:?} at {n}: {few}, not {all}");
    }
}

#[test]
fn a_column_that_fills_its_sets_exactly_twice_is_flagged() {
    // At n = 192, each of eight sets gets 24 lines.
    let twelve_ways = Cache::new(48 << 10, 12, 64).unwrap();
    let flagged = (8..=272).filter(|&n| has_conflicts(n, Kernel::Ijk, 8, twelve_ways));
    assert_eq!(Vec::from_iter(flagged), [128, 192, 256]);
}

#[test]
fn where_everything_fits_each_line_misses_once() {
    let once = misses(24, &conventional(Kernel::Ijk), 8, Cache::USUAL).unwrap();
    assert_eq!(once, Traffic { accesses: 2 * 24 * 24 * 24 + 24 * 24, misses: 216 });

    let roomy = Cache::new(1 << 20, 16, 8).unwrap();
    for memory in [Memory::Copy, Memory::Reuse, Memory::Blocks] {
        for kernel in [Kernel::Ikj, Kernel::Tiled(3)] {
            let method = Method::recursive(Scheme::strassen()).with_cutoff(4).with_kernel(kernel);
            let method = method.with_memory(memory);
            let scratch = crate::cost(Shape::square(16), &method).unwrap().scratch as u64;
            assert_eq!(misses(16, &method, 8, roomy).unwrap().misses, 3 * 256 + scratch);
        }
    }
}

#[test]
fn blocks_spare_the_cache_without_saving_an_operation() {
    let eight = Method::recursive(Scheme::named("block").unwrap()).with_cutoff(16);
    let blocked = misses(128, &eight.with_kernel(Kernel::Ijk), 8, Cache::USUAL).unwrap();
    assert!((blocked.misses as f64) < 0.1 * 128_f64.powi(3));
}

#[test]
fn what_cannot_be_simulated_is_refused() {
    let refusal = |n, kernel| misses(n, &conventional(kernel), 8, Cache::USUAL).unwrap_err();
    assert!(refusal(8, Kernel::Simd).to_string().contains("cannot be traced"));
    assert!(refusal(513, Kernel::Ijk).to_string().contains("up to n = 512"));
    for (bytes, ways, line) in [(1000, 8, 64), (1024, 0, 64), (1536, 1, 48), (1 << 30, 8, 64)] {
        assert!(Cache::new(bytes, ways, line).is_err());
    }
}
