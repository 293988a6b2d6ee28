import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { AFFECTED, personPath, type RoomRequest } from "../queries";

/** Records that the card of a request's author now opens its room. */
export function GrantButton({ request }: { request: RoomRequest }) {
  const { t } = useTranslation("rooms");
  const { room, author, author_name } = request;
  const grant = useAction({
    run: (username: string) =>
      api.PUT("/rooms/{room}/access/{username}", personPath(room, username)),
    refresh: AFFECTED,
    success: t("cards.granted", { name: author_name, room }),
  });
  if (!author) return null;
  return (
    <Button size="xs" loading={grant.isPending} onClick={() => grant.mutate(author)}>
      {t("cards.grant")}
    </Button>
  );
}
