/**
 * Runs in the page's head, since a browser that is too old may not even parse the other scripts.
 * Each test stands for the newest thing that Pith uses in one of the engines.
 */
export const AGE_SCRIPT = `if (!([].toSorted && window.DecompressionStream && CSS.supports("selector(:has(a))") && CSS.supports("color", "color-mix(in srgb, red, red)"))) document.documentElement.setAttribute("data-outdated", "")`;
