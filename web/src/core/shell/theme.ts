import { type CSSVariablesResolver, createTheme, DEFAULT_THEME } from "@mantine/core";
import i18next from "i18next";
import { filterOptions } from "../text/filterOptions";

const closeButtonProps = {
  get "aria-label"() {
    return i18next.t("close");
  },
};

const searching = { defaultProps: { filter: filterOptions } };

export const theme = createTheme({
  primaryColor: "brand",
  primaryShade: 8,
  autoContrast: true,
  luminanceThreshold: 0.183,
  colors: {
    // biome-ignore format: a palette reads best as one row
    brand: ["#f1f3fe", "#e3e7fc", "#c7cdf7", "#aab3f3", "#97a2f0", "#7683e4", "#6270dc", "#5462d4", "#4553c7", "#3641a3"],
    // biome-ignore format: a palette reads best as one row
    dark: ["#e3e5ea", "#bcc0ca", "#a0a5b2", "#737987", "#3b3f4a", "#2f323b", "#25282f", "#1b1d23", "#16171c", "#101115"],
  },
  black: "#1c1f2a",
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: "0.75rem", sm: "0.8438rem", md: "0.9063rem", lg: "1.0625rem", xl: "1.25rem" },
  headings: {
    fontWeight: "620",
    sizes: {
      h1: { fontSize: "1.1875rem", lineHeight: "1.4" },
      h2: { fontSize: "0.9688rem", lineHeight: "1.4" },
      h3: { fontSize: "0.9063rem", lineHeight: "1.4" },
      h4: { fontSize: "0.8438rem", lineHeight: "1.4" },
    },
  },
  defaultRadius: "md",
  radius: { md: "0.4375rem", lg: "0.625rem" },
  cursorType: "pointer",
  respectReducedMotion: true,
  // By name, not `Button.extend`, which would pull each component into the first download.
  components: {
    ActionIcon: { defaultProps: { variant: "subtle", color: "gray", size: 32 } },
    Badge: { defaultProps: { variant: "light", radius: "sm", tt: "none", fw: 600 } },
    Button: { styles: { root: { fontWeight: 550 } } },
    InputWrapper: {
      defaultProps: { inputWrapperOrder: ["label", "input", "description", "error"] },
    },
    Menu: {
      defaultProps: { shadow: "md", position: "bottom-end", withInitialFocusPlaceholder: false },
    },
    Modal: {
      defaultProps: {
        radius: "lg",
        padding: "lg",
        closeButtonProps,
        overlayProps: { backgroundOpacity: 0.45 },
      },
      styles: {
        title: {
          fontWeight: 620,
          fontSize: "1.0625rem",
          lineHeight: 1.3,
          overflowWrap: "anywhere",
        },
        // Keeps a focused field clear of the title and the buttons, which stay in place.
        content: { scrollPaddingBlock: 72 },
      },
    },
    Select: searching,
    MultiSelect: searching,
    TagsInput: searching,
    Notification: { styles: { description: { color: "var(--mantine-color-text)" } } },
    Drawer: { defaultProps: { closeButtonProps } },
    Textarea: { defaultProps: { autosize: true, minRows: 2, maxRows: 10 } },
    Tooltip: {
      defaultProps: {
        multiline: true,
        maw: 280,
        withArrow: true,
        events: { hover: true, focus: true, touch: true },
      },
    },
  },
});

/** Mantine's coloured text falls short of WCAG AA on light backgrounds; these shades meet it. */
function readableText(): Record<string, string> {
  const shades = Object.keys(DEFAULT_THEME.colors).flatMap((color) => {
    const darker = `color-mix(in srgb, var(--mantine-color-${color}-9) 72%, black)`;
    return ["text", "light-color", "outline"].map((use) => [
      `--mantine-color-${color}-${use}`,
      darker,
    ]);
  });
  return Object.fromEntries(shades);
}

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    ...readableText(),
    "--mantine-color-dimmed": "#5c6272",
    "--mantine-color-placeholder": "#6f7585",
    "--mantine-color-error": "#c22727",
    "--app-surface": "#f6f7fa",
    "--app-canvas": "#fafbfd",
    "--app-border": "#e4e6ed",
    "--app-hover": "rgb(30 40 90 / 5%)",
  },
  dark: {
    "--mantine-color-brand-filled": "var(--mantine-color-brand-7)",
    "--mantine-color-brand-filled-hover": "var(--mantine-color-brand-8)",
    "--mantine-color-placeholder": "#8f95a3",
    "--mantine-color-error": "#ff8787",
    "--app-surface": "#16171c",
    "--app-canvas": "#18191f",
    "--app-border": "#2c2f38",
    "--app-hover": "rgb(255 255 255 / 5%)",
  },
});
