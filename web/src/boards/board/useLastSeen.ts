import { useState } from "react";

/** The value, or the last that there was under the same key. */
export function useLastSeen<T>(value: T | undefined, key: string | undefined): T | undefined {
  const [seen, setSeen] = useState({ key, value });
  if (seen.key !== key || (value !== undefined && value !== seen.value)) setSeen({ key, value });
  return value ?? (seen.key === key ? seen.value : undefined);
}
