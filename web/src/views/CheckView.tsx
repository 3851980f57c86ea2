// What `datrc check --coverage` would say.

import type { ComponentChildren } from "preact";
import { engines } from "../engine/engine";
import type { Goals } from "../engine/replies";
import { checked, goalsAsWords, isChecking, problems } from "../live/checked";
import { good, hasErrors, type Good } from "../live/compiled";
import { follow, pause } from "../live/follow";
import { view } from "../live/view";
import { arrowKeys } from "../widgets/focus";
import { Icon } from "../widgets/Icon";
import { Callout, Prose } from "../widgets/Words";
import { change, layout } from "../work/keeping";
import { counted } from "../work/notice";
import { SentenceList } from "./DerivationTree";
import { ProblemList } from "./Finding";

const goals = follow((signal) => {
  if (!good.value || view.value !== "check") return undefined;
  const [{ source }, asWords] = [good.value, goalsAsWords.value];
  return pause().then(() => engines.checks.ask(signal, "goals", source, asWords));
});

const coverage = follow((signal) => {
  if (!good.value || view.value !== "check") return undefined;
  const [{ source }, wanted] = [good.value, layout.value];
  return pause().then(async () => {
    const coverage = await engines.checks.ask(signal, "coverage", source, wanted);
    return coverage && { ...coverage, source };
  });
});

interface PartProps {
  title: string;
  isWell: boolean;
  children: ComponentChildren;
}

function Part({ title, isWell, children }: PartProps) {
  return (
    <section class="part">
      <h2>
        {title} {isWell && !isChecking.value && !hasErrors.value && <Icon name="tick" />}
      </h2>
      {children}
    </section>
  );
}

function goalsTitle({ all, failed, isCut }: Goals): string {
  if (all === 0) return "No goals yet";
  if (failed === 0) return all === 1 ? "The goal holds" : `All ${counted(all, "goal")} hold`;
  const verb = failed === 1 ? "fails" : "fail";
  return `${isCut ? "At least " : ""}${failed.toLocaleString("en")} of ${counted(all, "goal")} ${verb}`;
}

export function CheckView({ good }: { good: Good }) {
  const { answer: check, failure } = checked.value;
  if (failure) return <Callout {...failure} />;
  if (check === null) return <p class="empty">A compiled lexicon has no source to check.</p>;
  if (!check) return <p class="empty working">Checking…</p>;
  const slips = problems.value.filter((it) => !it.isOfGoal);
  const count = goals.value.answer;
  return (
    <div class="scroller" aria-busy={isChecking.value}>
      {check.tableFailure && (
        <Part title="A form in the tables fails" isWell={false}>
          <Callout message={check.tableFailure} />
        </Part>
      )}
      <Part
        title={slips.length > 0 ? counted(slips.length, "likely slip") : "No slips found"}
        isWell={slips.length === 0}
      >
        <p class="faint">
          Such as a misspelt path, forgotten quotes or a word with no forms.{" "}
          {good.showsNoPaths && (
            <Prose text="Most can be found only once the theory has a `#show` line." />
          )}
        </p>
        <ProblemList list={slips} />
      </Part>
      <Part
        title={count ? goalsTitle(count) : "Goals"}
        isWell={!goals.value.isBusy && !!count?.all && count.failed === 0}
      >
        <p class="faint">
          <Prose text="A goal has a single `=`, and says what a form ought to be: `Dog:<pl> = dog s.`" />
        </p>
        <label class="choice">
          <input
            type="checkbox"
            checked={goalsAsWords.value}
            onChange={(event) => change({ goalsAsWords: event.currentTarget.checked })}
          />
          <span>
            <Prose text="Compare goals as whole words, so that `dogs` matches `dog s`" />
          </span>
        </label>
        <ProblemList list={problems.value.filter((it) => it.isOfGoal)} />
      </Part>
      <Unused />
    </div>
  );
}

function Unused() {
  const { answer, failure, isBusy } = coverage.value;
  if (failure) return <Callout {...failure} isMild />;
  if (!answer) return null;
  const { sentences, unused, listed, source } = answer;
  const some = `${unused.toLocaleString("en")} of ${counted(sentences, "sentence")} unused`;
  return (
    <Part title={unused > 0 ? some : "Every sentence is used"} isWell={!isBusy && unused === 0}>
      <p class="faint">
        A sentence is used if a goal, a lemma or a form in the tables needs it.
        {unused > listed.length && ` These are the first ${listed.length} that are not.`}
      </p>
      <div ref={arrowKeys}>
        <SentenceList sentences={listed} source={source} />
      </div>
    </Part>
  );
}
