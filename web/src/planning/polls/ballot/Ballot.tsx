import { GridBallot } from "./GridBallot";
import { ListBallot } from "./ListBallot";
import type { BallotProps } from "./types";

export function Ballot(props: BallotProps) {
  return props.poll.step ? <GridBallot {...props} /> : <ListBallot {...props} />;
}
