import { Button, Input, Select } from "@fluentui/react-components";
import { Keyboard20Regular, Search16Regular, Sparkle20Regular } from "@fluentui/react-icons";
import { useCallback, useState, type ReactElement } from "react";
import { asRecode } from "../../store/edit/draft";
import { openStart } from "../../store/edit/editing";
import { sourceName } from "../../store/preview/summaries";
import { defaultSort, listValues, SORTS, type Sort } from "../../store/preview/value-list";
import type { Data } from "../../store/selection/data";
import { getState, rulesMistake, usePane } from "../../store/store";
import { ErrorNote } from "../../ui/note";
import { OptionList } from "../../ui/option-list";
import { useAsync } from "../../ui/use-async";
import { ValueList } from "./value-list";
import "./values.css";

/** Searching and sorting only get in the way of a list that fits on the screen. */
const SHORT_LIST = 8;

export function ValuesTab({ data }: { data: Data }): ReactElement {
  const mistake = usePane(rulesMistake)?.message;
  const source = usePane((state) => asRecode(state.draft).source);
  return (
    <>
      <div className="row">
        <Button className="grow" size="small" icon={<Sparkle20Regular />} onClick={() => openStart("starts")}>
          Quick starts
        </Button>
        <Button
          className="grow"
          size="small"
          icon={<Keyboard20Regular />}
          title="Code the values with the keyboard"
          onClick={() => openStart("one-by-one")}
        >
          One by one
        </Button>
      </div>
      <ErrorNote message={mistake} />
      <Values data={data} />
      {source.kind === "table" && source.from && (
        <p className="hint">What you type is added to {sourceName(source)} at once.</p>
      )}
    </>
  );
}

function Values({ data }: { data: Data }): ReactElement {
  const [typed, setSearch] = useState("");
  const [chosenSort, setSort] = useState<Sort>();
  const isLong = data.entries.length > SHORT_LIST;
  const search = isLong ? typed : "";
  const sort = (isLong && chosenSort) || defaultSort(data);
  // The order is fixed when it is asked for, so that a row does not jump away as soon as it is coded.
  const list = useCallback(
    async (signal: AbortSignal) => ({
      data,
      entries: await listValues(data, { sort, search, preview: getState().preview }, signal),
    }),
    [data, sort, search],
  );
  const listing = useAsync(list);
  return (
    <>
      {isLong && (
        <div className="row">
          <Input
            className="grow"
            size="small"
            type="search"
            aria-label="Search"
            placeholder="Search"
            contentBefore={<Search16Regular />}
            value={search}
            onChange={(_, { value }) => setSearch(value)}
          />
          <Select size="small" aria-label="Sort" value={sort} onChange={(_, { value }) => setSort(value as Sort)}>
            <OptionList labels={SORTS} />
          </Select>
        </div>
      )}
      {listing?.data === data && <ValueList entries={listing.entries} />}
    </>
  );
}
