import i18next from "i18next";

export interface FieldError {
  field: string;
  message: string;
}

interface ErrorBody {
  message?: string;
  code?: string;
  errors?: FieldError[] | null;
}

/** A refusal by the API. `status` is 0 when the server could not be reached at all. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly fields: FieldError[];
  /** The whole reply, for errors that carry more than a sentence. */
  readonly body: unknown;

  constructor(status: number, body: ErrorBody) {
    super(body.message ?? i18next.t("errors.unexpected"));
    this.status = status;
    this.code = body.code ?? "unknown";
    this.fields = body.errors ?? [];
    this.body = body;
  }

  static async of(response: Response): Promise<ApiError> {
    // A proxy in front of the API may answer with a page of its own.
    const body: ErrorBody = await response.json().catch(() => ({}));
    // Neither a fault nor a session that could not be renewed has a cause to act on.
    const unexplained = response.status === 500 || isFailedRenewal(response);
    return new ApiError(response.status, unexplained ? { ...body, message: undefined } : body);
  }

  static unreachable(): ApiError {
    return new ApiError(0, { message: i18next.t("errors.unreachable"), code: "unreachable" });
  }
}

function isFailedRenewal({ url, status }: Response): boolean {
  return url.endsWith("/api/token") && status !== 401;
}

export function hasStatus(error: unknown, ...statuses: number[]): error is ApiError {
  return error instanceof ApiError && statuses.includes(error.status);
}

export function messageOf(error: unknown): string {
  return error instanceof ApiError ? error.message : i18next.t("errors.title");
}
