package dev.csfsim.stress.search;

import dev.csfsim.base.Units;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.stress.judge.Outcome;
import dev.csfsim.stress.result.Finding;
import dev.csfsim.stress.result.Property;
import dev.csfsim.stress.workload.Machine;
import dev.csfsim.stress.workload.Workload;
import dev.csfsim.traces.JobFault;
import dev.csfsim.workloads.run.JobRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Tells a small workload in order, with a sentence for each job or for each series of one group's jobs. */
final class Story {
    /** A story with more jobs than this folds each series into one sentence. */
    private static final int MOST_JOBS_ONE_BY_ONE = 8;

    private static final int MOST_SENTENCES = 14;

    private Story() {}

    static Finding finding(Property property, Workload workload, String summary, List<String> story, int victimJob) {
        int client = workload.groupOf(workload.jobs().get(victimJob)).client();
        long request = workload.jobs().subList(0, victimJob + 1).stream()
                .filter(job -> workload.groupOf(job).client() == client)
                .count();
        return new Finding(
                property,
                Find.pathOf(property),
                workload.size(),
                summary,
                story,
                new Finding.Victim(Workload.clientName(client), (int) request));
    }

    /** Tells what was submitted, and what became of it. */
    static List<String> of(Outcome outcome) {
        return tell(outcome.workload(), job -> "; " + fate(outcome, job));
    }

    /** Tells what was submitted. */
    static List<String> of(Workload workload) {
        return tell(workload, job -> "");
    }

    static String fate(Outcome outcome, int job) {
        String name = "job " + (job + 1);
        String finish = Units.formatTime(outcome.finish(job));
        String start = outcome.started(job) ? " starts at " + Units.formatTime(outcome.start(job)) : " never starts";
        return switch (outcome.status(job)) {
            case JobRecord.OK -> name + start + " and ends at " + finish;
            case JobRecord.REJECTED -> name + " is refused";
            case JobRecord.STUCK -> name + start + (outcome.started(job) ? " and never ends" : "");
            default ->
                name + start + (outcome.started(job) ? "" : ",") + " and fails with " + outcome.status(job) + " at "
                        + finish;
        };
    }

    private static List<String> tell(Workload workload, IntFunction<String> fate) {
        List<String> sentences = new ArrayList<>();
        List<Workload.Job> jobs = workload.jobs();
        int first = 0;
        for (int last = 0; last < jobs.size(); last++) {
            boolean goesOn = jobs.size() > MOST_JOBS_ONE_BY_ONE
                    && last + 2 < jobs.size()
                    && jobs.get(last + 1).group() == jobs.get(first).group()
                    && jobs.get(last).fault() == JobFault.NONE
                    && jobs.get(last + 1).fault() == JobFault.NONE;
            if (!goesOn) {
                sentences.add(submission(workload, jobs.subList(first, last + 1))
                        + (first == last ? fate.apply(last) : "") + ".");
                first = last + 1;
            }
        }
        if (sentences.size() > MOST_SENTENCES) {
            List<String> middle = sentences.subList(MOST_SENTENCES / 2, sentences.size() - MOST_SENTENCES / 2);
            middle.clear();
            middle.add("More jobs follow, which the trace lists.");
        }
        if (workload.machine().oddities() > 0) {
            sentences.add(0, oddities(workload.machine()));
        }
        return sentences;
    }

    private static String submission(Workload workload, List<Workload.Job> series) {
        Workload.Job first = series.get(0);
        String who = workload.describe(first.group()) + " ("
                + Wording.ofConstant(workload.groupOf(first).priority()) + ")";
        String work = Units.formatTime(
                        series.stream().mapToLong(Workload.Job::lengthNanos).sum()) + " of work";
        String when = Units.formatTime(first.submitNanos());
        if (series.size() > 1) {
            return "From " + when + ", " + who + " submits " + work + " in " + series.size() + " jobs";
        }
        return "At " + when + ", " + who + " submits " + work
                + (first.queue() == 0 ? "" : " on queue " + first.queue())
                + (first.after() == Workload.Job.NOTHING ? "" : ", after job " + (first.after() + 1))
                + (first.fault() == JobFault.NONE
                        ? ""
                        : ", with the fault `" + first.fault().label() + "`");
    }

    private static String oddities(Machine machine) {
        List<String> parts = new ArrayList<>();
        if (machine.csgSlots() != Machine.ORDINARY.csgSlots()) {
            parts.add(Figures.count(machine.csgSlots(), "group slot"));
        }
        if (machine.asSlots() != Machine.ORDINARY.asSlots()) {
            parts.add(Figures.count(machine.asSlots() - 1L, "address space") + " for clients");
        }
        if (machine.hz() != Machine.ORDINARY.hz()) {
            parts.add("a kernel with HZ=" + machine.hz());
        }
        return "The machine has " + Wording.list(parts, parts.size()) + ".";
    }
}
