// The steps of a derivation. Each leads to its sentence.

import { goTo } from "../editor/places";
import type { Derivation, Rewrite, Sentence, Step } from "../engine/replies";
import type { Source } from "../engine/source";
import { ask, MOST_STEPS, steps as stepsWanted } from "../live/question";
import { Finding, placeName } from "./Finding";
import { isolated } from "../widgets/direction";
import { Code, Isolated } from "../widgets/Words";
import { counted } from "../work/notice";

/** Deeper steps are indented no further. */
const MAX_INDENT = 10;

const RULES = {
  library: "built in",
  repeats: "and so on, as above",
  nothing: "no sentence applies",
};

export function DerivationTree({ derivation, source }: { derivation: Derivation; source: Source }) {
  const { query, value, steps, rewrites, folded, reason, nearest, advice, hasFailed } = derivation;
  const [trunks, meant] = [trunksBeside(steps), derivation.meant];
  return (
    <>
      <p class="verdict" role="status">
        <Code text={query} />{" "}
        {value === null ? (
          <strong class="failure">{hasFailed ? "fails" : "is undefined"}</strong>
        ) : (
          <>
            = <Value atoms={value} />
          </>
        )}
      </p>
      {reason && (
        <p class="reason">
          <Isolated text={reason.replaceAll("`", "")} />
        </p>
      )}
      {meant && (
        <p>
          Did you mean{" "}
          <button class="link" onClick={() => ask(meant)}>
            <Code text={meant} />
          </button>
          ?
        </p>
      )}
      {advice && (
        <ul>
          <Finding diagnostic={advice} source={source} />
        </ul>
      )}
      {steps.length > 0 && (
        <p class="legend">
          <span>Each question</span> <span>and the sentence that answers it</span>
        </p>
      )}
      <ol class="steps">
        {steps.map((step, at) => [
          folded?.at === at && <Fold count={folded.count} />,
          <StepRow step={step} trunks={trunks[at] ?? []} source={source} />,
        ])}
        {rewrites.map((rewrite) => (
          <RewriteRow rewrite={rewrite} source={source} />
        ))}
      </ol>
      {nearest.length > 0 && <h3>The nearest sentences there</h3>}
      <SentenceList sentences={nearest} source={source} />
    </>
  );
}

/** For each step and each level of its indent, whether a line passes on to a later branch. */
function trunksBeside(steps: Step[]): boolean[][] {
  let open: boolean[] = [];
  const beside = steps.toReversed().map(({ depth, isBranch }) => {
    const indent = Math.min(depth, MAX_INDENT);
    const here = Array.from({ length: indent }, (_, level) => open[level] ?? false);
    open = isBranch ? here.with(-1, true) : here;
    return here;
  });
  return beside.reverse();
}

function Value({ atoms }: { atoms: string }) {
  if (!atoms) return <em class="faint">empty</em>;
  // With no brackets to mirror, it can run in the direction of its script.
  return <bdi class="value">{atoms}</bdi>;
}

function Fold({ count }: { count: number }) {
  return (
    <li class="fold">
      ⋮ {counted(count, "step")} left out.{" "}
      {stepsWanted.value < MOST_STEPS && (
        <button
          class="link"
          onClick={() => (stepsWanted.value = Math.min(MOST_STEPS, stepsWanted.value * 5))}
        >
          Show more
        </button>
      )}
    </li>
  );
}

function StepRow({ step, trunks, source }: { step: Step; trunks: boolean[]; source: Source }) {
  const { query, value, depth, sentence, rule } = step;
  const notes = [
    step.matched && `matched <${step.matched}>`,
    step.extension && `extension <${step.extension}>`,
    step.pushesContext && "new global context",
    step.inPath && "goes into a path",
    depth > MAX_INDENT && `depth ${depth}`,
  ];
  const place = sentence?.place;
  return (
    <li>
      {trunks.map((passes, level) => (
        <span
          class={`guide ${passes ? "trunk" : ""} ${step.isBranch && level === trunks.length - 1 ? "joint" : ""}`}
        />
      ))}
      <button
        class="step"
        disabled={!place}
        title={isolated(notes.filter(Boolean).join(", "))}
        onClick={() => place && goTo(place, source)}
      >
        <span class="asked">
          <Code text={query} /> {value !== null && ["= ", <Value atoms={value} />]}
        </span>{" "}
        <span class="rule">
          {rule === "sentence" ? <Code text={sentence?.text ?? ""} /> : <em>{RULES[rule]}</em>}{" "}
          {step.gaveWay && [<em>gives way</em>, " "]}
          {place && <small>{placeName(place, source)}</small>}
        </span>
      </button>
    </li>
  );
}

function RewriteRow({ rewrite, source }: { rewrite: Rewrite; source: Source }) {
  const { text, place } = rewrite.rule;
  return (
    <li>
      <button class="step" disabled={!place} onClick={() => place && goTo(place, source)}>
        <span class="asked">
          becomes <Value atoms={rewrite.value} />
        </span>{" "}
        <span class="rule">
          <Code text={text} /> {place && <small>{placeName(place, source)}</small>}
        </span>
      </button>
    </li>
  );
}

export function SentenceList({ sentences, source }: { sentences: Sentence[]; source: Source }) {
  return (
    <ul class="sentences">
      {sentences.map(({ text, place }) => (
        <li>
          <Code text={text} />{" "}
          {place && (
            <button class="link" onClick={() => goTo(place, source)}>
              {placeName(place, source)}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
