// What the theory gives: one of four views, above the query box.

import { checked } from "../live/checked";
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
  const check = checked.value.answer;
  if (!check || hasErrors.value) return null;
  const count = check.lints.length + check.failed.length;
  return count > 0 ? <span class="badge">{count}</span> : <Icon name="tick" />;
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
        ) : (
          <p class="empty working">Compiling…</p>
        )}
      </div>
      {good.value && <QueryBox good={good.value} />}
    </section>
  );
}
