// Powers of one kind of number, NUMBER. Included once for each kind.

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
    NUMBER reference = base;
    NUMBER result = offset;
    for (int bit = findMSB(POWER) - 1; bit >= 0; --bit) {
        result = times(result, plus(byParts(reference, complex(2.0)), result));
        reference = times(reference, reference);
        if ((POWER >> bit & 1) != 0) {
            result = plus(times(result, plus(base, offset)), times(reference, offset));
            reference = times(reference, base);
        }
    }
    return result;
}

// A tangent after one step from z, without the c term. `flips` are the signs by which the fold multiplied z.
NUMBER carried(NUMBER tangent, NUMBER foldedZ, complex flips) {
    return times(byParts(raised(foldedZ, POWER - 1), complex(POWER)), byParts(tangent, flips));
}
