// A diagnostic, with links to its places and buttons for its fixes.

import { applyFix, goTo, placeOfFix } from "../editor/places";
import type { Diagnostic, Place } from "../engine/replies";
import type { Source } from "../engine/source";
import type { Problem } from "../live/checked";
import { arrowKeys } from "../widgets/focus";
import { Prose } from "../widgets/Words";

export function placeName({ file, line }: Place, { files }: Source): string {
  return files.length > 1 ? `${file}, line ${line}` : `line ${line}`;
}

export function Finding({ diagnostic, source }: { diagnostic: Diagnostic; source: Source }) {
  const { isError, message, labels, help, fixes } = diagnostic;
  const fresh = fixes.filter((fix) => placeOfFix(fix, source));
  return (
    <li class={isError ? "finding error" : "finding warning"}>
      <p class="message">
        <span class="unseen">{isError ? "Error: " : "Warning: "}</span>
        <Prose text={message} />
      </p>
      {labels.map(({ place, text }) => (
        <p class="faint">
          <button class="link" onClick={() => goTo(place, source)}>
            {placeName(place, source)}
          </button>{" "}
          <Prose text={text} />
        </p>
      ))}
      {help.map((text) => (
        <p class="faint">
          <Prose text={text} />
        </p>
      ))}
      {fresh.length > 0 && (
        <p class="fixes">
          {fresh.map((fix) => (
            <button class="outlined" onClick={() => applyFix(fix, source)}>
              <span>
                <Prose text={fix.title} />
              </span>
            </button>
          ))}
        </p>
      )}
    </li>
  );
}

export function ProblemList({ list }: { list: Problem[] }) {
  return (
    <ul ref={arrowKeys}>
      {list.map(({ diagnostic, source }) => (
        <Finding diagnostic={diagnostic} source={source} />
      ))}
    </ul>
  );
}
