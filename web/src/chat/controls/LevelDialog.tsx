import { Modal, Radio, Stack } from "@mantine/core";
import { useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Loaded } from "../../core/ui/states";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { type Address, route } from "../chat";
import { noteRead, placeQuery } from "../place";
import { LEVELS } from "./levels";

interface Props {
  chat: Address;
  onClose: () => void;
  children: ReactNode;
}

export default function LevelDialog({ chat, onClose, children }: Props) {
  const { t } = useTranslation("chat");
  const client = useQueryClient();
  const place = useQuery({ ...placeQuery(chat), staleTime: 0 });
  const params = { path: { cid: chat.cid } };
  const choose = useAction({
    run: (level: Schemas["Level"]) =>
      body(api.PUT(route(chat, "/place"), { params, body: { level } })),
    onSuccess(saved) {
      client.setQueryData(placeQuery(chat).queryKey, saved);
      noteRead(client);
    },
  });
  useReturnFocus();
  return (
    <Modal opened title={t("level.title")} onClose={onClose}>
      <Loaded query={place}>
        {({ level }) => (
          <Radio.Group
            aria-label={t("level.title")}
            value={choose.isPending ? choose.variables : level}
            onChange={choose.mutate}
          >
            <Stack gap="sm">
              {LEVELS.map((one) => (
                <Radio
                  key={one}
                  value={one}
                  label={t(`level.${one}.name`)}
                  description={t(`level.${one}.text`)}
                />
              ))}
            </Stack>
          </Radio.Group>
        )}
      </Loaded>
      {children}
    </Modal>
  );
}
