import { Badge, Button, Popover, Stack, Text } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useMe } from "../../core/session/useSession";
import { useChat } from "../chat";

const TOOLS = { slack: "Slack", discord: "Discord" };
const CLAIM = "/groups/{gid}/authors/{id}/claim";

interface Props {
  imported: Schemas["ImportedView"];
  /** The username of whoever has claimed it. */
  claimant: string | null;
}

function Claiming({ imported, claimant }: Props) {
  const { t } = useTranslation("chat");
  const { within, key, mayDelete } = useChat();
  const client = useQueryClient();
  const mine = useMe().username === claimant;
  const toggle = useAction({
    async run(gid: number) {
      const params = { path: { gid, id: imported.author } };
      await body(claimant ? api.DELETE(CLAIM, { params }) : api.PUT(CLAIM, { params }));
      // A claim changes no message, so asking for the chat's changes would not show it.
      await client.resetQueries({ queryKey: key });
    },
    refresh: [],
  });
  const words = { name: imported.name, tool: TOOLS[imported.source] };
  return (
    <Stack gap="xs">
      <Text size="sm">{t(claimant ? "imported.claimed" : "imported.unclaimed", words)}</Text>
      {within && (!claimant || mine || mayDelete === "any") && (
        <Button
          size="xs"
          variant="default"
          loading={toggle.isPending}
          onClick={() => toggle.mutate(within.group.gid)}
        >
          {t(claimant ? "imported.release" : "imported.claim")}
        </Button>
      )}
    </Stack>
  );
}

export default function ImportedMark(props: Props) {
  const { t } = useTranslation("chat");
  return (
    <Popover width={280} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Badge
          component="button"
          type="button"
          size="sm"
          variant="default"
          tt="none"
          fw={400}
          style={{ cursor: "pointer", flex: "none" }}
        >
          {t("imported.mark")}
        </Badge>
      </Popover.Target>
      <Popover.Dropdown>
        <Claiming {...props} />
      </Popover.Dropdown>
    </Popover>
  );
}
