// What a single-threaded engine does for moving objects: spin, build matrices, cull, and copy the survivors for upload.
// Usage: moving COUNT WARM_UP FRAMES. It reads floats: the frame's length, a radius, six planes, positions and speeds.
#include "clock.h"
#include <math.h>
#include <stdio.h>

typedef struct { float x, y, z; } Vector;
typedef struct { float x, y, z, w; } Quaternion;
typedef struct { Vector normal; float distance; } Plane;
typedef struct { float rows[3][4]; } Matrix;
typedef struct { float seconds, radius; Plane planes[6]; } Frame;

static void spin(int count, Quaternion *restrict rotations, const float *restrict speeds, float seconds) {
  for (int index = 0; index < count; index++) {
    float half = speeds[index] * seconds / 2, s = sinf(half), c = cosf(half);
    Quaternion q = rotations[index];
    rotations[index] = (Quaternion){c * q.x + s * q.z, c * q.y + s * q.w, c * q.z - s * q.x, c * q.w - s * q.y};
  }
}

static inline Matrix compose(Vector p, Quaternion q, Vector s) {
  float x = q.x, y = q.y, z = q.z, w = q.w;
  return (Matrix){{
    {(1 - 2 * (y * y + z * z)) * s.x, 2 * (x * y - w * z) * s.y, 2 * (x * z + w * y) * s.z, p.x},
    {2 * (x * y + w * z) * s.x, (1 - 2 * (x * x + z * z)) * s.y, 2 * (y * z - w * x) * s.z, p.y},
    {2 * (x * z - w * y) * s.x, 2 * (y * z + w * x) * s.y, (1 - 2 * (x * x + y * y)) * s.z, p.z},
  }};
}

static inline float larger(float a, float b) { return a > b ? a : b; }

static inline int is_visible(const Frame *frame, Vector p, Vector scale) {
  float radius = frame->radius * larger(scale.x, larger(scale.y, scale.z));
  for (int side = 0; side < 6; side++) {
    Plane plane = frame->planes[side];
    if (plane.normal.x * p.x + plane.normal.y * p.y + plane.normal.z * p.z + plane.distance < -radius) return 0;
  }
  return 1;
}

static void *read_input(size_t bytes) {
  void *data = malloc(bytes);
  if (fread(data, bytes, 1, stdin) != 1) exit(1);
  return data;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  int count = atoi(argv[1]), warm_up = atoi(argv[2]), frames = atoi(argv[3]), visible = 0;
  const Frame *frame = read_input(sizeof(Frame));
  const Vector *positions = read_input(count * sizeof(Vector));
  const float *speeds = read_input(count * sizeof(float));
  Quaternion *rotations = malloc(count * sizeof(Quaternion));
  Vector *scales = malloc(count * sizeof(Vector));
  Matrix *matrices = malloc(count * sizeof(Matrix)), *upload = malloc(count * sizeof(Matrix));
  double *times = malloc((warm_up + frames) * sizeof(double));
  for (int index = 0; index < count; index++) {
    rotations[index] = (Quaternion){0, 0, 0, 1};
    scales[index] = (Vector){1, 1, 1};
  }

  for (int step = 0; step < warm_up + frames; step++) {
    double start = nanoseconds();
    spin(count, rotations, speeds, frame->seconds);
    visible = 0;
    for (int index = 0; index < count; index++) {
      matrices[index] = compose(positions[index], rotations[index], scales[index]);
      if (is_visible(frame, positions[index], scales[index])) upload[visible++] = matrices[index];
    }
    // Nothing reads the results, so the compiler has to be told to keep them.
    __asm__ volatile("" : : "r"(matrices), "r"(upload) : "memory");
    times[step] = (nanoseconds() - start) / 1e6;
  }
  printf("{\"cpuFrameMs\":%.4f,\"visible\":%d}\n", median(times + warm_up, frames), visible);
  return visible == 0;
}
