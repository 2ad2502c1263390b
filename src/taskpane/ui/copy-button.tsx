import { Button } from "@fluentui/react-components";
import { Copy16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { copyText } from "./copy-and-download";
import "./output.css";

interface Props {
  readonly label: string;
  readonly text: string;
  readonly primary?: boolean;
}

/** Where no way of copying is allowed, it shows the text selected, for the user to copy. Goes in a row that wraps. */
export function CopyButton({ label, text, primary }: Props): ReactElement {
  const [attempt, setAttempt] = useState<{ text: string; isCopied: boolean }>();
  const isCopied = attempt?.text === text ? attempt.isCopied : undefined;

  async function copy(): Promise<void> {
    setAttempt({ text, isCopied: await copyText(text) });
  }

  return (
    <>
      <Button size="small" appearance={primary ? "primary" : undefined} icon={<Copy16Regular />} onClick={copy}>
        {label}
      </Button>
      <span className="copy-status small" role="status">
        {isCopied && "Copied."}
        {isCopied === false && "Excel does not let the pane copy. The text is selected: press Ctrl+C, or ⌘C on a Mac."}
      </span>
      {isCopied === false && (
        <textarea
          className="listing"
          aria-label="Text to copy"
          rows={3}
          readOnly
          autoFocus
          value={text}
          onFocus={({ target }) => target.select()}
        />
      )}
    </>
  );
}
