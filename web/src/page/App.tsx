// The page.

import { signal } from "@preact/signals";
import { hasErrors } from "../live/compiled";
import { side } from "../live/view";
import { downloadSource } from "../work/downloads";
import { change, save, saveState } from "../work/keeping";
import { attempt, notice } from "../work/notice";
import { dialog } from "../widgets/Dialog";
import { Divider } from "./Divider";
import { Header } from "./Header";
import { Icon } from "../widgets/Icon";
import { ResultsSide } from "./ResultsSide";
import { Tabs } from "../widgets/Tabs";
import { TheorySide } from "./TheorySide";
import { Prose } from "../widgets/Words";

/** Whether files are being dragged over the page. */
export const isDragging = signal(false);

export function App() {
  return (
    <>
      <Header />
      <main data-side={side.value}>
        <NotSaved />
        <TheorySide />
        <Divider />
        <ResultsSide />
        <Sides />
      </main>
      <Overlays />
    </>
  );
}

function Sides() {
  const tabs = (["theory", "results"] as const).map((key) => ({
    key,
    label:
      key === "results" ? "Results" : <span class={hasErrors.value ? "faulty" : ""}>Theory</span>,
    isSelected: side.value === key,
    select: () => (side.value = key),
  }));
  return (
    <div class="sides">
      <Tabs name="Sides" tabs={tabs} />
    </div>
  );
}

const TROUBLES: Partial<Record<typeof saveState.value, [what: string, why: string]>> = {
  failed: [
    "Your latest changes are not saved.",
    "This browser’s storage is full or turned off. Download your work, or delete a theory that you no longer need.",
  ],
  forbidden: [
    "Nothing can be saved in this browser.",
    "It may be blocking cookies. Download your work before you leave.",
  ],
  deleted: ["This theory is not saved.", "It has been deleted in another tab."],
};

function NotSaved() {
  const [what, why] = TROUBLES[saveState.value] ?? [];
  if (!what) return null;
  return (
    <div class="not-saved" role="alert">
      <p>
        <strong>{what}</strong> {why}
      </p>
      <button class="primary" onClick={downloadSource}>
        Download the theory
      </button>
      {saveState.value === "failed" && (
        <button class="outlined" onClick={() => void save()}>
          Try again
        </button>
      )}
      {saveState.value === "deleted" && (
        <button class="outlined" onClick={() => change({})}>
          Keep it after all
        </button>
      )}
    </div>
  );
}

function Overlays() {
  const said = notice.value;
  const dismiss = () => (notice.value = undefined);
  return (
    <>
      <aside aria-live="polite" aria-label="Notices">
        {said && (
          <div class="notice">
            <p>
              <Prose text={said.help ? `${said.message}; ${said.help}` : said.message} />
            </p>
            {said.offer && (
              <button class="outlined" onClick={() => attempt(() => said.offer?.action())}>
                {said.offer.label}
              </button>
            )}
            <button aria-label="Dismiss" onClick={dismiss}>
              <Icon name="close" />
            </button>
          </div>
        )}
      </aside>
      {isDragging.value && (
        <div class="drop-zone">Drop a theory with its files, or a spreadsheet</div>
      )}
      {dialog.value}
    </>
  );
}
