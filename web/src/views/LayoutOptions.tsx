// The options of `datrc table`.

import { DatrField } from "../editor/DatrField";
import type { Layout } from "../engine/methods";
import { Code } from "../widgets/Words";
import { change, layout } from "../work/keeping";

const FIELDS: [keyof Layout, string, string][] = [
  ["paths", "Paths, in place of #show", "<mor $number nom>"],
  ["columns", "Column headings", "sg pl, or $case"],
  ["join", "Between atoms", "-"],
];

export function LayoutOptions() {
  return (
    <div class="options">
      {FIELDS.map(([name, label, example]) => (
        <div class="field">
          {label}
          <DatrField
            label={label}
            hint={`e.g. ${example}`}
            value={layout.value[name]}
            onInput={(text) => change({ layout: { ...layout.value, [name]: text } })}
          />
        </div>
      ))}
    </div>
  );
}

/** Says that the tables are not the theory's own choice, since a layout can outlive its paths. */
export function LayoutNote({ isAmiss }: { isAmiss: boolean }) {
  const { paths, columns } = layout.value;
  if (!isAmiss || !(paths + columns).trim()) return null;
  const reset = () => change({ layout: { ...layout.value, paths: "", columns: "" } });
  return (
    <p class="callout warning">
      Layout asks for <Code text={`${paths} ${columns}`.trim()} />, which these words may not have.{" "}
      <button class="link" onClick={reset}>
        Reset the layout
      </button>
    </p>
  );
}
