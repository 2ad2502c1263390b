import { Button, Checkbox, Input, Link } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { clusterSpellings, type Cluster } from "../../../engine/advice";
import { counted, grouped } from "../../../engine/cells";
import { assign } from "../../store/edit/editing";
import { setState } from "../../store/store";
import { focusApply } from "../../ui/focus";
import { ValueText } from "../../ui/value-text";
import { mergeAssignments, nameOf, withApproval, type Approvals } from "./spellings";
import { Finish, useStartValues } from "./start-kit";

const PAGE_SIZE = 20;
/** Comparing more could block the add-in for so long that Excel restarts it. */
const MAX_COMPARED = 50_000;

export default function SpellingsPage(): ReactElement {
  const { entries } = useStartValues();

  const clusters = useMemo(
    () => clusterSpellings(entries.toSorted((a, b) => b.count - a.count).slice(0, MAX_COMPARED)),
    [entries],
  );
  const [approvals, setApprovals] = useState<Approvals>({ approved: new Set(), names: new Map() });
  const [shown, setShown] = useState(PAGE_SIZE);
  if (clusters.length === 0) {
    return (
      <div className="empty">
        <h2>No similar spellings</h2>
        <p className="hint">To merge values yourself, tick them on the Values tab and give the group a name.</p>
      </div>
    );
  }

  function finish(): void {
    assign(...mergeAssignments(clusters, approvals));
    setState({ page: undefined, tab: "values" });
    focusApply();
  }

  const sure = clusters.flatMap(({ members, isTie }) =>
    members.filter(({ by }) => by === "fingerprint" && !(isTie && members.some((it) => it.by === "distance"))),
  );
  return (
    <>
      <p className="hint">
        Tick the spellings that mean the same.{" "}
        {entries.length > MAX_COMPARED && `Only the most common ${grouped(MAX_COMPARED)} values were compared. `}
        <Link inline onClick={() => setApprovals(withApproval(approvals, sure, true))}>
          Tick all but the likely typos
        </Link>
      </p>
      {clusters.slice(0, shown).map((cluster, index) => (
        <ClusterCard key={index} cluster={cluster} approvals={approvals} onChange={setApprovals} />
      ))}
      {shown < clusters.length && (
        <Button onClick={() => setShown(shown + PAGE_SIZE)}>Show more ({grouped(clusters.length - shown)} left)</Button>
      )}
      <Finish
        label={approvals.approved.size > 0 ? `Merge ${counted(approvals.approved.size, "spelling")}` : "Merge"}
        disabled={approvals.approved.size === 0}
        onClick={finish}
      />
    </>
  );
}

interface CardProps {
  readonly cluster: Cluster;
  readonly approvals: Approvals;
  onChange(approvals: Approvals): void;
}

function ClusterCard({ cluster, approvals, onChange }: CardProps): ReactElement {
  const { members, suggested } = cluster;
  const ticked = members.filter(({ value }) => approvals.approved.has(value)).length;
  return (
    <div className="card cluster" role="group" aria-label={suggested}>
      <div className="row">
        <Checkbox
          aria-label={`All spellings of ${suggested}`}
          checked={ticked > 0 && (ticked === members.length || "mixed")}
          onChange={() => onChange(withApproval(approvals, members, ticked < members.length))}
        />
        <Input
          className="grow"
          size="small"
          aria-label={`Spelling to use for ${suggested}`}
          value={nameOf(cluster, approvals)}
          onChange={(_, { value }) => onChange({ ...approvals, names: new Map(approvals.names).set(cluster, value) })}
        />
      </div>
      {cluster.isTie && <p className="hint">These are equally common. Check which spelling is right.</p>}
      {members.map((member) => (
        <label key={member.value} className="row">
          <input
            type="checkbox"
            checked={approvals.approved.has(member.value)}
            onChange={({ target }) => onChange(withApproval(approvals, [member], target.checked))}
          />
          <span className="grow">
            <ValueText value={member.value} />
          </span>
          {member.by === "distance" && <span className="tag">typo?</span>}
          <span className="hint">{grouped(member.count)}</span>
        </label>
      ))}
    </div>
  );
}
