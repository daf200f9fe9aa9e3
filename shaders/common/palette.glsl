// Like colour.glsl beside it, this is also compiled as C++.

const int paletteLength = 1024;
