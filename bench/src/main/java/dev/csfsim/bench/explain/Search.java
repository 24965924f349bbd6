package dev.csfsim.bench.explain;

import java.util.List;
import java.util.function.Predicate;

/** Binary search by a test that fails for a list's first part and holds for the rest. */
final class Search {
    private Search() {}

    /** Returns the index of the first element that passes, or the list's size. */
    static <T> int first(List<T> list, Predicate<T> test) {
        int low = 0;
        int high = list.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(list.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
