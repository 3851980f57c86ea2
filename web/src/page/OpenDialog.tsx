// What is in doubt about files that are being opened, and the encoding that settles it.

import { useSignal, type ReadonlySignal, type Signal } from "@preact/signals";
import type { Followed } from "../live/follow";
import { Cancel, Dialog } from "../widgets/Dialog";
import { Callout } from "../widgets/Words";
import type { Picked } from "../work/picking";
import type { Read } from "../work/reading";

const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European, Windows",
  "iso-8859-2": "Central European, ISO",
  "windows-1251": "Cyrillic, Windows",
  "koi8-r": "Russian, KOI8",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  macintosh: "Western European, Mac",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
};

const ANOTHER = "?";

interface OpenProps {
  picked: Picked[];
  encoding: Signal<string>;
  reading: ReadonlySignal<Followed<Read>>;
  close: (read?: Read) => void;
}

export function OpenDialog({ picked, encoding, reading, close }: OpenProps) {
  const { answer, failure, isBusy } = reading.value;
  const open = (
    <button class="primary" disabled={!answer || isBusy}>
      Open
    </button>
  );
  return (
    <Dialog
      title={`Opening ${picked.length === 1 ? picked[0]?.name : `${picked.length} files`}`}
      onCancel={close}
      onSubmit={() => answer && !isBusy && close(answer)}
      buttons={[<Cancel onClick={close} />, open]}
    >
      <div role="status" aria-busy={isBusy} class="stack">
        {!answer && !failure && <p>Reading…</p>}
        {failure && <Callout {...failure} />}
        {answer?.warnings.map((warning) => (
          <Callout {...warning} isMild />
        ))}
        {answer?.warnings.length === 0 && <p class="callout">Open it if the letters look right.</p>}
        {!!answer?.sample.length && <pre class="sample">{answer.sample.join("\n")}</pre>}
      </div>
      {(answer ?? failure) && <EncodingField encoding={encoding} />}
    </Dialog>
  );
}

function EncodingField({ encoding }: { encoding: Signal<string> }) {
  const isTyped = useSignal(false);
  function choose(label: string) {
    isTyped.value = label === ANOTHER;
    if (!isTyped.value) encoding.value = label;
  }
  return (
    <>
      <label class="field">
        Encoding
        <select onChange={({ currentTarget }) => choose(currentTarget.value)}>
          <option value="">Automatic</option>
          {Object.entries(ENCODINGS).map(([label, script]) => (
            <option value={label}>{`${script} (${label})`}</option>
          ))}
          <option value={ANOTHER}>Another…</option>
        </select>
      </label>
      {isTyped.value && (
        <label class="field">
          Its name
          <input
            value={encoding.value}
            onInput={({ currentTarget }) => (encoding.value = currentTarget.value)}
          />
        </label>
      )}
    </>
  );
}
