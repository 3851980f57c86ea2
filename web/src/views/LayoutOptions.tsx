// The options of `datrc table`.

import type { Layout } from "../engine/methods";
import { layout } from "../live/tables";
import { change } from "../work/keeping";

const FIELDS: [keyof Layout, string, string][] = [
  ["paths", "Paths, in place of #show", "<mor $number nom>"],
  ["columns", "Column headings", "sg pl, or $case"],
  ["join", "Between atoms", "-"],
];

export function LayoutOptions() {
  return (
    <div class="options">
      {FIELDS.map(([name, label, example]) => (
        <label class="field">
          {label}
          <input
            class="datr"
            placeholder={`e.g. ${example}`}
            spellcheck={false}
            autocapitalize="off"
            value={layout.value[name]}
            onInput={({ currentTarget }) =>
              change({ layout: { ...layout.value, [name]: currentTarget.value } })
            }
          />
        </label>
      ))}
    </div>
  );
}
