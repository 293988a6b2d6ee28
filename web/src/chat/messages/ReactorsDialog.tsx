import { Modal } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Message } from "../../core/api/types";
import { Row, Rows } from "../../core/layout/Section";
import { Loaded } from "../../core/ui/states";
import { useNames, useReactors } from "./Reactions";

export default function ReactorsDialog({ message, onDone }: { message: Message; onDone(): void }) {
  const { t } = useTranslation("chat");
  const names = useNames(100);
  return (
    <Modal opened title={t("reactions.who")} onClose={onDone}>
      <Loaded query={useReactors(message)}>
        {(reactors) => (
          <Rows>
            {reactors.map((one) => (
              <Row key={one.emoji} title={`${one.emoji} ${one.count}`} detail={names(one)} />
            ))}
          </Rows>
        )}
      </Loaded>
    </Modal>
  );
}
