// The sample game as a program. SIGUSR2 loses its device: the first time while acquiring, and then while presenting.
import { createLastLight } from "../../game/app.ts";
import { deviceLoss } from "./fake-failures.ts";

const loss = deviceLoss();
process.on("SIGUSR2", () => loss.lose(loss.losses === 0 ? "acquire" : "present"));
await createLastLight({ vulkan: { intercept: loss } }).run();
