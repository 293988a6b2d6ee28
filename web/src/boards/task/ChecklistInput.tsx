import { Checkbox, Group, Stack, Text, TextInput } from "@mantine/core";
import { X } from "lucide-react";
import { type KeyboardEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { AddButton } from "../../core/ui/AddButton";
import { IconButton } from "../../core/ui/IconButton";
import type { DraftForm } from "./draft";

export function ChecklistInput({ form }: { form: DraftForm }) {
  const { t } = useTranslation("boards");
  const items = form.values.checklist;
  const [added, setAdded] = useState<number | null>(null);

  function add() {
    setAdded(items.length);
    form.insertListItem("checklist", { text: "", done: false });
  }

  function onKeyDown(event: KeyboardEvent) {
    // While an input method composes Japanese, Enter picks a word.
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    add();
  }

  return (
    <Stack gap={6} align="stretch" role="group" aria-label={t("field.checklist")}>
      <Text size="sm" fw={600}>
        {t("field.checklist")}
      </Text>
      {items.map((_, index) => {
        const number = index + 1;
        return (
          <Group key={number} gap="xs" wrap="nowrap">
            <Checkbox
              aria-label={t("task.itemDone", { number })}
              {...form.getInputProps(`checklist.${index}.done`, { type: "checkbox" })}
            />
            <TextInput
              size="xs"
              flex={1}
              aria-label={t("task.item", { number })}
              autoFocus={index === added}
              onKeyDown={onKeyDown}
              {...form.getInputProps(`checklist.${index}.text`)}
            />
            <IconButton
              icon={X}
              size={28}
              label={t("task.removeItem", { number })}
              onClick={() => form.removeListItem("checklist", index)}
            />
          </Group>
        );
      })}
      <Group>
        <AddButton variant="default" onClick={add}>
          {t("task.addItem")}
        </AddButton>
      </Group>
    </Stack>
  );
}
