import type { ReactElement } from "react";
import type { Histogram } from "../../../engine/advice";
import { showCell } from "../../ui/cell-text";

const [WIDTH, HEIGHT] = [296, 72];

interface Props {
  readonly histogram: Histogram;
  readonly cuts: readonly number[];
  readonly isDate: boolean;
}

export function HistogramChart({ histogram: { bars, low, high }, cuts, isDate }: Props): ReactElement {
  const [left, right] = [bars[0]!.from, bars.at(-1)!.to];
  const x = (number: number): number => (WIDTH * (number - left)) / (right - left || 1);
  const tallest = Math.max(...bars.map(({ count }) => count));
  const range = [low, high].map((end) => showCell(end, isDate));
  return (
    <figure className="histogram">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Histogram from ${range.join(" to ")}`}>
        {bars.map(({ from, count }) => {
          const height = count === 0 ? 0 : Math.max(2, ((HEIGHT - 6) * count) / tallest);
          return (
            <rect key={from} x={x(from) + 0.5} y={HEIGHT - height} width={WIDTH / bars.length - 1} height={height} />
          );
        })}
        {cuts.map((cut) => (
          <line key={cut} x1={x(cut)} x2={x(cut)} y2={HEIGHT} />
        ))}
      </svg>
      <figcaption className="hint">
        <span>Lowest {range[0]}</span> <span>Highest {range[1]}</span>
      </figcaption>
    </figure>
  );
}
