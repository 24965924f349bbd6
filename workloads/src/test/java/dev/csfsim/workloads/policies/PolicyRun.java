package dev.csfsim.workloads.policies;

import dev.csfsim.firmware.Tracer;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.workloads.load.Assignment;
import dev.csfsim.workloads.load.Examples;
import dev.csfsim.workloads.load.ScenarioFile;
import dev.csfsim.workloads.run.Outcome;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.RunObserver;
import dev.csfsim.workloads.run.Simulation;
import dev.csfsim.workloads.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every request of one run under one policy. Clients count from 0 in the scenario's order, and times are in ms. */
final class PolicyRun implements RunObserver {
    private record Done(int client, double end, double latency, boolean missed) {}

    private final List<Done> done = new ArrayList<>();

    private PolicyRun(ScenarioFile file, String policy, String... settings) {
        PolicyType type = Policies.find(policy).orElseThrow();
        Scenario scenario = file.withPolicies(List.of(type))
                .resolve(Stream.of(settings).map(Assignment::parse).toList());
        new Simulation(scenario, type, 1, this, Tracer.NONE, Simulation.optionsOf(scenario, false)).run();
    }

    static PolicyRun run(String policy, String yaml, String... settings) {
        return new PolicyRun(ScenarioFile.of("test.yaml", yaml), policy, settings);
    }

    static PolicyRun example(String policy, String name, String... settings) {
        return new PolicyRun(Examples.open(name).orElseThrow(), policy, settings);
    }

    @Override
    public void requestEnded(Request request) {
        if (request.outcome() != Outcome.OK) {
            throw new AssertionError("a request of client " + request.client() + " ended " + request.outcome());
        }
        boolean missed = request.deadlineNanos() > 0 && request.latencyNanos() > request.deadlineNanos();
        done.add(new Done(request.client(), request.endNanos() / 1e6, request.latencyNanos() / 1e6, missed));
    }

    long misses() {
        return done.stream().filter(Done::missed).count();
    }

    /** How many of a client's requests ended in {@code (from, to]}. */
    long ended(int client, double from, double to) {
        return of(client)
                .filter(request -> request.end() > from && request.end() <= to)
                .count();
    }

    double firstEnd(int client) {
        return of(client).mapToDouble(Done::end).min().orElseThrow();
    }

    double lastEnd(int client) {
        return of(client).mapToDouble(Done::end).max().orElseThrow();
    }

    double meanLatency(int client) {
        return of(client).mapToDouble(Done::latency).average().orElseThrow();
    }

    double maxLatency(int client) {
        return of(client).mapToDouble(Done::latency).max().orElseThrow();
    }

    private Stream<Done> of(int client) {
        return done.stream().filter(request -> request.client() == client);
    }
}
