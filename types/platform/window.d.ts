// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { WindowEvent } from "./events.js";
/** A resizable, high-DPI window that Vulkan can draw to, with its keyboard, mouse and gamepads. */
export declare abstract class Window implements Disposable {
    #private;
    /** The Vulkan instance extensions that `createSurface` needs. */
    readonly instanceExtensions: string[];
    /** The text in the title bar. Setting the same text again costs nothing. */
    get title(): string;
    set title(title: string);
    /** Whether the window covers the screen, at the desktop's own resolution. Stays as it was if the system refuses. */
    get fullscreen(): boolean;
    set fullscreen(fullscreen: boolean);
    /** Whether the pointer is hidden and held in the window, so that the mouse can move without end. */
    get relativeMouse(): boolean;
    set relativeMouse(relative: boolean);
    /** Whether typing gives "text" events. An input method may then keep keys to itself. */
    get textEntry(): boolean;
    set textEntry(on: boolean);
    /** The size in drawable pixels. A resize by the user shows after the next `poll`. */
    get size(): {
        width: number;
        height: number;
    };
    /** False while minimised or hidden. Wayland does not tell when the user minimises a window. */
    get visible(): boolean;
    /** Makes a raw `VkSurfaceKHR` on a raw `VkInstance`. The caller destroys it, before the window. */
    createSurface(instance: bigint): bigint;
    /** What has happened since the last call, oldest first. Call it every frame, or the window stops responding. */
    poll(): WindowEvent[];
    /** Closes the window. The last one to close shuts SDL down. */
    [Symbol.dispose](): void;
}
