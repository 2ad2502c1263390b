import { useMemo, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { printRecipe } from "../../../engine/recipes";
import { TextOutput } from "../../ui/text-output";
import { Note } from "../../ui/note";
import { useRecipe } from "../../store/history/recipe-store";
import { gapIn } from "../../store/history/steps";

export default function SaveRecipePage(): ReactElement {
  const { recipe, fileName } = useRecipe();
  const text = useMemo(() => printRecipe(recipe), [recipe]);
  const gap = gapIn(recipe);
  return (
    <>
      <p className="hint">
        {counted(recipe.steps.length, "step")}, to replay in any workbook or with the recoder command. Old values may
        appear in the rules.
      </p>
      {gap && <Note intent="warning">{gap}</Note>}
      <TextOutput label="Recipe" text={text} fileName={fileName} />
    </>
  );
}
