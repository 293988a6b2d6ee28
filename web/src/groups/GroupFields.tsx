import { Checkbox, Textarea, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { useTranslation } from "react-i18next";

export const BLANK_GROUP = { name: "", description: "", code: "", listed: false };

export function groupBody<Values extends typeof BLANK_GROUP>({ code, ...rest }: Values) {
  return { ...rest, code: code.trim() || null };
}

interface Props {
  form: Pick<UseFormReturnType<typeof BLANK_GROUP>, "getInputProps">;
  readOnly?: boolean;
}

export function NameFields({ form, readOnly }: Props) {
  const { t } = useTranslation(["groups", "common"]);
  return (
    <>
      <TextInput
        label={t("common:name")}
        placeholder={t("create.example")}
        required
        data-autofocus
        readOnly={readOnly}
        {...form.getInputProps("name")}
      />
      <Textarea
        label={t("common:description")}
        readOnly={readOnly}
        {...form.getInputProps("description")}
      />
    </>
  );
}

export function ListingFields({ form, readOnly }: Props) {
  const { t } = useTranslation("groups");
  return (
    <>
      <TextInput
        label={t("listing.code")}
        description={t("listing.codeHint")}
        autoCapitalize="none"
        readOnly={readOnly}
        {...form.getInputProps("code")}
      />
      <Checkbox
        label={t("listing.listed")}
        description={t("listing.listedHint")}
        disabled={readOnly}
        {...form.getInputProps("listed", { type: "checkbox" })}
      />
    </>
  );
}
