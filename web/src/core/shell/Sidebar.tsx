import { Label } from "../i18n/Label";
import { useSlot } from "../plugins/registry";
import { Slot } from "../plugins/Slot";
import { SidebarLink } from "./SidebarLink";

export function Sidebar() {
  const links = useSlot("sidebar.links", {});
  return (
    <>
      {links.map(({ key, href, icon, label, exact }) => (
        <SidebarLink key={key} href={href} icon={icon} exact={exact}>
          <Label of={label} />
        </SidebarLink>
      ))}
      <Slot name="sidebar.sections" props={{}} />
    </>
  );
}
