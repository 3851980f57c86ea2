// The line between the two sides, which can be dragged or moved with arrow keys.

import { useSignal } from "@preact/signals";

const [LEAST, MOST] = [25, 75];

export function Divider() {
  const percent = useSignal(48);
  function move(line: HTMLElement, to: number) {
    percent.value = Math.min(MOST, Math.max(LEAST, to));
    line.parentElement?.style.setProperty("--divide", `${percent.value}%`);
  }
  return (
    <div
      class="divider"
      role="separator"
      tabindex={0}
      aria-label="Width of the theory"
      aria-orientation="vertical"
      aria-valuenow={Math.round(percent.value)}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (currentTarget.hasPointerCapture(pointerId)) {
          move(currentTarget, (100 * clientX) / innerWidth);
        }
      }}
      onKeyDown={({ currentTarget, key }) =>
        move(currentTarget, percent.value + ({ ArrowLeft: -2, ArrowRight: 2 }[key] ?? 0))
      }
    />
  );
}
