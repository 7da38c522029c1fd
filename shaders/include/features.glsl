#pragma once
// Fixed when a pipeline is built, so that whatever a mesh, a material or the scene does not use costs nothing.

// The mesh. An attribute that it lacks must not be read.
layout(constant_id = 0) const bool HAS_UV = false;
layout(constant_id = 1) const bool HAS_UV1 = false;
layout(constant_id = 2) const bool HAS_COLOR = false;
layout(constant_id = 3) const bool HAS_TANGENT = false;
layout(constant_id = 4) const bool HAS_JOINTS = false;
layout(constant_id = 5) const bool MORPHED = false;
layout(constant_id = 6) const bool POINTS = false;
layout(constant_id = 7) const bool FACETED = false;
layout(constant_id = 8) const float POINT_SIZE = 1.0; // pixels
layout(constant_id = 9) const int BUNDLE_COPIES = 1; // of the mesh in each instance

// The material. The first three have one bit for each map.
layout(constant_id = 10) const int MAPS = 0;
layout(constant_id = 11) const int MAPS_ON_UV1 = 0;
layout(constant_id = 12) const int MAPS_TRANSFORMED = 0;
layout(constant_id = 13) const int ALPHA_MODE = ALPHA_OPAQUE;
layout(constant_id = 14) const bool UNLIT = false;
layout(constant_id = 15) const bool DOUBLE_SIDED = false;
layout(constant_id = 16) const bool CLEARCOAT = false;

// The scene. A count of lights is the most there have been, or -1 to read the number from their block.
layout(constant_id = 20) const int DIRECTIONAL_LIGHTS = 0;
layout(constant_id = 21) const int LAMPS = 0; // above DIRECT_LAMPS, they are found through the clusters
layout(constant_id = 22) const bool SKY = false;
layout(constant_id = 23) const bool SHADOWS = false;
layout(constant_id = 24) const bool FOG = false;
layout(constant_id = 25) const bool SOFT_SHADOWS = false;
layout(constant_id = 26) const bool ONE_CASCADE = false;
