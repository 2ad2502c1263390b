import { Button } from "@fluentui/react-components";
import { ArrowDownload16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { CopyButton } from "./copy-button";
import { download } from "./copy-and-download";

const MAX_SHOWN = 50_000;

interface Props {
  readonly label: string;
  readonly text: string;
  readonly fileName: string;
}

/** Text to copy or download. */
export function TextOutput({ label, text, fileName }: Props): ReactElement {
  const [isDownloaded, setDownloaded] = useState(false);

  function save(): void {
    download(text.endsWith("\n") ? text : `${text}\n`, fileName);
    setDownloaded(true);
  }

  return (
    <>
      <div className="row wrap">
        <CopyButton primary label="Copy" text={text} />
        <Button size="small" icon={<ArrowDownload16Regular />} onClick={save}>
          Download
        </Button>
      </div>
      {isDownloaded && (
        <p className="hint" role="status">
          Look for {fileName} in your downloads. If it is not there, copy the text into a file.
        </p>
      )}
      {text.length > MAX_SHOWN && <p className="hint">Only the start is shown. Copy and Download include all of it.</p>}
      <textarea
        className="listing tall"
        aria-label={label}
        readOnly
        wrap={text.includes("\n") ? "off" : "soft"}
        value={text.slice(0, MAX_SHOWN)}
      />
    </>
  );
}
