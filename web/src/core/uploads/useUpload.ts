import { useState } from "react";
import { api, body } from "../api/client";
import { ApiError } from "../api/errors";

function refusal(request: XMLHttpRequest): ApiError {
  try {
    return new ApiError(request.status, JSON.parse(request.responseText));
  } catch {
    // S3 answers in XML.
    return new ApiError(request.status, {});
  }
}

/** `fetch` cannot report how much of a body it has sent. */
function put(url: string, file: Blob, onProgress: (fraction: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 1);
    request.onload = () => (request.status < 300 ? resolve() : reject(refusal(request)));
    request.onerror = () => reject(ApiError.unreachable());
    request.send(file);
  });
}

/** `await upload(file)` gives the id to name in a later request. `progress` runs from 0 to 1. */
export function useUpload() {
  const [progress, setProgress] = useState<number | null>(null);

  async function upload(file: Blob): Promise<string> {
    setProgress(0);
    try {
      const { id, url } = await body(api.POST("/uploads", { body: { size: file.size } }));
      await put(url, file, setProgress);
      return id;
    } finally {
      setProgress(null);
    }
  }
  return { upload, progress };
}
