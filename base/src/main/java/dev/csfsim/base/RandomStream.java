package dev.csfsim.base;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers that depend only on a seed and a key, so that drawing from one stream never disturbs another. One
 * thread only.
 */
public final class RandomStream {
    private final UniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    private RandomStream(long state) {
        var seeds = new SplitMix64(state);
        source = new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    }

    /** The stream for this seed and key, such as {@code of(1, "game", "arrival")}. */
    public static RandomStream of(long seed, String... key) {
        long state = mix(seed);
        for (String part : key) {
            // The length keeps ("ab", "c") apart from ("a", "bc").
            state = mix(state ^ part.length());
            for (int i = 0; i < part.length(); i++) {
                state = mix(state ^ part.charAt(i));
            }
        }
        return new RandomStream(state);
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }

    /** Uniform in [0, 1). */
    public double nextDouble() {
        return source.nextDouble();
    }

    public long nextLong() {
        return source.nextLong();
    }

    /** Uniform in [0, bound). */
    public long nextLong(long bound) {
        return source.nextLong(bound);
    }

    /** Uniform in [0, bound). */
    public int nextInt(int bound) {
        return source.nextInt(bound);
    }

    /** Exponential with mean 1. */
    public double nextExponential() {
        return -StrictMath.log(1 - source.nextDouble());
    }

    /** Normal with mean 0 and standard deviation 1. */
    public double nextGaussian() {
        return gaussian.sample();
    }
}
