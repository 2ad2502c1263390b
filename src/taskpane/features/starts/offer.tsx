import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement, type ReactNode } from "react";
import type { Scale } from "../../../engine/advice";
import { counted } from "../../../engine/cells";
import { isStarted } from "../../store/edit/draft";
import type { Data } from "../../store/selection/data";
import { openPage, usePane } from "../../store/store";
import { among, levelRules, scaleLevels } from "./levels";
import { offerFor } from "./offers";
import { names } from "./start-kit";
import { startWith } from "./start-values";

/** The obvious next step, for as long as the rules change none of the selected values. */
export default function Offer({ data }: { data: Data }): ReactElement | null {
  const isOpen = usePane(
    ({ draft, preview }) =>
      !isStarted(draft) || (draft.where === undefined && preview?.data === data && preview.counts.changed === 0),
  );
  const offer = useMemo(() => offerFor(data), [data]);
  if (!offer || !isOpen) return null;
  switch (offer.kind) {
    case "scale":
      return <ScaleOffer data={data} scale={offer.scale} />;
    case "missing":
      return (
        <Card action="Make blank" onClick={() => startWith(offer.entries, [], "values")}>
          <strong>{names(offer.entries)}</strong> may mean "no answer".
        </Card>
      );
    case "strays":
      return (
        <Card action="Code…" onClick={() => openPage("scale")}>
          This looks like a scale, except for <strong>{names(offer.entries)}</strong>.
        </Card>
      );
    case "numbers":
      return (
        <Card action="Convert…" onClick={() => openPage("numbers")}>
          These look like numbers written as text.
        </Card>
      );
    case "split":
      return (
        <Card action="Split…" onClick={() => openPage("split")}>
          These look like multi-select answers.
        </Card>
      );
    case "spellings":
      return (
        <Card action="Merge…" onClick={() => openPage("spellings")}>
          Found <strong>{counted(offer.groups, "group")}</strong> of similar spellings.
        </Card>
      );
  }
}

function ScaleOffer({ data: { entries }, scale }: { data: Data; scale: Scale }): ReactElement {
  const { points, firstCode, nonAnswers } = scale;
  const rules = levelRules(scaleLevels(scale, entries), firstCode);
  return (
    <Card
      action={`Code ${firstCode} to ${firstCode + points.length - 1}`}
      onClick={() => startWith(among(entries, nonAnswers), rules, "values")}
    >
      A scale from <strong>{points[0]!.label}</strong> to <strong>{points.at(-1)!.label}</strong>.
      {nonAnswers.length > 0 && ` ${names(among(entries, nonAnswers))} will be blank.`}
    </Card>
  );
}

function Card({ action, onClick, children }: { action: string; onClick(): void; children: ReactNode }): ReactElement {
  return (
    <div className="offer row">
      <p className="grow small">{children}</p>
      <Button appearance="primary" size="small" onClick={onClick}>
        {action}
      </Button>
    </div>
  );
}
