// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** What frames can be shown in. `openWindow` makes one; a window from another library can be one too. */
export interface PresentTarget {
    /** In pixels. */
    readonly size: {
        width: number;
        height: number;
    };
    /** While false, no frame is drawn. */
    readonly visible: boolean;
    /** The Vulkan instance extensions that `createSurface` needs. */
    readonly instanceExtensions: readonly string[];
    /** From a raw `VkInstance` to a new raw `VkSurfaceKHR`. */
    createSurface(instance: bigint): bigint;
}
