import { Button, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { Maximize2, QrCode, Share2 } from "lucide-react";
import { QRCodeSVG } from "qrcode.react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { CopyButton } from "../../core/ui/CopyButton";
import { Loaded } from "../../core/ui/states";
import { isLoopback } from "./address";
import classes from "./InviteDialog.module.css";
import { type JoinLink, useLinkAddress } from "./queries";
import type { WayProps } from "./Way";

function Code({ address }: { address: string }) {
  const { t } = useTranslation("invitations");
  return (
    <QRCodeSVG className={classes.code} value={address} marginSize={4} title={t("links.code")} />
  );
}

interface NoCodeProps {
  title: string;
  text: string;
  children?: ReactNode;
}

/** Stands in a link's place while there is none to show. */
export function NoCode({ title, text, children }: NoCodeProps) {
  return (
    <div className={classes.link}>
      <div className={classes.blank}>
        <QrCode size={56} strokeWidth={1.25} />
      </div>
      <Stack gap={6}>
        <Text fw={600}>{title}</Text>
        <Text size="sm" c="dimmed">
          {text}
        </Text>
        {children && <Group mt={6}>{children}</Group>}
      </Stack>
    </div>
  );
}

interface ProjectedProps {
  title: string;
  address: string;
  onClose: () => void;
}

/** Fills the screen, for a room full of phones. */
function Projected({ title, address, onClose }: ProjectedProps) {
  const { t } = useTranslation("invitations");
  return (
    <Modal opened fullScreen radius={0} title={t("links.scan")} onClose={onClose}>
      <div className={classes.projected}>
        <h3>{title}</h3>
        <Code address={address} />
        <Text c="dimmed">{address}</Text>
      </div>
    </Modal>
  );
}

/** A join link's QR code and address, with the ways to pass it on. */
export function SharedLink({ group, link, show }: Omit<WayProps, "onClose"> & { link: JoinLink }) {
  const { t } = useTranslation("invitations");
  const title = t("join.title", { group: group.name });
  const shared = (address: string) => (
    <div className={classes.link}>
      <Code address={address} />
      <Stack gap="xs">
        <div>
          <Text fw={600}>{link.label ?? t("links.share")}</Text>
          <Text size="sm" c="dimmed">
            {t("links.description")}
          </Text>
        </div>
        <TextInput
          aria-label={t("links.address")}
          description={isLoopback(address) && t("links.local")}
          value={address}
          readOnly
          onFocus={(event) => event.currentTarget.select()}
        />
        <Group gap="xs" className={classes.buttons}>
          <CopyButton value={address}>{t("links.copy")}</CopyButton>
          {"share" in navigator && (
            <Button
              variant="default"
              leftSection={<Share2 size={15} />}
              // Closing the device's sheet without choosing is reported as an error.
              onClick={() => navigator.share({ title, url: address }).catch(() => {})}
            >
              {t("links.send")}
            </Button>
          )}
          <Button
            variant="default"
            leftSection={<Maximize2 size={15} />}
            onClick={() =>
              show(<Projected title={title} address={address} onClose={() => show(null)} />)
            }
          >
            {t("links.large")}
          </Button>
        </Group>
      </Stack>
    </div>
  );
  return (
    <Loaded query={useLinkAddress(link)}>
      {(address) =>
        address ? shared(address) : <NoCode title={t("links.old")} text={t("links.oldHint")} />
      }
    </Loaded>
  );
}
