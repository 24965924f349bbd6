package dev.csfsim.workloads.run;

import dev.csfsim.firmware.Cause;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.workloads.load.ScenarioFile;
import dev.csfsim.workloads.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** All that a run told its observer, with the invariants checked after every event. */
record Played(RunSummary summary, List<Ended> requests, String csv) {
    record Ended(
            int client,
            long number,
            long due,
            long latency,
            Outcome outcome,
            boolean measured,
            Map<Cause, Long> causes) {}

    static Played of(String yaml) {
        return of(ScenarioFile.of("test.yaml", yaml).resolve());
    }

    static Played of(Scenario scenario) {
        return of(scenario, scenario.policy().type());
    }

    static Played of(Scenario scenario, PolicyType policy) {
        List<Ended> requests = new ArrayList<>();
        RunObserver recorder = new RunObserver() {
            @Override
            public void requestEnded(Request request) {
                Map<Cause, Long> causes = new EnumMap<>(Cause.class);
                Arrays.stream(Cause.values())
                        .filter(cause -> request.ledger().nanos(cause) > 0)
                        .forEach(cause -> causes.put(cause, request.ledger().nanos(cause)));
                requests.add(new Ended(
                        request.client(),
                        request.number(),
                        request.dueNanos(),
                        request.latencyNanos(),
                        request.outcome(),
                        request.measured(),
                        causes));
            }
        };
        var bytes = new ByteArrayOutputStream();
        var rows = new JobCsv(bytes);
        RunSummary summary = new Simulation(
                        scenario,
                        policy,
                        scenario.seed(),
                        RunObserver.both(recorder, rows),
                        Tracer.NONE,
                        Simulation.optionsOf(scenario, true))
                .run();
        rows.flush();
        return new Played(summary, requests, bytes.toString(StandardCharsets.UTF_8));
    }

    /** Returns a client's requests in the order that they were due. */
    List<Ended> by(String client) {
        int index = summary.roster().clients().stream()
                .map(RunClient::name)
                .toList()
                .indexOf(client);
        return requests.stream()
                .filter(request -> request.client() == index)
                .sorted(Comparator.comparingLong(Ended::number))
                .toList();
    }

    /** Returns some columns of the job rows, joined by commas. No cell of these tests holds a comma. */
    List<String> rows(String... columns) {
        List<String> header = List.of(csv.lines().findFirst().orElseThrow().split(",", -1));
        return csv.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> String.join(
                        ",",
                        Arrays.stream(columns)
                                .map(column -> cells[header.indexOf(column)])
                                .toList()))
                .toList();
    }
}
