import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { LabelText } from "../i18n/Label";
import { Deferred } from "../ui/Deferred";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Loading, NotFound } from "../ui/states";
import type { Tab } from "./slots";
import classes from "./Tabs.module.css";

interface BarProps {
  tabs: Pick<Tab, "path" | "label" | "icon">[];
  /** The address below which the tabs' paths lie. */
  base: string;
  current: string;
}

/** On a phone the bar scrolls, and the current tab may lie beyond its edge. */
function reveal(tab: HTMLElement | null) {
  const bar = tab?.parentElement;
  if (bar) bar.scrollLeft = tab.offsetLeft - (bar.clientWidth - tab.offsetWidth) / 2;
}

/** Tabs that are pages: each has an address, so they are links. */
export function TabBar({ tabs, base, current }: BarProps) {
  const { t } = useTranslation();
  return (
    <nav className={classes.bar} aria-label={t("nav.sections")}>
      {/* The labels appear together, so that `reveal` measures the final widths. */}
      <Deferred>
        {tabs.map(({ path, label, icon: Icon }) => (
          <Link
            key={path}
            ref={path === current ? reveal : undefined}
            href={path ? `${base}/${path}` : base}
            className={classes.tab}
            aria-current={path === current ? "page" : undefined}
          >
            {Icon && <Icon size={15} />}
            <LabelText of={label} />
          </Link>
        ))}
      </Deferred>
    </nav>
  );
}

interface PanelProps<Props> {
  tabs: Tab<Props>[];
  current: string;
  props: Props;
}

export function TabPanel<Props extends object>({ tabs, current, props }: PanelProps<Props>) {
  const tab = tabs.find(({ path }) => path === current);
  if (!tab) return <NotFound />;
  return (
    <ErrorBoundary key={current}>
      <Deferred fallback={<Loading />}>
        <tab.component {...props} />
      </Deferred>
    </ErrorBoundary>
  );
}
