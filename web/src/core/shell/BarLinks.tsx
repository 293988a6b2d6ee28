import { Link, useLocation } from "wouter";
import { Label } from "../i18n/Label";
import { useSlot } from "../plugins/registry";

/** Where a phone's bottom bar leads. */
export function BarLinks() {
  const [location] = useLocation();
  return useSlot("bar.links", {}).map(({ key, href, covers, label, icon: Icon, badge: Badge }) => (
    <Link
      key={key}
      href={href}
      aria-current={location === href || covers?.test(location) ? "page" : undefined}
    >
      <Icon />
      <span>
        <Label of={label} />
      </span>
      {Badge && <Badge />}
    </Link>
  ));
}
