// A program: it loads the script that it is given, and tells its parent of the app that the script would run.
import { receiveNextApp } from "../../app/live/hand-over.ts";

export interface AppSummary {
  title?: string;
  root?: string;
  plugins: string[];
}

receiveNextApp(({ title, root, plugins = [] }) => {
  process.send?.({ title, root, plugins: plugins.flat().map(({ name }) => name) } satisfies AppSummary);
  // The parent ends this process once it has the message.
  process.on("disconnect", () => process.exit());
});

const [entry] = process.argv.splice(2);
process.argv[1] = entry;
// So that the script finds `import.meta.main` true.
Reflect.set(Bun, "main", entry);
await import(entry);
