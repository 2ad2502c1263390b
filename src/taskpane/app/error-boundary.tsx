import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { setState } from "../store/store";

/** Shows a failure of the pane itself with a way to continue. The rules and Undo live in the store, so they survive it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(failure: unknown): { failure: string } {
    return { failure: failure instanceof Error ? failure.message : String(failure) };
  }

  private readonly reset = (): void => {
    setState({ page: undefined, tab: "rules" });
    this.setState({ failure: undefined });
  };

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <main className="stack">
        <h1>The pane has a problem</h1>
        <p role="alert">Your workbook is not affected, and your rules are still here.</p>
        <p className="hint">{this.state.failure}</p>
        <div className="row">
          <Button appearance="primary" autoFocus onClick={this.reset}>
            Continue
          </Button>
          <Button onClick={() => location.reload()}>Restart the pane</Button>
        </div>
      </main>
    );
  }
}
