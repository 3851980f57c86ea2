// A row of tabs, which arrow keys move through.

import type { ComponentChildren } from "preact";

interface Tab {
  key: string;
  label: ComponentChildren;
  isSelected: boolean;
  select: () => void;
}

export function Tabs({ name, tabs }: { name: string; tabs: Tab[] }) {
  function step(event: KeyboardEvent, at: number) {
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    tabs.at(to)?.select();
    const siblings = (event.currentTarget as Element).parentElement?.children ?? [];
    ([...siblings].at(to) as HTMLElement).focus();
  }
  return (
    <div role="tablist" aria-label={name}>
      {tabs.map(({ key, label, isSelected, select }, at) => (
        <button
          key={key}
          type="button"
          role="tab"
          aria-selected={isSelected}
          tabindex={isSelected ? 0 : -1}
          onClick={select}
          onKeyDown={(event) => step(event, at)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
