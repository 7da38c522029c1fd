import { BunsenError } from "../base/errors.ts";

/** Macros to set before a shader's first line. `true` is 1; `false` leaves it undefined, to suit `#if` and `#ifdef`. */
export type ShaderDefines = Readonly<Record<string, string | number | boolean>>;

/** Checks the defines and returns them as names and GLSL text, sorted so that their order does not matter. */
export function normalizeDefines(defines: ShaderDefines): [name: string, text: string][] {
  return Object.keys(defines)
    .sort()
    .flatMap((name) => {
      if (!/^[A-Za-z_]\w*$/.test(name) || /^(GL_|defined$)/.test(name)) {
        throw new BunsenError(
          `${JSON.stringify(name)} cannot name a define: use a GLSL identifier without GL_ in front.`,
        );
      }
      return defines[name] === false ? [] : [[name, valueText(name, defines[name])]];
    });
}

function valueText(name: string, value: string | number | boolean): string {
  if (value === true) return "1";
  if (Number.isFinite(value)) return String(value);
  // A backslash or a comment would swallow the lines that follow.
  if (typeof value === "string" && !/[^\t -~]|\\|\/[/*]/.test(value)) return value;
  throw new BunsenError(
    `The define ${name} cannot be ${Bun.inspect(value)}: ` +
      "use a finite number, a boolean, or one line of ASCII without comments or backslashes.",
  );
}
