// Saves until it is killed. In each save, all entities have the same count.
import { createApp, defaults, defineComponent, Persistent, Saves, storagePlugin, u32 } from "bunsen";

const Counter = defineComponent("Counter", { count: u32() });
const plugins = [defaults({ render: false }), storagePlugin({ components: [Counter] })];
const { world } = await createApp({ plugins, maxEntities: 1000 }).start(["--headless"]);
for (let index = 0; index < 500; index++) world.spawn(Persistent, Counter);
for (let count = 1; ; count++) {
  world.store(Counter).count.fill(count);
  world.resource(Saves).save("slot");
  if (count === 1) console.log("saved");
}
