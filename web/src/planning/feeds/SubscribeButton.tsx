import { Anchor, Button, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { Rss } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { CopyButton } from "../../core/ui/CopyButton";
import { useReturnFocus } from "../../core/ui/useReturnFocus";

interface Props {
  feed: Schemas["NewFeed"];
}

function IssuedLink({ url }: { url: string }) {
  const { t } = useTranslation("planning");
  const address = new URL(url, location.origin).href;
  return (
    <>
      <TextInput
        label={t("feeds.address")}
        description={t("feeds.once")}
        readOnly
        value={address}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <Group justify="flex-end" gap="xs">
        <Button component="a" variant="default" href={address.replace(/^https?:/, "webcal:")}>
          {t("feeds.open")}
        </Button>
        <CopyButton value={address} />
      </Group>
    </>
  );
}

function SubscribeDialog({ feed, onClose }: Props & { onClose: () => void }) {
  const { t } = useTranslation("planning");
  const create = useAction({
    run: () => body(api.POST("/feeds", { body: feed })),
    refresh: [["feeds"]],
  });
  useReturnFocus();
  return (
    <Modal opened title={t("feeds.dialog")} onClose={onClose} closeOnClickOutside={!create.data}>
      <Stack gap="sm">
        <Text>{t(`feeds.about.${feed.kind ?? "person"}`)}</Text>
        <Text c="dimmed" size="sm">
          {t("feeds.secret")}{" "}
          <Anchor
            component={Link}
            href="/account/calendar"
            inherit
            underline="always"
            onClick={onClose}
          >
            {t("feeds.manage")}
          </Anchor>
        </Text>
        {create.data ? (
          <IssuedLink url={create.data.url} />
        ) : (
          <Button loading={create.isPending} onClick={() => create.mutate()} ml="auto">
            {t("feeds.create")}
          </Button>
        )}
      </Stack>
    </Modal>
  );
}

export function SubscribeButton({ feed }: Props) {
  const { t } = useTranslation("planning");
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Button
        size="xs"
        variant="default"
        leftSection={<Rss size={14} />}
        onClick={() => setOpened(true)}
      >
        {t("feeds.subscribe")}
      </Button>
      {opened && <SubscribeDialog feed={feed} onClose={() => setOpened(false)} />}
    </>
  );
}
