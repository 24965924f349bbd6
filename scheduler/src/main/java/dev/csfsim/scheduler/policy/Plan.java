package dev.csfsim.scheduler.policy;

import java.util.Comparator;
import java.util.List;

/**
 * A tick's answer: the groups that hold slots after it, first to last. The first gets the highest firmware priority.
 * It starts empty, and a resident that is left out is suspended.
 */
public interface Plan {
    /** How many groups it holds. */
    int size();

    /** The group at a position. */
    GroupView get(int index);

    /** Whether it holds the group. */
    boolean contains(GroupView group);

    /** False once no other group could fit, for want of a slot or of an address space. */
    boolean hasRoom();

    /** Whether the group can run, is not here yet, and would find a slot and an address space. */
    boolean fits(GroupView group);

    /** Appends a group. One that does not {@linkplain #fits fit} is an error. */
    void add(GroupView group);

    /** Appends a group if it fits, and tells whether it did. */
    default boolean offer(GroupView group) {
        boolean fits = fits(group);
        if (fits) {
            add(group);
        }
        return fits;
    }

    /** Offers each group in turn. Offering the residents last keeps idle ones in spare slots, which saves switches. */
    default void offerAll(List<GroupView> groups) {
        for (int i = 0; i < groups.size() && hasRoom(); i++) {
            offer(groups.get(i));
        }
    }

    /** Offers the groups from the least to the greatest; the lower id wins a tie. Costs slots times groups. */
    default void offerAll(List<GroupView> groups, Comparator<? super GroupView> order) {
        while (hasRoom()) {
            GroupView best = null;
            for (int i = 0; i < groups.size(); i++) {
                GroupView group = groups.get(i);
                if (!fits(group)) {
                    continue;
                }
                int comparison = best == null ? -1 : order.compare(group, best);
                if (comparison < 0 || (comparison == 0 && best != null && group.id() < best.id())) {
                    best = group;
                }
            }
            if (best == null) {
                return;
            }
            add(best);
        }
    }

    /** Reorders the groups. Equal ones keep their order. */
    void sort(Comparator<? super GroupView> order);

    /** Names a resident as the next to leave. Those not named leave afterwards, in slot order. */
    void evict(GroupView group);

    /** Says in a few words why the tick chose as it did, for {@code explain} and the timeline. */
    void because(String reason);
}
