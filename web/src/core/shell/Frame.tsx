import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { Logo } from "../layout/Logo";
import { Slot } from "../plugins/Slot";
import { loginPath } from "../session/paths";
import { useSession } from "../session/useSession";
import { AccountControls } from "./AccountControls";
import classes from "./Frame.module.css";
import { MenuButton } from "./MenuButton";
import { Sidebar } from "./Sidebar";

/** The top bar and the sidebar around a signed-in page. On a phone the sidebar is a drawer. */
export function Frame({ children }: { children: ReactNode }) {
  const { t } = useTranslation();
  const [location] = useLocation();
  const [openedAt, setOpenedAt] = useState<string | null>(null);
  const close = () => setOpenedAt(null);
  const open = openedAt === location;
  if (openedAt && !open) close();
  useWindowEvent("keydown", (event) => event.key === "Escape" && close());
  useWindowEvent("resize", () => matchMedia("(min-width: 48em)").matches && close());

  return (
    <div className={classes.frame}>
      <header className={classes.bar}>
        <a href="#content" className={classes.skip}>
          {t("nav.skip")}
        </a>
        <MenuButton open={open} onClick={() => setOpenedAt(open ? null : location)} />
        <Logo />
        <div className={classes.items}>
          <Slot name="header.items" props={{}} />
        </div>
        <AccountControls />
      </header>
      <Slot name="app.background" props={{}} />
      <div className={classes.columns} data-open={open}>
        <nav className={classes.sidebar} aria-label={t("nav.main")}>
          <Sidebar />
        </nav>
        <button type="button" className={classes.scrim} aria-label={t("close")} onClick={close} />
        <main id="content" className={classes.main} inert={open}>
          <Slot name="app.banners" props={{}} />
          {children}
        </main>
      </div>
    </div>
  );
}

/** The top bar alone: for visitors, and for people whom a gate holds back. */
export function PlainFrame({ children }: { children: ReactNode }) {
  const { t } = useTranslation();
  const me = useSession();
  return (
    <div className={classes.frame}>
      <header className={classes.bar}>
        <Logo />
        <div className={classes.items} />
        {me ? (
          <AccountControls />
        ) : (
          <Button component={Link} href={loginPath()} size="xs">
            {t("signIn")}
          </Button>
        )}
      </header>
      <main className={classes.main}>{children}</main>
    </div>
  );
}
