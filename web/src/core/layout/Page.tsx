import { Anchor, Text, Title } from "@mantine/core";
import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useTitle } from "../shell/useTitle";
import classes from "./Page.module.css";

interface HeaderProps {
  title: string;
  description?: ReactNode;
  /** The page above this one, shown before the title. */
  parent?: { href: string; label: string };
  /** Where a phone's back arrow leads, if not to the parent. */
  back?: string;
  actions?: ReactNode;
  tabs?: ReactNode;
}

/** A page's title bar. It also names the browser's tab. */
export function PageHeader(props: HeaderProps) {
  const { title, description, parent, back = parent?.href, actions, tabs } = props;
  const { t } = useTranslation();
  useTitle(title);
  return (
    <div className={classes.header} data-tabs={Boolean(tabs)}>
      <div className={classes.titleRow}>
        {back && (
          <Link href={back} className={classes.back} aria-label={t("nav.back")}>
            <ChevronLeft size={22} />
          </Link>
        )}
        <div className={classes.titles}>
          {parent && (
            <Anchor component={Link} href={parent.href} className={classes.parent}>
              {parent.label}
            </Anchor>
          )}
          <Title order={1} className={classes.title}>
            {title}
          </Title>
          {description && (
            <Text component="div" c="dimmed" size="sm" truncate className={classes.description}>
              {description}
            </Text>
          )}
        </div>
        {actions && <div className={classes.actions}>{actions}</div>}
      </div>
      {tabs}
    </div>
  );
}

interface BodyProps {
  /** "narrow" suits forms and plain lists, "normal" columns and tables, "full" boards and grids. */
  width?: "narrow" | "normal" | "full";
  children: ReactNode;
}

/** The padded, scrolling part of a page. Its children are stacked with a gap. */
export function PageBody({ width = "normal", children }: BodyProps) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className={classes.body} tabIndex={0}>
      <div className={classes.content} data-width={width}>
        {children}
      </div>
    </div>
  );
}

export function Page({ width, children, ...header }: HeaderProps & BodyProps) {
  return (
    <div className={classes.page} data-width={width}>
      <PageHeader {...header} />
      <PageBody width={width}>{children}</PageBody>
    </div>
  );
}
