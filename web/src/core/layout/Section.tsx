import { Group, Text, Title } from "@mantine/core";
import { type ReactNode, useId } from "react";
import { Link } from "wouter";
import classes from "./Section.module.css";

interface Props {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** A titled card: the unit of the home page and of settings pages. */
export function Section({ title, description, actions, children }: Props) {
  const titleId = useId();
  return (
    <section className={classes.section} aria-labelledby={titleId}>
      <div className={classes.head}>
        <div className={classes.titles}>
          <Title order={2} id={titleId}>
            {title}
          </Title>
          {description && (
            <Text component="div" c="dimmed" size="sm" mt={2}>
              {description}
            </Text>
          )}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </div>
      {children}
    </section>
  );
}

/** A list of `<Row>`s with hairlines between them. */
export function Rows({ children }: { children: ReactNode }) {
  return <ul className={classes.rows}>{children}</ul>;
}

interface RowProps {
  /** An avatar or an icon. */
  lead?: ReactNode;
  title: ReactNode;
  /** Makes the whole row a link. Controls in it still work. */
  href?: string;
  detail?: ReactNode;
  /** Badges and controls, at the end. They wrap below on a phone. */
  children?: ReactNode;
}

export function Row({ lead, title, href, detail, children }: RowProps) {
  return (
    <li className={classes.row}>
      {lead}
      <div className={classes.titles}>
        <Text component="div" fw={500}>
          {href ? (
            <Link href={href} className={classes.link}>
              {title}
            </Link>
          ) : (
            title
          )}
        </Text>
        {detail && (
          <Text component="div" c="dimmed" size="sm">
            {detail}
          </Text>
        )}
      </div>
      {children && (
        <Group gap="xs" className={classes.end}>
          {children}
        </Group>
      )}
    </li>
  );
}
