import { Button, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { confirm } from "../../core/ui/confirm";
import { Loaded, LoadMore } from "../../core/ui/states";
import { AFFECTED, personPath, type Room, useCardHolders } from "../queries";
import { UsernameForm } from "../UsernameForm";

const ROUTE = "/rooms/{room}/access/{username}";

function Holder({ room, holder }: { room: Room; holder: Schemas["CardHolderView"] }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const { name, username } = holder;
  const revoke = useAction({
    run: () => api.DELETE(ROUTE, personPath(room.room_name, username)),
    refresh: AFFECTED,
  });

  async function ask() {
    const title = t("cards.revokeTitle", { name });
    const question = { title, message: t("cards.revokeText"), action: t("cards.revoke") };
    if (await confirm({ ...question, danger: true })) revoke.mutate();
  }

  return (
    <Row title={name} detail={t("cards.since", { username, when: dates.date(holder.granted_at) })}>
      <Button variant="default" size="xs" loading={revoke.isPending} onClick={ask}>
        {t("cards.revoke")}
      </Button>
    </Row>
  );
}

export default function AccessTab({ room }: { room: Room }) {
  const { t } = useTranslation("rooms");
  const holders = useCardHolders(room);
  return (
    <Section
      title={t("cards.holders")}
      description={t(room.needs_tcard ? "cards.hint" : "cards.notNeeded")}
    >
      <UsernameForm
        action={t("cards.grant")}
        run={(username) => api.PUT(ROUTE, personPath(room.room_name, username))}
      />
      <Loaded query={holders} empty={<Text c="dimmed">{t("cards.noHolders")}</Text>}>
        {(all) => (
          <Rows>
            {all.map((holder) => (
              <Holder key={holder.username} room={room} holder={holder} />
            ))}
          </Rows>
        )}
      </Loaded>
      <LoadMore query={holders} />
    </Section>
  );
}
