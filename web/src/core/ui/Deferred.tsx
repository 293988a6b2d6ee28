import { type ReactNode, Suspense, useEffect, useReducer } from "react";

const RETRY_MS = 20;

function Retry({ retry }: { retry: () => void }) {
  useEffect(() => {
    const timer = setInterval(retry, RETRY_MS);
    return () => clearInterval(timer);
  }, [retry]);
  return null;
}

/**
 * `Suspense` that shows its content as soon as the code and strings arrive. Left to itself, React
 * keeps a fallback for at least 300 ms, once for a page, again for its tab and again for a slot.
 * An ordinary update is not held back, so the fallback keeps causing one.
 */
export function Deferred({ fallback, children }: { fallback?: ReactNode; children: ReactNode }) {
  const [, retry] = useReducer((count: number) => count + 1, 0);
  const waiting = (
    <>
      {fallback}
      <Retry retry={retry} />
    </>
  );
  return <Suspense fallback={waiting}>{children}</Suspense>;
}
