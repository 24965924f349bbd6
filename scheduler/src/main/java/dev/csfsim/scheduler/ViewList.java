package dev.csfsim.scheduler;

import dev.csfsim.scheduler.policy.GroupView;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** A list that the scheduler refills and a policy can only read. */
final class ViewList extends AbstractList<GroupView> implements RandomAccess {
    private GroupWindow[] views = new GroupWindow[16];
    private int size;

    void restart() {
        size = 0;
    }

    void append(GroupWindow view) {
        if (size == views.length) {
            views = Arrays.copyOf(views, 2 * size);
        }
        views[size++] = view;
    }

    @Override
    public GroupView get(int index) {
        return views[Objects.checkIndex(index, size)];
    }

    @Override
    public int size() {
        return size;
    }
}
