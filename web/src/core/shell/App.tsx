import { MantineProvider } from "@mantine/core";
import { QueryClientProvider } from "@tanstack/react-query";
import { queryClient } from "../api/queryClient";
import { LiveConnection } from "../live/LiveConnection";
import { OfflineNotice } from "../live/OfflineNotice";
import { SessionProvider } from "../session/SessionProvider";
import { Deferred } from "../ui/Deferred";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Loading } from "../ui/states";
import { Overlays } from "./Overlays";
import { Routes } from "./Routes";
import { cssVariables, theme } from "./theme";

export function App() {
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <QueryClientProvider client={queryClient}>
        <ErrorBoundary>
          <Deferred fallback={<Loading />}>
            <SessionProvider>
              <Routes />
              <Overlays />
              <LiveConnection />
            </SessionProvider>
          </Deferred>
        </ErrorBoundary>
        <OfflineNotice />
      </QueryClientProvider>
    </MantineProvider>
  );
}
