package dev.csfsim.traces.store;

import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An endless array of longs, all zero at first. A stretch that only ever holds zeros takes no room. */
public final class LongColumn {
    private static final int MASK = Storage.PAGE_LONGS - 1;

    private final Storage storage;
    private @Nullable LongBuffer[] pages = new LongBuffer[0];

    LongColumn(Storage storage) {
        this.storage = storage;
    }

    public long get(long index) {
        int number = (int) (index >>> Storage.PAGE_SHIFT);
        LongBuffer page = number < pages.length ? pages[number] : null;
        return page == null ? 0 : page.get((int) index & MASK);
    }

    public void set(long index, long value) {
        int number = (int) (index >>> Storage.PAGE_SHIFT);
        LongBuffer page = number < pages.length ? pages[number] : null;
        if (page == null) {
            if (value == 0) {
                return;
            }
            page = addPage(number);
        }
        page.put((int) index & MASK, value);
    }

    private LongBuffer addPage(int number) {
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, 2 * number + 1);
        }
        LongBuffer page = storage.page();
        pages[number] = page;
        return page;
    }
}
