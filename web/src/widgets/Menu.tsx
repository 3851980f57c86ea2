// A button that drops a list of actions down.

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId, useRef } from "preact/hooks";
import { attempt } from "../work/notice";

const MARGIN = 8;

interface MenuProps {
  /** For screen readers. */
  name: string;
  face: ComponentChildren;
  class?: string;
  onOpen?: () => void;
  children: ComponentChildren;
}

export function Menu({ name, face, onOpen, children, ...props }: MenuProps) {
  const [id, isOpen] = [useId(), useSignal(false)];
  const [button, list] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];

  function place() {
    if (!button.current || !list.current) return;
    const { left, bottom } = button.current.getBoundingClientRect();
    const rightmost = innerWidth - parseFloat(getComputedStyle(list.current).width) - MARGIN;
    list.current.style.left = `${Math.max(MARGIN, Math.min(left, rightmost))}px`;
    list.current.style.top = `${bottom + 4}px`;
    list.current.style.maxHeight = `${innerHeight - bottom - 2 * MARGIN}px`;
    onOpen?.();
  }

  function step(event: KeyboardEvent) {
    const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!way || !isOpen.value) return;
    const items = [...(list.current?.querySelectorAll<HTMLElement>(".item:enabled") ?? [])];
    const at = items.indexOf(document.activeElement as HTMLElement);
    items.at(at < 0 ? Math.min(way, 0) : (at + way) % items.length)?.focus();
    event.preventDefault();
  }

  return (
    <div class={`menu ${props.class ?? ""}`} onKeyDown={step}>
      <button ref={button} popovertarget={id} aria-label={name} title={name} onClick={place}>
        {face}
      </button>
      <div
        ref={list}
        id={id}
        popover="auto"
        onBeforeToggle={(event) => (isOpen.value = event.newState === "open")}
        onClick={({ target }) =>
          (target as Element).closest("button") && list.current?.hidePopover()
        }
      >
        {children}
      </div>
    </div>
  );
}

interface ItemProps {
  label: string;
  about?: string;
  disabled?: boolean;
  action: () => unknown;
}

export function Item({ label, about, disabled, action }: ItemProps) {
  return (
    <button class="item" disabled={disabled} onClick={() => attempt(action)}>
      <bdi>{label}</bdi> {about && <small>{about}</small>}
    </button>
  );
}
