layout(push_constant) uniform Batch {
  vec2 screenSize;
  vec2 pictureSize;
  float holdsText;
};
