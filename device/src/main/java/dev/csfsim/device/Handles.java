package dev.csfsim.device;

import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's objects of one kind. Handles count from 1, and the lowest free one is given out. */
final class Handles<T> {
    private final List<@Nullable T> objects = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private final String kind;
    private final int limit;

    Handles(String kind, int limit) {
        this.kind = kind;
        this.limit = limit;
    }

    /** Fails if the table is full, so that a caller can ask before it builds the object. */
    void checkRoom() {
        if (taken.nextClearBit(0) >= limit) {
            throw new DriverException(Errno.EBUSY, "a file holds at most " + limit + " " + kind + "s");
        }
    }

    int add(T object) {
        checkRoom();
        int index = taken.nextClearBit(0);
        taken.set(index);
        if (index == objects.size()) {
            objects.add(object);
        } else {
            objects.set(index, object);
        }
        return index + 1;
    }

    @Nullable
    T find(int handle) {
        return handle > 0 && handle <= objects.size() ? objects.get(handle - 1) : null;
    }

    T get(int handle) {
        return get(handle, Errno.EINVAL);
    }

    T get(int handle, Errno ifMissing) {
        T object = find(handle);
        if (object == null) {
            throw new DriverException(ifMissing, "no " + kind + " has the handle " + handle);
        }
        return object;
    }

    T remove(int handle) {
        T object = get(handle);
        objects.set(handle - 1, null);
        taken.clear(handle - 1);
        return object;
    }

    /** Empties the table and returns what it held, by handle. */
    List<T> removeAll() {
        return taken.stream().boxed().toList().stream()
                .map(index -> remove(index + 1))
                .toList();
    }
}
