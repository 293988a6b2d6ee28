import { createQuerySerializer } from "openapi-fetch";
import { send } from "../core/api/client";
import { useAction } from "../core/api/useAction";

export interface Sheet {
  /** Of the API, without its prefix. */
  path: string;
  query?: Record<string, unknown>;
  /** Of the saved file, without its extension. */
  name: string;
}

export const FORMATS = ["xlsx", "csv"] as const;

/** Excel splits a file at semicolons wherever numbers have a decimal comma. */
const separator = (0.5).toLocaleString().includes(",") ? "semicolon" : "comma";

/** Fetched, not linked to, so that the session is renewed and a refusal is shown. */
export function useExport({ path, query, name }: Sheet) {
  return useAction({
    async run(format: (typeof FORMATS)[number]) {
      const search = createQuerySerializer()({ ...query, format, separator });
      const response = await send(new Request(`/api${path}?${search}`));
      const link = document.createElement("a");
      link.href = URL.createObjectURL(await response.blob());
      link.download = `${name}.${format}`;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    },
  });
}
