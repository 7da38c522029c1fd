// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** `enumName(Format, 37)` is "R8G8B8A8_UNORM". A value newer than the bindings prints as its number. */
export declare function enumName(values: NamedValues, value: number): string;
/** `flagNames(QueueFlags, 3)` is ["GRAPHICS", "COMPUTE"]. Bits newer than the bindings print in hexadecimal. */
export declare function flagNames(bits: NamedValues, flags: number | bigint): string[];
/** Packs a version as VK_MAKE_API_VERSION does. */
export declare function makeVersion(major: number, minor: number, patch?: number): number;
type NamedValues = Readonly<Record<string, string | number | bigint>>;
/** An API version as "1.3.230". */
export declare function versionName(version: number): string;
