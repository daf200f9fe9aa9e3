// Powers of the complex type NUMBER. The file is included twice, for plain numbers and for floatexp.

NUMBER raised(NUMBER base, int power) {
    NUMBER result = base;
    for (int bit = findMSB(power) - 1; bit >= 0; --bit) {
        result = times(result, result);
        if ((power >> bit & 1) != 0) result = times(result, base);
    }
    return result;
}

// (base + offset)^POWER - base^POWER by squaring and multiplying, which never subtracts nearly equal numbers.
NUMBER powerDifference(NUMBER base, NUMBER offset) {
    // Not every compiler unrolls the loop.
    if (POWER == 2) return times(offset, plus(scaleParts(base, complex(2.0)), offset));
    NUMBER reference = base;
    NUMBER result = offset;
    for (int bit = findMSB(POWER) - 1; bit >= 0; --bit) {
        result = times(result, plus(scaleParts(reference, complex(2.0)), result));
        reference = times(reference, reference);
        if ((POWER >> bit & 1) != 0) {
            result = plus(times(result, plus(base, offset)), times(reference, offset));
            reference = times(reference, base);
        }
    }
    return result;
}

// Multiplies a tangent by the Jacobian of one step, without the c term. `signs` are those that the fold applied to z.
NUMBER propagated(NUMBER tangent, NUMBER foldedZ, complex signs) {
    return times(scaleParts(POWER == 2 ? foldedZ : raised(foldedZ, POWER - 1), complex(POWER)), scaleParts(tangent, signs));
}
