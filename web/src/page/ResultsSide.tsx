// What the theory gives: one of four views, above the query box.

import { fetchTrouble } from "../engine/module";
import { isSound, troubles } from "../live/checked";
import { good, hasErrors } from "../live/compiled";
import { view, type View } from "../live/view";
import { CheckView } from "../views/CheckView";
import { HierarchyView } from "../views/HierarchyView";
import { QueryBox } from "../views/QueryBox";
import { TablesView } from "../views/TablesView";
import { TextView } from "../views/TextView";
import { Icon } from "../widgets/Icon";
import { Tabs } from "../widgets/Tabs";

const VIEWS = {
  tables: { label: "Tables", Body: TablesView },
  text: { label: "Text", Body: TextView },
  hierarchy: { label: "Hierarchy", Body: HierarchyView },
  check: { label: "Check", Body: CheckView },
};

function Verdict() {
  if (troubles.value > 0) return <span class="badge">{troubles}</span>;
  // It keeps its room, so that the tabs do not shift at each keystroke.
  return <span class="verdict-room">{isSound.value && <Icon name="tick" />}</span>;
}

export function ResultsSide() {
  const tabs = Object.entries(VIEWS).map(([key, { label }]) => ({
    key,
    label: [label, " ", key === "check" && <Verdict />],
    isSelected: key === view.value,
    select: () => (view.value = key as View),
  }));
  const { label, Body } = VIEWS[view.value];
  return (
    <section class="results" aria-label="Results">
      <div class="bar">
        <Tabs name="Views" tabs={tabs} />
        <span role="status" class="stale">
          {good.value && hasErrors.value && "From the last version without errors"}
        </span>
      </div>
      <div class="view" role="tabpanel" aria-label={label}>
        {good.value ? (
          <Body good={good.value} />
        ) : hasErrors.value ? (
          <p class="empty">The results will appear once the errors in the theory are mended.</p>
        ) : fetchTrouble.value ? (
          <p class="empty">
            The compiler has not loaded ({fetchTrouble.value}). The page keeps trying, and you can
            write meanwhile.
          </p>
        ) : (
          <p class="empty working">Compiling…</p>
        )}
      </div>
      {good.value && <QueryBox good={good.value} />}
    </section>
  );
}
