import { useEffect, useRef, useState } from "preact/hooks";
import { Failure } from "../api/failure.ts";

export interface Load<T> {
  /** The last answer stays while the next is fetched, so the screen does not jump. */
  value?: T;
  failure?: Failure;
  loading: boolean;
  reload(): void;
}

export function useLoad<T>(fetchValue: () => Promise<T>, inputs: unknown[] = []): Load<T> {
  const [state, setState] = useState<Omit<Load<T>, "reload">>({ loading: true });
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    setState(({ value }) => ({ value, loading: true }));
    fetchValue().then(
      (value) => isCurrent && setState({ value, loading: false }),
      (thrown) => isCurrent && setState({ failure: Failure.from(thrown), loading: false }),
    );
    return () => {
      isCurrent = false;
    };
  }, [round, ...inputs]);
  return { ...state, reload: () => setRound((last) => last + 1) };
}

/** Runs one piece of work at a time, and keeps its failure. */
export function useAction() {
  const [state, setState] = useState<{ busy?: boolean; failure?: Failure }>({});
  // State changes only at the next render, which a double tap can beat.
  const isRunning = useRef(false);
  async function run(work: () => Promise<unknown>): Promise<Failure | undefined> {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ busy: true });
    const failure = await work().then(() => undefined, Failure.from);
    isRunning.current = false;
    setState({ failure });
    return failure;
  }
  return { ...state, run };
}

/** Calls `tick` regularly while `enabled` and the tab is in view. */
export function usePolling(tick: () => void, everyMs: number, enabled = true): void {
  useEffect(() => {
    if (!enabled) return;
    const timer = setInterval(() => document.hidden || tick(), everyMs);
    return () => clearInterval(timer);
  }, [everyMs, enabled]);
}
