// What the user says that the columns of a sheet hold.

import type { Role, Sheet, SheetRoles } from "../engine/imports";

export const ROLE_NAMES: Record<Role, string> = {
  lemma: "Lemma",
  cell: "Forms of one cell",
  form: "Form",
  features: "Features",
  fact: "Fact about the word",
  id: "Id",
  "-": "Left out",
};

/** A sheet has at most one column of each. */
const SINGLE: Role[] = ["lemma", "form", "id"];

export const rolesOf = ({ hasHeader, columns }: Sheet): SheetRoles => ({
  hasHeader,
  roles: Object.fromEntries(columns.map(({ number, role }) => [number, role])),
});

export const isLeftOut = ({ roles }: SheetRoles) => Object.values(roles).every((it) => it === "-");

export const leftOut = ({ hasHeader, roles }: SheetRoles): SheetRoles => ({
  hasHeader,
  roles: Object.fromEntries(Object.keys(roles).map((number) => [number, "-"])),
});

/**
 * With one column changed, and those that cannot stay as they are beside it. In `form, lemma,
 * features`, making the first the lemma makes the second the form.
 */
export function withRole({ hasHeader, roles }: SheetRoles, column: number, role: Role): SheetRoles {
  const all = Object.values(roles);
  function beside(other: Role): Role {
    if (other === role && SINGLE.includes(role)) return roles[column] ?? "-";
    // A row holds either one form or several cells.
    if (role === "form" && other === "cell") return all.includes("features") ? "-" : "features";
    if (role === "cell" && other === "form") return "cell";
    return other;
  }
  const others = Object.entries(roles).map(([number, it]) => [number, beside(it)] as const);
  return {
    // Cells and facts are named by their headings.
    hasHeader: hasHeader || role === "cell" || role === "fact",
    roles: { ...Object.fromEntries(others), [column]: role },
  };
}
