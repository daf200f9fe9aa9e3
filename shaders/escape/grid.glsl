// The images of a grid pass, which computes only the pixels on a list. Needs picture.glsl.

layout(binding = 3, rgba32ui) uniform uimage2D gridSamples;
// Entries go row by row. Each has a pixel's x in its low 16 bits, and its y in the high ones.
layout(binding = 4, r32ui) uniform uimage2D pixelList;

ivec2 placeInList(uint index) {
    uint width = uint(imageSize(pixelList).x);
    return ivec2(index % width, index / width);
}

ivec2 listedPixel(uint index) {
    uint entry = imageLoad(pixelList, placeInList(index)).x;
    return ivec2(entry & 0xFFFFu, entry >> 16u);
}

// Stores a pixel's only sample, and shows its colour.
void keep(ivec2 pixel, Sample value) {
    imageStore(gridSamples, pixel, uvec4(value.count, floatBitsToUint(value.fraction), floatBitsToUint(value.detail)));
    imageStore(picture, pixel, vec4(displayColour(clamp(colourOf(value), 0.0, 1.0), pixel) / 255.0, 1.0));
}

#ifdef ITERATES_LIST
// The kernel works through tiles, which here are all one scratch tile. These send its work to the listed pixels.
#define sampleShift(scratch, number, seed) vec2(listedPixel(state.pixel) - scratch)
#define accumulate(scratch, value) keep(listedPixel(state.pixel), value)
#endif
