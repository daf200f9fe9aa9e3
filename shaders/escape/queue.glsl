// The progress counters for computing one sample of every pixel, which is done in short passes. Each pass resumes the
// pixels that the last one left unfinished, packed together, and tops them up with fresh ones. Pixels in floatexp are
// packed from the far end of the buffer, so that a wave's lanes all start in the same loop.

const uint groupSize = 64u;

layout(std430, binding = 1) buffer Queue {
    uvec3 groups;  // For the indirect dispatch.
    uint resumed;
    uint fresh;
    uint firstFresh;
    uint unfinished;
    uint started;
    uint resumedFromEnd;  // How many of the resumed pixels are at the far end.
    uint unfinishedFromEnd;  // These are not counted in `unfinished`.
    // The rest is for pacing. The sums wrap round, which GLSL defines for uint; only their differences are used.
    uint eighthOfSteps;
    uint invocations;
    uint longestInPass;  // The most steps of any one invocation in the latest pass.
    uint serialSteps;  // The sum of `longestInPass` over the earlier passes.
} queue;
