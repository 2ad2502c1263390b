import { useEffect, useState } from "react";

/** The result of long work, which starts again whenever `work` changes. Undefined until there is a first result. */
export function useAsync<Result>(work: (signal: AbortSignal) => Promise<Result>): Result | undefined {
  const [result, setResult] = useState<Result>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    work(signal).then(
      (done) => signal.aborted || setResult(done),
      // The app shows unhandled rejections as messages.
      (failure) => signal.aborted || Promise.reject(failure),
    );
    return () => controller.abort();
  }, [work]);
  return result;
}
