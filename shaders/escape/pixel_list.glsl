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
