import { BunsenError } from "../base/errors.ts";
import { currentSystem, type System } from "../base/native-library.ts";
import type { Sdl } from "./sdl.ts";
import { SDL } from "./sdl-abi.ts";

/** There is no screen to open a window on. An app can still run headless. */
export class NoDisplayError extends BunsenError {
  /** The name of the error's class. */
  override name = "NoDisplayError";

  /** `reason` goes into the message. */
  constructor(reason: string) {
    super(`Cannot open a window: there is no display (${reason}).`);
  }
}

/** The drivers that SDL falls back on when it finds no display. */
const SCREENLESS_DRIVERS = ["offscreen", "dummy", "evdev"];

/** SDL's settings. It ignores those it does not know, and an environment variable of the same name wins. */
function videoHints(system: System, environment: NodeJS.ProcessEnv): Record<string, string> {
  const waylandIsReachable =
    environment.XDG_RUNTIME_DIR || environment.WAYLAND_SOCKET || environment.WAYLAND_DISPLAY?.startsWith("/");
  return {
    // Left to SDL, SIGINT and SIGTERM would become events, which an app that is still loading never reads.
    SDL_NO_SIGNAL_HANDLERS: "1",
    SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0",
    SDL_WINDOWS_DPI_SCALING: "1",
    // Otherwise a click that is read in the same poll as a gain of focus is lost.
    SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
    // Otherwise a Nintendo pad reports its buttons by their letters, not by their positions.
    SDL_GAMECONTROLLER_USE_BUTTON_LABELS: "0",
    // Bypassing the compositor turns it off for the whole desktop under KDE.
    SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR: "0",
    // libwayland prints an error when it is tried with nowhere to look for a socket.
    ...(system === "linux" && !waylandIsReachable && { SDL_VIDEODRIVER: "x11,kmsdrm" }),
  };
}

/** Connects to the display until `cleanup` is disposed, and returns the driver's name. SDL counts its users. */
export function startVideo(sdl: Sdl, cleanup: DisposableStack): string {
  for (const [name, value] of Object.entries(videoHints(currentSystem(), process.env))) sdl.SDL_SetHint(name, value);
  cleanup.defer(() => {
    if (sdl.SDL_WasInit(0) === 0) sdl.SDL_Quit();
  });
  if (sdl.SDL_InitSubSystem(SDL.INIT_VIDEO) !== 0) throw new NoDisplayError(`SDL: ${sdl.SDL_GetError()}`);
  cleanup.defer(() => sdl.SDL_QuitSubSystem(SDL.INIT_VIDEO));

  const driver = String(sdl.SDL_GetCurrentVideoDriver());
  if (SCREENLESS_DRIVERS.includes(driver)) throw new NoDisplayError(`SDL chose its ${driver} driver`);
  // Text input is on by default, and lets an input method swallow the keys that a game steers with.
  sdl.SDL_StopTextInput();
  return driver;
}
