// A child process for the window tests. It runs each function that it is sent, and answers with the result.
import { messageOf } from "../../engine/base/errors.ts";
import { Window, type WindowOptions } from "../../engine/platform/window.ts";

const scope = {
  windows: [] as Window[],
  open(options: Partial<WindowOptions> = {}): Window {
    const window = new Window({ title: "First", width: 320, height: 200, vulkanLibrary: "libvulkan.so.1", ...options });
    scope.windows.push(window);
    return window;
  },
  load: (path: string) => import(path),
};

export type Scope = typeof scope;

process.on("message", async (source: string) => {
  try {
    process.send({ value: await new Function(`return ${source}`)()(scope) });
  } catch (error) {
    process.send({ error: `${(error as Error).name}: ${messageOf(error)}` });
  }
});
