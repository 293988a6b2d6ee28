import { Modal } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { lazy } from "react";
import { useTranslation } from "react-i18next";
import type { TopicProps } from "../../core/plugins/slots";
import { Deferred } from "../../core/ui/Deferred";
import { Loading } from "../../core/ui/states";
import { useReturnFocus } from "../../core/ui/useReturnFocus";

const PollPanel = lazy(() => import("./PollPanel"));

/** A whole poll, over the page that mentions it. */
export default function PollDialog({
  onClose,
  ...props
}: TopicProps & { id: string; onClose: () => void }) {
  const { t } = useTranslation("polls");
  const narrow = useMediaQuery("(max-width: 48em)", false, { getInitialValueInEffect: false });
  useReturnFocus();
  return (
    <Modal
      opened
      title={t("one")}
      size={1000}
      fullScreen={narrow}
      closeOnClickOutside={false}
      onClose={onClose}
    >
      <Deferred fallback={<Loading />}>
        <PollPanel {...props} />
      </Deferred>
    </Modal>
  );
}
