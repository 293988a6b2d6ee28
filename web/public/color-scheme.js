// Runs before the first paint, so that a dark theme never starts with a white flash.
{
  const chosen = localStorage.getItem("mantine-color-scheme-value") ?? "auto";
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  document.documentElement.dataset.mantineColorScheme = chosen === "auto" ? system : chosen;
}
