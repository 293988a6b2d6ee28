import { Button, Center, Loader, Text } from "@mantine/core";
import { CircleAlert, Compass, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { hasStatus, messageOf } from "../api/errors";
import classes from "./states.module.css";

export function Loading() {
  const { t } = useTranslation();
  return (
    <Center className={classes.loading} role="status" aria-label={t("loading")}>
      <Loader size="sm" />
    </Center>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** A sentence on what to do about it. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Icon, title, children, action }: EmptyProps) {
  return (
    <div className={classes.empty}>
      <span className={classes.icon}>
        <Icon size={22} />
      </span>
      <Text fw={600}>{title}</Text>
      {children && (
        <Text component="div" c="dimmed" size="sm" maw={400}>
          {children}
        </Text>
      )}
      {action && <div className={classes.action}>{action}</div>}
    </div>
  );
}

export function ErrorState({ error, retry }: { error: unknown; retry?: () => void }) {
  const { t } = useTranslation();
  if (hasStatus(error, 404)) return <NotFound>{error.message}</NotFound>;
  const forbidden = hasStatus(error, 403);
  const again = retry && !forbidden && (
    <Button variant="default" onClick={() => retry()}>
      {t("retry")}
    </Button>
  );
  return (
    <div role="alert">
      <Empty
        icon={CircleAlert}
        title={t(forbidden ? "errors.forbidden" : "errors.load")}
        action={again}
      >
        {messageOf(error)}
      </Empty>
    </div>
  );
}

export function NotFound({ children }: { children?: ReactNode }) {
  const { t } = useTranslation();
  const home = (
    <Button component={Link} href="/" variant="default">
      {t("notFound.home")}
    </Button>
  );
  return (
    <Empty icon={Compass} title={t("notFound.title")} action={home}>
      {children ?? t("notFound.text")}
    </Empty>
  );
}

interface LoadedProps<T> {
  query: { data: T | undefined; error: unknown; refetch: () => unknown };
  /** Shown in place of a list that has no items. */
  empty?: ReactNode;
  children: (data: T) => ReactNode;
}

/** A query's loading, error and empty states. A failed poll keeps what is shown, unless access is gone. */
export function Loaded<T>({ query, empty, children }: LoadedProps<T>) {
  const { data, error, refetch } = query;
  if (error && (data === undefined || hasStatus(error, 403, 404))) {
    return <ErrorState error={error} retry={refetch} />;
  }
  if (data === undefined) return <Loading />;
  if (empty && Array.isArray(data) && data.length === 0) return empty;
  return children(data);
}

interface LoadMoreProps {
  query: { hasNextPage: boolean; isFetchingNextPage: boolean; fetchNextPage: () => unknown };
}

export function LoadMore({ query }: LoadMoreProps) {
  const { t } = useTranslation();
  if (!query.hasNextPage) return null;
  return (
    <Center mt="md">
      <Button
        variant="default"
        loading={query.isFetchingNextPage}
        onClick={() => query.fetchNextPage()}
      >
        {t("loadMore")}
      </Button>
    </Center>
  );
}
