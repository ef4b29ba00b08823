// Quoting, so that no name from a file can run as a command.

export type Shell = "posix" | "powershell";

/** Each command is a list of words. */
export function commandLines(commands: string[][], shell: Shell): string[] {
  if (shell === "posix") return commands.map((words) => words.map(posixWord).join(" "));
  const lines = commands.map((words) => joinEmptyValues(words).map(powerShellWord).join(" "));
  const hasQuote = commands.flat().some((word) => word.includes('"'));
  return hasQuote ? ["# Needs PowerShell 7.3 or later. Earlier ones drop the double quotes.", ...lines] : lines;
}

function posixWord(word: string): string {
  return /^[\w./:,=%+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Bare, "a,b" would be a list and "1kb" a number. Curly quotes end a string too. */
function powerShellWord(word: string): string {
  const isPlain = /^(--?[a-z][a-z-]*|[a-z][\w.-]*|[1-9]\d{0,8})$/i.test(word);
  return isPlain ? word : `'${word.replace(/['‘’‚‛]/g, "$&$&")}'`;
}

/** Windows PowerShell drops an empty argument, so `--missing ""` becomes `--missing=`. */
function joinEmptyValues(words: string[]): string[] {
  const takesEmpty = (at: number): boolean => words[at]?.startsWith("--") && words[at + 1] === "";
  return words.flatMap((word, at) => (takesEmpty(at - 1) ? [] : [takesEmpty(at) ? `${word}=` : word]));
}
