import i18next from "i18next";
import { api, body } from "../api/client";
import { ApiError } from "../api/errors";

type OnProgress = (fraction: number) => void;

function refusal(request: XMLHttpRequest): ApiError {
  try {
    return new ApiError(request.status, JSON.parse(request.responseText));
  } catch {
    // S3 answers in XML.
    return new ApiError(request.status, {});
  }
}

/** `fetch` cannot report how much of a body it has sent. */
function put(url: string, file: Blob, onProgress: OnProgress, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.setRequestHeader("Error-Language", i18next.language);
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 1);
    request.onload = () => (request.status < 300 ? resolve() : reject(refusal(request)));
    request.onerror = () => reject(ApiError.unreachable());
    request.onabort = () => reject(signal?.reason);
    signal?.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}

/** Gives the id to name in a later request. */
export async function sendFile(file: Blob, onProgress: OnProgress, signal?: AbortSignal) {
  const { id, url } = await body(api.POST("/uploads", { body: { size: file.size }, signal }));
  signal?.throwIfAborted();
  await put(url, file, onProgress, signal);
  return id;
}
