/** A colour as CSS writes it, such as 0xff8800, as the linear RGB that lights and materials take. */
export function srgb(hex: number): [r: number, g: number, b: number] {
  if (!Number.isInteger(hex) || hex < 0 || hex > 0xffffff)
    throw new TypeError(`srgb takes a number such as 0xff8800, not ${Bun.inspect(hex)}.`);
  const decode = (shift: number): number => {
    const c = ((hex >> shift) & 0xff) / 255;
    return c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4;
  };
  return [decode(16), decode(8), decode(0)];
}
