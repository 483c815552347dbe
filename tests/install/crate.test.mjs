// The crate, as a git dependency of another.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { WASM_TARGET } from "../../scripts/lib/tools.mjs";
import { folder, repository, sh } from "./outside.mjs";

const user = folder("crate");
const env = { CARGO_TARGET_DIR: join(user, "target"), RUSTFLAGS: "" };
writeFileSync(
  join(user, "Cargo.toml"),
  `[package]
name = "user"
edition = "2024"

[dependencies]
strassen-lab = { git = "${repository()}", default-features = false }
`,
);
// The same versions as ours, so that a release elsewhere cannot fail this test.
copyFileSync(join(root, "Cargo.lock"), join(user, "Cargo.lock"));

test("the crate multiplies and counts natively", () => {
  assert.equal(sh(user, "cargo", ["run", "--quiet"], env), `${50 ** 3} ${7 ** 3}`);
});

test("the crate keeps its SIMD kernel in someone else's wasm", async () => {
  const build = ["rustc", "--lib", "--crate-type", "cdylib", "--release", "--target", WASM_TARGET];
  sh(user, "cargo", build, env);
  const path = join(user, "target", WASM_TARGET, "release/user.wasm");
  const bytes = readFileSync(path);
  const { instance } = await WebAssembly.instantiate(bytes);
  assert.equal(instance.exports.sum_of_square(50), 50 ** 3);

  // Where the vector operations are not inlined, each stands once, in a function of its own.
  const F64X2_MUL = "\xfd\xf2\x01";
  const products = bytes.toString("latin1").split(F64X2_MUL).length - 1;
  assert.ok(products >= 3 * 3 * 4, `only ${products} vector products: no unrolled micro-tile`);
});
