import { useCallback, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { someRowsWarning } from "../../../engine/recipes";
import { useRecipe } from "../../store/history/recipe-store";
import { stepTitle } from "../../store/history/steps";
import { Note } from "../../ui/note";
import { usePaced } from "../../ui/use-paced";
import { recipeSubject } from "./code";
import { CodeView } from "./code-view";

export default function ExportRecipePage(): ReactElement {
  const recipe = useRecipe((state) => state.recipe);
  const subject = usePaced(useCallback(() => recipeSubject(recipe), [recipe]));
  if (!subject) return <p className="hint">Reading the sheet…</p>;
  const { steps } = recipe;
  const caution = someRowsWarning(recipe);
  return (
    <>
      <p className="hint">
        {steps.length === 1 ? stepTitle(steps[0]!) : counted(steps.length, "step")}
        {subject.sources[0] && `, with the spellings on the sheet ${subject.sources[0].sheetName}`}
      </p>
      {caution && <Note intent="warning">{caution}</Note>}
      <CodeView subject={subject} />
    </>
  );
}
