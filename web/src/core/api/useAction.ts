import { type QueryKey, useMutation, useQueryClient } from "@tanstack/react-query";
import { toast } from "../ui/toast";
import { ApiError } from "./errors";

interface Form {
  getValues(): object;
  setErrors(errors: Record<string, string>): void;
}

interface Options<Input, Output> {
  run: (input: Input) => Promise<Output>;
  /** Queries to read again, by key prefix. The action stays pending until they are fresh. */
  refresh?: QueryKey[];
  /** A Mantine form whose fields are named as the API's; their errors appear beside them. */
  form?: Form;
  /** A sentence to show on success, where the result is not visible by itself. */
  success?: string;
  onSuccess?: (output: Output, input: Input) => void;
  /** Replaces the default handling of errors. */
  onError?: (error: Error, input: Input) => void;
}

/** Shows an error beside the fields that it names, and otherwise as a toast. */
export function showError(error: unknown, form?: Form) {
  const values = form?.getValues() ?? {};
  const all = error instanceof ApiError ? error.fields : [];
  const known = all.filter(({ field }) => field in values);
  form?.setErrors(Object.fromEntries(known.map(({ field, message }) => [field, message])));
  if (known.length === 0 || known.length < all.length) toast.error(error);
}

/** A write to the API, with the usual feedback. Returns a TanStack mutation. */
export function useAction<Input = void, Output = unknown>(options: Options<Input, Output>) {
  const queryClient = useQueryClient();
  const { run, refresh = [], form, success, onSuccess, onError } = options;
  return useMutation({
    mutationFn: (input: Input) => run(input),
    onSuccess: async (output, input) => {
      await Promise.all(refresh.map((queryKey) => queryClient.invalidateQueries({ queryKey })));
      if (success) toast.success(success);
      onSuccess?.(output, input);
    },
    onError: onError ?? ((error) => showError(error, form)),
  });
}
