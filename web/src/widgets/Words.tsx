// Text from a theory, or about one. It only ever becomes text nodes.

import { partsOf } from "./direction";
import { inThePagesWords } from "./wording";
import type { Failure } from "../engine/replies";

/** DATR, whose atoms stay in order whatever their script. */
export function Isolated({ text }: { text: string }) {
  return <>{partsOf(text).map((part, at) => (at % 2 ? <bdi dir="rtl">{part}</bdi> : part))}</>;
}

export function Code({ text }: { text: string }) {
  return (
    <code>
      <Isolated text={text} />
    </code>
  );
}

/** A message, in which backticks mark code. */
export function Prose(props: { text: string }) {
  const text = inThePagesWords(props.text);
  const parts = text.split(/`([^`]*)`/);
  if (/^[a-z]+( |$)/.test(text)) parts[0] = text.charAt(0).toUpperCase() + parts[0]?.slice(1);
  return <>{parts.map((part, at) => (at % 2 ? <Code text={part} /> : <Isolated text={part} />))}</>;
}

export function Callout({ message, help, isMild }: Failure & { isMild?: boolean }) {
  return (
    <div class={isMild ? "callout warning" : "callout error"}>
      <p>
        <Prose text={message} />
      </p>
      {help && (
        <p class="faint">
          <Prose text={help} />
        </p>
      )}
    </div>
  );
}
