import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { Menu, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { Logo } from "../layout/Logo";
import { Slot } from "../plugins/Slot";
import { loginPath } from "../session/paths";
import { useSession } from "../session/useSession";
import { IconButton } from "../ui/IconButton";
import { AccountControls } from "./AccountControls";
import { BarLinks } from "./BarLinks";
import classes from "./Frame.module.css";
import { Sidebar } from "./Sidebar";
import { useKeyboard } from "./useKeyboard";
import { usePhone } from "./usePhone";

/**
 * The bar and the sidebar around a signed-in page. On a phone the bar lies at the bottom, and the
 * sidebar is a drawer that holds the account too.
 */
export function Frame({ children }: { children: ReactNode }) {
  const { t } = useTranslation();
  const [location] = useLocation();
  const phone = usePhone();
  const [openedAt, setOpenedAt] = useState<string | null>(null);
  const close = () => setOpenedAt(null);
  const open = phone && openedAt === location;
  if (openedAt && !open) close();
  useWindowEvent("keydown", (event) => event.key === "Escape" && close());

  return (
    <div className={classes.frame} data-keyboard={useKeyboard()}>
      <header className={`${classes.bar} ${classes.docked}`}>
        <a href="#content" className={classes.skip}>
          {t("nav.skip")}
        </a>
        {!phone && <Logo />}
        <nav className={classes.items} aria-label={t("nav.bar")}>
          {phone && <BarLinks />}
          <Slot name="header.items" props={{}} />
        </nav>
        {phone ? (
          <IconButton
            icon={open ? X : Menu}
            label={t("nav.menu")}
            size={44}
            className={classes.menu}
            aria-expanded={open}
            onClick={() => setOpenedAt(open ? null : location)}
          />
        ) : (
          <AccountControls />
        )}
      </header>
      <Slot name="app.background" props={{}} />
      <div className={classes.columns} data-open={open}>
        <nav className={classes.sidebar} aria-label={t("nav.main")}>
          {phone && (
            <div className={classes.account}>
              <AccountControls stacked />
            </div>
          )}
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
