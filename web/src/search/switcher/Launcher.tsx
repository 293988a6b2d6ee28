import { useWindowEvent } from "@mantine/hooks";
import { Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { Deferred } from "../../core/ui/Deferred";
import { ErrorBoundary } from "../../core/ui/ErrorBoundary";
import { loadChoices, Switcher } from "./Switcher";
import classes from "./Switcher.module.css";
import { useTrail } from "./useTrail";

const APPLE = /Mac|iP/.test(navigator.platform);

/** On a keyboard without Latin letters, the key that lies where K would. */
const isK = ({ key, code }: KeyboardEvent) =>
  /^[ -~]$/.test(key) ? key.toLowerCase() === "k" : code === "KeyK";

/** The bar's way into the switcher, and its shortcut. */
export function Launcher() {
  const { t } = useTranslation();
  const [location] = useLocation();
  const trail = useTrail(location);
  const [open, setOpen] = useState(false);
  // A command's dialog lasts until it closes, or leads to another page.
  const [dialog, setDialog] = useState<ReactNode>();
  useWindowEvent("pushState", () => setDialog(null));
  useWindowEvent("popstate", () => setDialog(null));

  useWindowEvent("keydown", (event) => {
    const held = APPLE ? event.metaKey : event.ctrlKey;
    if (!held || event.shiftKey || event.altKey || !isK(event)) return;
    event.preventDefault();
    if (!event.repeat) setOpen(!open);
  });

  return (
    <>
      <a
        href="/search"
        className={classes.launcher}
        aria-label={t("search")}
        aria-haspopup="dialog"
        aria-keyshortcuts={APPLE ? "Meta+K" : "Control+K"}
        data-keys={APPLE ? "⌘K" : "Ctrl K"}
        onPointerEnter={() => loadChoices().catch(() => {})}
        onClick={(event) => {
          if (event.ctrlKey || event.metaKey) return;
          event.preventDefault();
          setOpen(true);
        }}
      >
        <Search size={17} />
        <span>{t("search")}</span>
      </a>
      {open && <Switcher trail={trail} onDialog={setDialog} onClose={() => setOpen(false)} />}
      {dialog && (
        <ErrorBoundary fallback={null}>
          <Deferred>{dialog}</Deferred>
        </ErrorBoundary>
      )}
    </>
  );
}
