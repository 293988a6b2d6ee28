import { useMediaQuery } from "@mantine/hooks";

/** Whether the window is as narrow as a phone, by the measure that the style sheets use. */
export function usePhone(): boolean {
  return useMediaQuery("(max-width: 47.99em)", false, { getInitialValueInEffect: false });
}
