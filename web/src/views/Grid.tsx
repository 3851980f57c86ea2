// One table of a paradigm. It is one stop for Tab, and arrow keys move among its cells.

import { isRightToLeft } from "../widgets/direction";
import type { Cell, Table } from "../engine/replies";
import { ask, query } from "../live/question";
import { Isolated } from "../widgets/Words";

const WAYS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function step(event: KeyboardEvent): void {
  const [way, cell] = [WAYS[event.key], (event.target as Element).closest("td")];
  const rows = [...(cell?.closest("tbody")?.rows ?? [])].map((row) => [
    ...row.querySelectorAll("td"),
  ]);
  if (!way || !cell) return;
  event.preventDefault();
  let row = rows.findIndex((cells) => cells.includes(cell));
  let column = rows[row]?.indexOf(cell) ?? 0;
  for (let next; (next = rows[(row += way[0])]?.[(column += way[1])]);) {
    const button = next.querySelector("button");
    if (button) return button.focus();
  }
}

function Form({ cell, isFirst }: { cell: Cell; isFirst: boolean }) {
  const { text, query: asked, isChanged, was } = cell;
  if (asked === undefined) return <td class="gap">{text}</td>;
  return (
    <td class={cell.isGap ? "gap" : undefined}>
      <button
        class={isChanged ? "changed" : undefined}
        tabindex={isFirst ? 0 : -1}
        title={isChanged ? `${asked} ${was ? `was ${was}` : "is new"}` : asked}
        aria-current={asked === query.value}
        onClick={() => ask(asked)}
      >
        <bdi>{text}</bdi>
      </button>
    </td>
  );
}

export function Grid({ table, caption }: { table: Table; caption?: string }) {
  const first = table.rows.flatMap((row) => row.cells).find((cell) => cell.query !== undefined);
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
      <tbody onKeyDown={step}>
        {table.rows.map(({ headings, cells }) => (
          <tr class={headings.length > 1 ? "group" : undefined}>
            {headings.map(({ text, span }) => (
              <th scope="row" rowSpan={span}>
                <Isolated text={text} />
              </th>
            ))}
            {cells.map((cell) => (
              <Form cell={cell} isFirst={cell === first} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
