package dev.csfsim.device;

import static dev.csfsim.device.Rig.MIB;
import static dev.csfsim.device.Rig.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.device.uapi.BoFlags;
import dev.csfsim.device.uapi.CsifInfo;
import dev.csfsim.device.uapi.GpuInfo;
import dev.csfsim.events.Errno;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BufferTest {
    private final Rig rig = new Rig("g610");
    private final DeviceFile file = rig.open();

    @Test
    void newBufferIsZeroedAndRoundedUpToPages() {
        int bo = file.boCreate(5000);
        CpuMapping memory = file.mmap(file.boMmapOffset(bo));

        assertThat(bo).isPositive();
        assertThat(file.boMmapOffset(bo)).isPositive();
        assertThat(memory.size()).isEqualTo(8192);
        assertThat(IntStream.range(0, 1024).mapToLong(word -> memory.read(8L * word)))
                .containsOnly(0L);
        assertRefused(Errno.EFAULT, () -> memory.read(8192));
    }

    @Test
    void eachBufferHasItsOwnOffsetAndContents() {
        long first = file.boMmapOffset(file.boCreate(4096));
        long second = file.boMmapOffset(file.boCreate(4096));

        file.mmap(first).write(8, 42);

        assertThat(file.mmap(first).read(8)).isEqualTo(42);
        assertThat(file.mmap(second).read(8)).isZero();
    }

    @Test
    void badArgumentsAreRefusedAndCostNothing() {
        assertRefused(Errno.EINVAL, () -> file.boCreate(0));
        assertRefused(Errno.EINVAL, () -> file.boCreate(4096, 2, 0));
        assertRefused(Errno.EINVAL, () -> file.boCreate(4096, 0, 7));
        assertRefused(Errno.ENOENT, () -> file.boMmapOffset(0xdead));
        assertRefused(Errno.EINVAL, () -> file.boClose(1));
        assertRefused(Errno.ENOMEM, () -> file.boCreate(9 * 1024 * MIB));
        assertThat(rig.device.usedBytes()).isZero();
    }

    @Test
    void cpuCannotMapABufferThatForbidsItOrIsClosed() {
        long hidden = file.boMmapOffset(file.boCreate(4096, BoFlags.NO_MMAP, 0));
        int bo = file.boCreate(4096);
        long stale = file.boMmapOffset(bo);
        file.boClose(bo);

        assertRefused(Errno.EINVAL, () -> file.mmap(hidden));
        assertRefused(Errno.EINVAL, () -> file.mmap(stale));
    }

    @Test
    void mappingKeepsAClosedBufferAlive() {
        int bo = file.boCreate(MIB);
        CpuMapping memory = file.mmap(file.boMmapOffset(bo));

        file.boClose(bo);
        assertThat(rig.device.usedBytes()).isEqualTo(MIB);
        memory.close();
        assertThat(rig.device.usedBytes()).isZero();
    }

    @Test
    void handlesBelongToOneFile() {
        int bo = file.boCreate(4096);

        assertRefused(Errno.ENOENT, () -> rig.open().boMmapOffset(bo));
    }

    @Test
    void queriesDescribeTheRk3588() {
        assertThat(file.queryGpu()).isEqualTo(new GpuInfo(0xa8670005L, 0x50005, 1, 0xff, 48));
        assertThat(file.queryCsif()).isEqualTo(new CsifInfo(8, 8));
    }
}
