package dev.csfsim.workloads.run;

import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RequestIndexTest {
    @Test
    void agreesWithAHashMapThroughRandomAddsAndRemoves() {
        var random = new Random(1);
        var index = new RequestIndex();
        Map<Long, LiveRequest> model = new HashMap<>();
        for (int i = 0; i < 50_000; i++) {
            long key = (long) random.nextInt(3) << Integer.SIZE | random.nextInt(300);
            LiveRequest known = model.remove(key);
            assertSame(known, index.find(key));
            if (known == null) {
                var request = new LiveRequest();
                request.key = key;
                index.add(request);
                model.put(key, request);
            } else {
                index.remove(known);
            }
        }
    }
}
