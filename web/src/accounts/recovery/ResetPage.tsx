import { Button } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { api, body } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import { showError, useAction } from "../../core/api/useAction";
import { CardForm } from "../../core/forms/CardForm";
import { CardPage } from "../../core/layout/CardPage";
import { reloadSession } from "../../core/session/useSession";
import { toast } from "../../core/ui/toast";
import { refuseIfCommon } from "../signin/commonPasswords";
import { NewPasswordField } from "../signin/NewPasswordField";
import { useRemember } from "../signin/useRemember";
import { useLinkToken } from "./queries";

export default function ResetPage() {
  const { t } = useTranslation("recovery");
  const [, navigate] = useLocation();
  const token = useLinkToken();
  const { remember } = useRemember();
  const form = useForm({ initialValues: { password: "" } });
  const reset = useAction({
    async run({ password }: typeof form.values) {
      await refuseIfCommon(password);
      const confirmation = { token, password };
      const { username } = await body(
        api.POST("/auth/password-reset/confirm", { body: confirmation }),
      );
      toast.success(t("reset.done", { username }));
      // If this fails, or needs a code, the password has still changed, and they land at sign-in.
      await api.POST("/auth/login", { body: { username, password, remember } }).catch(() => null);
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
        <NewPasswordField
          label={t("reset.password")}
          autoFocus
          {...form.getInputProps("password")}
        />
      </CardForm>
    </CardPage>
  );
}
