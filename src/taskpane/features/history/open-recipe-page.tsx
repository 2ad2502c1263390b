import { Button, Textarea } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { FileButton } from "../../ui/file-button";
import { openPastedRecipe, openRecipeFile } from "./actions";

export default function OpenRecipePage(): ReactElement {
  const [pasted, setPasted] = useState("");
  return (
    <>
      <p className="hint">You will see what the recipe does to the active sheet before anything is written.</p>
      <FileButton primary label="Choose a recipe file" accept=".json,.txt" onFile={openRecipeFile} />
      <label className="field">
        Or paste a recipe
        <Textarea rows={8} spellCheck={false} value={pasted} onChange={(_, { value }) => setPasted(value)} />
      </label>
      <Button disabled={pasted.trim() === ""} onClick={() => openPastedRecipe(pasted)}>
        Open the pasted recipe
      </Button>
    </>
  );
}
