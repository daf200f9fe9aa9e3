// The work of one sample for every pixel, done in short passes. Each pass resumes the pixels that the last one left
// unfinished, packed together, and tops them up with fresh ones.

const uint groupSize = 64u;

layout(std430, binding = 1) buffer Queue {
    uvec3 groups;  // For the indirect dispatch.
    uint resumed;
    uint fresh;
    uint firstFresh;
    uint unfinished;
    uint started;
    uint stepsTaken;  // These wrap round; only differences are used.
    uint invocations;
} queue;
