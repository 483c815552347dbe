import { button, format, h } from "../ui";

/** Run, Stop, progress and the time left. */
export class RunBar {
  readonly #run: HTMLButtonElement;
  readonly #stop: HTMLButtonElement;
  readonly #bar = h("progress", { "aria-label": "Progress", hidden: true });
  readonly #status = h("span", { class: "run-status" });
  #started = 0;
  #spentMs = 0;
  #leftMs = 0;

  constructor(run: () => void, stop: () => void) {
    this.#run = button("Run", run, { class: "primary" });
    this.#stop = button("Stop", stop, { hidden: true });
  }

  /** Takes the place of any other bar in `host`. Further buttons there stay beside Run. */
  mount(host: HTMLElement): void {
    const own = [this.#run, this.#stop, this.#bar, this.#status];
    if (host.contains(this.#run)) return;
    for (const other of host.querySelectorAll("[data-run]")) other.remove();
    for (const element of own) element.toggleAttribute("data-run", true);
    host.classList.add("run-bar");
    host.prepend(this.#run);
    host.append(...own.slice(1));
  }

  start(): void {
    this.#stop.hidden = this.#bar.hidden = false;
    this.#bar.removeAttribute("value");
    this.#spentMs = this.#leftMs = 0;
    this.wait(false);
  }

  wait(waiting: boolean): void {
    // Time in the queue says nothing about the pace, and only the first job sets the clock.
    if (!this.#bar.hasAttribute("value")) this.#started = performance.now();
    this.say(waiting ? "Waiting for another measurement to end" : "");
  }

  progress(done: number): void {
    const elapsed = performance.now() - this.#started;
    this.#show(done, done > 0.03 && elapsed > 500 ? (elapsed * (1 - done)) / done : 0);
  }

  timeLeft(ms: number, text?: string): void {
    // Not by the clock, which goes on while the work waits or rests.
    this.#spentMs += Math.max(0, this.#leftMs - ms);
    this.#leftMs = ms;
    this.#show(this.#spentMs / Math.max(1, this.#spentMs + ms), ms, text);
  }

  #show(done: number, leftMs: number, text?: string): void {
    if (!Number.isFinite(done)) return;
    this.#bar.value = Math.min(Math.max(done, 0), 1);
    const seconds = Math.ceil(leftMs / 1000);
    const left = seconds > 90 ? `${format.count(seconds / 60)} min` : `${seconds} s`;
    this.say([text, seconds > 0 && `about ${left} left`].filter(Boolean).join(" · "));
  }

  end(status: string): void {
    if (this.#stop.matches(":focus")) this.#run.focus({ preventScroll: true });
    this.#stop.hidden = this.#bar.hidden = true;
    this.say(status);
  }

  say(status: string): void {
    this.#status.textContent = status;
  }
}
