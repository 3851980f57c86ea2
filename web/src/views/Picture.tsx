// A picture of boxes that opens whole, and can be zoomed and dragged.

import { useLayoutEffect, useRef } from "preact/hooks";
import { arrowKeys } from "../widgets/focus";
import { Icon } from "../widgets/Icon";

const [STEP, LARGEST] = [1.6, 3];
/** Below this scale no name can be read, so a box that is clicked is zoomed to. */
const LEGIBLE = 0.6;
/** A pointer that moves further than this drags, and does not click. */
const SLIP_PIXELS = 4;

interface PictureProps {
  svg: string;
  isBusy: boolean;
  /** The number of a box, as its `data-node` has it. */
  chosen: number;
  choose: (box: number) => void;
}

interface Point {
  x: number;
  y: number;
}

const middleOf = ({ x, y, width, height }: DOMRect) => ({ x: x + width / 2, y: y + height / 2 });

/** The size of the picture in its pane. */
class Zoom {
  /** Undefined while the picture is made to fit. */
  #wanted?: number;

  constructor(readonly pane: HTMLElement) {}

  get #picture() {
    return this.pane.querySelector("svg");
  }

  get #fitting(): number {
    const { width = 1, height = 1 } = this.#picture?.viewBox.baseVal ?? {};
    const room = this.pane.getBoundingClientRect();
    return Math.min(1, (room.width - 2) / width, (room.height - 2) / height);
  }

  get scale(): number {
    return this.#wanted ?? this.#fitting;
  }

  apply(): void {
    const picture = this.#picture;
    picture?.style.setProperty("width", `${this.scale * picture.viewBox.baseVal.width}px`);
  }

  /** What is at `fixed` on the screen stays there. */
  to(scale: number, fixed: Point = middleOf(this.pane.getBoundingClientRect())): void {
    const before = this.#picture?.getBoundingClientRect();
    this.#wanted = scale > this.#fitting ? Math.min(scale, LARGEST) : undefined;
    this.apply();
    const after = this.#picture?.getBoundingClientRect();
    if (!before || !after) return;
    const growth = after.width / before.width;
    this.pane.scrollBy(
      after.x + (fixed.x - before.x) * growth - fixed.x,
      after.y + (fixed.y - before.y) * growth - fixed.y,
    );
  }

  /** Makes a box readable. */
  closeIn(box: Element): void {
    if (this.scale >= LEGIBLE) return;
    this.to(1);
    box.scrollIntoView({ block: "center", inline: "center" });
  }
}

export function Picture({ svg, isBusy, chosen, choose }: PictureProps) {
  const [pane, zoom] = [useRef<HTMLDivElement>(null), useRef<Zoom>(null)];
  const dragged = useRef(0);
  useLayoutEffect(() => {
    if (!pane.current) return undefined;
    const made = (zoom.current = new Zoom(pane.current));
    const [resizes, stopKeys] = [new ResizeObserver(() => made.apply()), arrowKeys(pane.current)];
    resizes.observe(pane.current, { box: "border-box" });
    return () => (resizes.disconnect(), stopKeys?.());
  }, []);
  useLayoutEffect(() => {
    // The workbench has escaped every name, and the page's policy would run no script anyway.
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    root.querySelectorAll("rect[data-node]").forEach(makeButton);
    pane.current?.replaceChildren(root);
    zoom.current?.apply();
  }, [svg]);
  useLayoutEffect(() => {
    for (const box of pane.current?.querySelectorAll("[role=button]") ?? []) {
      box.setAttribute("aria-current", String(numberOf(box) === chosen));
    }
  }, [svg, chosen]);

  const by = (factor: number, fixed?: Point) =>
    zoom.current?.to(zoom.current.scale * factor, fixed);
  const boxAt = ({ target }: Event) => (target as Element).closest("[role=button]");
  function press(box: Element | null) {
    if (!box) return;
    zoom.current?.closeIn(box);
    choose(numberOf(box));
  }
  function onKeyDown(event: KeyboardEvent) {
    const factor = { "+": STEP, "=": STEP, "-": 1 / STEP, "0": 0 }[event.key];
    const box = boxAt(event);
    if (event.ctrlKey || event.metaKey) return;
    if (factor !== undefined) by(factor, box ? middleOf(box.getBoundingClientRect()) : undefined);
    else if (event.key === "Enter" || event.key === " ") press(box);
    else return;
    event.preventDefault();
  }
  function onWheel(event: WheelEvent) {
    // A pinch on a touchpad comes as this, too.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    by(STEP ** -Math.max(-1, Math.min(1, event.deltaY / 50)), event);
  }
  function drag({ buttons, pointerType, movementX, movementY }: PointerEvent) {
    if (buttons !== 1 || pointerType !== "mouse") return;
    dragged.current += Math.abs(movementX) + Math.abs(movementY);
    pane.current?.scrollBy(-movementX, -movementY);
  }
  return (
    <div class="zoomable" aria-busy={isBusy}>
      <div
        class="picture"
        ref={pane}
        onKeyDown={onKeyDown}
        onWheel={onWheel}
        onPointerDown={() => (dragged.current = 0)}
        onPointerMove={drag}
        onClick={(event) => dragged.current <= SLIP_PIXELS && press(boxAt(event))}
      />
      <div class="zoom" role="group" aria-label="Zoom">
        <button aria-label="Zoom in" onClick={() => by(STEP)}>
          <Icon name="plus" />
        </button>
        <button aria-label="Zoom out" onClick={() => by(1 / STEP)}>
          <Icon name="minus" />
        </button>
        <button onClick={() => by(0)}>Fit</button>
      </div>
    </div>
  );
}

const numberOf = (box: Element) => Number(box.firstElementChild?.getAttribute("data-node"));

/** Puts a box and its name into one element. */
function makeButton(outline: Element): void {
  const button = document.createElementNS("http://www.w3.org/2000/svg", "g");
  const name = outline.nextElementSibling;
  button.setAttribute("role", "button");
  outline.before(button);
  button.append(outline, name ?? "");
}
