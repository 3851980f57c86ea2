// Diagnostics as CodeMirror shows them.

import type { Diagnostic as Underline } from "@codemirror/lint";
import { render } from "preact";
import { problems } from "../live/checked";
import { Prose } from "../widgets/Words";
import { applyFix, locate } from "./places";

function explanation(message: string, notes: string[]): HTMLElement {
  const element = document.createElement("div");
  const lines = [message, ...notes.filter(Boolean)].map((text, at) => (
    <p class={at > 0 ? "faint" : undefined}>
      <Prose text={text} />
    </p>
  ));
  render(lines, element);
  return element;
}

export function underlinesIn(file: string): Underline[] {
  return problems.value.flatMap(({ diagnostic, source }) => {
    const { isError, message, labels, help, fixes } = diagnostic;
    return labels.flatMap(({ place, text }, at): Underline[] => {
      // The other places of a warning are sound, and only help to explain it.
      const range = place.file === file && (at === 0 || isError) && locate(place, source);
      if (!range) return [];
      const renderMessage = () => explanation(message, [text, ...help]);
      const actions = fixes.map((fix) => ({
        name: fix.title.replace(/`([^`]*)`/g, "“$1”"),
        apply: () => applyFix(fix, source),
      }));
      return [
        { ...range, severity: isError ? "error" : "warning", message, renderMessage, actions },
      ];
    });
  });
}
