// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { AssetKind, Handle, MaterialHandle, MeshHandle, SkyHandle, TextureHandle } from "./handles.js";
import type { HdrImage, RenderTarget, TextureData, TextureSampling } from "./texture.js";
import type { Material, MaterialInput } from "./material.js";
import type { Mesh, MeshInput } from "./mesh.js";
import type { Model } from "./model.js";
import type { RgbaImage } from "../base/rgba-image.js";
import type { Sky } from "./sky.js";
/** The meshes, materials, textures and skies of an app, as plain data behind integer handles. */
export declare abstract class Assets {
    #private;
    /** How many loads are under way. */
    get pending(): number;
    /** For a loading screen: the loads that began since none was under way, and how many of them have ended. */
    get progress(): {
        done: number;
        total: number;
    };
    /** Names an asset that was made in code, so that saves can refer to it. Returns the handle. */
    setName<Kind extends AssetKind>(kind: Kind, name: string, handle: Handle<Kind>): Handle<Kind>;
    /** The asset that was last given this name, unless it has been removed. */
    named<Kind extends AssetKind>(kind: Kind, name: string): Handle<Kind> | undefined;
    /** Checks and copies a mesh, such as one from `shapes`. */
    addMesh(input: MeshInput): MeshHandle;
    /** Adds a material, with defaults for the fields that are left out. */
    addMaterial(input?: MaterialInput): MaterialHandle;
    /** Keeps `image` without copying it, so do not change it afterwards. */
    addTexture(image: RgbaImage, sampling?: Partial<TextureSampling>): TextureHandle;
    /** Adds a texture for a camera or a pass to draw into. */
    addRenderTarget({ width, height }: RenderTarget, sampling?: Partial<TextureSampling>): TextureHandle;
    /** Adds an equirectangular sky, such as one from `proceduralSky`. It keeps `image` without copying it. */
    addSky(image: HdrImage): SkyHandle;
    /** Changes the given fields, for everything that is drawn with the material. */
    setMaterial(handle: MaterialHandle, changes: MaterialInput): void;
    /** Whether a handle names an asset that has not been removed. */
    has(kind: AssetKind, handle: number): boolean;
    /** The mesh behind a handle. Do not change it. */
    mesh(handle: MeshHandle): Mesh;
    /** The material behind a handle. Change it through `setMaterial`, which replaces the object. */
    material(handle: MaterialHandle): Material;
    /** The texture behind a handle. Do not change it. */
    texture(handle: TextureHandle): TextureData;
    /** The sky behind a handle. Do not change it. */
    sky(handle: SkyHandle): Sky;
    /** Loads a glTF, GLB or OBJ file, once for each path and scene. After a failure, the next call tries again. */
    loadModel(path: string, { scene }?: LoadModelOptions): Promise<Model>;
    /** Loads a PNG, JPEG or WebP file, once for each path. After a failure, the next call tries again. */
    loadTexture(path: string, choices?: Partial<TextureSampling>): Promise<TextureHandle>;
    /** Loads an equirectangular Radiance HDR file, once for each path. After a failure, the next call tries again. */
    loadSky(path: string): Promise<SkyHandle>;
    /** Waits for every load to succeed or fail, including those that start meanwhile. It never rejects. */
    settled(): Promise<void>;
    /** Removes a model's meshes and materials, and the textures that nothing else uses. Its path will load afresh. */
    unloadModel(model: Model): void;
    /** Removes a mesh. Its handle is never used again. */
    removeMesh(handle: MeshHandle): void;
    /** Removes a material. Its textures stay until they too are removed. */
    removeMaterial(handle: MaterialHandle): void;
    /** Removes a texture: at once, or when the last material or model that uses it has gone. */
    removeTexture(handle: TextureHandle): void;
    /** Removes a sky. Its path will load afresh. */
    removeSky(handle: SkyHandle): void;
}
/** What `Assets.loadModel` takes. */
export interface LoadModelOptions {
    /** The index or name of a scene in a glTF file. The default is the file's own choice. */
    scene?: number | string;
}
