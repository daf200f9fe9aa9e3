// The number of entries in the palette's lookup table. This file is also compiled as C++.

const int paletteLength = 1024;
