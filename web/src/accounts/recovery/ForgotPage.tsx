import { Alert, Anchor, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api } from "../../core/api/client";
import { messageOf } from "../../core/api/errors";
import { useAction } from "../../core/api/useAction";
import { CardForm } from "../../core/forms/CardForm";
import { CardPage } from "../../core/layout/CardPage";
import { useSite } from "../../core/session/useSession";

export default function ForgotPage() {
  const { t } = useTranslation("recovery");
  const { sends_mail } = useSite();
  const form = useForm({ initialValues: { who: "" } });
  const request = useAction({
    run: (who: string) =>
      api.POST("/auth/password-reset", {
        body: who.includes("@") ? { email: who } : { username: who },
      }),
    onError: (error) => form.setFieldError("who", messageOf(error)),
  });
  const footer = (
    <Anchor component={Link} href="/login" underline="always">
      {t("forgot.back")}
    </Anchor>
  );
  const noMail = !sends_mail && (
    <Alert role="note" color="gray" p="xs">
      {t("forgot.noMail")}
    </Alert>
  );
  if (request.isSuccess) {
    return (
      <CardPage title={t("forgot.sent")} description={t("forgot.sentText")} footer={footer}>
        {noMail}
      </CardPage>
    );
  }
  return (
    <CardPage title={t("forgot.title")} description={t("forgot.text")} footer={footer}>
      <CardForm
        action={t("forgot.action")}
        pending={request.isPending}
        onSubmit={form.onSubmit(({ who }) => request.mutate(who.trim().replace(/^@/, "")))}
      >
        {noMail}
        <TextInput
          label={t("forgot.who")}
          autoComplete="username"
          autoCapitalize="none"
          autoFocus
          required
          {...form.getInputProps("who")}
        />
      </CardForm>
    </CardPage>
  );
}
