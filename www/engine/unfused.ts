/** drop, drop, nop: as long as a fused multiply-add, and it leaves the first of three operands. */
const FIRST_OPERAND = [0x1a, 0x1a, 0x01];

/**
 * An engine without relaxed SIMD refuses a module with even one such instruction, so this
 * overwrites them. `can_fuse` in src/multiply/simd.rs notices, and the plain kernel runs instead.
 */
export function unfused<Bytes extends Uint8Array>(
  module: Bytes,
  fusedAt: readonly number[],
): Bytes {
  for (const at of fusedAt) module.set(FIRST_OPERAND, at);
  return module;
}
