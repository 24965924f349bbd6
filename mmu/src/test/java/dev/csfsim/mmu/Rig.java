package dev.csfsim.mmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.DeviceSpec;
import dev.csfsim.firmware.Presets;
import dev.csfsim.firmware.Tracer;

/** An MMU on the ideal device, with some of its settings replaced. */
final class Rig {
    static final long KIB = 1024;
    static final long MIB = 1024 * KIB;
    static final long GIB = 1024 * MIB;
    static final long MICROS = 1000;

    final Board board;
    final Mmu mmu;

    Rig(String... keysAndValues) {
        DeviceSpec spec = Presets.get("ideal");
        for (int i = 0; i < keysAndValues.length; i += 2) {
            spec = spec.with(keysAndValues[i], keysAndValues[i + 1]);
        }
        board = new Board(spec, 1, Tracer.NONE);
        mmu = new Mmu(board);
    }

    Vm vm() {
        return mmu.createVm(0, 0);
    }

    Buffer buffer(long size) {
        return mmu.createBuffer(0, size, true, null);
    }

    long usedBytes() {
        return mmu.memory().usedBytes();
    }

    /** Asserts the errno, and that the call kept no memory. */
    void assertRefused(Errno errno, Runnable call) {
        long before = usedBytes();
        assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                        DriverException.class, e -> assertThat(e.errno()).isEqualTo(errno));
        assertThat(usedBytes()).isEqualTo(before);
    }
}
