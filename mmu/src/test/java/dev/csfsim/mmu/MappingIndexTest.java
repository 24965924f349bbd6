package dev.csfsim.mmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class MappingIndexTest {
    private static final int ADDRESSES = 3000;

    @Test
    void agreesWithATreeMapWhileItFillsAndEmpties() {
        Buffer buffer = new Rig().buffer(1);
        Random random = new Random(1);
        MappingIndex index = new MappingIndex();
        TreeMap<Long, Mapping> model = new TreeMap<>();
        for (int phase = 0; phase < 8; phase++) {
            for (int step = 0; step < ADDRESSES; step++) {
                long address = random.nextInt(ADDRESSES);
                Map.Entry<Long, Mapping> floor = model.floorEntry(address);
                assertSame(floor == null ? null : floor.getValue(), index.floor(address));
                if (phase % 2 == 0) {
                    Mapping mapping = new Mapping(address, 1, buffer, step, 0);
                    model.put(address, mapping);
                    index.put(mapping);
                } else if (floor != null) {
                    index.remove(model.remove(floor.getKey()));
                }
            }
            assertThat(index.toList()).isEqualTo(List.copyOf(model.values()));
        }
    }
}
