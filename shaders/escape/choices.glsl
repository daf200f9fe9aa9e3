// The constants that stand for the choices of colour.method, escape.stop, colour.scale and colour.trap, in C++ too.

const int methodSmooth = 0;
const int methodDistance = 1;
const int methodRelief = 2;
const int methodStripes = 3;
const int methodTrap = 4;
const int methodGlow = 5;
const int methodValue = 6;

const int stopLarge = 0;
const int stopSmall = 1;
const int stopConverged = 2;

const int scaleAuto = 0;
const int scaleLinear = 1;
const int scaleRoot = 2;
const int scaleLog = 3;

const int trapCross = 0;
const int trapRing = 1;
const int trapPoint = 2;
