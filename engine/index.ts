// bunsen: apps, components, systems and assets.

export type { Animator, Clip, ClipOptions } from "./animation/animator.ts";
export { animationPlugin, animatorOf } from "./animation/plugin.ts";
export { type App, type AppOptions, createApp } from "./app/app.ts";
export { type DefaultsOptions, defaults, sketch } from "./app/defaults.ts";
export type { RunningApp } from "./app/running-app.ts";
export { type WindowOptions, windowPlugin } from "./app/window-plugin.ts";
export { Assets, type LoadModelOptions } from "./assets/assets.ts";
export type { Bounds } from "./assets/bounds.ts";
export type { AssetKind, Handle, MaterialHandle, MeshHandle, SkyHandle, TextureHandle } from "./assets/handles.ts";
export type { Material, MaterialInput, TextureInput, TextureSlot, TextureUse } from "./assets/material.ts";
export type { Mesh, MeshData, MeshInput, MeshMode, MorphTarget } from "./assets/mesh.ts";
export type {
  AnimationChannel,
  AnimationClip,
  Model,
  ModelCamera,
  ModelLight,
  ModelNode,
  ModelPart,
  ModelSkin,
  Pose,
} from "./assets/model.ts";
export { type ProceduralSkyOptions, proceduralSky } from "./assets/procedural-sky.ts";
export { shapes } from "./assets/shapes.ts";
export type { Sky } from "./assets/sky.ts";
export type { HdrImage, RenderTarget, TextureData, TextureSampling, Wrap } from "./assets/texture.ts";
export { Audio, type Music, type Sound } from "./audio/audio.ts";
export { AudioListener } from "./audio/listener.ts";
export type { MusicOptions } from "./audio/music-player.ts";
export { type AudioOptions, audioPlugin } from "./audio/plugin.ts";
export type { SoundOptions, Voice } from "./audio/voice.ts";
export { srgb } from "./base/color.ts";
export { BunsenError } from "./base/errors.ts";
export { defineFlag, type Flag, flagValues } from "./base/flags.ts";
export type { Log } from "./base/log.ts";
export type { RgbaImage } from "./base/rgba-image.ts";
export type { Quality, Report, Settings } from "./base/settings.ts";
export type { Observer } from "./ecs/column.ts";
export {
  type AnyComponent,
  type Changes,
  type Component,
  type ComponentData,
  type ComponentOptions,
  defineComponent,
  type Schema,
  type Store,
  type Values,
} from "./ecs/component.ts";
export { type Easing, easings } from "./ecs/easings.ts";
export type { Entity, EntityRef } from "./ecs/entity.ts";
export { defineEvent, type EventType } from "./ecs/events.ts";
export {
  bool,
  entityRef,
  type Field,
  f32,
  f64,
  float2,
  float3,
  float4,
  i32,
  u8,
  u32,
  type Vec2,
  type Vec3,
  type Vec4,
} from "./ecs/fields.ts";
export type { Output, Plugin, PluginHost } from "./ecs/plugin.ts";
export { type QueryTerm, without } from "./ecs/queries.ts";
export { Random } from "./ecs/random.ts";
export { defineResource, type Resource, type ResourceKey } from "./ecs/resource.ts";
export { Cosmetic } from "./ecs/state-hash.ts";
export { defineState, type State } from "./ecs/states.ts";
export {
  defineSystem,
  type Stage,
  type System,
  type SystemContext,
  type SystemOptions,
  type Transition,
} from "./ecs/system.ts";
export type { Time } from "./ecs/time.ts";
export { every, Lifetime, Timer, TimerFinished } from "./ecs/timers.ts";
export { timingPlugin } from "./ecs/timing-plugin.ts";
export { isTweening, stopTweens, TweenFinished, type TweenOptions, tween } from "./ecs/tweens.ts";
export { type Addable, World } from "./ecs/world.ts";
export type { ActionBindings, Button, Control, InputDevice, PadButton } from "./input/buttons.ts";
export { cameraControlsPlugin, FlyControls, OrbitControls } from "./input/camera-controls.ts";
export type { Controls } from "./input/controls.ts";
export type { Gamepad, RumbleOptions } from "./input/gamepad.ts";
export { Input } from "./input/input.ts";
export { inputPlugin } from "./input/plugin.ts";
export {
  BodyType,
  CharacterController,
  Collider,
  ColliderShape,
  Joint,
  JointType,
  RigidBody,
} from "./physics/components.ts";
export {
  type CastOptions,
  type ColliderFilter,
  type Collision,
  type Hit,
  Physics,
  type Volume,
} from "./physics/physics.ts";
export { type PhysicsOptions, physicsPlugin } from "./physics/plugin.ts";
export type { Key, MouseButton, PadAxis, PadLayout, PadSwitch, WindowEvent } from "./platform/events.ts";
export type { Window } from "./platform/window.ts";
export type { DeviceOptions, Painter, PainterSetup } from "./render/canvas.ts";
export {
  type CustomPass,
  CustomPasses,
  type OverlayFrame,
  type PassFrame,
  type PostEffectOptions,
  type PostFrame,
  postEffect,
} from "./render/custom-passes.ts";
export { particlesPlugin } from "./render/particles-plugin.ts";
export { Graphics, type RenderOptions, renderPlugin } from "./render/plugin.ts";
export type { QualityPreset } from "./render/quality.ts";
export { spritesPlugin } from "./render/sprites-plugin.ts";
export { materialHandle, meshHandle, textureHandle } from "./scene/asset-fields.ts";
export { type Ray, screenPoint, screenRay } from "./scene/camera.ts";
export {
  Camera,
  DirectionalLight,
  MeshInstance,
  Parent,
  PointLight,
  SpotLight,
  Static,
  Transform,
} from "./scene/components.ts";
export { DebugLines } from "./scene/debug-lines.ts";
export { Deformations, type Skin } from "./scene/deformations.ts";
export { Display } from "./scene/display.ts";
export { Environment, type Fog, type Tonemap } from "./scene/environment.ts";
export { findNode, spawnModel, tintModel } from "./scene/models.ts";
export type { EffectHandle, ParticleEffectInput } from "./scene/particles/particle-effect.ts";
export { type BurstOptions, ParticleEmitter, Particles } from "./scene/particles/particles.ts";
export { assetsPlugin, scenePlugin } from "./scene/plugin.ts";
export { child, definePrefab, type Prefab, type PrefabPart, spawnPrefab } from "./scene/prefabs.ts";
export {
  Flipbook,
  type FlipbookHandle,
  type FrameHandle,
  PixelCamera,
  Sprite,
  TileMap,
  type TileMapHandle,
} from "./scene/sprites/sprite-components.ts";
export { type AtlasGrid, type FlipbookInput, type Frame, Sprites } from "./scene/sprites/sprites.ts";
export type { TileMapInput, Tiles } from "./scene/sprites/tiles.ts";
export { childrenOf, lookAt, rotateY, teleport, worldMatrix } from "./scene/transforms.ts";
export type { UniformValue } from "./shader/block-writer.ts";
export { Persistent } from "./storage/capture.ts";
export { type StorageOptions, storagePlugin } from "./storage/plugin.ts";
export { type LoadSaveOptions, Saves } from "./storage/saves.ts";
export { defineSettings, type UserSettings } from "./storage/settings.ts";
export { bar, button, column, image, label, panel, row, slider, toggle } from "./ui/elements.ts";
export type { UiEvent } from "./ui/interaction.ts";
export type {
  BarOptions,
  BoxOptions,
  ControlOptions,
  ElementOptions,
  GroupOptions,
  ImageOptions,
  LabelOptions,
  SliderOptions,
  ToggleOptions,
  UiAlign,
  UiAnchor,
  UiChildren,
  UiColor,
  UiElement,
} from "./ui/options.ts";
export { type UiOptions, uiPlugin } from "./ui/plugin.ts";
export type { Font } from "./ui/text/typesetter.ts";
export type { Theme } from "./ui/theme.ts";
export { type ShownElement, Ui } from "./ui/ui.ts";
