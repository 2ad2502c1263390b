import { useEffect, useState } from "react";
import { pacer, type Pause } from "./pace";

/** The result of long work, which starts again whenever `work` changes. Undefined until there is a first result. */
export function usePaced<Result>(work: (pause: Pause) => Promise<Result>): Result | undefined {
  const [result, setResult] = useState<Result>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    work(pacer(signal)).then(
      (done) => signal.aborted || setResult(done),
      // The app shows unhandled rejections as messages.
      (failure) => signal.aborted || Promise.reject(failure),
    );
    return () => controller.abort();
  }, [work]);
  return result;
}
