import { Group, NativeSelect, Text } from "@mantine/core";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import { PAGE_SIZES, type Paging } from "./useSearchPages";

/** Shows nothing while everything fits on the smallest page. */
export function Pager({ size, setSize, number, back, on }: Paging) {
  const { t } = useTranslation("admin");
  if (size === PAGE_SIZES[0] && !back && !on) return null;
  const sizes = PAGE_SIZES.map((n) => ({ value: String(n), label: t("pager.perPage", { n }) }));
  return (
    <Group justify="space-between">
      <NativeSelect
        size="xs"
        aria-label={t("pager.size")}
        data={sizes}
        value={size}
        onChange={(event) => setSize(Number(event.currentTarget.value))}
      />
      <Group gap={4}>
        <IconButton icon={ChevronLeft} label={t("pager.back")} disabled={!back} onClick={back} />
        <Text size="sm" aria-live="polite">
          {t("pager.page", { number })}
        </Text>
        <IconButton icon={ChevronRight} label={t("pager.on")} disabled={!on} onClick={on} />
      </Group>
    </Group>
  );
}
