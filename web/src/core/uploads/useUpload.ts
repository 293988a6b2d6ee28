import { useState } from "react";
import { sendFile } from "./sendFile";

/** `await upload(file)` gives the id to name in a later request. `progress` runs from 0 to 1. */
export function useUpload() {
  const [progress, setProgress] = useState<number | null>(null);

  async function upload(file: Blob): Promise<string> {
    setProgress(0);
    try {
      return await sendFile(file, setProgress);
    } finally {
      setProgress(null);
    }
  }
  return { upload, progress };
}
