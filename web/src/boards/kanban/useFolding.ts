import { useLocalStorage } from "@mantine/hooks";
import type { BoardState, Status } from "../types";

/** Which columns are folded on this device. Until one chooses, the first is if it is empty. */
export function useFolding({ board, tasks }: BoardState) {
  const [chosen, setChosen] = useLocalStorage<Record<string, boolean>>({
    key: `weschedule.folded.${board.id}`,
    defaultValue: {},
    getInitialValueInEffect: false,
  });
  const isEmpty = ({ id }: Status) => !tasks.some((one) => one.status.id === id && !one.archived);
  const byItself = (status: Status) => status.position === 0 && isEmpty(status);
  return {
    isFolded: (status: Status) => chosen[status.id] ?? byItself(status),
    fold(status: Status, folded: boolean) {
      const { [status.id]: _, ...others } = chosen;
      // Where the choice is what would happen anyway, the column goes on following its cards.
      setChosen(folded === byItself(status) ? others : { ...others, [status.id]: folded });
    },
  };
}
