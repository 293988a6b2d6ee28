import { Alert, Button, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { useDates } from "../../core/time/dates";
import { AFFECTED, type RoomRequest } from "../queries";

/** Where the reminder and the door's code lead: one large button, for a thumb in a corridor. */
export function CheckIn({ request: { id, check_in, can_check_in } }: { request: RoomRequest }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const arrive = useAction({
    run: () => api.POST("/requests/{id}/check-in", { params: { path: { id } } }),
    refresh: AFFECTED,
  });
  if (!check_in) return null;
  const { time, no_show, opens, deadline } = check_in;
  if (time) return <Alert color="teal">{t("checkIn.done", { time: dates.time(time) })}</Alert>;
  if (no_show) return <Alert color="red">{t("checkIn.missed")}</Alert>;
  return (
    <Alert color={can_check_in ? "orange" : "gray"} role="note">
      <Stack gap="sm">
        {t("checkIn.between", { time: dates.range(opens, deadline) })}
        {can_check_in && (
          <Button size="md" loading={arrive.isPending} onClick={() => arrive.mutate()}>
            {t("checkIn.action")}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}
