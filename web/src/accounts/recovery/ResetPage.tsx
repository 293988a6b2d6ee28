import { Button } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import { showError, useAction } from "../../core/api/useAction";
import { CardForm } from "../../core/forms/CardForm";
import { PasswordField } from "../../core/forms/PasswordField";
import { CardPage } from "../../core/layout/CardPage";
import { reloadSession } from "../../core/session/useSession";
import { toast } from "../../core/ui/toast";
import { useLinkToken } from "./queries";

export default function ResetPage() {
  const { t } = useTranslation(["recovery", "common"]);
  const [, navigate] = useLocation();
  const token = useLinkToken();
  const form = useForm({ initialValues: { password: "" } });
  const reset = useAction({
    async run({ password }: typeof form.values) {
      const confirmation = { token, password };
      const { username } = await body(
        api.POST("/auth/password-reset/confirm", { body: confirmation }),
      );
      toast.success(t("reset.done", { username }));
      // If this fails, the password has still changed, and the sign-in page is where they land.
      await api.POST("/auth/login", { body: { username, password } }).catch(() => null);
      await reloadSession();
    },
    onSuccess: () => navigate("/", { replace: true }),
    onError: (error) => hasStatus(error, 404) || showError(error, form),
  });
  if (!token || hasStatus(reset.error, 404)) {
    return (
      <CardPage title={t("dead")} description={t("reset.deadText")}>
        <Button component={Link} href="/forgot-password">
          {t("reset.again")}
        </Button>
      </CardPage>
    );
  }
  return (
    <CardPage title={t("reset.title")} description={t("reset.text")}>
      <CardForm
        action={t("reset.action")}
        pending={reset.isPending}
        onSubmit={form.onSubmit((values) => reset.mutate(values))}
      >
        <PasswordField
          label={t("reset.password")}
          description={t("common:passwordHint")}
          autoComplete="new-password"
          autoFocus
          required
          {...form.getInputProps("password")}
        />
      </CardForm>
    </CardPage>
  );
}
