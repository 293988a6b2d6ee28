import { Deferred } from "../ui/Deferred";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { useSlot } from "./registry";
import type { Fill, PropsOf, SlotName } from "./slots";

interface Props<Name extends SlotName> {
  name: Name;
  props: PropsOf<Name>;
}

/** Renders what features put in a slot. Each loads, and fails, apart from the others. */
export function Slot<Name extends SlotName>({ name, props }: Props<Name>) {
  const fills = useSlot(name, props) as unknown as (Fill & { key: string })[];
  return fills.map(({ key, component: Component }) => (
    <ErrorBoundary key={key} fallback={null}>
      <Deferred>
        <Component {...(props as object)} />
      </Deferred>
    </ErrorBoundary>
  ));
}
