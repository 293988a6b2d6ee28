import { Alert, Button, FileInput, Group, Modal, Progress, Stack, Text } from "@mantine/core";
import { FileUp } from "lucide-react";
import { useTranslation } from "react-i18next";
import { messageOf } from "../core/api/errors";
import classes from "../core/forms/FormDialog.module.css";
import { useReturnFocus } from "../core/ui/useReturnFocus";
import { ambiguityOf, Choice } from "./Choice";
import { Columns, Values } from "./Mapping";
import { Report } from "./Report";
import { type Destination, mappingIn, useImport } from "./useImport";

const SHEETS = ".csv,.tsv,.txt,.xlsx";
const ACCEPTED = {
  events: `.ics,.ical,.ifb,.zip,${SHEETS}`,
  tasks: `${SHEETS},.json`,
  roster: SHEETS,
  chat: ".zip,.json",
};

function Working({ label, fraction }: { label: string; fraction: number }) {
  return (
    <Stack gap={4}>
      <Text size="sm" role="status">
        {label}
      </Text>
      <Progress value={100 * fraction} animated aria-label={label} />
    </Stack>
  );
}

export function ImportDialog({ to, onClose }: { to: Destination; onClose: () => void }) {
  const { t } = useTranslation(["transfer", "common"]);
  const { run, table, sent, waiting, error, choose, preview, confirm } = useImport(to);
  useReturnFocus();

  const ambiguity = ambiguityOf(error);
  const running = run?.state === "running";
  const hasBegun = run !== undefined && !run.preview;
  const isReady = run?.preview && run.state === "done" && run.created + run.updated > 0;
  return (
    <Modal
      opened
      size="lg"
      title={t(`${to.kind}.title`)}
      onClose={onClose}
      closeOnClickOutside={false}
    >
      <Stack gap="sm">
        <FileInput
          label={t("file")}
          description={t(`${to.kind}.help`)}
          placeholder={t("chooseFile")}
          accept={ACCEPTED[to.kind]}
          leftSection={<FileUp size={16} />}
          leftSectionPointerEvents="none"
          disabled={waiting || (hasBegun && running)}
          onChange={(file) => file && choose(file)}
        />
        {table && <Columns {...table} />}
        {table && <Values {...table} of={to.kind === "roster" ? "roles" : "statuses"} />}
        {waiting && (
          <Working label={t(sent === null ? "working" : "sending")} fraction={sent ?? 1} />
        )}
        {running && (
          <Working
            label={t(run.preview ? "checking" : "importing", {
              done: run.processed,
              total: run.total,
            })}
            fraction={run.processed / (run.total || 1)}
          />
        )}
        {ambiguity && <Choice ambiguity={ambiguity} onChoose={preview} />}
        {error && !ambiguity && (
          <Alert color="red">
            {to.kind !== "chat" && mappingIn(error)?.columns.length
              ? t(`mapping.missing.${to.kind}`)
              : messageOf(error)}
          </Alert>
        )}
        {run && !running && <Report run={run} kind={to.kind} />}
        <Group justify="flex-end" gap="xs" className={classes.buttons}>
          <Button variant="default" onClick={onClose}>
            {t(hasBegun ? "common:close" : "common:cancel")}
          </Button>
          {!hasBegun && (
            <Button disabled={!isReady} onClick={confirm}>
              {t(`${to.kind}.confirm`)}
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
