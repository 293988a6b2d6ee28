import { Alert, Button, Code, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../../core/api/client";
import type { Schemas } from "../../../core/api/types";
import { useAction } from "../../../core/api/useAction";
import { Row, Rows, Section } from "../../../core/layout/Section";
import { useLive } from "../../../core/live/useLive";
import { useDates } from "../../../core/time/dates";
import { CopyButton } from "../../../core/ui/CopyButton";
import { confirm } from "../../../core/ui/confirm";
import { Loaded } from "../../../core/ui/states";
import { type AccountProps, ofAccount } from "../queries";
import { NewTokenDialog } from "./NewTokenDialog";

type Token = Schemas["ApiTokenView"];

function IssuedToken({ token }: { token: string }) {
  const { t } = useTranslation("account");
  return (
    <Alert color="gray" title={t("tokens.copyNow")}>
      <Stack gap="xs" align="flex-start">
        <Code style={{ overflowWrap: "anywhere" }}>{token}</Code>
        <CopyButton value={token} size="xs" />
      </Stack>
    </Alert>
  );
}

export function TokensSection({ account }: AccountProps) {
  const { t } = useTranslation("account");
  const dates = useDates();
  const [creating, setCreating] = useState(false);
  const [issued, setIssued] = useState<Schemas["IssuedApiTokenView"]>();
  const { username } = account;
  const queryKey = ["account", username, "tokens"];
  const tokens = useQuery({
    queryKey,
    queryFn: () => body(api.GET("/accounts/{username}/tokens", { params: ofAccount(account) })),
    ...useLive(["me/tokens"]),
  });
  const revoke = useAction({
    run: (id: string) =>
      api.DELETE("/accounts/{username}/tokens/{id}", { params: { path: { username, id } } }),
    refresh: [queryKey],
    onSuccess: (_, id) => id === issued?.id && setIssued(undefined),
  });

  async function askToRevoke({ id, name }: Token) {
    const question = { title: t("tokens.revokeTitle", { name }), message: t("tokens.revokeText") };
    if (await confirm({ ...question, action: t("tokens.revoke"), danger: true })) revoke.mutate(id);
  }

  function describe({ last_used, expires }: Token): string {
    const used = last_used ? t("tokens.used", { date: dates.date(last_used) }) : t("tokens.unused");
    return expires ? `${used} · ${t("tokens.expires", { date: dates.date(expires) })}` : used;
  }

  const create = (
    <Button size="xs" variant="default" onClick={() => setCreating(true)}>
      {t("tokens.new")}
    </Button>
  );
  return (
    <Section title={t("tokens.title")} description={t("tokens.hint")} actions={create}>
      {issued && <IssuedToken token={issued.token} />}
      <Loaded query={tokens} empty={<Text c="dimmed">{t("tokens.none")}</Text>}>
        {(all) => (
          <Rows>
            {all.map((token) => (
              <Row key={token.id} title={token.name} detail={describe(token)}>
                <Button size="xs" variant="default" onClick={() => askToRevoke(token)}>
                  {t("tokens.revoke")}
                </Button>
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
      {creating && (
        <NewTokenDialog account={account} onIssued={setIssued} onClose={() => setCreating(false)} />
      )}
    </Section>
  );
}
