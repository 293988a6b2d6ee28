import { Modal } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Topic } from "../../core/api/types";
import { Rows } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { TopicRow } from "./TopicRow";

interface Props extends GroupProps {
  topics: Topic[];
  onClose: () => void;
}

export default function BrowseDialog({ group, topics, onClose }: Props) {
  const { t } = useTranslation("topics");
  // A topic stays in the list once it is joined, so that no row moves under the pointer.
  const [joined] = useState(() => topics.filter(({ member }) => member).map(({ id }) => id));
  useReturnFocus();
  return (
    <Modal
      opened
      title={t("browse", { group: group.name })}
      onClose={onClose}
      onClick={({ target }) => target instanceof HTMLAnchorElement && onClose()}
    >
      <Rows>
        {topics
          .filter(({ id }) => !joined.includes(id))
          .map((topic) => (
            <TopicRow key={topic.id} group={group} topic={topic} />
          ))}
      </Rows>
    </Modal>
  );
}
