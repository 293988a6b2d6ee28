import { Checkbox, Input, Stack, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import type { Topic } from "../../core/api/types";

export function useTopicForm(existing?: Topic) {
  const { t } = useTranslation("topics");
  return useForm({
    initialValues: {
      topic: existing?.topic ?? "",
      description: existing?.description ?? "",
      default_message_perm: existing?.default_message_perm ?? true,
      default_event_perm: existing?.default_event_perm ?? true,
      open: existing?.open ?? true,
      everyone: existing?.everyone ?? false,
    },
    // The name becomes a segment of an address, where a browser would swallow these.
    validate: { topic: (name) => (/^\.{0,2}$/.test(name.trim()) ? t("form.needsName") : null) },
  });
}

interface Props {
  form: ReturnType<typeof useTopicForm>;
  /** Newcomers join it whatever its settings say. */
  general?: boolean;
}

export function TopicFields({ form, general }: Props) {
  const { t } = useTranslation(["topics", "common"]);
  return (
    <>
      <TextInput
        label={t("common:name")}
        required
        data-autofocus
        {...form.getInputProps("topic")}
      />
      <Textarea label={t("common:description")} {...form.getInputProps("description")} />
      <Input.Wrapper label={t("form.who")} labelElement="div">
        <Stack gap={8} my={8}>
          <Checkbox
            label={t("form.open")}
            description={t(form.values.open ? "form.openHint" : "form.closedHint")}
            {...form.getInputProps("open", { type: "checkbox" })}
          />
          {!general && (
            <Checkbox
              label={t("form.everyone")}
              description={t("form.everyoneHint")}
              {...form.getInputProps("everyone", { type: "checkbox" })}
            />
          )}
        </Stack>
      </Input.Wrapper>
      <Input.Wrapper
        label={t("form.defaults")}
        labelElement="div"
        description={t("form.defaultsHint")}
      >
        <Stack gap={8} my={8}>
          <Checkbox
            label={t("permissions.message_perm")}
            {...form.getInputProps("default_message_perm", { type: "checkbox" })}
          />
          <Checkbox
            label={t("permissions.event_perm")}
            {...form.getInputProps("default_event_perm", { type: "checkbox" })}
          />
        </Stack>
      </Input.Wrapper>
    </>
  );
}
