// Keeping the keyboard's place on the page.

const REMEMBERED = 20;
/** What has had the focus, the latest first. */
let trail: Focusable[] = [];

type Focusable = Element & HTMLOrSVGElement;

const canTakeFocus = (it: Focusable) => it.getClientRects().length > 0 && !it.matches(":disabled");

/** If what had the focus has gone, gives it to what had it before. */
export function returnFocus(): void {
  requestAnimationFrame(() => {
    const active = document.activeElement as Focusable | null;
    if (!active || active === document.body || !canTakeFocus(active))
      trail.find(canTakeFocus)?.focus();
  });
}

addEventListener("focusin", ({ target }) => {
  if (!(target instanceof HTMLElement || target instanceof SVGElement)) return;
  trail = [target, ...trail.filter((it) => it !== target)].slice(0, REMEMBERED);
});
// These keys close panels and press buttons, which may then vanish.
addEventListener("keyup", ({ key }) => ["Enter", "Escape", " "].includes(key) && returnFocus());

const BUTTONS = 'button:enabled, [role="button"]';
const WAYS: Record<string, [x: number, y: number]> = {
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
};

/** As the `ref` of an element, it makes all its buttons one stop for Tab, with arrow keys among them. */
export function arrowKeys(group: HTMLElement | null): (() => void) | undefined {
  if (!group) return undefined;
  const buttons = () => [...group.querySelectorAll<Focusable>(BUTTONS)];
  let stop: Focusable | undefined;
  function markStop(): void {
    const all = buttons();
    stop = [document.activeElement as Focusable, stop].find((it) => it && all.includes(it));
    for (const button of all) {
      const order = button === (stop ?? all[0]) ? "0" : "-1";
      if (button.getAttribute("tabindex") !== order) button.setAttribute("tabindex", order);
    }
  }
  group.addEventListener("focusin", markStop);
  group.addEventListener("keydown", (event) => {
    const way = WAYS[event.key];
    if (!way || !stop || event.target !== stop) return;
    event.preventDefault();
    neighbour(stop, buttons(), way)?.focus();
  });
  const changes = new MutationObserver(markStop);
  changes.observe(group, { childList: true, subtree: true });
  markStop();
  return () => changes.disconnect();
}

/** The nearest that lies that way on the screen. Past the end of a row it is the next in order. */
function neighbour(
  from: Focusable,
  all: Focusable[],
  [x, y]: [number, number],
): Focusable | undefined {
  const own = from.getBoundingClientRect();
  let [nearest, least] = [x === 0 ? undefined : all[all.indexOf(from) + x], Infinity];
  for (const other of all) {
    const box = other.getBoundingClientRect();
    const [across, down] = [
      box.x - own.x + (box.width - own.width) / 2,
      box.y - own.y + (box.height - own.height) / 2,
    ];
    // The space between the two, which is negative where they overlap.
    const gapAcross = Math.abs(across) - (box.width + own.width) / 2;
    const gapDown = Math.abs(down) - (box.height + own.height) / 2;
    const [ahead, aside] = x === 0 ? [gapDown, gapAcross] : [gapAcross, gapDown];
    if (x * across + y * down <= 0 || ahead < -1 || (x !== 0 && aside >= 0)) continue;
    const distance = ahead + 3 * Math.max(0, aside) + Math.abs(box.x - own.x) / 1000;
    if (distance < least) [nearest, least] = [other, distance];
  }
  return nearest;
}
