import { Button, Group, Modal, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { X } from "lucide-react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Row, Rows } from "../../core/layout/Section";
import { Avatar } from "../../core/ui/Avatar";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { Loaded } from "../../core/ui/states";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import { boardParams } from "../paths";
import { collaboratorsKey, useCollaborators } from "../queries";
import { useRights } from "../rights";
import type { Board, Collaborator } from "../types";

type Right = Collaborator["accessRight"];

function useRightOptions() {
  const { t } = useTranslation("boards");
  return (["READ", "WRITE"] as const).map((value) => ({ value, label: t(`share.${value}`) }));
}

function ShareForm({ board }: { board: Board }) {
  const { t } = useTranslation(["boards", "common"]);
  const form = useForm({ initialValues: { email: "", accessRight: "READ" as Right } });
  const share = useAction({
    run: () =>
      api.POST("/v3/boards/{id}/collabs", { params: boardParams(board), body: form.getValues() }),
    refresh: [collaboratorsKey(board.id)],
    form,
    onSuccess: () => form.setFieldValue("email", ""),
  });
  return (
    <form onSubmit={form.onSubmit(() => share.mutate())}>
      <Group gap="xs" align="flex-start">
        <TextInput
          aria-label={t("share.email")}
          placeholder={t("share.email")}
          inputMode="email"
          autoCapitalize="none"
          required
          flex="1 1 180px"
          data-autofocus
          {...form.getInputProps("email")}
        />
        <NativeSelect
          aria-label={t("share.right")}
          data={useRightOptions()}
          {...form.getInputProps("accessRight")}
        />
        <Button type="submit" loading={share.isPending}>
          {t("common:add")}
        </Button>
      </Group>
    </form>
  );
}

function CollaboratorRow({ board, person }: { board: Board; person: Collaborator }) {
  const { t } = useTranslation("boards");
  const { whyNotControl } = useRights(board);
  const params = { path: { id: board.id, oid: person.oid } };
  const change = useAction({
    run: (accessRight: Right | null) =>
      accessRight
        ? api.PATCH("/v3/boards/{id}/collabs/{oid}", { params, body: { accessRight } })
        : api.DELETE("/v3/boards/{id}/collabs/{oid}", { params }),
    refresh: [collaboratorsKey(board.id)],
  });
  return (
    <Row
      lead={<Avatar name={person.name} username={person.username} />}
      title={person.name}
      detail={person.email}
    >
      <Guarded reason={whyNotControl}>
        <NativeSelect
          size="xs"
          aria-label={t("share.rightOf", { name: person.name })}
          data={useRightOptions()}
          value={(change.isPending && change.variables) || person.accessRight}
          onChange={(event) => change.mutate(event.currentTarget.value as Right)}
        />
      </Guarded>
      <Guarded reason={whyNotControl}>
        <IconButton
          icon={X}
          label={t("share.remove", { name: person.name })}
          onClick={() => change.mutate(null)}
        />
      </Guarded>
    </Row>
  );
}

export function SharingDialog({ board, onClose }: { board: Board; onClose: () => void }) {
  const { t } = useTranslation("boards");
  const collaborators = useCollaborators(board);
  useReturnFocus();
  const intro = board.groupName
    ? t("share.ofGroup", { group: board.groupName })
    : t("share.ofPerson", { username: board.owner?.username });
  return (
    <Modal opened title={t("share.title")} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          {intro}
        </Text>
        {board.can.control && <ShareForm board={board} />}
        <Loaded query={collaborators} empty={<Text size="sm">{t("share.nobody")}</Text>}>
          {(people) => (
            <Rows>
              {people.map((person) => (
                <CollaboratorRow key={person.oid} board={board} person={person} />
              ))}
            </Rows>
          )}
        </Loaded>
      </Stack>
    </Modal>
  );
}
