//! `strassen-lab-glue MODULE FOLDER PROFILE` does what `wasm-bindgen --target web` does, without
//! compiling that command's web server and client.
//!
//! It also writes `page.wasm`: the module without what only the command calls, for which the page
//! has no room.

use std::env::args_os;
use std::path::Path;

use anyhow::{Result, bail};
use walrus::ir::{BinaryOp, Binop, VisitorMut, dfs_pre_order_mut};
use wasm_bindgen_cli_support::Bindgen;

/// With relaxed SIMD on, LLVM also uses its minimum and maximum, which Safari lacks. The standard
/// lets any engine treat them as the plain ones.
struct PlainExtremes;

impl VisitorMut for PlainExtremes {
    fn visit_binop_mut(&mut self, Binop { op }: &mut Binop) {
        *op = match *op {
            BinaryOp::F32x4RelaxedMin => BinaryOp::F32x4Min,
            BinaryOp::F32x4RelaxedMax => BinaryOp::F32x4Max,
            BinaryOp::F64x2RelaxedMin => BinaryOp::F64x2Min,
            BinaryOp::F64x2RelaxedMax => BinaryOp::F64x2Max,
            other => other,
        };
    }
}

fn main() -> Result<()> {
    let [_, module, folder, profile] = &Vec::from_iter(args_os())[..] else {
        bail!("usage: strassen-lab-glue MODULE FOLDER PROFILE");
    };
    let mut bindgen = Bindgen::new();
    bindgen.remove_name_section(profile == "release").remove_producers_section(true);
    let mut bound = bindgen.input_path(module).web(true)?.typescript(true).generate_output()?;
    for (_, function) in bound.wasm_mut().funcs.iter_local_mut() {
        dfs_pre_order_mut(&mut PlainExtremes, function, function.entry_block());
    }
    bound.emit(folder)?;

    let page = bound.wasm_mut();
    let for_command = page.exports.iter().filter(|export| export.name.starts_with("command"));
    for export in Vec::from_iter(for_command.map(walrus::Export::id)) {
        page.exports.delete(export);
    }
    walrus::passes::gc::run(page);
    page.emit_wasm_file(Path::new(folder).join("page.wasm"))
}
