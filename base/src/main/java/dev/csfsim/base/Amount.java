package dev.csfsim.base;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** A time or a size that is either constant or drawn from a distribution. Never negative. */
public sealed interface Amount {
    /** No draw exceeds this, so that sums of draws cannot overflow. */
    long LARGEST = Long.MAX_VALUE / 16;

    static Amount of(long value) {
        return new Constant(value);
    }

    /**
     * Reads a constant, or a distribution in YAML's flow style, such as {@code {uniform: [1ms, 2ms]}}.
     *
     * @param unit reads one quantity, as {@link Units#parseTime} does
     * @throws BadValueException if the text is neither
     */
    static Amount parse(String flowText, ToLongFunction<String> unit) {
        return AmountParser.parse(flowText, unit);
    }

    double mean();

    /** Whether the seed matters. */
    default boolean isRandom() {
        return !(this instanceof Constant);
    }

    /** The same shape, with every draw multiplied by the factor. */
    Amount scaled(double factor);

    /** Draws from the stream without allocating. */
    LongSupplier sampler(RandomStream random);

    /** Text that {@link #parse} reads back. */
    String format(LongFunction<String> unit);

    private static long round(double value) {
        return Math.min(Math.round(value), LARGEST);
    }

    /** Always the same value. */
    record Constant(long value) implements Amount {
        public Constant {
            requireNotNegative((double) value);
        }

        @Override
        public double mean() {
            return (double) value;
        }

        @Override
        public Amount scaled(double factor) {
            return factor == 1 ? this : new Constant(round(value * factor));
        }

        @Override
        public LongSupplier sampler(RandomStream random) {
            return () -> value;
        }

        @Override
        public String format(LongFunction<String> unit) {
            return unit.apply(value);
        }
    }

    /** Memoryless, with this mean. */
    record Exponential(double mean) implements Amount {
        public Exponential {
            requireNotNegative(mean);
        }

        @Override
        public Amount scaled(double factor) {
            return new Exponential(mean * factor);
        }

        @Override
        public LongSupplier sampler(RandomStream random) {
            return () -> round(mean * random.nextExponential());
        }

        @Override
        public String format(LongFunction<String> unit) {
            return "{exponential: " + unit.apply(round(mean)) + "}";
        }
    }

    /** Equally likely anywhere from low to high, both included. */
    record Uniform(long low, long high) implements Amount {
        public Uniform {
            requireNotNegative((double) low);
            if (high < low) {
                throw new BadValueException("the range of `uniform` runs backwards", "write the lower end first");
            }
        }

        @Override
        public double mean() {
            return low / 2.0 + high / 2.0;
        }

        @Override
        public Amount scaled(double factor) {
            return new Uniform(round(low * factor), round(high * factor));
        }

        @Override
        public LongSupplier sampler(RandomStream random) {
            return () -> low + (long) (random.nextDouble() * (high - low + 1));
        }

        @Override
        public String format(LongFunction<String> unit) {
            return "{uniform: [" + unit.apply(low) + ", " + unit.apply(high) + "]}";
        }
    }

    /** Has this mean, and its logarithm is normal with standard deviation sigma. */
    record Lognormal(double mean, double sigma) implements Amount {
        public Lognormal {
            requireNotNegative(mean);
            if (!(sigma >= 0 && sigma <= 10)) {
                throw new BadValueException("`sigma` must be from 0 to 10", "0.3 is a mild spread and 1 a long tail");
            }
        }

        @Override
        public Amount scaled(double factor) {
            return new Lognormal(mean * factor, sigma);
        }

        @Override
        public LongSupplier sampler(RandomStream random) {
            return () -> round(mean * StrictMath.exp(sigma * (random.nextGaussian() - sigma / 2)));
        }

        @Override
        public String format(LongFunction<String> unit) {
            return "{lognormal: {mean: " + unit.apply(round(mean)) + ", sigma: " + Units.formatNumber(sigma) + "}}";
        }
    }

    /** One measured percentile. */
    record Point(double percent, long value) {}

    /** Measured percentiles, joined by straight lines. Draws stay between the first value and the last. */
    record Percentiles(List<Point> points) implements Amount {
        public Percentiles {
            points = List.copyOf(points);
            Point last = new Point(-Double.MIN_VALUE, 0);
            boolean rising = !points.isEmpty();
            for (Point point : points) {
                rising &= point.percent() > last.percent() && point.percent() <= 100 && point.value() >= last.value();
                last = point;
            }
            if (!rising) {
                throw new BadValueException(
                        "percentiles must rise within 0 to 100, and their values must not fall",
                        "write them as in `{percentiles: {50: 27us, 95: 163us}}`");
            }
        }

        @Override
        public double mean() {
            Point last = new Point(0, points.get(0).value());
            double area = 0;
            for (Point point : points) {
                area += (point.percent() - last.percent()) * (point.value() / 2.0 + last.value() / 2.0);
                last = point;
            }
            return (area + (100 - last.percent()) * last.value()) / 100;
        }

        @Override
        public Amount scaled(double factor) {
            return new Percentiles(points.stream()
                    .map(point -> new Point(point.percent(), round(point.value() * factor)))
                    .toList());
        }

        @Override
        public LongSupplier sampler(RandomStream random) {
            return () -> valueAt(100 * random.nextDouble());
        }

        private long valueAt(double percent) {
            Point below = points.get(0);
            for (int i = 1; i < points.size() && percent > below.percent(); i++) {
                Point above = points.get(i);
                if (percent < above.percent()) {
                    double along = (percent - below.percent()) / (above.percent() - below.percent());
                    return below.value() + round(along * (above.value() - below.value()));
                }
                below = above;
            }
            return below.value();
        }

        @Override
        public String format(LongFunction<String> unit) {
            return points.stream()
                    .map(point -> Units.formatNumber(point.percent()) + ": " + unit.apply(point.value()))
                    .collect(Collectors.joining(", ", "{percentiles: {", "}}"));
        }
    }

    private static void requireNotNegative(double value) {
        if (!(value >= 0)) {
            throw new BadValueException("an amount cannot be negative", "use 0 or more");
        }
    }
}
