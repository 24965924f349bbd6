package dev.csfsim.scheduler.builtin;

import dev.csfsim.scheduler.policy.GroupView;
import dev.csfsim.scheduler.policy.Priority;
import java.util.ArrayList;
import java.util.List;

/** The runnable lists of {@link KbasePolicy}: a list of processes, and in each a list of groups for each priority. */
final class KbaseLists {
    private static final int LEVELS = Priority.values().length;

    /** What the policy keeps for a group. */
    static final class Entry {
        final GroupView group;
        boolean listed;

        /** Whether the policy knows that it has work. */
        boolean busy;

        /** Its place in the last scan. */
        int rank;

        /** Orders the slot priorities: the least is the highest. */
        int slotOrder;

        Entry(GroupView group) {
            this.group = group;
        }
    }

    private static final class Owner {
        final List<List<Entry>> byPriority = new ArrayList<>();
        int size;

        Owner() {
            for (int i = 0; i < LEVELS; i++) {
                byPriority.add(new ArrayList<>());
            }
        }

        List<Entry> listOf(Entry entry) {
            return byPriority.get(entry.group.priority().ordinal());
        }
    }

    private final List<Owner> byClient = new ArrayList<>();
    private final List<Owner> runnable = new ArrayList<>();

    boolean isEmpty() {
        return runnable.isEmpty();
    }

    /** Newcomers join at the tail. */
    void add(Entry entry) {
        Owner process = processOf(entry);
        process.listOf(entry).add(entry);
        entry.listed = true;
        if (process.size++ == 0) {
            runnable.add(process);
        }
    }

    void remove(Entry entry) {
        if (!entry.listed) {
            return;
        }
        Owner process = processOf(entry);
        process.listOf(entry).remove(entry);
        entry.listed = false;
        if (--process.size == 0) {
            runnable.remove(process);
        }
    }

    /** Sends a group to the tail of its list, and its process to the tail of the processes. */
    void rotate(Entry entry) {
        Owner process = processOf(entry);
        process.listOf(entry).remove(entry);
        process.listOf(entry).add(entry);
        runnable.remove(process);
        runnable.add(process);
    }

    /** Lists every group by priority, then by process, then by its place in the process. */
    void scan(List<Entry> into) {
        into.clear();
        for (int level = LEVELS - 1; level >= 0; level--) {
            for (int i = 0; i < runnable.size(); i++) {
                List<Entry> entries = runnable.get(i).byPriority.get(level);
                for (int j = 0; j < entries.size(); j++) {
                    into.add(entries.get(j));
                }
            }
        }
    }

    private Owner processOf(Entry entry) {
        int client = entry.group.client().id();
        while (byClient.size() <= client) {
            byClient.add(new Owner());
        }
        return byClient.get(client);
    }
}
