// Tops up the next pass with fresh pixels and sizes its dispatch, so that the CPU never has to wait for a count.

layout(local_size_x = 1) in;

#include "escape/queue.glsl"

uniform uint slots;  // The most pixels in flight at once.
uniform uint total;  // The number of pixels to compute, in whole tiles.

void main() {
    queue.resumed = queue.unfinished + queue.unfinishedFromEnd;
    queue.resumedFromEnd = queue.unfinishedFromEnd;
    queue.unfinished = 0u;
    queue.unfinishedFromEnd = 0u;
    queue.fresh = min(slots - min(slots, queue.resumed), total - queue.started);
    queue.firstFresh = queue.started;
    queue.started += queue.fresh;
    queue.invocations += queue.resumed + queue.fresh;
    queue.serialSteps += queue.longestInPass;
    queue.longestInPass = 0u;
    queue.groups = uvec3((queue.resumed + queue.fresh + groupSize - 1u) / groupSize, 1u, 1u);
}
