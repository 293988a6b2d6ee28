import { Anchor } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import classes from "./Overview.module.css";

interface Props {
  lead: ReactNode;
  main: ReactNode;
  aside: ReactNode;
}

/** `lead` stands over `main`, with `aside` beside both. In one column, `aside` comes between. */
export function Columns({ lead, main, aside }: Props) {
  return (
    <div className={classes.frame}>
      <div className={classes.columns}>
        <div className={classes.lead}>{lead}</div>
        <div className={classes.aside}>{aside}</div>
        <div className={classes.main}>{main}</div>
      </div>
    </div>
  );
}

/** From a section to the page that has all of its kind. */
export function Onward({ href, children }: { href: string; children: ReactNode }) {
  return (
    <Anchor component={Link} href={href} size="sm">
      {children}
    </Anchor>
  );
}

/** The first few of a list, and a button that shows the rest. */
export function useFirst<T>(all: T[], count: number): [shown: T[], more: ReactNode] {
  const { t } = useTranslation("home");
  const [whole, setWhole] = useState(false);
  if (whole || all.length <= count) return [all, null];
  const more = (
    <Anchor component="button" size="sm" className={classes.more} onClick={() => setWhole(true)}>
      {t("more", { number: all.length - count })}
    </Anchor>
  );
  return [all.slice(0, count), more];
}
