import { Component, type ReactNode } from "react";
import { ErrorState } from "./states";

interface Props {
  children: ReactNode;
  fallback?: ReactNode;
}

/** Keeps a failure to one part of the page. Reloading mends the usual cause: a newer release. */
export class ErrorBoundary extends Component<Props, { error?: unknown }> {
  state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  render() {
    const { children, fallback } = this.props;
    if (!this.state.error) return children;
    if (fallback !== undefined) return fallback;
    return <ErrorState error={this.state.error} retry={() => location.reload()} />;
  }
}
