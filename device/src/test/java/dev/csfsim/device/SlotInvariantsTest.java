package dev.csfsim.device;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.CommandStream;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.firmware.Presets;
import dev.csfsim.firmware.StreamGroup;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.mmu.Mmu;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Goes behind the driver's back, to see that the checks notice. */
class SlotInvariantsTest {
    private final Board board = new Board(Presets.get("ideal"), 1, Tracer.NONE);
    private final Mmu mmu = new Mmu(board);
    private final Firmware firmware = new Firmware(board, mmu);
    private final StreamGroup group = new StreamGroup(0, 0, List.of(new CommandStream(board, 4096, 0)), 1);

    @Test
    void groupInItsOwnAddressSpacePasses() {
        firmware.start(0, group, addressSpaceOf(0), 15);

        assertThatCode(() -> new SlotInvariants(board, firmware, mmu).verify(true, false))
                .doesNotThrowAnyException();
    }

    @Test
    void groupInAnotherClientsAddressSpaceIsCaught() {
        firmware.start(0, group, addressSpaceOf(1), 15);

        assertThatThrownBy(() -> new SlotInvariants(board, firmware, mmu).verify(true, false))
                .hasMessageContaining("group 0 runs in AS1, which is not its client's");
    }

    @Test
    void residentOfASleepingGpuIsCaught() {
        firmware.start(0, group, addressSpaceOf(0), 15);

        assertThatThrownBy(() -> new SlotInvariants(board, firmware, mmu).verify(false, false))
                .hasMessageContaining("no power");
    }

    private int addressSpaceOf(int client) {
        return mmu.addressSpaces().acquire(mmu.createVm(client, 0));
    }
}
