import { CheckmarkCircle16Filled, ErrorCircle16Filled, Info16Filled, Warning16Filled } from "@fluentui/react-icons";
import type { HTMLAttributes, ReactElement, ReactNode } from "react";

const ICONS = {
  success: <CheckmarkCircle16Filled />,
  info: <Info16Filled />,
  warning: <Warning16Filled />,
  error: <ErrorCircle16Filled />,
};

export type Intent = keyof typeof ICONS;

interface Props extends HTMLAttributes<HTMLDivElement> {
  readonly intent: Intent;
  /** Shown at the right edge. */
  readonly action?: ReactElement;
}

/** A message in a tinted box, narrower than Fluent's MessageBar. */
export function Note({ intent, action, children, ...rest }: Props): ReactElement {
  return (
    <div className={`note ${intent}`} {...rest}>
      {ICONS[intent]}
      <div className="grow">{children}</div>
      {action}
    </div>
  );
}

/** An error message, if there is one. */
export function ErrorNote({
  message,
  id,
  children,
}: {
  message?: string;
  id?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    message !== undefined && (
      <Note intent="error" id={id} role="alert">
        {message} {children}
      </Note>
    )
  );
}
