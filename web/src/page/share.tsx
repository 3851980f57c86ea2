// Giving the user a link to the theory.

import { useSignal } from "@preact/signals";
import { downloadSource } from "../work/downloads";
import { project } from "../work/keeping";
import { linkTo } from "../work/link";
import { Dialog, showDialog } from "../widgets/Dialog";

export function share(): Promise<unknown> {
  const link = linkTo(project.value);
  return showDialog((close) =>
    link ? (
      <LinkDialog link={link} close={close} />
    ) : (
      <Dialog
        title="Too large for a link"
        onCancel={close}
        onSubmit={() => close(downloadSource())}
        buttons={<button class="primary">Download the theory</button>}
      >
        <p>Send the theory as a file instead. Whoever gets it can drop it on this page.</p>
      </Dialog>
    ),
  );
}

function LinkDialog({ link, close }: { link: string; close: () => void }) {
  const outcome = useSignal("");
  async function copy() {
    try {
      await navigator.clipboard.writeText(link);
      outcome.value = "Copied.";
    } catch {
      document.querySelector<HTMLInputElement>("dialog input")?.select();
      outcome.value = "The link is selected, ready for you to copy.";
    }
  }
  return (
    <Dialog
      title="Share this theory"
      onCancel={close}
      onSubmit={() => void copy()}
      buttons={[<span role="status">{outcome}</span>, <button class="primary">Copy link</button>]}
    >
      <p>
        The theory, as it is now, travels inside the link. Nothing is uploaded, and whoever opens it
        gets a copy of their own.
      </p>
      <label class="field">
        Link
        <input readOnly value={link} onFocus={(event) => event.currentTarget.select()} />
      </label>
    </Dialog>
  );
}
