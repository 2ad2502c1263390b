import type { ReactElement } from "react";
import { openPage } from "../../store/store";
import "./starts.css";

const STARTS = [
  ["scale", "Code an answer scale", "Strongly disagree … Strongly agree → 1 … 5"],
  ["codes", "Number the values", "apple, pear, plum → 1, 2, 3, in your order"],
  ["reverse", "Reverse a scale", "1, 2, 3, 4, 5 → 5, 4, 3, 2, 1"],
  ["bands", "Group into bands", "23 → 18 to 29"],
  ["missing", "Blank missing codes", "99, -9 → (blank)"],
  ["spellings", "Merge spellings", "new york, New Yrok → New York"],
  ["numbers", "Convert to numbers", "$1,200, 180 cm, 12% → 1200, 180, 0.12"],
  ["rare", "Group rare answers", "Answers that few people gave → Other"],
  ["labels", "Show codes with labels", "1 → [1] Male"],
  ["split", "Split multi-select answers", "bus; train → a 1/0 column for each"],
  ["blank-rows", "Blank some rows", "Smokes is No → Cigarettes a day is (blank)"],
  ["combine", "Combine columns", "Female and 18 to 29 → Young woman"],
  ["score", "Scale score", "4, 5, 3 → their mean or sum, with Cronbach's alpha"],
] as const;

export default function StartsPage(): ReactElement {
  return (
    <div className="starts">
      {STARTS.map(([page, title, example]) => (
        <button key={page} type="button" className="choice" onClick={() => openPage(page)}>
          <strong>{title}</strong> <span className="hint">{example}</span>
        </button>
      ))}
    </div>
  );
}
