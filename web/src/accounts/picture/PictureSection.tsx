import { Button, Group } from "@mantine/core";
import { lazy, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { Section } from "../../core/layout/Section";
import { usePicture } from "../../core/people/usePicture";
import { useMe } from "../../core/session/useSession";
import { Avatar } from "../../core/ui/Avatar";
import { Deferred } from "../../core/ui/Deferred";
import { toast } from "../../core/ui/toast";
import { FileInput } from "../../core/uploads/AttachButton";
import { decoded } from "./canvas";
import { usePictureWrites } from "./queries";

const CropDialog = lazy(() => import("./CropDialog"));

export function PictureSection() {
  const { t } = useTranslation("picture");
  const { name, username } = useMe();
  const hasPicture = usePicture(username) !== null;
  const { remove } = usePictureWrites(username);
  const input = useRef<HTMLInputElement>(null);
  const [chosen, setChosen] = useState<HTMLCanvasElement>();

  function choose([file]: File[]) {
    if (file)
      decoded(file).then(setChosen, () => toast.error(t("unreadable", { name: file.name })));
  }

  return (
    <Section title={t("title")} description={t("hint")}>
      <Group gap="sm">
        <Avatar name={name} username={username} size={72} />
        <FileInput ref={input} accept="image/*" onFiles={choose} />
        <Button variant="default" size="xs" onClick={() => input.current?.click()}>
          {t("choose")}
        </Button>
        {hasPicture && (
          <Button
            variant="default"
            size="xs"
            loading={remove.isPending}
            onClick={() => remove.mutate()}
          >
            {t("remove")}
          </Button>
        )}
      </Group>
      <Deferred>
        {chosen && <CropDialog picture={chosen} onClose={() => setChosen(undefined)} />}
      </Deferred>
    </Section>
  );
}
