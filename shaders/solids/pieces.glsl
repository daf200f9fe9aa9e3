// The distance estimator for self-similar solids. It takes the minimum over the pieces around the eye, and follows each
// piece down through the copies nearest to the point. Needs `uniforms` and `shape`.

// A copy is this many times smaller than its parent.
float divisions() {
    return shape == shapeSponge ? 3.0f : shape == shapeFence ? 5.0f : 2.0f;
}

// Returns the largest signed distance from the face planes of the solid at level 0, which is negative inside.
float hullDistance(vec3 q) {
    if (shape == shapeTetrahedron) return (max(abs(q.x + q.y) - q.z, abs(q.x - q.y) + q.z) - 1.0f) * 0.57735027f;
    vec3 a = abs(q);
    if (shape == shapeFlake) return (a.x + a.y + a.z - 1.0f) * 0.57735027f;
    if (shape == shapePyramid) {
        const float slope = pyramidTop - pyramidBottom;
        return max((slope * max(a.x, a.z) + q.y - pyramidTop) / sqrt(1.0f + slope * slope), pyramidBottom - q.y);
    }
    return max(max(a.x, a.y), a.z) - 1.0f;
}

vec3 signsOf(vec3 q) {
    return vec3(q.x < 0.0f ? -1.0f : 1.0f, q.y < 0.0f ? -1.0f : 1.0f, q.z < 0.0f ? -1.0f : 1.0f);
}

// Returns 1 on the axis of the smallest component, and 0 on the others.
vec3 smallestAxis(vec3 a) {
    float x = a.x <= min(a.y, a.z) ? 1.0f : 0.0f;
    float y = a.y <= a.z ? 1.0f - x : 0.0f;
    return vec3(x, y, 1.0f - x - y);
}

// Returns the point in the coordinates of the nearest copy. Copies mirror each other, so no other copy has a nearer
// surface. The pyramid's top is the exception, so for the pyramid w is the distance to the other candidate's hull.
vec4 inNearestCopy(vec3 q) {
    vec3 grown = divisions() * q;
    vec3 signs = signsOf(q);
    if (shape == shapePyramid) {
        vec3 top = grown - vec3(0.0f, pyramidTop, 0.0f);
        vec3 base = grown - vec3(signs.x, pyramidBottom, signs.z);
        float toTop = hullDistance(top);
        float toBase = hullDistance(base);
        return vec4(toTop < toBase ? top : base, max(toTop, toBase));
    }
    vec3 origin = signs * smallestAxis(-abs(q));
    if (shape == shapeTetrahedron) {
        origin = signs * (1.0f + (signs.x * signs.y * signs.z - 1.0f) * smallestAxis(abs(q)));
    } else if (shape != shapeFlake) {
        // The nearest copy is on the cube edge that runs along the axis of the point's smallest coordinate.
        vec3 along = min(2.0f * floor(0.5f * abs(grown) + 0.5f), vec3(divisions() - 1.0f));
        origin = signs * mix(vec3(divisions() - 1.0f), along, smallestAxis(abs(q)));
    }
    return vec4(grown - origin, 1e20f);
}

// Returns the smaller of `best` and the distance to a piece, in piece sizes. A fractional level blends two distances,
// so holes deepen smoothly. Levels too small to matter at this distance fade out in the same way.
float pieceDistance(vec3 q, float levels, float best) {
    float dist = hullDistance(q);
    float size = 1.0f;
    for (; levels > 0.0f && dist < 2.0f && dist * size < best; levels -= 1.0f) {
        vec4 inCopy = inNearestCopy(q);
        q = vec3(inCopy);
        size *= 1.0f / divisions();
        float fraction = min(min(levels, 2.0f - dist), 1.0f);
        dist *= divisions();
        dist += fraction * max(hullDistance(q) - dist, 0.0f);
        if (shape == shapePyramid) best = min(best, max(inCopy.w, dist) * size);
    }
    return min(best, dist * size);
}

int shellFor(float radius) {
    float octaves = log2(max(radius / (usableShellFraction * uniforms.shells[0].radius), 1.0f));
    return min(int(ceil(octaves / log2(divisions()))), uniforms.shellCount - 1);
}

int firstPieceOf(int shell) {
    return shell == 0 ? 0 : uniforms.shells[max(shell - 1, 0)].endOfPieces;
}

// Returns a lower bound on the distance, ignoring features smaller than `detail`. The bound is tight up to half of
// `range`, or half of the point's own distance from the eye.
float distanceAt(vec3 point, float detail, float range) {
    float radius = length(point);
    int index = shellFor(max(radius, range));
    Shell shell = uniforms.shells[index];
    float levels = min(log2(shell.pieceSize / detail) / log2(divisions()) - 0.5f, shell.levelsLeft);
    vec3 q = point / shell.pieceSize;
    float best = (shell.radius - radius) / shell.pieceSize;
    for (int piece = firstPieceOf(index); piece < shell.endOfPieces; ++piece) {
        best = pieceDistance(q - vec3(uniforms.pieces[piece]), levels, best);
    }
    return best * shell.pieceSize;
}

float paletteIndexAt(vec3 point, float range) {
    int index = shellFor(range);
    Shell shell = uniforms.shells[index];
    vec3 q = vec3(1e10f);
    for (int piece = firstPieceOf(index); piece < shell.endOfPieces; ++piece) {
        vec3 inPiece = point / shell.pieceSize - vec3(uniforms.pieces[piece]);
        if (hullDistance(inPiece) < hullDistance(q)) q = inPiece;
    }
    vec2 sums = vec2(0.0f);
    float size = shell.pieceSize / (range * uniforms.halfHeight);
    for (float left = shell.levelsLeft + 1.0f; left > 0.0f && size > 0.01f; left -= 1.0f) {
        // This value rises from the middle of a piece to its corners.
        float outwards = shape == shapeTetrahedron ? (length(q) - 0.95f) * 2.4f
                         : shape == shapePyramid   ? (length(q * vec3(1.0f, 1.6f, 1.0f)) - 0.88f) * 2.6f
                         : shape == shapeFlake     ? (length(q) - 0.6f) * 4.4f
                                                   : (length(q) - 1.16f) * 3.2f;
        float weight = weightOfSize(size) * min(left, 1.0f);
        sums += weight * vec2(clamp(outwards, -1.5f, 1.5f), weight);
        q = vec3(inNearestCopy(q));
        size /= divisions();
    }
    return paletteIndexOfSums(sums);
}

void prepare() {}
