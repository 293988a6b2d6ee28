import { Alert, Button, Checkbox, Text, Textarea } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { queryClient } from "../../core/api/queryClient";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { useDates } from "../../core/time/dates";
import { AFFECTED, type RoomRequest } from "../queries";

type Move = "approve" | "deny" | "cancel";

interface DialogProps {
  request: RoomRequest;
  move: Move;
  clashes: number;
  onClose: () => void;
}

function DecisionDialog({ request, move, clashes, onClose }: DialogProps) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const [reason, setReason] = useState("");
  const [together, setTogether] = useState(move !== "cancel" && request.status === "pending");
  const decide = useAction({
    run: () =>
      api.POST(`/requests/{id}/${move}`, {
        params: { path: { id: request.id } },
        // The version makes sure that what is decided is what was shown.
        body: { reason, scope: together ? "series" : "one", version: request.version },
      }),
    refresh: AFFECTED,
    success: t(`decide.${move}.done`),
    onSuccess: onClose,
    onError(error) {
      showError(error);
      queryClient.invalidateQueries({ queryKey: ["rooms"] });
    },
  });
  return (
    <FormDialog
      title={t(`decide.${move}.title`, { title: request.title })}
      action={t(`decide.${move}.action`)}
      dismiss={move === "cancel" ? t("decide.cancel.keep") : undefined}
      pending={decide.isPending}
      onSubmit={(event) => {
        event.preventDefault();
        decide.mutate();
      }}
      onClose={onClose}
    >
      <Text>
        {request.room_friendly} · {dates.range(request.start_date, request.end_date)}
      </Text>
      {move === "approve" && clashes > 0 && (
        <Alert color="orange">{t("decide.deniesOthers", { count: clashes })}</Alert>
      )}
      {request.series && (
        <Checkbox
          label={t("series.together")}
          checked={together}
          onChange={({ currentTarget }) => setTogether(currentTarget.checked)}
        />
      )}
      <Textarea
        label={t("decide.reason")}
        description={t("decide.reasonHint")}
        maxLength={1000}
        data-autofocus
        value={reason}
        onChange={({ currentTarget }) => setReason(currentTarget.value)}
      />
    </FormDialog>
  );
}

interface Props {
  request: RoomRequest;
  moves: Move[];
  /** How many pending requests an approval would deny. */
  clashes: number;
}

/** A button for each of these moves that the reader can make. */
export function Decisions({ request, moves, clashes }: Props) {
  const { t } = useTranslation("rooms");
  const [chosen, setChosen] = useState<Move | null>(null);
  return (
    <>
      {moves
        .filter((move) => request[`can_${move}`])
        .map((move) => (
          <Button
            key={move}
            size="xs"
            variant={move === "approve" ? "filled" : "default"}
            onClick={() => setChosen(move)}
          >
            {t(`decide.${move}.action`)}
          </Button>
        ))}
      {chosen && (
        <DecisionDialog
          request={request}
          move={chosen}
          clashes={clashes}
          onClose={() => setChosen(null)}
        />
      )}
    </>
  );
}
