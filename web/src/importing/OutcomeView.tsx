// What an import would make, or what an update would change.

import { useSignal } from "@preact/signals";
import type { FileUpdate, Updated } from "../engine/imports";
import { Icon } from "../widgets/Icon";
import { Tabs } from "../widgets/Tabs";
import { Callout, Isolated, Prose } from "../widgets/Words";
import { counted } from "../work/notice";
import { downloadPredicted, fillsGaps, summaryOf, type Outcome } from "./plan";

const LINES_AT_ONCE = 300;

export function OutcomeView({ outcome }: { outcome: Outcome }) {
  const { warnings, predicted } = outcome;
  return (
    <>
      {warnings.map((message) => (
        <Callout message={message} isMild />
      ))}
      <p class="outcome">
        <strong>
          <Prose text={`${summaryOf(outcome)}.`} />
        </strong>
        {predicted.forms > 0 ? (
          <button type="button" class="outlined" onClick={() => downloadPredicted(predicted)}>
            <Icon name="download" /> Download {counted(predicted.forms, "predicted form")}
          </button>
        ) : (
          fillsGaps.value && "No form is predicted."
        )}
      </p>
      {"changes" in outcome && outcome.files.length > 0 && <Changes {...outcome} />}
    </>
  );
}

function Changes({ changes, files }: Updated) {
  const [isDiff, shown] = [useSignal(false), useSignal(LINES_AT_ONCE)];
  const tabs = ["What changes", "The edits"].map((label, at) => ({
    key: label,
    label,
    isSelected: isDiff.value === at > 0,
    select: () => (isDiff.value = at > 0),
  }));
  const lines = isDiff.value ? files.flatMap(linesOf) : changes.map((text) => ({ text, look: "" }));
  return (
    <div>
      <Tabs name="The update" tabs={tabs} />
      <div class="sample update-lines" tabindex={0} role="tabpanel" aria-label="The update">
        {lines.slice(0, shown.value).map(({ text, look }) => (
          <pre class={look}>
            <Isolated text={text} />
          </pre>
        ))}
        {lines.length > shown.value && (
          <button type="button" class="link" onClick={() => (shown.value *= 5)}>
            Show more
          </button>
        )}
      </div>
    </div>
  );
}

const LOOKS: Record<string, string> = { "+": "added", "-": "removed", "@": "faint" };

function linesOf({ name, diff }: FileUpdate): { text: string; look: string }[] {
  const lines = diff.split("\n").slice(2, -1);
  return lines
    .filter((line) => !line.startsWith("\\"))
    .map((line) => ({
      text: line.replace(/^@@ -(\d+).*/, (_, first: string) => `${name}, line ${first}`),
      look: LOOKS[line.charAt(0)] ?? "",
    }));
}
