package dev.csfsim.stress.generate;

import static dev.csfsim.stress.workload.Draft.MILLISECOND;

import dev.csfsim.stress.workload.Draft;
import dev.csfsim.stress.workload.Draft.Job;
import dev.csfsim.stress.workload.Machine;
import dev.csfsim.stress.workload.Workload;
import dev.csfsim.traces.JobFault;
import java.util.List;
import java.util.function.Consumer;

/** Changes a workload a little, so that a search can climb from one that came near a breach. */
public final class Mutator {
    /** Growth stops here, as larger workloads are slow to run and to shrink. */
    private static final int LARGE = 400;

    /** The changes that add no job and keep the machine, with the more useful ones repeated. */
    private static final List<Consumer<Mutator>> ADJUSTMENTS = List.of(
            Mutator::stretchJob,
            Mutator::stretchJob,
            Mutator::moveJob,
            Mutator::moveJob,
            Mutator::stretchGap,
            Mutator::stretchGroup,
            Mutator::changeGroup,
            Mutator::changePriority,
            Mutator::changeDetail);

    private static final List<Consumer<Mutator>> RESIZINGS = List.of(
            Mutator::delete, Mutator::copyJob, Mutator::repeatGroup, Mutator::repeatStretch, Mutator::addPattern);

    private final Draft draft;
    private final List<Job> jobs;
    private final Dice dice;

    private Mutator(Draft draft, Dice dice) {
        this.draft = draft;
        this.jobs = draft.jobs();
        this.dice = dice;
    }

    /** Makes a few changes of any kind. */
    public static Workload mutate(Workload workload, Dice dice) {
        return change(workload, dice, mutator -> {
            if (dice.chance(0.08)) {
                mutator.changeMachine();
            } else if (dice.chance(0.55)) {
                dice.pick(ADJUSTMENTS).accept(mutator);
            } else if (mutator.jobs.size() > LARGE) {
                mutator.delete();
            } else {
                dice.pick(RESIZINGS).accept(mutator);
            }
        });
    }

    /** Makes a few changes that keep the number of jobs, and the machine too unless {@code anyMachine}. */
    public static Workload adjust(Workload workload, Dice dice, boolean anyMachine) {
        return change(workload, dice, mutator -> {
            if (anyMachine && dice.chance(0.15)) {
                mutator.changeMachine();
            } else {
                dice.pick(ADJUSTMENTS).accept(mutator);
            }
        });
    }

    private static Workload change(Workload workload, Dice dice, Consumer<Mutator> change) {
        return Draft.edit(workload, draft -> {
            var mutator = new Mutator(draft, dice);
            for (int left = dice.count(1, 4); left > 0; left--) {
                change.accept(mutator);
            }
        });
    }

    /** Long jobs are few and matter most, so the longer of two is taken. */
    private void stretchJob() {
        Job one = dice.pick(jobs);
        Job other = dice.pick(jobs);
        Job job = one.length > other.length ? one : other;
        job.length = dice.chance(0.2) ? dice.scale(100, Draft.LONGEST_JOB) : (long) (job.length * dice.factor());
    }

    private void moveJob() {
        Job job = dice.pick(jobs);
        Job anchor = dice.chance(0.5) ? job : dice.pick(jobs);
        long distance = dice.scale(1, 30 * MILLISECOND);
        job.submit = anchor.submit + (dice.chance(0.2) ? anchor.length : 0) + (dice.chance(0.6) ? distance : -distance);
    }

    private void stretchGap() {
        int index = dice.below(jobs.size());
        long gap = draft.gapBefore(index);
        draft.shiftFrom(index, (long) (Math.max(1, gap) * dice.factor()) - gap);
    }

    /** Stretches the lengths of one group's jobs, or the times between them. */
    private void stretchGroup() {
        List<Job> own = draft.jobsOf(dice.pick(jobs).group);
        double factor = dice.factor();
        long first = own.get(0).submit;
        if (dice.chance(0.5)) {
            own.forEach(job -> job.length = (long) (job.length * factor));
        } else {
            own.forEach(job -> job.submit = first + (long) ((job.submit - first) * factor));
        }
    }

    private void changeGroup() {
        Job job = dice.pick(jobs);
        job.group =
                dice.chance(0.8) ? dice.pick(draft.groups()) : draft.addGroup(draft.newClient(), job.group.priority);
    }

    private void changePriority() {
        dice.pick(draft.groups()).priority =
                dice.chance(0.5) ? dice.pick(draft.groups()).priority : dice.pick(Features.PRIORITIES);
    }

    private void changeDetail() {
        Job job = dice.pick(jobs);
        switch (dice.below(4)) {
            case 0 -> job.queue = dice.below(2);
            case 1 -> job.after = job.after == null ? dice.pick(jobs) : null;
            case 2 -> job.fault = job.fault == JobFault.NONE ? dice.pick(Features.FAULTS) : JobFault.NONE;
            default -> job.group.client = dice.chance(0.5) ? dice.pick(draft.groups()).client : draft.newClient();
        }
    }

    private void changeMachine() {
        Machine old = draft.machine();
        Machine drawn = Features.machine(dice);
        draft.machine(dice.pick(
                List.of(old.withCsgSlots(drawn.csgSlots()), old.withAsSlots(drawn.asSlots()), old.withHz(drawn.hz()))));
    }

    private void delete() {
        if (jobs.size() > 1) {
            int count = dice.count(1, jobs.size() / 2);
            int from = dice.below(jobs.size() - count + 1);
            jobs.subList(from, from + count).clear();
        }
    }

    private void copyJob() {
        Job copy = copy(dice.pick(jobs), dice.scale(1, 30 * MILLISECOND));
        if (dice.chance(0.3)) {
            copy.group = draft.addGroup(draft.newClient(), copy.group.priority);
        }
    }

    /** One group goes on as it has, for as long again. */
    private void repeatGroup() {
        repeat(draft.jobsOf(dice.pick(jobs).group));
    }

    private void repeatStretch() {
        int count = dice.count(1, jobs.size());
        int from = dice.below(jobs.size() - count + 1);
        repeat(List.copyOf(jobs.subList(from, from + count)));
    }

    private void repeat(List<Job> some) {
        long span = Math.abs(some.get(some.size() - 1).submit - some.get(0).submit);
        long gap = some.size() > 1 ? span / (some.size() - 1) : dice.scale(1, 30 * MILLISECOND);
        some.forEach(job -> copy(job, span + gap));
    }

    private Job copy(Job job, long later) {
        Job copy = draft.add(job.group, job.submit + later, job.length);
        copy.queue = job.queue;
        return copy;
    }

    private void addPattern() {
        var patterns = new Patterns(draft, Features.draw(dice), dice);
        Job anchor = dice.pick(jobs);
        long at = anchor.submit + (dice.chance(0.5) ? anchor.length : 0) + patterns.step();
        if (dice.chance(0.5)) {
            patterns.probe(at);
        } else {
            dice.pick(patterns.histories()).accept(at);
        }
    }
}
