// Modules that scripts/lib/bundle.mjs makes up.

declare module "virtual:wasm" {
  /** As xz, then base64; and where each of its fused multiply-adds begins. */
  const wasm: { packed: string; fusedAt: number[] };
  export default wasm;
}

declare module "virtual:command" {
  /** The plain module with the exports that only the command calls: gzipped, then base64. */
  const packed: string;
  export default packed;
}

declare module "virtual:worker" {
  /** engine/worker.ts as a classic script. */
  const source: string;
  export default source;
}

declare module "virtual:page" {
  /** page/index.ts as a classic script: gzipped, then base64. */
  const packed: string;
  export default packed;
}

declare module "virtual:glue" {
  /** A new copy of wasm-bindgen's glue, which can hold only one instance in its life. */
  export default function createGlue(): typeof import("#wasm");
}

declare module "virtual:panels" {
  /** The panels of panels/list.json, by name. */
  const panels: Map<string, import("./framework/types").PanelDefinition>;
  export default panels;
}

declare module "virtual:markup" {
  /** The style sheet and each panel's HTML, for shadow roots. */
  const markup: { styles: string; panels: Record<string, string> };
  export default markup;
}

declare module "virtual:font" {
  /** For formulas, as WOFF2. */
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
