// Text is kerned, wrapped, and rasterized at the size it is shown. Resize the window: it stays sharp.
import { column, createApp, defaults, defineSystem, Environment, label, panel, row, srgb, Ui, uiPlugin } from "bunsen";

const PANGRAMS = [
  "Voix ambiguë d’un cœur qui, au zéphyr, préfère les jattes de kiwis.",
  "Съешь же ещё этих мягких французских булок да выпей чаю.",
  "Příliš žluťoučký kůň úpěl ďábelské ódy.",
];

const describe = defineSystem("describe", "update", ({ world, time }) => {
  world.resource(Environment).background = srgb(0x2b4a6f);
  const width = 760 + 120 * Math.sin(time.elapsed);
  world.resource(Ui).show(
    column({ anchor: "center", align: "center", gap: 16 }, [
      label("AVAST, Traveller!", { size: 96, color: srgb(0xffb347), outline: true, shadow: true }),
      row(
        { gap: 20 },
        [10, 14, 20, 28, 40, 56].map((size) => label(`${size} units`, { size })),
      ),
      panel(
        { width },
        PANGRAMS.map((text) => label(text, { size: 30 })),
      ),
      label(`Frame ${time.frame}`, { shadow: true }),
    ]),
  );
});

await createApp({ title: "Text", plugins: [defaults(), uiPlugin()], systems: [describe] }).run();
