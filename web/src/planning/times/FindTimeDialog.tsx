import { Box, Flex, Modal } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useLocalStorage, useMediaQuery } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { USUALLY } from "../../calendar/event/draft";
import type { Outcomes } from "../../calendar/event/EventDialogs";
import { AFTER_A_CHANGE, createEvent } from "../../calendar/queries";
import { showError, useAction } from "../../core/api/useAction";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { Loaded } from "../../core/ui/states";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import NewPollDialog from "../polls/organising/NewPollDialog";
import { DAYTIME } from "./HoursFields";
import { Results } from "./Results";
import { SearchFields, searchFor, type Wish } from "./SearchFields";
import { type Proposal, useFreeTimes } from "./useFreeTimes";

const PROPOSALS = 8;

export function FindTimeDialog({ onClose, onSaved, ...place }: TopicProps & Outcomes) {
  const { t } = useTranslation("planning");
  const dates = useDates();
  const narrow = useMediaQuery("(max-width: 48em)", false, { getInitialValueInEffect: false });
  const [polling, setPolling] = useState(false);
  // A club that meets in the evening does so every time.
  const [hours, rememberHours] = useLocalStorage({
    key: `find.hours.${place.group.gid}`,
    defaultValue: DAYTIME,
    getInitialValueInEffect: false,
  });
  const form = useForm<Wish>({
    initialValues: {
      name: t("find.meeting"),
      duration: 60,
      from: dates.dayKey(Date.now()),
      within: "7",
      hours,
      required: [],
      optional: [],
      busy: "0",
      working_hours: true,
      room: false,
    },
    onValuesChange: (wish) => rememberHours(wish.hours),
  });
  useReturnFocus();

  const { name, duration } = form.values;
  const search = searchFor(form.values, dates);
  const found = useFreeTimes(place, search && { ...search, heat: true, limit: PROPOSALS });
  const create = useAction({
    run: (slot: Proposal) =>
      createEvent(place, slot.time, { ...USUALLY, name, duration, room: slot.rooms[0]?.room }),
    refresh: AFTER_A_CHANGE,
    onSuccess: onSaved,
    onError(error) {
      showError(error, form);
      found.refetch();
    },
  });

  if (polling) {
    const options = found.data?.slots.map(({ time }) => time) ?? [];
    const draft = { title: name, duration, hours, ...(options.length > 0 && { options }) };
    return <NewPollDialog {...place} draft={draft} onClose={() => setPolling(false)} />;
  }
  return (
    <Modal opened title={t("find.title")} size={1040} fullScreen={narrow} onClose={onClose}>
      <Flex direction={{ base: "column", sm: "row" }} gap="xl" align={{ sm: "flex-start" }}>
        <Box w={{ sm: 320 }} flex="none" pos={{ sm: "sticky" }} top={64}>
          <SearchFields {...place} form={form} />
        </Box>
        <Box flex={1} miw={0} aria-busy={found.isPlaceholderData}>
          {search && (
            <Loaded query={found}>
              {(times) => (
                <Results
                  {...place}
                  search={search}
                  found={times}
                  pending={create.isPending ? create.variables : undefined}
                  onChoose={create.mutate}
                  onPoll={() => setPolling(true)}
                />
              )}
            </Loaded>
          )}
        </Box>
      </Flex>
    </Modal>
  );
}
