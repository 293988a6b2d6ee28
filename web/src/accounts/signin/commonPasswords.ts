import { queryOptions } from "@tanstack/react-query";
import i18next from "i18next";
import { api, body } from "../../core/api/client";
import { ApiError } from "../../core/api/errors";
import { queryClient } from "../../core/api/queryClient";

export const commonPasswordsQuery = queryOptions({
  queryKey: ["common-passwords"],
  queryFn: async () => new Set(await body(api.GET("/auth/common-passwords"))),
  staleTime: Number.POSITIVE_INFINITY,
});

/** Call before sending what a `NewPasswordField` holds. It refuses as the API would. */
export async function refuseIfCommon(password: string) {
  const common = await queryClient.fetchQuery(commonPasswordsQuery);
  if (common.has(password.toLowerCase())) {
    const message = i18next.t("signin:commonPassword");
    throw new ApiError(400, { message, errors: [{ field: "password", message }] });
  }
}
