import { useCallback, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { someRowsWarning } from "../../../engine/steps";
import { useRecipe } from "../../store/history/recipe-store";
import { stepTitle } from "../../store/history/steps";
import { Note } from "../../ui/note";
import { useAsync } from "../../ui/use-async";
import { recipeSubject } from "./code";
import { CodeView } from "./code-view";

export default function ExportRecipePage(): ReactElement {
  const recipe = useRecipe((state) => state.recipe);
  const subject = useAsync(useCallback((signal: AbortSignal) => recipeSubject(recipe.steps, signal), [recipe]));
  if (!subject) return <p className="hint">Reading the sheet…</p>;
  const { steps } = recipe;
  const warning = someRowsWarning(steps);
  return (
    <>
      <p className="hint">
        {steps.length === 1 ? stepTitle(steps[0]!) : counted(steps.length, "step")}
        {subject.sources.size > 0 && `, with the spellings on the sheet ${subject.table!.sheetName}`}
      </p>
      {warning && <Note intent="warning">{warning}</Note>}
      <CodeView subject={subject} />
    </>
  );
}
