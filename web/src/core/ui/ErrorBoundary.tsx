import { Component, type ReactNode } from "react";
import { isTransient } from "../api/queryClient";
import { probe, reachable } from "../api/reachability";
import { ErrorState } from "./states";

interface Props {
  children: ReactNode;
  fallback?: ReactNode;
}

/** Keeps a failure to one part of the page. Reloading mends the usual cause: a newer release. */
export class ErrorBoundary extends Component<Props, { error?: unknown }> {
  state: { error?: unknown } = {};
  private stopWaiting?: () => void;

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  /** Code that could not be fetched stays failed until a reload, so one follows the outage. */
  componentDidCatch(error: unknown) {
    if (this.props.fallback !== undefined) return;
    this.stopWaiting ??= reachable.subscribe(() => reachable.get() && location.reload());
    if (isTransient(error)) reachable.set(false);
    else void probe();
  }

  componentWillUnmount() {
    this.stopWaiting?.();
  }

  render() {
    const { children, fallback } = this.props;
    if (!this.state.error) return children;
    if (fallback !== undefined) return fallback;
    return <ErrorState error={this.state.error} retry={() => location.reload()} />;
  }
}
