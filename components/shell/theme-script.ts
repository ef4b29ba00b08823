export const THEME_KEY = "pith-theme";
export const DARK_QUERY = "(prefers-color-scheme: dark)";

/** Runs in the page's head, so that the first paint has the right colours. Reading a blocked store throws. */
export const THEME_SCRIPT = `{
  let theme = matchMedia("${DARK_QUERY}").matches ? "dark" : "light";
  try { theme = localStorage.getItem("${THEME_KEY}") ?? theme; } catch {}
  document.documentElement.dataset.theme = theme;
}`;
