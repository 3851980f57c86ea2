// One modal dialog at a time.

import { signal, useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { returnFocus } from "./focus";
import { Icon } from "./Icon";
import { Callout, Prose } from "./Words";

export const dialog = signal<VNode>();
let shownSoFar = 0;

/** Settles with what the dialog gives to `close`. */
export function showDialog<T>(
  draw: (close: (result?: T) => void) => VNode,
): Promise<T | undefined> {
  return new Promise((resolve) => {
    const close = (result?: T) => {
      document.querySelector("dialog")?.close();
      dialog.value = undefined;
      returnFocus();
      resolve(result);
    };
    dialog.value = <div key={shownSoFar++}>{draw(close)}</div>;
  });
}

interface DialogProps {
  title: string;
  isWide?: boolean;
  onCancel: () => void;
  onSubmit?: () => void;
  buttons?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({ title, isWide, onCancel, onSubmit, buttons, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);
  const submit = (event: Event) => {
    event.preventDefault();
    onSubmit?.();
  };
  return (
    <dialog
      ref={element}
      class={isWide ? "wide" : undefined}
      aria-labelledby="dialog-title"
      onCancel={() => onCancel()}
    >
      <form onSubmit={submit}>
        <h2 id="dialog-title">{title}</h2>
        {children}
        {buttons && <footer>{buttons}</footer>}
        <button type="button" class="dismiss" aria-label="Close" onClick={() => onCancel()}>
          <Icon name="close" />
        </button>
      </form>
    </dialog>
  );
}

export function Cancel({ onClick }: { onClick: () => void }) {
  return (
    <button type="button" class="outlined" onClick={() => onClick()}>
      Cancel
    </button>
  );
}

/** Asks which of some ways to take. The last is the one that Enter takes. */
export function choose<Way extends string>(
  title: string,
  text: string,
  labels: Partial<Record<Way, string>>,
  isDangerous = false,
): Promise<Way | undefined> {
  const ways = Object.keys(labels) as Way[];
  return showDialog<Way>((close) => (
    <Dialog
      title={title}
      onCancel={close}
      onSubmit={() => close(ways.at(-1))}
      buttons={[
        <Cancel onClick={close} />,
        ...ways.map((way) =>
          way === ways.at(-1) ? (
            <button class={isDangerous ? "primary danger" : "primary"}>{labels[way]}</button>
          ) : (
            <button type="button" class="outlined" onClick={() => close(way)}>
              {labels[way]}
            </button>
          ),
        ),
      ]}
    >
      <p>
        <Prose text={text} />
      </p>
    </Dialog>
  ));
}

/** Asks before something is lost. */
export async function confirm(title: string, loss: string, verb: string): Promise<boolean> {
  return (await choose(title, loss, { yes: verb }, true)) === "yes";
}

interface Naming {
  title: string;
  initial: string;
  /** Why a name will not do. */
  objection?: (name: string) => string | undefined;
}

export function askName(naming: Naming): Promise<string | undefined> {
  return showDialog<string>((close) => <NameDialog {...naming} close={close} />);
}

function NameDialog({
  title,
  initial,
  objection,
  close,
}: Naming & { close: (name?: string) => void }) {
  const typed = useSignal(initial);
  const name = typed.value.trim();
  const why = objection?.(name);
  const submit = (
    <button class="primary" disabled={!name || !!why}>
      OK
    </button>
  );
  return (
    <Dialog
      title={title}
      onCancel={close}
      onSubmit={() => close(name)}
      buttons={[<Cancel onClick={close} />, submit]}
    >
      <label class="field">
        Name
        <input
          value={typed.value}
          dir="auto"
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => (typed.value = event.currentTarget.value)}
        />
      </label>
      {why && <Callout message={why} isMild />}
    </Dialog>
  );
}
