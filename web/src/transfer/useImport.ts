import { type QueryKey, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { api, body, type Call } from "../core/api/client";
import { ApiError } from "../core/api/errors";
import type { paths } from "../core/api/schema";
import type { Schemas } from "../core/api/types";
import { useUpload } from "../core/uploads/useUpload";

export type Run = Schemas["ImportView"];
export type Options = NonNullable<paths["/groups/{gid}/import"]["post"]["parameters"]["query"]>;

export type TableMapping = Schemas["TableMapping"];

export interface Corrections {
  columns?: Record<number, string | null>;
  values?: Record<string, string>;
  header?: number;
}

export interface Destination {
  kind: "events" | "tasks" | "roster" | "chat";
  send: (options: Options) => Call<Run>;
  /** The queries that show what has come in. */
  refresh: QueryKey;
}

const POLL_MS = 1000;

/** A table that lacks a needed column is refused with its mapping, for the person to point it out. */
export function mappingIn(error: unknown) {
  return error instanceof ApiError ? (error.body as { mapping?: TableMapping }).mapping : undefined;
}

/** The file is uploaded once. Each preview, and then the import, names that upload. */
export function useImport({ send, refresh }: Destination) {
  const queryClient = useQueryClient();
  const { upload, progress } = useUpload();
  // The last mapping stays on screen while the next preview is made.
  const [mapping, setMapping] = useState<TableMapping | null>(null);
  const [corrections, setCorrections] = useState<Corrections>({});
  const start = useMutation({ mutationFn: (options: Options) => body(send(options)) });
  const latest = start.data?.mapping ?? mappingIn(start.error);
  if (latest && latest !== mapping) setMapping(latest);
  const choose = useMutation({
    mutationFn: upload,
    onMutate() {
      start.reset();
      setMapping(null);
      setCorrections({});
    },
    onSuccess: (id) => start.mutate({ upload: id, dry_run: true }),
  });

  const id = start.data?.id ?? "";
  const polled = useQuery({
    queryKey: ["imports", id],
    queryFn: () => body(api.GET("/imports/{id}", { params: { path: { id } } })),
    enabled: start.data?.state === "running",
    refetchInterval: ({ state }) =>
      state.data && state.data.state !== "running" ? false : POLL_MS,
  });
  const run: Run | undefined = polled.data ?? start.data;

  const hasEnded = run !== undefined && !run.preview && run.state !== "running";
  const showResult = useEffectEvent(() => queryClient.invalidateQueries({ queryKey: refresh }));
  useEffect(() => {
    if (hasEnded) void showResult();
  }, [hasEnded]);

  const preview = (choice: Options) =>
    start.mutate({ ...start.variables, ...choice, dry_run: true });
  function correct(next: Corrections) {
    const { columns = {}, values = {}, header } = next;
    setCorrections(next);
    preview({ columns: JSON.stringify(columns), values: JSON.stringify(values), header });
  }

  return {
    run,
    /** Of a table, until the import begins. */
    table: mapping && start.variables?.dry_run ? { mapping, corrections, onChange: correct } : null,
    /** From 0 to 1, while the file is on its way. */
    sent: progress,
    waiting: choose.isPending || start.isPending,
    error: choose.error ?? start.error ?? polled.error,
    choose: choose.mutate,
    preview,
    confirm: () => start.mutate({ ...start.variables, dry_run: false }),
  };
}
