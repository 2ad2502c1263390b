import { Button, Input } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { grouped, tidy } from "../../../engine/cells";
import type { Question } from "../../../engine/survey";
import { needsLook } from "./cards";
import { QuestionCard } from "./question-card";
import { useSurvey } from "./survey-store";

const SECTIONS = ["Needs a look", "Ready", "Kept as they are", "Empty columns"] as const;
/** Drawing hundreds of cards at once would block the page. */
const CARDS_AT_A_TIME = 50;
const FEW_CARDS = 20;

/** It goes by the proposal, so that a card stays in its place while it is edited. */
function sectionOf(proposed: Question): number {
  return needsLook(proposed) ? 0 : proposed.isLeftOut ? 3 : proposed.kind === "kept" ? 2 : 1;
}

export function QuestionList(): ReactElement {
  const cards = useSurvey((state) => state.cards);
  const questions = useSurvey((state) => state.questions);
  const opened = useSurvey((state) => state.opened);
  const [search, setSearch] = useState("");
  const matches = ({ name, columns }: Question): boolean =>
    tidy([name, ...columns.flatMap((it) => [it.name, it.header, it.wording])].join("\n")).includes(tidy(search));
  const found = cards
    .map((card, index) => ({ card, question: questions[index]!, section: sectionOf(card.proposed) }))
    .filter(({ card, question }) => search === "" || card.key === opened || matches(question))
    .sort((a, b) => a.section - b.section);
  // The card that comes back from the full editor must be there.
  const [limit, setLimit] = useState(Math.max(CARDS_AT_A_TIME, found.findIndex(({ card }) => card.key === opened) + 1));

  return (
    <>
      {cards.length > FEW_CARDS && (
        <Input
          size="small"
          type="search"
          contentBefore={<Search16Regular />}
          aria-label="Find a question"
          placeholder="Find a question"
          value={search}
          onChange={(_, { value }) => setSearch(value)}
        />
      )}
      {SECTIONS.map((title, index) => {
        const inSection = ({ section }: { section: number }): boolean => section === index;
        const shown = found.slice(0, limit).filter(inSection);
        const count = found.filter((it) => inSection(it) && (index > 0 || needsLook(it.question))).length;
        return (
          shown.length > 0 && (
            <section key={title} className="stack">
              <h2>
                {title} <span className="hint">{count > 0 ? grouped(count) : "all checked"}</span>
              </h2>
              <ul className="stack" aria-label={title}>
                {shown.map(({ card, question }) => (
                  <QuestionCard key={card.key} card={card} question={question} isOpen={card.key === opened} />
                ))}
              </ul>
            </section>
          )
        );
      })}
      {found.length === 0 && <p className="hint">No question has that text.</p>}
      {found.length > limit && (
        <Button onClick={() => setLimit(limit + CARDS_AT_A_TIME)}>
          Show more ({grouped(found.length - limit)} left)
        </Button>
      )}
    </>
  );
}
