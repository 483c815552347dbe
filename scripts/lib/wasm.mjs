// Rust to WebAssembly: leaves the glue and its types in build/wasm/, and returns the modules.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bundler, pack } from "./bundle.mjs";
import { hash, output, read, root, write } from "./shell.mjs";
import { Steps } from "./steps.mjs";
import { installation, WASM_TARGET } from "./tools.mjs";

/** As xz, the module is 30% smaller than gzipped. www/engine/module.ts undoes this. */
const packModule = (input, preset) =>
  execFileSync("strassen-lab-xz", [preset], { input, maxBuffer: Infinity }).toString("base64");

const BOUND = join(root, "build/wasm");
const GLUE = ["build/wasm/strassen_lab.js", "build/wasm/strassen_lab.d.ts"];

const targetFolder = () =>
  JSON.parse(output("cargo", ["metadata", "--no-deps", "--format-version=1"])).target_directory;

const { unfused } = await new Bundler({ minify: false }).import("engine/unfused.ts");

function readModule(path) {
  const fusedAt = JSON.parse(execFileSync("strassen-lab-fused", [path], { encoding: "utf8" }));
  return { bytes: readFileSync(path), fusedAt };
}

/** Writes the glue, and returns the page's module and the command's, both packed. */
async function compile(profile) {
  const isRelease = profile === "release";
  const install = installation("strassen-lab-glue");
  const steps = new Steps(install ? 3 : 2);
  // A folder of its own, so that the tests can compile meanwhile.
  const folder = join(targetFolder(), "page");
  await Promise.all([
    // The module takes longer, and soon leaves every core but one idle.
    install && steps.run("compiling wasm-bindgen, once", "cargo", install, { yields: true }),
    steps.run("compiling the module", "cargo", [
      // With an rlib beside the cdylib, Cargo would skip link-time optimisation.
      ...["rustc", "--locked", "--lib", "--crate-type", "cdylib", "--target", WASM_TARGET],
      ...[
        "--features",
        "relaxed-simd",
        "--target-dir",
        folder,
        ...(isRelease ? ["--release"] : []),
      ],
    ]),
  ]);
  const compiled = join(folder, WASM_TARGET, profile, "strassen_lab.wasm");
  await steps.run("binding it", "strassen-lab-glue", [compiled, BOUND, profile]);
  const forNode = join(BOUND, "strassen_lab_bg.wasm");
  const [whole, page] = [forNode, join(BOUND, "page.wasm")].map(readModule);
  // Node 20 has no relaxed SIMD. The command and the benchmarks load this one there.
  const plain = unfused(whole.bytes, whole.fusedAt);
  writeFileSync(forNode, plain);
  return {
    packed: packModule(page.bytes, isRelease ? "6" : "0"),
    fusedAt: page.fusedAt,
    command: pack(plain, { level: isRelease ? 9 : 1 }),
  };
}

/** Of everything that the modules depend on. */
function fingerprint() {
  const sources = readdirSync(join(root, "src"), { recursive: true }).map((f) => join("src", f));
  const files = ["Cargo.toml", "Cargo.lock", ".cargo/config.toml"];
  const scripts = [
    "scripts/lib/wasm.mjs",
    "www/engine/unfused.ts",
    "tools/glue.rs",
    "tools/fused.rs",
  ];
  const texts = [...files, ...scripts, ...sources.sort()]
    .filter((file) => statSync(join(root, file)).isFile())
    .map((file) => [file, read(file)]);
  const flags = Object.entries(process.env).filter(([key]) => /RUSTFLAGS|^CARGO_PROFILE/.test(key));
  return hash([texts, output("rustc", ["--version"]), flags.sort()]);
}

/** Cargo knows nothing of the steps after its own, so their results are kept here. */
async function release() {
  const [path, key] = [join(targetFolder(), "strassen-lab-modules.json"), fingerprint()];
  const kept = existsSync(path) && JSON.parse(readFileSync(path, "utf8"));
  if (kept.key === key) {
    for (const [i, file] of GLUE.entries()) write(file, kept.glue[i]);
    return kept.modules;
  }
  const modules = await compile("release");
  writeFileSync(path, JSON.stringify({ key, modules, glue: GLUE.map(read) }));
  return modules;
}

/** With `reuse`, the modules of the last build serve again, if there was one. */
export async function buildWasm({ quick, reuse }) {
  const last = "build/modules.json";
  if (!reuse || !existsSync(join(root, last))) {
    write(last, JSON.stringify(await (quick ? compile("debug") : release())));
  }
  return JSON.parse(read(last));
}
