import { Button, Group, Loader, SegmentedControl, Title } from "@mantine/core";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import classes from "./Calendar.module.css";
import { type CalendarView, fitted, VIEWS, type ViewName } from "./useCalendarView";

interface Props {
  view: CalendarView;
  loading: boolean;
  children?: ReactNode;
}

export function Toolbar({ view, loading, children }: Props) {
  const { t } = useTranslation(["calendar", "common"]);
  const calendar = () => view.ref.current?.getApi();
  const names = (Object.keys(VIEWS) as ViewName[]).filter(
    (name) => name === view.name || name === fitted(name),
  );
  return (
    <div className={classes.toolbar}>
      <Group gap={4} wrap="nowrap" className={classes.turning}>
        <Button variant="default" size="xs" onClick={() => calendar()?.today()}>
          {t("view.today")}
        </Button>
        <IconButton
          icon={ChevronLeft}
          label={t("view.earlier")}
          onClick={() => calendar()?.prev()}
        />
        <IconButton
          icon={ChevronRight}
          label={t("view.later")}
          onClick={() => calendar()?.next()}
        />
        <Title order={2} className={classes.title} aria-live="polite">
          {view.title}
        </Title>
        {loading && <Loader size={14} ml={6} role="status" aria-label={t("common:loading")} />}
      </Group>
      {!view.fixed && (
        <SegmentedControl
          size="xs"
          aria-label={t("view.label")}
          value={view.name}
          onChange={(name) => view.change(name as ViewName)}
          data={names.map((value) => ({ value, label: t(`view.${value}`) }))}
        />
      )}
      {children}
    </div>
  );
}
