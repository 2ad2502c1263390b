import { useMemo, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { printRecipe } from "../../../engine/steps";
import { useRecipe } from "../../store/history/recipe-store";
import { describeGaps } from "../../store/history/steps";
import { Note } from "../../ui/note";
import { TextOutput } from "../../ui/text-output";

export default function SaveRecipePage(): ReactElement {
  const { recipe, fileName } = useRecipe();
  const text = useMemo(() => printRecipe(recipe), [recipe]);
  const gap = describeGaps(recipe.steps);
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
