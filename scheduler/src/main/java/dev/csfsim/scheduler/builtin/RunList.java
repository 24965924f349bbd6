package dev.csfsim.scheduler.builtin;

import dev.csfsim.scheduler.policy.GroupView;
import org.jspecify.annotations.Nullable;

/** A list of groups with moves in constant time. A group is on one list at most, so joining one leaves the other. */
final class RunList {
    /** What the Panthor policies keep for a group. */
    static final class Node {
        final GroupView group;

        /** The queues that were empty when the firmware last reported, and have had no push that cleared them. */
        int idleQueues;

        @Nullable
        Node next;

        private @Nullable Node previous;
        private @Nullable RunList list;

        Node(GroupView group) {
            this.group = group;
            this.idleQueues = group.emptyQueues();
        }

        void unlink() {
            if (list == null) {
                return;
            }
            list.link(previous, next);
            list = null;
            previous = null;
            next = null;
        }
    }

    private @Nullable Node first;
    private @Nullable Node last;

    @Nullable
    Node first() {
        return first;
    }

    boolean isEmpty() {
        return first == null;
    }

    void addFirst(Node node) {
        node.unlink();
        insertBefore(first, node);
    }

    void addLast(Node node) {
        node.unlink();
        insertBefore(null, node);
    }

    /** Inserts a node that is on no list; before null means last. */
    void insertBefore(@Nullable Node successor, Node node) {
        link(successor == null ? last : successor.previous, node);
        link(node, successor);
        node.list = this;
    }

    private void link(@Nullable Node before, @Nullable Node after) {
        if (before == null) {
            first = after;
        } else {
            before.next = after;
        }
        if (after == null) {
            last = before;
        } else {
            after.previous = before;
        }
    }
}
