// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** Declares an event, for `world.send` and `world.read`. Like a component, it is known by its name. */
export declare function defineEvent<Payload = void>(name: string): EventType<Payload>;
/** A kind of message between systems. */
export interface EventType<Payload = void> {
    /** Unique within a game. */
    readonly eventName: string;
    /** Only carries the payload's type. */
    readonly [payloadBrand]?: Payload;
}
declare const payloadBrand: unique symbol;
