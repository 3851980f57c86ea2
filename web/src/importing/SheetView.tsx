// How one sheet is understood: its first rows under the roles of their columns, and one word.

import type { Column, Role, Sheet, SheetRoles, TableWord } from "../engine/imports";
import { FormList } from "../views/FormList";
import { Callout } from "../widgets/Words";
import { counted } from "../work/notice";
import { settle, tables } from "./plan";
import { isLeftOut, leftOut, ROLE_NAMES, rolesOf, withRole } from "./roles";

/** More would take seconds to draw. The others keep their roles. */
const MAX_COLUMNS = 400;

export function SheetView({ sheet, isAlone }: { sheet: Sheet; isAlone: boolean }) {
  const settled = tables.value?.settled.get(sheet.name);
  const said = settled ?? rolesOf(sheet);
  const say = (roles?: SheetRoles) => settle(sheet.name, roles);
  const link = (label: string, roles?: SheetRoles) => (
    <button type="button" class="link" onClick={() => say(roles)}>
      {label}
    </button>
  );
  return (
    <section class="stack" aria-label={sheet.name}>
      <div class="sheet-options">
        <strong>
          {isLeftOut(said)
            ? "This sheet is left out."
            : `It has a row for each ${sheet.isWide ? "word" : "form"}.`}
        </strong>
        <label class="choice">
          <input
            type="checkbox"
            checked={said.hasHeader}
            onChange={({ currentTarget }) => say({ ...said, hasHeader: currentTarget.checked })}
          />
          The first row has headings
        </label>
        {!isAlone && !isLeftOut(said) && link("Leave this sheet out", leftOut(said))}
        {settled && link("Reset the columns")}
      </div>
      <Rows sheet={sheet} said={said} say={say} />
      {sheet.word && <Example {...sheet.word} isGuess={!!sheet.refusal} />}
      {sheet.refusal && <Callout {...sheet.refusal} />}
      {sheet.refusal && sheet.word && !settled && (
        <p>
          <button type="button" class="outlined" onClick={() => say(said)}>
            Read it as shown
          </button>
        </p>
      )}
    </section>
  );
}

interface RowsProps {
  sheet: Sheet;
  said: SheetRoles;
  say: (roles: SheetRoles) => void;
}

function Rows({ sheet, said, say }: RowsProps) {
  const columns = sheet.columns.slice(0, MAX_COLUMNS);
  const roleOf = ({ number }: Column) => said.roles[number] ?? "-";
  return (
    <div class="sheet-rows" tabindex={0} role="group" aria-label="The first rows">
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col" data-role={roleOf(column)} key={column.number}>
                <select
                  aria-label={`Role of ${column.heading || `column ${column.number}`}`}
                  value={roleOf(column)}
                  onChange={({ currentTarget }) =>
                    say(withRole(said, column.number, currentTarget.value as Role))
                  }
                >
                  {Object.entries(ROLE_NAMES).map(([role, name]) => (
                    <option value={role}>{name}</option>
                  ))}
                </select>
                <bdi>{column.heading}</bdi>
              </th>
            ))}
            {sheet.columns.length > MAX_COLUMNS && (
              <td>and {counted(sheet.columns.length - MAX_COLUMNS, "more column")}</td>
            )}
          </tr>
        </thead>
        <tbody>
          {sheet.rows.map((row) => (
            <tr>
              {columns.map((column, at) => (
                <td data-role={roleOf(column)}>
                  <bdi>{row[at]}</bdi>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Example({
  lemma,
  id,
  facts,
  forms,
  moreForms,
  isGuess,
}: TableWord & { isGuess: boolean }) {
  const about = [...(id ? [{ path: ["id"], text: id }] : []), ...facts];
  return (
    <div class="example" role="group" aria-label="Example">
      <p>
        {isGuess ? "Read so, the word" : "For example, the word"} <bdi class="value">{lemma}</bdi>
        {about.length > 0 && " ("}
        {about.map(({ path, text }, at) => [
          at > 0 && ", ",
          <bdi>{path.join(" ")}</bdi>,
          ": ",
          <bdi>{text}</bdi>,
        ])}
        {about.length > 0 && ")"} has
        {moreForms > 0 ? ` ${counted(forms.length + moreForms, "form")}, such as:` : ":"}
      </p>
      <FormList forms={forms} label="Its forms" />
    </div>
  );
}
