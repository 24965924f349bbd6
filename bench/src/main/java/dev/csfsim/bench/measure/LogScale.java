package dev.csfsim.bench.measure;

/** Numbers ranges of values so that each octave has {@code 2^bits} of them, as HdrHistogram does. */
final class LogScale {
    private LogScale() {}

    static int rangeOf(long value, int bits) {
        int shift = Math.max(0, Long.SIZE - 1 - Long.numberOfLeadingZeros(value) - bits);
        return (shift << bits) + (int) (value >>> shift);
    }

    static long lowestIn(int range, int bits) {
        int shift = Math.max(0, (range >> bits) - 1);
        return (long) (range - (shift << bits)) << shift;
    }
}
