import { Alert, Anchor, Button, List } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { api } from "../../../core/api/client";
import { hasStatus } from "../../../core/api/errors";
import type { Group } from "../../../core/api/types";
import { showError, useAction } from "../../../core/api/useAction";
import { forgetDrafts } from "../../../core/forms/useDraft";
import { Row, Rows, Section } from "../../../core/layout/Section";
import { useMe } from "../../../core/session/useSession";
import { confirm } from "../../../core/ui/confirm";
import { ACCOUNT_KEYS, type AccountProps, ofAccount } from "../queries";

type Owned = Pick<Group, "gid" | "name">[];

function ownedGroups(error: unknown): Owned | undefined {
  return hasStatus(error, 409) ? (error.body as { groups?: Owned }).groups : undefined;
}

function leaveTheApp() {
  forgetDrafts();
  location.assign("/login");
}

/** Suspending an account, and deleting it. */
export function ClosingSection({ account }: AccountProps) {
  const { t } = useTranslation("account");
  const [, navigate] = useLocation();
  const own = useMe().oid === account.oid;
  const params = ofAccount(account);
  const setActive = useAction({
    run: (active: boolean) => api.PUT("/accounts/{username}/active", { params, body: { active } }),
    refresh: own ? [] : ACCOUNT_KEYS,
    onSuccess: () => own && leaveTheApp(),
  });
  const erase = useAction({
    run: () => api.DELETE("/accounts/{username}", { params }),
    refresh: own ? [] : [["people"], ["groups"]],
    onSuccess: () => (own ? leaveTheApp() : navigate("/admin")),
    onError: (error) => ownedGroups(error) || showError(error),
  });
  const owned = ownedGroups(erase.error);

  function row(act: "suspend" | "delete", run: () => void) {
    const [action, message] = [t(`${act}.action`), t(`${act}.text`)];
    const title = t(`${act}.title`, { name: account.name });
    const ask = async () => (await confirm({ title, message, action, danger: true })) && run();
    return (
      <Row title={action} detail={message}>
        <Button size="xs" variant="light" color="red" onClick={ask}>
          {action}
        </Button>
      </Row>
    );
  }

  return (
    <Section title={t("closing")}>
      <Rows>
        {account.active ? (
          row("suspend", () => setActive.mutate(false))
        ) : (
          <Row title={t("suspend.done")} detail={t("suspend.doneText")}>
            <Button size="xs" loading={setActive.isPending} onClick={() => setActive.mutate(true)}>
              {t("suspend.undo")}
            </Button>
          </Row>
        )}
        {row("delete", () => erase.mutate())}
      </Rows>
      {owned && (
        <Alert color="gray" title={t("delete.ownsGroups")}>
          <List size="sm">
            {owned.map(({ gid, name }) => (
              <List.Item key={gid}>
                <Anchor
                  component={Link}
                  href={`/groups/${gid}/settings`}
                  inherit
                  underline="always"
                >
                  {name}
                </Anchor>
              </List.Item>
            ))}
          </List>
        </Alert>
      )}
    </Section>
  );
}
