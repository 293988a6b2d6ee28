export interface TimeWindow {
  after: string;
  before: string;
}

export const DAY = 86_400_000;
