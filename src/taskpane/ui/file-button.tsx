import { Button } from "@fluentui/react-components";
import { useRef, type ReactElement } from "react";

interface Props {
  readonly label: string;
  readonly accept: string;
  readonly primary?: boolean;
  onFile(file: File): void;
}

export function FileButton({ label, accept, primary, onFile }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button appearance={primary ? "primary" : undefined} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Or the same file could not be chosen again once it has been fixed.
          target.value = "";
          if (file) onFile(file);
        }}
      />
    </>
  );
}
