// A folder may be called anything. These make its name fit for each place that it goes.

/** npm allows 214 characters, but the name may also become part of a file's. */
const LONGEST_PACKAGE_NAME = 100;

export function titleOf(folderName: string): string {
  return folderName.replace(/[\s\p{Cc}]+/gu, " ").trim() || "Game";
}

export function packageNameOf(title: string): string {
  const name = title
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, LONGEST_PACKAGE_NAME)
    .replace(/^-|-$/g, "");
  // A package cannot depend on one of its own name.
  return name === "bunsen" ? "bunsen-game" : name || "game";
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&#~]/g, "\\$&");
}

/** One word of a command that the user is to type: for PowerShell on Windows, and otherwise for a POSIX shell. */
export function quoteForShell(word: string, platform: NodeJS.Platform = process.platform): string {
  if (/^[\w./-]+$/.test(word)) return word;
  return `'${platform === "win32" ? word.replace(/['‘’]/g, "$&$&") : word.replaceAll("'", "'\\''")}'`;
}
