import { Button, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useMe, useSite } from "../../core/session/useSession";
import { Guarded } from "../../core/ui/Guarded";
import { Proof } from "../account/Proof";
import { ACCOUNT_KEYS, type AccountProps } from "../account/queries";
import { type Method, useMethodName } from "./useSingleSignOn";

const IDENTITY = "/accounts/{username}/identities/{method}";

interface DialogProps extends AccountProps {
  method: Method;
  onClose: () => void;
}

function LinkDialog({ account, method, onClose }: DialogProps) {
  const { t } = useTranslation("sso");
  const form = useForm({ initialValues: { current_password: "" } });
  const params = { path: { username: account.username, method } };
  const link = useAction({
    run: (values: typeof form.values) => body(api.POST(IDENTITY, { params, body: values })),
    form,
    onSuccess: ({ url }) => location.assign(url),
  });
  return (
    <FormDialog
      title={t("links.linkTo", { name: useMethodName()(method) })}
      action={t("links.continue")}
      pending={link.isPending}
      onSubmit={form.onSubmit((values) => link.mutate(values))}
      onClose={onClose}
    >
      <Text>{t("links.explanation")}</Text>
      <Proof account={account} {...form.getInputProps("current_password")} />
    </FormDialog>
  );
}

export function LinksSection({ account }: AccountProps) {
  const { t } = useTranslation("sso");
  const { sso_methods } = useSite();
  const own = useMe().oid === account.oid;
  const nameOf = useMethodName();
  const [linking, setLinking] = useState<Method>();
  const unlink = useAction({
    run: (method: Method) =>
      api.DELETE(IDENTITY, { params: { path: { username: account.username, method } } }),
    refresh: ACCOUNT_KEYS,
  });
  if (sso_methods.length === 0) return null;
  return (
    <Section title={t("links.title")}>
      <Rows>
        {sso_methods.map((method) => {
          const linked = account.sso_methods.includes(method);
          const toggle = () => (linked ? unlink.mutate(method) : setLinking(method));
          return (
            <Row
              key={method}
              title={nameOf(method)}
              detail={t(linked ? "links.linked" : "links.notLinked")}
            >
              <Guarded reason={!linked && !own && t("links.onlyHolder")}>
                <Button size="xs" variant="default" onClick={toggle}>
                  {t(linked ? "links.unlink" : "links.link")}
                </Button>
              </Guarded>
            </Row>
          );
        })}
      </Rows>
      {linking && (
        <LinkDialog account={account} method={linking} onClose={() => setLinking(undefined)} />
      )}
    </Section>
  );
}
