// The list of the pixels that a grid pass must compute, because no kept picture has their samples.

// Entries go row by row. Each has a pixel's x in its low 16 bits, and its y in the high ones.
layout(binding = 4, r32ui) uniform uimage2D pixelList;

ivec2 placeInList(uint index) {
    uint width = uint(imageSize(pixelList).x);
    return ivec2(index % width, index / width);
}

void listPixel(uint index, ivec2 pixel) {
    imageStore(pixelList, placeInList(index), uvec4(uint(pixel.x) | uint(pixel.y) << 16u));
}

ivec2 listedPixel(uint index) {
    uint entry = imageLoad(pixelList, placeInList(index)).x;
    return ivec2(entry & 0xFFFFu, entry >> 16u);
}

#ifdef ITERATES_LIST
// The kernel works through tiles. In a grid pass they are all one scratch tile, and these two macros send its work to
// the listed pixels. That is decided by a uniform, so that the first drag does not wait for another kernel to compile.
vec2 shiftOfWork(uint work, ivec2 pixel, int number, uint seed) {
    return isGridPass ? vec2(listedPixel(work) - pixel) : sampleShift(pixel, number, seed);
}

void accumulateWork(uint work, ivec2 pixel, Sample value) {
    accumulate(isGridPass ? listedPixel(work) : pixel, value);
}

#define sampleShift(at,number,seed) shiftOfWork(state.pixel, at, number, seed)
#define accumulate(at,value) accumulateWork(state.pixel, at, value)
#endif
