// Shows one view at a time, and keeps it and the address in step.

import definitions from "virtual:panels";
import { Controller } from "../framework/controller";
import { applyDisplay, readDisplay } from "../framework/display";
import { LINK_VERSION, type Link, writeLink } from "../framework/link";
import { openFullPage } from "../framework/share";
import { ALL } from "../framework/topics";
import type { PanelDefinition } from "../framework/types";
import { showMessages } from "../framework/view";
import { addresses, type Entry, splitLink, writeAddress } from "./address";
import { FIGURES } from "./lesson";
import { Menu } from "./menu";
import { linkOf, topicFor, viewKeys } from "./views";

/** Safari refuses more than a few changes of address a second. */
const ADDRESS_PAUSE_MS = 150;
const KEPT_KEYS = ["embed", "controls", "prose", "theme"];
const TITLE = document.title;

const byId = (id: string) => document.getElementById(id) as HTMLElement;

export class Page {
  readonly panels: Map<string, Controller>;
  /** Those of the lesson, which follow the race. */
  readonly figures: Map<string, Controller>;
  /** Whether a view starts its example by itself. */
  autostarts = true;
  readonly #alert: HTMLElement;
  readonly #menu = new Menu(byId("menu"));
  /** The link that was opened last. */
  #link: Link = new Map();
  /** The panel on show, whose keys go without a prefix. */
  #main: Controller;
  #embedded = false;
  /** The entries of the history that share this differ only in their view. */
  #visit = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(alert: HTMLElement) {
    this.#alert = alert;
    const create = (from: Map<string, PanelDefinition>, changed?: () => void) =>
      new Map(
        Array.from(from, ([name, definition]) => {
          const root = document.querySelector(`[data-panel="${name}"]`) as HTMLElement;
          return [name, new Controller(root, definition, { changed })];
        }),
      );
    this.panels = create(definitions, () => this.#changed());
    this.figures = create(FIGURES);
    this.#main = this.#first;
  }

  /** Sets up the panels that the link names, and shows its own. The others keep their work. */
  open(link: Link, visit = Math.random()): void {
    const { main, parts, problems: unknown } = splitLink(link, [...this.panels.keys()]);
    const { display, problems } = readDisplay(link);
    const target = this.panels.get(main);
    [this.#link, this.#main, this.#visit] = [link, target ?? this.#first, visit];
    this.#embedded = display.embed && target !== undefined;
    applyDisplay(document.documentElement, { ...display, embed: this.#embedded });
    showMessages(this.#alert, target ? unknown : [...unknown, ...problems]);

    let sound = unknown.length === 0;
    for (const [name, panel] of this.panels) {
      const part = parts.get(name) ?? new Map<string, string>();
      if (this.#embedded && panel !== target) panel.halt();
      if (panel !== target && part.size === 0) continue;
      const own = panel === target && !this.#embedded ? topicFor(panel, part, link) : [];
      sound = panel.open(new Map([...part, ...own]), panel === target ? problems : []) && sound;
    }
    this.#show();
    if (sound && display.run) void this.#main.run();
    else if (sound && !link.has("run")) this.#autostart();
    this.#write("replaceState", location.hash);
  }

  /** Goes back or forward. Within one visit only the view changes, and the reader's work stays. */
  traverse(link: Link, { visit }: Entry): void {
    if (visit === this.#visit) this.#go(link, "replaceState");
    else this.open(link, visit);
  }

  /** Follows a link in the menu or the text, or an anchor. */
  follow(fragment: string, how: "pushState" | "replaceState" = "pushState"): void {
    const link = linkOf(fragment);
    const panel = this.panels.get(link.get("panel") ?? this.#main.name);
    if (!panel) return;
    if (this.#embedded && panel !== this.#main) {
      openFullPage(addresses(), fragment);
      return;
    }
    if (how === "pushState" && this.#timer) this.#write("replaceState");
    const changesView = (key: string) => key === "panel" || viewKeys(panel).includes(key);
    if ([...link.keys()].every(changesView)) this.#go(link, how, true);
    else {
      const whole = new Map([["panel", panel.name], ...link, ...this.#kept()]);
      writeAddress(writeLink(whole), how, null);
      this.open(whole);
    }
    if (!this.#embedded && how === "pushState") this.#arrive();
  }

  /** The state of the whole page: every setting, or only those that were changed. */
  fragment({ complete = false } = {}): string {
    const pairs = [...this.panels.values()].flatMap(({ name, form }) =>
      Array.from(form.encode(complete ? undefined : form.defaults), ([key, value]) => {
        return [name === this.#main.name ? key : `${name}.${key}`, value] as const;
      }),
    );
    const version = complete ? [["v", LINK_VERSION] as const] : [];
    return writeLink([...version, ["panel", this.#main.name], ...pairs, ...this.#kept()]);
  }

  get #first(): Controller {
    return [...this.panels.values()][0] as Controller;
  }

  get #isLesson(): boolean {
    const { definition, form, topic } = this.#first;
    return (
      this.#main === this.#first &&
      !this.#embedded &&
      topic === form.defaults[definition.topic ?? ""]
    );
  }

  /** Shows the link's view, and leaves what the reader has entered there. */
  #go(link: Link, how: "pushState" | "replaceState", withViews = false): void {
    const panel = this.panels.get(link.get("panel") ?? "") ?? this.#first;
    const keys = withViews ? viewKeys(panel) : [panel.definition.topic];
    const own = new Map([...link].filter(([key]) => keys.includes(key)));
    const topic = this.#embedded ? [] : topicFor(panel, own, link);
    this.#main = panel;
    panel.open(new Map([...panel.form.encode(), ...own, ...topic]));
    showMessages(this.#alert, []);
    this.#show();
    this.#autostart();
    this.#write(how);
  }

  #show(): void {
    for (const panel of this.panels.values()) panel.setHidden(panel !== this.#main);
    void this.#main.wake();
    this.#sayWhere();
  }

  #sayWhere(): void {
    const { name, definition, topic } = this.#main;
    byId("lesson").hidden = !this.#isLesson;
    for (const figure of this.figures.values()) {
      figure.setHidden(!this.#isLesson);
      if (this.#isLesson) void figure.wake();
    }
    const words = this.#menu.markCurrent((fragment) => {
      const link = linkOf(fragment);
      const wanted = link.get(definition.topic ?? "");
      return link.get("panel") === name && (!wanted || wanted === topic || topic === ALL);
    });
    document.title = words && !this.#isLesson && !this.#embedded ? `${words} · ${TITLE}` : TITLE;
  }

  /** The lesson's figures measure after its race. */
  #autostart(): void {
    if (!this.autostarts || this.#embedded) return;
    const started = this.#main.autostart();
    if (!this.#isLesson) return;
    void started.then(() => {
      for (const figure of this.figures.values()) void figure.autostart();
    });
  }

  #arrive(): void {
    window.scrollTo(0, 0);
    this.#main.root.tabIndex = -1;
    this.#main.root.focus({ preventScroll: true });
  }

  #kept(): [string, string][] {
    return [...this.#link].filter(([key]) => KEPT_KEYS.includes(key));
  }

  /** The address has what the reader sees. The rest is kept beside it, for a reload. */
  #write(how: "pushState" | "replaceState", given?: string): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { name, form } = this.#main;
    const seen = writeLink([["panel", name], ...form.encodeSeen(form.defaults), ...this.#kept()]);
    const entry: Entry | null = history.state;
    const everything = given === undefined ? this.fragment() : entry?.everything;
    writeAddress(given ?? seen, how, { visit: this.#visit, everything });
  }

  #changed(): void {
    this.#sayWhere();
    clearTimeout(this.#timer);
    const { hash } = location;
    this.#timer = setTimeout(() => {
      // Otherwise the reader has gone elsewhere, and `hashchange` is still on its way.
      if (location.hash === hash) this.#write("replaceState");
    }, ADDRESS_PAUSE_MS);
  }
}
