import { UnstyledButton } from "@mantine/core";
import { Plus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Topic } from "../../core/api/types";
import type { GroupProps } from "../../core/plugins/slots";
import classes from "../../core/shell/Sidebar.module.css";
import { Deferred } from "../../core/ui/Deferred";

const BrowseDialog = lazy(() => import("./BrowseDialog"));

/** Ends a group's topics in the sidebar, while there are some that the reader is not in. */
export function BrowseButton({ group, topics }: GroupProps & { topics: Topic[] }) {
  const { t } = useTranslation("topics");
  const [browsing, setBrowsing] = useState(false);
  const count = topics.filter(({ member }) => !member).length;
  return (
    <>
      {count > 0 && !group.archived && (
        <UnstyledButton
          className={classes.link}
          w="100%"
          c="dimmed"
          fz="sm"
          px={8}
          onClick={() => setBrowsing(true)}
        >
          <Plus size={16} />
          {t("more", { count })}
        </UnstyledButton>
      )}
      <Deferred>
        {browsing && (
          <BrowseDialog group={group} topics={topics} onClose={() => setBrowsing(false)} />
        )}
      </Deferred>
    </>
  );
}
