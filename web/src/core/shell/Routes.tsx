import { matchRoute, Redirect, Route, useLocation, useRouter } from "wouter";
import type { FeatureRoute } from "../plugins/feature";
import { routes, useSlot } from "../plugins/registry";
import { loginPath } from "../session/paths";
import { useSession } from "../session/useSession";
import { Deferred } from "../ui/Deferred";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Loading, NotFound } from "../ui/states";
import { Frame, PlainFrame } from "./Frame";

const NOT_FOUND: FeatureRoute = { path: "*", component: NotFound };

const fixedSegments = ({ path }: FeatureRoute) => path.match(/\/[^:*/]/g)?.length ?? 0;

// Features are found in no useful order, so the more specific of two patterns goes first.
const bySpecificity = routes.toSorted((a, b) => fixedSegments(b) - fixedSegments(a));

function Screen({ path, component: Component }: FeatureRoute) {
  return (
    <ErrorBoundary key={path}>
      <Deferred fallback={<Loading />}>
        <Route path={path}>
          <Component />
        </Route>
      </Deferred>
    </ErrorBoundary>
  );
}

export function Routes() {
  const { parser } = useRouter();
  const [location] = useLocation();
  const me = useSession();
  const [gate] = useSlot("app.gates", {});
  const route =
    bySpecificity.find(({ path }) => matchRoute(parser, path, location)[0]) ?? NOT_FOUND;
  const screen = <Screen {...route} />;

  if (route.access === "public") return screen;
  if (!me && route.access === "either") return <PlainFrame>{screen}</PlainFrame>;
  if (!me) return <Redirect href={loginPath()} replace />;
  if (gate) {
    return (
      <PlainFrame>
        <Screen path="*" component={gate.component} />
      </PlainFrame>
    );
  }
  return <Frame key={me.oid}>{screen}</Frame>;
}
