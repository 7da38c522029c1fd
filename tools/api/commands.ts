/** A flag as `--help` shows it, with what stands for its value. */
const FLAG_LINE = /^ {2}(--[\w-]+(?: \S+)?|[A-Z]+)(?= {2})/gm;

/** The commands and their flags, as their help gives them. Those of `game` include the ones that every app takes. */
export async function listCommands(root: string): Promise<Map<string, string[]>> {
  const help = async (...words: string[]): Promise<string> => {
    const child = Bun.spawn([process.execPath, "engine/cli/main.ts", ...words, "--help"], {
      cwd: root,
      stderr: "pipe",
    });
    const [output, errors, code] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
    if (code !== 0) throw new Error(`bunsen ${[...words, "--help"].join(" ")} failed.\n${errors}`);
    return output;
  };
  const commands = [...(await help()).matchAll(/^ {2}([a-z]+)(?: \S+)*(?= {2})/gm)];
  const sections = commands.map(async ([usage, name]): Promise<[string, string[]]> => {
    const flags = [...(await help(name)).matchAll(FLAG_LINE)].map(([, flag]) => flag).sort();
    return [`command ${name}`, [usage.trim(), ...flags.map((flag) => `  ${flag}`)]];
  });
  return new Map((await Promise.all(sections)).sort(([a], [b]) => a.localeCompare(b, "en")));
}
