import { Progress, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { Row, Rows, Section } from "../../core/layout/Section";
import { Loaded } from "../../core/ui/states";
import { readableSize } from "../../core/uploads/files";

const KINDS = {
  chat: "chat",
  attachments: "tasks",
  pictures: "pictures",
  uploads: "uploads",
} as const;
const NEARLY_FULL = 90;

export default function StorageTab() {
  const { t } = useTranslation("storage");
  const storage = useQuery({
    queryKey: ["storage"],
    queryFn: () => body(api.GET("/storage")),
    refetchOnMount: "always",
  });
  return (
    <Section title={t("title")} description={t("hint")}>
      <Loaded query={storage}>{(found) => <Usage storage={found} />}</Loaded>
    </Section>
  );
}

function Usage({ storage }: { storage: Schemas["StorageView"] }) {
  const { t, i18n } = useTranslation("storage");
  const size = (bytes: number) => readableSize(bytes, i18n.language);
  const { file_bytes: used, max_file_bytes: cap } = storage;
  const kinds = Object.entries(KINDS).map(([folder, kind]) => ({
    title: t(`kinds.${kind}`),
    bytes: storage.file_bytes_by_folder[folder] ?? 0,
  }));
  const rows = [
    ...kinds,
    { title: t("kinds.other"), bytes: kinds.reduce((rest, kind) => rest - kind.bytes, used) },
    { title: t("database"), bytes: storage.database_bytes },
    { title: t("free"), bytes: storage.free_disk_bytes },
  ];
  const percent = cap && Math.min(100, Math.round((100 * used) / cap));
  return (
    <>
      {percent !== null && (
        <Progress
          value={percent}
          color={percent >= NEARLY_FULL ? "red" : undefined}
          aria-label={t("files")}
        />
      )}
      <Rows>
        <Row title={t("files")} detail={t(cap ? "capped" : "noCap")}>
          <Text fw={600}>
            {cap ? t("ofCap", { used: size(used), cap: size(cap) }) : size(used)}
          </Text>
        </Row>
        {rows.map(
          ({ title, bytes }) =>
            bytes !== null && (
              <Row key={title} title={title}>
                <Text>{size(bytes)}</Text>
              </Row>
            ),
        )}
      </Rows>
    </>
  );
}
