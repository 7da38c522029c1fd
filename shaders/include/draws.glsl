#pragma once

// VkDrawIndexedIndirectCommand
struct Draw {
  uint indexCount;
  uint instanceCount;
  uint firstIndex;
  int vertexOffset;
  uint firstInstance;
};

layout(binding = 5) buffer Draws { Draw draws[]; };
layout(binding = 6) writeonly buffer Visible { uint visible[]; };
