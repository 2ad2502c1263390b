import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";

export function ErrorWithRetry({ message, onRetry }: { message: string; onRetry(): void }): ReactElement {
  return (
    <div className="empty">
      <p role="alert">{message}</p>
      <Button onClick={onRetry}>Try again</Button>
    </div>
  );
}
