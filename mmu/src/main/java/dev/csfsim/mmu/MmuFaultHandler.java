package dev.csfsim.mmu;

import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.PageFault;
import java.util.Locale;
import reactor.core.publisher.Flux;

/**
 * Handles the MMU's interrupt. The driver maps nothing on demand, so every fault is final: the handler logs it, disables
 * the address space, marks its VM and tells the scheduler, which ends that VM's resident groups.
 */
public final class MmuFaultHandler {
    private final Board board;
    private final Mmu mmu;
    private final Runnable reportToScheduler;

    private MmuFaultHandler(Board board, Mmu mmu, Runnable reportToScheduler) {
        this.board = board;
        this.mmu = mmu;
        this.reportToScheduler = reportToScheduler;
    }

    /** Subscribes a handler to the interrupt. It reports within the interrupt's own event. */
    public static void install(Board board, Mmu mmu, Flux<PageFault> irqs, Runnable reportToScheduler) {
        board.loop().subscribe(irqs, new MmuFaultHandler(board, mmu, reportToScheduler)::handle);
    }

    private void handle(PageFault fault) {
        AddressSpaces spaces = mmu.addressSpaces();
        // The interrupt is masked during a reset.
        if (mmu.isResetting()) {
            return;
        }
        // The next owner is innocent, and the group that faulted will do so again when it is resumed.
        if (spaces.changedHands(fault.addressSpace())) {
            return;
        }
        // A slot that is disabled already has been logged and counted, and only asks for the tick again.
        if (spaces.fault(fault.addressSpace()) != null) {
            reportToScheduler.run();
            return;
        }
        Vm vm = spaces.owner(fault.addressSpace());
        board.log().error(describe(fault));
        board.count(Counter.MMU_FAULTS);
        board.tracer().mark(board.now(), "page fault", vm == null ? -1 : vm.client());
        spaces.disable(fault);
        reportToScheduler.run();
    }

    private static String describe(PageFault fault) {
        return String.format(
                Locale.ROOT,
                """
                Unhandled Page fault in AS%d at VA 0x%016X
                raw fault status: 0x%X
                decoded fault status: SLAVE FAULT
                exception type 0x%X: %s
                access type 0x%X: %s
                source id 0x0""",
                fault.addressSpace(),
                fault.address(),
                MmuException.faultStatus(fault),
                fault.exceptionType(),
                MmuException.name(fault.exceptionType()),
                fault.access().code(),
                fault.access());
    }
}
