package dev.csfsim.scheduler.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A policy's own state for each group, made on first use and found without hashing.
 *
 * @param <T> the state
 */
public final class GroupMap<T> {
    private final Function<GroupView, T> initial;
    private final List<@Nullable T> byId = new ArrayList<>();

    /** The function makes a group's first state. */
    public GroupMap(Function<GroupView, T> initial) {
        this.initial = initial;
    }

    /** The group's state. */
    public T get(GroupView group) {
        int id = group.id();
        while (byId.size() <= id) {
            byId.add(null);
        }
        T state = byId.get(id);
        if (state == null) {
            state = initial.apply(group);
            byId.set(id, state);
        }
        return state;
    }

    /** Forgets the group's state. */
    public void remove(GroupView group) {
        if (group.id() < byId.size()) {
            byId.set(group.id(), null);
        }
    }
}
