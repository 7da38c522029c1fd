import { createLastLight } from "./app.ts";

await createLastLight().run();
