import { MantineProvider } from "@mantine/core";
import { ModalsProvider } from "@mantine/modals";
import { Notifications } from "@mantine/notifications";
import { QueryClientProvider } from "@tanstack/react-query";
import { Suspense } from "react";
import { queryClient } from "../api/queryClient";
import { SessionProvider } from "../session/SessionProvider";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Loading } from "../ui/states";
import { Routes } from "./Routes";
import { cssVariables, theme } from "./theme";

export function App() {
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <QueryClientProvider client={queryClient}>
        <ErrorBoundary>
          <Suspense fallback={<Loading />}>
            <SessionProvider>
              <ModalsProvider>
                <Routes />
              </ModalsProvider>
            </SessionProvider>
          </Suspense>
        </ErrorBoundary>
        <Notifications position="bottom-right" limit={3} />
      </QueryClientProvider>
    </MantineProvider>
  );
}
