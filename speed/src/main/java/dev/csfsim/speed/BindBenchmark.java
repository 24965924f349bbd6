package dev.csfsim.speed;

import static dev.csfsim.mmu.Pages.PAGE_BYTES;

import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Presets;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.mmu.BindOp;
import dev.csfsim.mmu.Buffer;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.mmu.Vm;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Binds a second in a VM of 64 KiB mappings. Each call unmaps one at random and maps it again. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class BindBenchmark {
    private static final long MAPPING_BYTES = 16 * PAGE_BYTES;

    @Param({"1000", "100000"})
    public int mappings;

    private final SplittableRandom random = new SplittableRandom(1);
    private Vm vm;
    private Buffer buffer;

    public BindBenchmark() {}

    @Setup
    public void fillVm() {
        Mmu mmu = new Mmu(new Board(Presets.get(Presets.IDEAL), 1, Tracer.NONE));
        vm = mmu.createVm(0, 0);
        buffer = mmu.createBuffer(0, MAPPING_BYTES, true, null);
        for (int i = 0; i < mappings; i++) {
            vm.bind(BindOp.map(buffer, 0, i * MAPPING_BYTES, MAPPING_BYTES, 0));
        }
    }

    @Benchmark
    @OperationsPerInvocation(2)
    public long binds() {
        long address = random.nextInt(mappings) * MAPPING_BYTES;
        return vm.bind(BindOp.unmap(address, MAPPING_BYTES))
                + vm.bind(BindOp.map(buffer, 0, address, MAPPING_BYTES, 0));
    }
}
