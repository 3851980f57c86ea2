// What `datrc check --coverage` would say.

import type { ComponentChildren } from "preact";
import { checked, coverage, goalsAsWords } from "../live/checked";
import type { Good } from "../live/compiled";
import { Finding } from "./Finding";
import { Icon } from "../widgets/Icon";
import { Callout, Prose } from "../widgets/Words";
import { change } from "../work/keeping";
import { counted } from "../work/notice";
import { SentenceList } from "./DerivationTree";

interface PartProps {
  title: string;
  isWell: boolean;
  children: ComponentChildren;
}

function Part({ title, isWell, children }: PartProps) {
  return (
    <section class="part">
      <h2>
        {title} {isWell && <Icon name="tick" />}
      </h2>
      {children}
    </section>
  );
}

function goalsTitle(goals: number, failed: number, moreFailed: boolean): string {
  if (goals === 0) return "No goals yet";
  if (failed === 0) return goals === 1 ? "The goal holds" : `All ${counted(goals, "goal")} hold`;
  const verb = failed === 1 ? "fails" : "fail";
  return `${moreFailed ? "More than " : ""}${failed} of ${counted(goals, "goal")} ${verb}`;
}

export function CheckView({ good }: { good: Good }) {
  const { answer: check, failure, isBusy } = checked.value;
  if (failure) return <Callout {...failure} />;
  if (check === null) return <p class="empty">A compiled lexicon has no source to check.</p>;
  if (!check) return <p class="empty working">Checking…</p>;
  const { goals, lints, goalFindings, moreFailed, source } = check;
  const list = (found: typeof lints) => (
    <ul>
      {found.map((diagnostic) => (
        <Finding diagnostic={diagnostic} source={source} />
      ))}
    </ul>
  );
  return (
    <div class="scroller" aria-busy={isBusy}>
      <Part
        title={lints.length > 0 ? counted(lints.length, "likely slip") : "No slips found"}
        isWell={lints.length === 0}
      >
        <p class="faint">
          Such as a misspelt path, forgotten quotes or a word with no forms.{" "}
          {good.showsNoPaths && (
            <Prose text="Most can be found only once the theory has a `#show` line." />
          )}
        </p>
        {list(lints)}
      </Part>
      <Part
        title={goalsTitle(goals, goalFindings.length, moreFailed)}
        isWell={goals > 0 && goalFindings.length === 0}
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
        {list(goalFindings)}
      </Part>
      <Unused />
    </div>
  );
}

function Unused() {
  const { answer, failure } = coverage.value;
  if (failure) return <Callout {...failure} isMild />;
  if (!answer) return null;
  const { sentences, unused, listed, source } = answer;
  const some = `${unused.toLocaleString("en")} of ${counted(sentences, "sentence")} unused`;
  return (
    <Part title={unused > 0 ? some : "Every sentence is used"} isWell={unused === 0}>
      <p class="faint">
        A sentence is used if a goal or a form in the tables needs it.
        {unused > listed.length && ` These are the first ${listed.length} that are not.`}
      </p>
      <SentenceList sentences={listed} source={source} />
    </Part>
  );
}
