// One table of a paradigm.

import { isolated, isRightToLeft } from "../widgets/direction";
import type { Cell, Table } from "../engine/replies";
import { ask, query } from "../live/question";
import { Isolated } from "../widgets/Words";

function Form({ cell }: { cell: Cell }) {
  const { text, query: asked, isChanged, was } = cell;
  if (asked === undefined) return <td class="gap">{text}</td>;
  return (
    <td class={cell.isGap ? "gap" : undefined}>
      <button
        class={isChanged ? "changed" : undefined}
        title={isolated(isChanged ? `${asked} ${was ? `was ${was}` : "is new"}` : asked)}
        aria-current={asked === query.value}
        onClick={() => ask(asked)}
      >
        <bdi>{text}</bdi>
      </button>
    </td>
  );
}

export function Grid({ table, caption }: { table: Table; caption?: string }) {
  const forms = table.rows.flatMap((row) => row.cells.map((cell) => cell.text)).join("");
  return (
    <table aria-label={table.caption} class={isRightToLeft(forms) ? "right-to-left" : undefined}>
      {caption && (
        <caption>
          <Isolated text={caption} />
        </caption>
      )}
      {table.header.length > 0 && (
        <thead>
          {table.header.map((headings) => (
            <tr>
              {table.rowLevels > 0 && <td colSpan={table.rowLevels} />}
              {headings.map(({ text, span }) => (
                <th scope="col" colSpan={span}>
                  <bdi>{text}</bdi>
                </th>
              ))}
            </tr>
          ))}
        </thead>
      )}
      <tbody>
        {table.rows.map(({ headings, cells }) => (
          <tr class={headings.length > 1 ? "group" : undefined}>
            {headings.map(({ text, span }) => (
              <th scope="row" rowSpan={span}>
                <Isolated text={text} />
              </th>
            ))}
            {cells.map((cell) => (
              <Form cell={cell} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
