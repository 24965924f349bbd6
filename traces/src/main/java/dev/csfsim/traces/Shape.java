package dev.csfsim.traces;

import dev.csfsim.firmware.Engine;

/** A row's small fields, packed in a long: dependency count, group, queue, engine and fault. */
final class Shape {
    static final long ONE_DEPENDENCY = 1L << 40;

    private static final Engine[] ENGINES = Engine.values();
    private static final JobFault[] FAULTS = JobFault.values();

    private Shape() {}

    static long of(int group, int queue, Engine engine, JobFault fault) {
        return (long) group << 16 | (long) queue << 8 | (long) engine.ordinal() << 4 | fault.ordinal();
    }

    static int dependencies(long shape) {
        return (int) (shape >>> 40);
    }

    static long withoutDependencies(long shape) {
        return shape & (ONE_DEPENDENCY - 1);
    }

    static int group(long shape) {
        return (int) (shape >>> 16) & 0xFF_FFFF;
    }

    static int queue(long shape) {
        return (int) (shape >>> 8) & 0xFF;
    }

    static Engine engine(long shape) {
        return ENGINES[(int) (shape >>> 4) & 0xF];
    }

    static JobFault fault(long shape) {
        return FAULTS[(int) shape & 0xF];
    }
}
