/** A hidden tab paints no frames, and nor may an embedded page that is out of view. */
const FRAME_WAIT_MS = 100;

/** Browsers throttle a hidden tab, so a timed job must wait until it shows again. */
export class Visibility {
  readonly #document: Document | undefined = globalThis.document;
  #wasHidden = false;
  #onShown?: () => void;

  readonly #listener = (): void => {
    if (this.#document?.hidden) this.#wasHidden = true;
    else this.#onShown?.();
  };

  constructor() {
    this.#document?.addEventListener("visibilitychange", this.#listener);
  }

  /** Waits until the tab shows, and says whether it was hidden since the last call. */
  async resume(): Promise<boolean> {
    if (this.#document?.hidden) {
      await new Promise<void>((resolve) => {
        this.#onShown = resolve;
      });
    }
    const wasHidden = this.#wasHidden;
    this.#wasHidden = false;
    return wasHidden;
  }

  /** Waits until the browser has painted what was just drawn. */
  async painted(): Promise<void> {
    if (!this.#document) return;
    await new Promise((resolve) => {
      requestAnimationFrame(() => setTimeout(resolve));
      setTimeout(resolve, FRAME_WAIT_MS);
    });
  }

  dispose(): void {
    this.#document?.removeEventListener("visibilitychange", this.#listener);
  }
}
