//! `strassen-lab-fused MODULE` prints where each fused multiply-add begins, as a JSON list. A search
//! for its bytes would also find them in constants.

use std::env::args_os;

use anyhow::{Context, Result, bail};
use wasmparser::Operator::{F32x4RelaxedMadd, F64x2RelaxedMadd};
use wasmparser::{Parser, Payload};

fn main() -> Result<()> {
    let module = std::fs::read(args_os().nth(1).context("usage: strassen-lab-fused MODULE")?)?;
    let mut places = Vec::new();
    for payload in Parser::new(0).parse_all(&module) {
        let Payload::CodeSectionEntry(function) = payload? else { continue };
        for instruction in function.get_operators_reader()?.into_iter_with_offsets() {
            match instruction? {
                (F32x4RelaxedMadd | F64x2RelaxedMadd, place) => places.push(place),
                // Relaxed SIMD's opcodes. Safari would refuse the page for any that is not listed.
                (other, place) if matches!(module[place..], [0xfd, 0x80..=0xff, 0x02, ..]) => {
                    bail!("the compiler chose {other:?}, which the page cannot take out again")
                }
                _ => {}
            }
        }
    }
    println!("{places:?}");
    Ok(())
}
