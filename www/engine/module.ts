// Unpacks and compiles the inline WebAssembly.

import wasm from "virtual:wasm";
import { XzReadableStream } from "xz-decompress";
import { unfused } from "./unfused";
import { unpack } from "./unpack";

/** Whether the engine accepts a module with one function, `() -> v128`, of these instructions. */
function accepts(instructions: number[]): boolean {
  const body = [0, ...instructions, 0x0b];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b, 3, 2, 1, 0];
  const code = [10, body.length + 2, 1, body.length, ...body];
  return WebAssembly.validate(Uint8Array.from([...header, ...code]));
}

/** i32.const 0, i8x16.splat */
const VECTOR = [0x41, 0, 0xfd, 0x0f];
/** f32x4.relaxed_madd */
const MULTIPLY_ADD = [...VECTOR, ...VECTOR, ...VECTOR, 0xfd, 0x85, 0x02];

/** What this JavaScript engine lacks to run the module, if anything. */
export function missingForModule(): string | undefined {
  if (typeof WebAssembly === "undefined") return "WebAssembly";
  if (!accepts(VECTOR)) return "WebAssembly SIMD";
  return undefined;
}

/** Compiles it with fused multiply-add if that is both wanted and possible. */
export async function compileModule(relaxedSimd = true): Promise<WebAssembly.Module> {
  const missing = missingForModule();
  if (missing) throw new Error(`Strassen Lab needs ${missing}, which is not available here.`);
  const bytes = await unpack(wasm.packed, (packed) => new XzReadableStream(packed));
  const fuses = relaxedSimd && accepts(MULTIPLY_ADD);
  return WebAssembly.compile(fuses ? bytes : unfused(bytes, wasm.fusedAt));
}
