import { api } from "../../core/api/client";
import { hasStatus, messageOf } from "../../core/api/errors";
import { type Terms, termsBody } from "./TermsFields";

export interface Outcome {
  sent: number;
  unsent: string[];
  reasons: string[];
}

/** The usernames and addresses in a pasted list, such as `@ana, Bo Li <bo@example.org>`. */
export function peopleIn(text: string): string[] {
  const entries = text.replace(/"[^"\n]*"\s*</g, "<").split(/[,;\n]/);
  const people = entries.flatMap((entry) => entry.match(/<([^>]+)>/)?.[1] ?? entry.split(/\s+/));
  return [...new Set(people.map((who) => who.replace(/^@/, "")).filter(Boolean))];
}

/** Invites each in turn. A refusal that is not about one person ends the run. */
export async function inviteAll(gid: number, people: string[], terms: Terms): Promise<Outcome> {
  const outcome: Outcome = { sent: 0, unsent: [], reasons: [] };
  for (const [position, who] of people.entries()) {
    const body = { [who.includes("@") ? "email" : "username"]: who, ...termsBody(terms) };
    try {
      await api.POST("/groups/{gid}/invitations", { params: { path: { gid } }, body });
      outcome.sent += 1;
    } catch (error) {
      const reason = messageOf(error);
      outcome.reasons.push(reason.includes(who) ? reason : `${who}: ${reason}`);
      if (!hasStatus(error, 400, 404, 409)) {
        outcome.unsent.push(...people.slice(position));
        break;
      }
      outcome.unsent.push(who);
    }
  }
  return outcome;
}
