import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { messageOf } from "../api/errors";
import { toast } from "../ui/toast";
import { MEGABYTE } from "./files";
import { sendFile } from "./sendFile";

const LARGEST = 20 * MEGABYTE;
const MOST = 10;

/** How a request names an uploaded file. */
export interface NewAttachment {
  upload: string;
  name: string;
}

export interface Upload {
  key: number;
  file: File;
  /** From 0 to 1. */
  progress: number;
  id?: string;
  error?: string;
  stop?: AbortController;
}

export type Uploads = ReturnType<typeof useUploads>;

/**
 * Several files on their way. Each waits in `ready` for the request that names it; or, given
 * `attach`, is handed to that as soon as it has arrived, and leaves the list.
 */
export function useUploads(attach?: (file: NewAttachment) => Promise<unknown>) {
  const { t } = useTranslation("uploads");
  const [items, setItems] = useState<Upload[]>([]);
  const keys = useRef(0);

  function update(key: number, changes: Partial<Upload>) {
    setItems((all) => all.map((one) => (one.key === key ? { ...one, ...changes } : one)));
  }

  function remove({ key, stop }: Upload) {
    stop?.abort();
    setItems((all) => all.filter((one) => one.key !== key));
  }

  async function start(item: Upload) {
    const { key, file } = item;
    const stop = new AbortController();
    update(key, { progress: 0, error: undefined, stop });
    try {
      const id = await sendFile(file, (progress) => update(key, { progress }), stop.signal);
      if (!attach) return update(key, { id });
      await attach({ upload: id, name: file.name });
      remove(item);
    } catch (error) {
      update(key, { error: messageOf(error) });
    }
  }

  function add(files: File[]) {
    for (const { name, size } of files) if (size > LARGEST) toast.error(t("tooLarge", { name }));
    const fitting = files.filter(({ size }) => size <= LARGEST);
    const room = MOST - items.length;
    if (fitting.length > room) toast.error(t("tooMany", { count: MOST }));
    const fresh = fitting
      .slice(0, room)
      .map((file) => ({ key: keys.current++, file, progress: 0 }));
    setItems((all) => [...all, ...fresh]);
    fresh.forEach(start);
  }

  return {
    items,
    add,
    remove,
    retry: start,
    clear: () => items.forEach(remove),
    busy: items.some(({ id, error }) => !id && !error),
    failed: items.some(({ error }) => error),
    ready: items.flatMap(({ id, file }): NewAttachment[] =>
      id ? [{ upload: id, name: file.name }] : [],
    ),
  };
}
