// The least that passes for an xlsx file.

import { strToU8, zipSync } from "fflate";

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const relations = (type, targets) =>
  `<Relationships>${targets.map((target, at) => `<Relationship Id="r${at}" Target="${target}" Type="${TYPES}/${type}"/>`).join("")}</Relationships>`;
const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const sheet = (rows) =>
  `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`;

/** `sheets` has the rows of each name. */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const paths = names.map((_, at) => `worksheets/sheet${at}.xml`);
  const list = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`);
  const parts = [
    ["_rels/.rels", relations("officeDocument", ["xl/workbook.xml"])],
    ["xl/workbook.xml", `<workbook><sheets>${list.join("")}</sheets></workbook>`],
    ["xl/_rels/workbook.xml.rels", relations("worksheet", paths)],
    ...names.map((name, at) => [`xl/${paths[at]}`, sheet(sheets[name])]),
  ];
  return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)])));
}
