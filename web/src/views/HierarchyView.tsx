// The workbench's picture of the hierarchy, whose boxes lead to their nodes.

import { effect, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { goToNode } from "../editor/places";
import { engines } from "../engine/engine";
import { good } from "../live/compiled";
import { follow } from "../live/follow";
import { view } from "../live/view";
import { Icon } from "../widgets/Icon";
import { Callout } from "../widgets/Words";
import { download, nameWith } from "../work/downloads";
import { openings } from "../work/keeping";

const only = signal("");
const hasAllLinks = signal(false);

effect(() => {
  void openings.value;
  only.value = "";
});

const picture = follow((signal) => {
  if (!good.value || view.value !== "hierarchy") return undefined;
  const node = only.value.trim() || undefined;
  return engines.checks.ask(signal, "hierarchy", good.value.source, node, hasAllLinks.value);
});

export function HierarchyView() {
  const { answer, failure, isBusy } = picture.value;
  return (
    <>
      <div class="tools">
        <input
          type="search"
          dir="auto"
          placeholder="Only above the node…"
          aria-label="Only above the node"
          value={only.value}
          onInput={(event) => (only.value = event.currentTarget.value)}
        />
        <label class="choice">
          <input
            type="checkbox"
            checked={hasAllLinks.value}
            onChange={(event) => (hasAllLinks.value = event.currentTarget.checked)}
          />
          All links
        </label>
        <button disabled={!answer} onClick={() => answer && download(nameWith("svg"), answer)}>
          <Icon name="download" /> <span class="label">Picture</span>
        </button>
      </div>
      <div class="scroller" aria-busy={isBusy}>
        {failure && <Callout message={failure.message} help={failure.help} />}
        {answer && <Picture svg={answer} />}
      </div>
    </>
  );
}

function Picture({ svg }: { svg: string }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // The workbench has escaped every name, and the page's policy would run no script anyway.
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    for (const name of root.querySelectorAll("rect + text[text-anchor]")) makeButton(name);
    // It shrinks to fit, but not past reading.
    root.style.minWidth = `${0.75 * Number(root.getAttribute("width"))}px`;
    frame.current?.replaceChildren(root);
  }, [svg]);
  return <div class="picture" ref={frame} />;
}

function makeButton(name: Element): void {
  const [box, go] = [name.previousElementSibling, () => void goToNode(name.textContent)];
  const button = document.createElementNS("http://www.w3.org/2000/svg", "g");
  name.after(button);
  button.append(box ?? "", name);
  Object.assign(button, { role: "button", tabIndex: 0, onclick: go });
  button.onkeydown = ({ key }) => {
    if (key === "Enter" || key === " ") go();
  };
}
