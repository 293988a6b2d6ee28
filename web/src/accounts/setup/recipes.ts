import type { Check } from "./queries";

type Recipes = Partial<Record<Check["subject"], string[]>>;

const EVERYWHERE: Recipes = {
  signup: ["WESCHEDULE_SIGNUP=invitation"],
};

const ONE_MACHINE: Recipes = {
  address: [
    "WESCHEDULE_URL=https://team.example.org",
    "WESCHEDULE_HOST=0.0.0.0",
    "WESCHEDULE_PORT=443",
    "WESCHEDULE_TLS_CERT=fullchain.pem",
    "WESCHEDULE_TLS_KEY=privkey.pem",
  ],
  mail: [
    "WESCHEDULE_MAIL_FROM=club@example.org",
    "WESCHEDULE_SMTP_HOST=smtp.example.org",
    "WESCHEDULE_SMTP_USERNAME=club",
    "WESCHEDULE_SMTP_PASSWORD=…",
  ],
  backups: ["WESCHEDULE_BACKUP_FOLDER=/mnt/backups/weschedule"],
  translation: ["WESCHEDULE_TRANSLATOR=azure", "WESCHEDULE_TRANSLATOR_KEY=…"],
};

const AWS: Recipes = {
  address: ["WESCHEDULE_URL=https://team.example.org"],
  mail: ["WESCHEDULE_MAIL=ses", "WESCHEDULE_MAIL_FROM=club@example.org"],
  translation: ["WESCHEDULE_TRANSLATOR=amazon"],
};

/** The settings that set a subject up, in the form that the stage's file or a shell takes. */
export function recipe(subject: Check["subject"], onAws: boolean): string | undefined {
  const settings = (onAws ? AWS : ONE_MACHINE)[subject] ?? EVERYWHERE[subject];
  return settings?.map((setting) => (onAws ? setting : `export ${setting}`)).join("\n");
}
