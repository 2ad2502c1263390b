import { useMemo, type ReactElement } from "react";
import { counted } from "../../engine/cells";
import { printRecipe } from "../../engine/recipes";
import { Takeaway } from "../share/takeaway";
import { Note } from "../shell/note";
import { useRecipe } from "./recipe-store";
import { gapIn } from "./steps";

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
      <Takeaway label="Recipe" text={text} fileName={fileName} />
    </>
  );
}
