import i18next, { type BackendModule, type ResourceKey } from "i18next";
import { initReactI18next } from "react-i18next";

const INTERFACE_LANGUAGES = ["en", "es"];
const STORAGE_KEY = "weschedule.language";

const files = import.meta.glob<ResourceKey>("/src/**/{en,es}.json", { import: "default" });

/** A namespace is the name of a feature's folder; its strings load when a component first asks for them. */
const featureFolders: BackendModule = {
  type: "backend",
  init() {},
  read(language, namespace, done) {
    const ending = `/${namespace}/${language}.json`;
    const load = Object.entries(files).find(([file]) => file.endsWith(ending))?.[1];
    if (!load) return done(new Error(`No ${language} strings for ${namespace}`), false);
    load().then(
      (strings) => done(null, strings),
      (error) => done(error, false),
    );
  },
};

/** People may read chat in many languages; the interface falls back to English. */
function interfaceLanguage(tag: string): string {
  return INTERFACE_LANGUAGES.find((language) => language === tag.split("-")[0]) ?? "en";
}

export function setLanguage(tag: string) {
  const language = interfaceLanguage(tag);
  localStorage.setItem(STORAGE_KEY, language);
  if (language !== i18next.language) void i18next.changeLanguage(language);
}

export async function startI18n() {
  i18next.on("languageChanged", (language) => {
    document.documentElement.lang = language;
  });
  await i18next
    .use(featureFolders)
    .use(initReactI18next)
    .init({
      lng: interfaceLanguage(localStorage.getItem(STORAGE_KEY) ?? navigator.language),
      // The linter holds every language to the same keys, so no second one needs loading.
      fallbackLng: false,
      ns: "common",
      defaultNS: "common",
      // React escapes what it renders.
      interpolation: { escapeValue: false },
    });
}
