// Some forms, each with its path.

import type { Form } from "../engine/replies";
import { Isolated } from "../widgets/Words";

export function FormList({ forms, label }: { forms: Form[]; label: string }) {
  return (
    <ul class="forms" aria-label={label}>
      {forms.map(({ path, text }) => (
        <li>
          <bdi>{text}</bdi>{" "}
          <small>
            <Isolated text={path.join(" ")} />
          </small>
        </li>
      ))}
    </ul>
  );
}
