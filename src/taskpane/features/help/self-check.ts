import { create } from "zustand";
import type { CheckResult } from "../../../excel/self-check";
import { followSelection } from "../../store/selection/selecting";
import { runTask } from "../../store/tasks";

export const useCheck = create<{ report?: { checks: CheckResult[]; text: string } }>(() => ({}));

export function checkThisExcel(): Promise<void> {
  return runTask("Checking this Excel", async (task) => {
    useCheck.setState({ report: undefined });
    const { checkExcel } = await import("../../../excel/self-check");
    useCheck.setState({ report: await checkExcel(task) });
    followSelection(0);
  });
}
