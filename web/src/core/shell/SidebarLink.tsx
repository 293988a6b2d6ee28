import type { LucideIcon } from "lucide-react";
import { createElement, isValidElement, type ReactElement, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { UnreadCount } from "../ui/UnreadCount";
import classes from "./Sidebar.module.css";

interface Props {
  href: string;
  /** An icon, or an avatar. */
  icon: LucideIcon | ReactElement;
  exact?: boolean;
  unread?: number;
  /** How many of those are meant for the reader. */
  personal?: number;
  children: ReactNode;
}

export function SidebarLink({ href, icon, exact, unread = 0, personal, children }: Props) {
  const [location] = useLocation();
  const current = location === href || (!exact && location.startsWith(`${href}/`));
  return (
    <Link
      href={href}
      className={classes.link}
      aria-current={current ? "page" : undefined}
      data-unread={unread > 0}
    >
      {isValidElement(icon) ? icon : createElement(icon as LucideIcon, { size: 16 })}
      <span className={classes.text}>{children}</span>
      <UnreadCount count={unread} personal={personal} />
    </Link>
  );
}
