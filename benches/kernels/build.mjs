// Everything that the benchmark's page loads, by name.

import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import { root, run, say } from "../../scripts/lib/shell.mjs";
import { WASM_TARGET } from "../../scripts/lib/tools.mjs";

const benches = join(root, "benches");
const crates = join(benches, "kernels");

const PEER_MODULES = [
  "@tensorflow/tfjs-backend-wasm/dist/tfjs-backend-wasm-simd.wasm",
  "onnxruntime-web/dist/ort-wasm-simd-threaded.wasm",
];

/** Without `rustflags`, a module gets the project's own from .cargo/config.toml. */
const MODULES = {
  plain: { crate: "ours" },
  fused: { crate: "ours", features: "relaxed-simd" },
  // As a crate that depends on ours gets it: with no flags.
  dependency: { crate: "ours", rustflags: "" },
  gemm: { crate: "gemm", rustflags: "-C target-feature=+simd128" },
};

function ensurePeers() {
  const manifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const isInstalled = ([name, version]) => {
    const folder = join(benches, "node_modules", name);
    return existsSync(folder) && manifest(folder).version === version;
  };
  if (Object.entries(manifest(benches).dependencies).every(isInstalled)) return;
  say("Installing the peers into benches/node_modules");
  run("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: benches });
}

function compile(name, { crate, features = "", rustflags }) {
  say(`Compiling the ${name} module`);
  // Other flags would rebuild every dependency, so each set has its own folder.
  const folder = join(crates, "target", rustflags === undefined ? "" : name);
  const what = ["--package", `bench-${crate}`, "--features", features, "--target", WASM_TARGET];
  const env = rustflags === undefined ? {} : { RUSTFLAGS: rustflags };
  run("cargo", ["build", "-q", "--release", ...what, "--target-dir", folder], { cwd: crates, env });
  return readFileSync(join(folder, WASM_TARGET, "release", `bench_${crate}.wasm`));
}

export function buildFiles() {
  ensurePeers();
  const { outputFiles } = buildSync({
    entryPoints: [join(crates, "page/main.mjs")],
    bundle: true,
    format: "esm",
    write: false,
    // tfjs asks for these only when it runs in Node.
    external: ["fs", "os", "path", "perf_hooks", "worker_threads"],
  });
  const installed = (path) => [basename(path), readFileSync(join(benches, "node_modules", path))];
  return Object.fromEntries([
    ["main.js", outputFiles[0].contents],
    ...PEER_MODULES.map(installed),
    ...Object.entries(MODULES).map(([name, module]) => [`${name}.wasm`, compile(name, module)]),
  ]);
}
