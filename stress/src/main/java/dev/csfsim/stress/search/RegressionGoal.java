package dev.csfsim.stress.search;

import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.stress.judge.Outcome;
import dev.csfsim.stress.judge.Regression;
import dev.csfsim.stress.result.Finding;
import dev.csfsim.stress.result.Property;
import dev.csfsim.stress.workload.Draft;
import dev.csfsim.stress.workload.Workload;
import dev.csfsim.traces.JobFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The work on which one policy does most harm beside another. */
public final class RegressionGoal extends Goal {
    private final PolicyType policy;
    private final PolicyType baseline;

    public RegressionGoal(PolicyType policy, PolicyType baseline) {
        this.policy = policy;
        this.baseline = baseline;
    }

    @Override
    List<Property> properties() {
        return List.of(Property.REGRESSION);
    }

    @Override
    double limit() {
        return 1.5;
    }

    @Override
    boolean maximises() {
        return true;
    }

    /** A reset strikes whoever holds a slot, so with faults the worst case of any two policies is that luck. */
    @Override
    Workload admit(Workload workload) {
        return Draft.edit(workload, draft -> draft.jobs().forEach(job -> job.fault = JobFault.NONE));
    }

    @Override
    Reading simulate(Workload workload) {
        Outcome changed = Outcome.of(workload, policy);
        Outcome before = Outcome.of(workload, baseline);
        double score = Regression.worst(changed, before).map(Regression::score).orElse(0.0);
        return new Reading(workload, Map.of(Property.REGRESSION, score), changed.events() + before.events());
    }

    @Override
    Finding describe(Property property, Workload workload) {
        Outcome changed = Outcome.of(workload, policy);
        Outcome before = Outcome.of(workload, baseline);
        Regression worst = Regression.worst(changed, before).orElseThrow();
        List<String> story = new ArrayList<>(Story.of(changed));
        story.add("Under " + Wording.name(baseline.name()) + ", " + Story.fate(before, worst.slowestJob()) + ".");
        String summary = Workload.clientName(worst.client()) + "'s mean latency is " + Figures.time(worst.meanNanos())
                + " under "
                + Wording.name(policy.name()) + " and " + Figures.time(worst.baselineMeanNanos()) + " under "
                + Wording.name(baseline.name()) + ", so it is "
                + Wording.higher(worst.meanNanos() / worst.baselineMeanNanos()) + ".";
        return Story.finding(property, workload, summary + gain(changed, before), story, worst.slowestJob());
    }

    /** Says what the policy wins on the same work, since a regression may only have changed the victim. */
    private String gain(Outcome changed, Outcome before) {
        long spared = IntStream.range(0, changed.workload().size())
                .filter(job -> changed.isOk(job) && !before.isOk(job))
                .count();
        if (spared > 0) {
            return " In return, " + Wording.name(policy.name()) + " completes " + Figures.count(spared, "job")
                    + " that " + Wording.name(baseline.name()) + " does not.";
        }
        return Regression.worst(before, changed)
                .filter(reverse -> reverse.score() > limit())
                .map(reverse -> " In return, that of " + Workload.clientName(reverse.client()) + " falls from "
                        + Figures.time(reverse.meanNanos()) + " to " + Figures.time(reverse.baselineMeanNanos()) + ".")
                .orElse("");
    }

    @Override
    String nearMiss(List<Property> unbroken, double score) {
        return "It found no client whose mean latency, with 10 ms added, is more than 50% higher than under "
                + Wording.name(baseline.name()) + "; the worst change was " + Figures.change(score) + ".";
    }
}
