// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** Plays the clips of one spawned model. Get it from `animatorOf`. */
export declare abstract class Animator {
    #private;
    /**
     * Plays a clip, or several at once, in place of what played before, and ends any pause. A clip that is under way
     * carries on with the new `loop` and `speed`, so it is fine to call this every tick.
     */
    play(clips: Clip | readonly Clip[], { loop, speed, fade, time }?: ClipOptions): void;
    /** Returns to the rest pose, over `fade` seconds. */
    stop({ fade }?: Pick<ClipOptions, "fade">): void;
    /** While true, clips and fades stand still and the pose is held. */
    get paused(): boolean;
    set paused(paused: boolean);
    /** Seconds into the clip. Setting it shows that pose at once, also while paused. */
    get time(): number;
    set time(time: number);
    /** The name of the clip last played, or of the first of several. Undefined after `stop`. */
    get clip(): string | undefined;
    /** Whether every clip that was asked for has reached its end, which one that loops never does. True with none. */
    get finished(): boolean;
    /** Sets the morph weights of the node with this name, or of every node that has any. A clip that animates them wins. */
    setMorphWeights(weights: ArrayLike<number>, node?: string): void;
}
/** One of a model's animations, by name or by index. */
export type Clip = string | number;
/** How a clip is played. */
export interface ClipOptions {
    /** Default: true. A clip that does not loop holds its last pose. */
    loop?: boolean;
    /** Default: 1. Below 0 it plays backwards, from its end. */
    speed?: number;
    /** The seconds over which it takes over from the pose before. Default: 0. */
    fade?: number;
    /** Where to start, in seconds. With this, a clip that is already playing starts again. */
    time?: number;
}
