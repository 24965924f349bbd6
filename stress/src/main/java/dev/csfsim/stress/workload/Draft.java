package dev.csfsim.stress.workload;

import dev.csfsim.scheduler.policy.Priority;
import dev.csfsim.traces.JobFault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A workload that is being made or changed. Any edit is allowed, and {@link #build} puts the result in order. */
public final class Draft {
    /** Times are in microseconds here. */
    public static final long MILLISECOND = 1_000;

    public static final long SECOND = 1_000_000;

    /** Below the driver's timeout of 5 s, so that a job which has the GPU to itself completes. */
    public static final long LONGEST_JOB = 4_900 * MILLISECOND;

    /** Within the 30 days that a trace may span. */
    private static final long LATEST_SUBMIT = 29 * 86_400 * SECOND;

    /** A trace whose first job came after a day would be moved to time zero. */
    private static final long LATEST_FIRST_SUBMIT = 80_000 * SECOND;

    /** Below the 128 groups that the driver lets one process have. */
    private static final int MOST_GROUPS_OF_A_CLIENT = 100;

    /** Groups are told apart by identity. */
    public static final class Group {
        /** Any number; groups with the same one belong to one client. */
        public int client;

        public Priority priority;

        public Group(int client, Priority priority) {
            this.client = client;
            this.priority = priority;
        }
    }

    /** Jobs are told apart by identity. */
    public static final class Job {
        public Group group;
        public long submit;
        public long length;
        public int queue;
        public JobFault fault = JobFault.NONE;

        /** Ignored unless that job is in the draft, and comes earlier. */
        public @Nullable Job after;

        private Job(Group group, long submit, long length) {
            this.group = group;
            this.submit = submit;
            this.length = length;
        }
    }

    private final List<Group> groups = new ArrayList<>();
    private final List<Job> jobs = new ArrayList<>();
    private Machine machine;

    public Draft(Machine machine) {
        this.machine = machine;
    }

    /** Starts from a workload, with its groups and jobs at the same indexes. */
    public Draft(Workload workload) {
        this(workload.machine());
        workload.groups().forEach(group -> groups.add(new Group(group.client(), group.priority())));
        for (Workload.Job row : workload.jobs()) {
            Job job = add(groups.get(row.group()), row.submitMicros(), row.lengthMicros());
            job.queue = row.queue();
            job.fault = row.fault();
            job.after = row.after() == Workload.Job.NOTHING ? null : jobs.get(row.after());
        }
    }

    /** Returns a changed copy of a workload. */
    public static Workload edit(Workload workload, Consumer<Draft> change) {
        var draft = new Draft(workload);
        change.accept(draft);
        return draft.build();
    }

    public Machine machine() {
        return machine;
    }

    public void machine(Machine other) {
        machine = other;
    }

    /** The list itself. A group that has no job is left out of the workload. */
    public List<Group> groups() {
        return groups;
    }

    /** The list itself. */
    public List<Job> jobs() {
        return jobs;
    }

    public List<Job> jobsOf(Group group) {
        return jobs.stream().filter(job -> job.group == group).toList();
    }

    /** A number that no client has yet. */
    public int newClient() {
        return groups.stream().mapToInt(group -> group.client).max().orElse(-1) + 1;
    }

    public Group addGroup(int client, Priority priority) {
        var group = new Group(client, priority);
        groups.add(group);
        return group;
    }

    public Job add(Group group, long submit, long length) {
        var job = new Job(group, submit, length);
        jobs.add(job);
        return job;
    }

    /** The time from the submit before the job at this index, or from zero, to its own. */
    public long gapBefore(int index) {
        return jobs.get(index).submit - (index == 0 ? 0 : jobs.get(index - 1).submit);
    }

    /** Moves the job at this index and all that follow it in the list. */
    public void shiftFrom(int index, long micros) {
        jobs.subList(index, jobs.size()).forEach(job -> job.submit += micros);
    }

    /** Brings times within their limits, sorts the jobs and numbers everything. */
    public Workload build() {
        jobs.forEach(job -> job.submit = Math.max(0, Math.min(job.submit, LATEST_SUBMIT)));
        jobs.sort(Comparator.comparingLong(job -> job.submit));
        if (!jobs.isEmpty() && jobs.get(0).submit > LATEST_FIRST_SUBMIT) {
            shiftFrom(0, LATEST_FIRST_SUBMIT - jobs.get(0).submit);
        }
        var numbering = new Numbering();
        Map<Job, Integer> indexes = new HashMap<>();
        List<Workload.Job> rows = new ArrayList<>(jobs.size());
        for (Job job : jobs) {
            rows.add(new Workload.Job(
                    job.submit,
                    numbering.of(job.group),
                    job.queue,
                    Math.max(1, Math.min(job.length, LONGEST_JOB)),
                    indexes.getOrDefault(job.after, Workload.Job.NOTHING),
                    job.fault));
            indexes.put(job, rows.size() - 1);
        }
        return new Workload(machine, List.copyOf(numbering.groups), List.copyOf(rows));
    }

    /** Numbers groups and clients as they first appear. */
    private static final class Numbering {
        final List<Workload.Group> groups = new ArrayList<>();
        private final Map<Group, Integer> groupNumbers = new HashMap<>();
        private final Map<Integer, Integer> clientNumbers = new HashMap<>();
        private final List<Integer> groupCounts = new ArrayList<>();

        int of(Group group) {
            Integer known = groupNumbers.get(group);
            if (known != null) {
                return known;
            }
            Integer client = clientNumbers.get(group.client);
            if (client == null || groupCounts.get(client) == MOST_GROUPS_OF_A_CLIENT) {
                client = groupCounts.size();
                clientNumbers.put(group.client, client);
                groupCounts.add(0);
            }
            groupCounts.set(client, groupCounts.get(client) + 1);
            groupNumbers.put(group, groups.size());
            groups.add(new Workload.Group(client, group.priority));
            return groups.size() - 1;
        }
    }
}
