package dev.csfsim.workloads.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.firmware.Cause;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.workloads.load.ScenarioFile;
import dev.csfsim.workloads.run.Played.Ended;
import dev.csfsim.workloads.run.RunSummary.JobCounts;
import dev.csfsim.workloads.scenario.Scenario;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Small scenarios whose numbers can be worked out on paper. */
class SyntheticClientTest {
    private static final long MS = 1_000_000;

    private static Played ideal(String rest) {
        return Played.of("device: {preset: ideal, contention: none}\n" + rest);
    }

    @Test
    void sixtyHertzMakesSixtyRequestsInASecondAndEachJobFollowsTheOneBefore() {
        Played run = ideal("""
        duration: 1s
        clients:
          - {name: ui, arrival: {every: 60Hz}, work: [{tiler: 1ms}, {fragment: 2ms}]}
        """);

        assertThat(run.by("ui"))
                .hasSize(60)
                .allMatch(request -> request.causes().equals(Map.of(Cause.RUNNING, 3 * MS)));
        assertThat(run.by("ui").get(59).due()).isEqualTo(983_333_333);
        assertThat(run.summary().jobs()).isEqualTo(new JobCounts(120, 120, 0, 0));
    }

    @Test
    void closedLoopStartsARequestOnePauseAfterAnotherEnds() {
        Played run = ideal("""
        duration: 20ms
        clients:
          - {name: a, start: 1ms, arrival: {in_flight: 2, pause: 1ms}, work: [{compute: 5ms}]}
        """);

        // The queue ends a job at 6, 11, 16, 21 and 26 ms.
        assertThat(run.by("a")).extracting(Ended::due).containsExactly(MS, MS, 7 * MS, 12 * MS, 17 * MS);
        assertThat(run.by("a").get(2).causes()).isEqualTo(Map.of(Cause.QUEUED, 4 * MS, Cause.RUNNING, 5 * MS));
        assertThat(run.summary().simulatedNanos()).isEqualTo(26 * MS);
    }

    @Test
    void clientsCanBeTriggeredByAnotherOrWaitForItsNewestRequest() {
        Played run = ideal("""
        duration: 20ms
        clients:
          - {name: follower, arrival: {after: game}, work: [{compute: 1ms}]}
          - {name: game, arrival: {every: 10ms}, work: [{tiler: 1ms}, {fragment: 3ms}]}
          - {name: waiter, start: 1ms, arrival: {every: 5ms}, work: [{fragment: 1ms, after: game}]}
        """);

        assertThat(run.by("follower")).extracting(Ended::due).containsExactly(4 * MS, 14 * MS);
        assertThat(run.by("waiter")).extracting(Ended::latency).containsExactly(4 * MS, MS, 4 * MS, MS);
    }

    @Test
    void gpuTimeCountsOnlyBetweenWarmupAndDuration() {
        Played run = ideal("""
        duration: 23ms
        warmup: 2ms
        clients:
          - {name: a, arrival: {every: 10ms}, work: [{compute: 5ms}]}
        """);

        assertThat(run.summary().uses().get(0).gpuNanos()).isEqualTo((3 + 5 + 3) * MS);
        assertThat(run.summary().gpuBusyNanos()).isEqualTo(11 * MS);
        assertThat(run.by("a")).extracting(Ended::measured).containsExactly(false, true, true);
    }

    @Test
    void overloadLosesNoRequestAndHoldingThemBackChangesNoLatency() {
        Played run = ideal("""
        duration: 100ms
        drain: 20ms
        clients:
          - {name: a, arrival: {every: 10us}, work: [{compute: 30us}]}
        """);

        List<Ended> requests = run.by("a");
        assertThat(requests).hasSize(10_000);
        for (int i = 0; i < requests.size(); i++) {
            long end = Math.min((i + 1) * 30_000L, 120 * MS);
            assertThat(requests.get(i).latency()).isEqualTo(end - i * 10_000L);
            assertThat(requests.get(i).outcome()).isEqualTo(i < 4000 ? Outcome.OK : Outcome.UNFINISHED);
        }
        assertThat(run.summary().jobs()).isEqualTo(new JobCounts(10_000, 4000, 0, 6000));
        assertThat(run.rows("status")).filteredOn("stuck"::equals).hasSize(6000);
        assertThat(run.summary().device().unfinishedJobs()).hasSizeLessThanOrEqualTo(4096);
    }

    @Test
    void deviceThatCannotBootFailsEveryLaterRequestAndTheRunStillEnds() {
        Played run = Played.of("""
    duration: 2s
    faults: [{kind: no_boot, at: 0}]
    clients:
      - {name: a, arrival: {in_flight: 1}, work: [{compute: 1ms}], fault: {kind: wedge, request: 2}}
      - {name: b, arrival: {every: 100ms}, work: [{bind: 1MiB}, {fragment: 1ms}]}
      - {name: late, start: 900ms, arrival: {every: 1s}, work: [{tiler: 1ms, heap: 1MiB}, {fragment: 1ms}]}
    """);

        assertThat(run.requests()).noneMatch(request -> request.outcome() == Outcome.UNFINISHED);
        // Once told that the GPU is gone, the closed loop stops asking.
        assertThat(run.rows("client", "status")).containsOnlyOnce("a,rejected");
        assertThat(run.by("late")).extracting(Ended::outcome).containsExactly(Outcome.FAILED, Outcome.FAILED);
        assertThat(run.summary().warnings()).anyMatch(warning -> warning.contains("ENODEV"));
    }

    @Test
    void steadyRunAllocatesNothingPerJob() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytes = new long[2];
        Scenario scenario = ScenarioFile.of("test.yaml", """
    duration: 3s
    clients:
      - {name: a, count: 2, arrival: {in_flight: 2}, work: [{tiler: 50us}, {fragment: {exponential: 100us}}]}
    """).resolve();
        RunObserver meter = new RunObserver() {
            @Override
            public void requestEnded(Request request) {
                if (request.number() == 1000 || request.number() == 6000) {
                    bytes[request.number() == 1000 ? 0 : 1] = threads.getCurrentThreadAllocatedBytes();
                }
            }
        };

        new Simulation(scenario, scenario.policy().type(), 1, meter, Tracer.NONE, Simulation.optionsOf(scenario, false))
                .run();

        // Ten thousand jobs lie between the readings, and the smallest object takes 16 bytes.
        assertThat(bytes[1] - bytes[0]).isBetween(0L, 10_000L * 8);
    }

    @Test
    void processWhoseVmAFailedBindRuinedStartsAgainWithANewOne() {
        // The bind at 20 ms needs a flush, which is stuck; it fails 100 ms later, and a reset follows.
        Played run = Played.of("""
    duration: 500ms
    faults: [{kind: stuck_flush, at: 15ms}]
    clients:
      - name: a
        arrival: {every: 20ms}
        buffers: [{name: textures, size: 8MiB}]
        work: [{bind: 1MiB}, {fragment: 1ms}]
    """);

        List<Ended> requests = run.by("a");
        assertThat(requests.get(1).outcome()).isEqualTo(Outcome.FAILED);
        assertThat(requests.subList(15, 25)).allMatch(request -> request.outcome() == Outcome.OK);
    }

    @Test
    void neitherANeighbourNorThePolicyChangesWhatAClientAsksFor() {
        String random = "  - {name: a, arrival: {poisson: 500/s}, work: [{compute: {exponential: 1ms}}]}\n";
        String other = "  - {name: b, arrival: {poisson: 500/s}, work: [{compute: {exponential: 1ms}}]}\n";
        Played alone = Played.of("duration: 100ms\nclients:\n" + random);
        Played beside = Played.of(
                ScenarioFile.of("test.yaml", "duration: 100ms\nclients:\n" + other + random)
                        .resolve(),
                Policies.find("fifo").orElseThrow());

        assertThat(beside.rows("client", "submit_us", "duration_us"))
                .filteredOn(row -> row.startsWith("a,"))
                .hasSizeGreaterThan(20)
                .isEqualTo(alone.rows("client", "submit_us", "duration_us"));
        assertThat(beside.by("b").get(0).due())
                .isNotEqualTo(beside.by("a").get(0).due());
    }

    @Test
    void lostGroupIsRebuiltUnlessTheClientGivesUp() {
        Played run = ideal("""
        duration: 40ms
        clients:
          - {name: gl, arrival: {every: 10ms}, work: [{compute: 1ms}], fault: {kind: fatal, request: 2}}
          - {name: vk, arrival: {every: 10ms}, work: [{compute: 1ms}], fault: {kind: page_fault, request: 2}, on_lost: stop}
        """);

        assertThat(run.rows("client", "status"))
                .containsExactlyInAnyOrder(
                        "gl,ok", "gl,EINVAL", "gl,ok", "gl,ok", "vk,ok", "vk,EINVAL", "vk,rejected", "vk,rejected");
        assertThat(run.summary().uses())
                .extracting(RunSummary.ClientUse::groupsLost)
                .containsExactly(1, 1);
    }

    @Test
    void closedLoopThatGaveUpStopsAsking() {
        Played run = ideal("""
        duration: 1s
        clients:
          - {name: a, arrival: {in_flight: 1}, work: [{compute: 1ms}], fault: {kind: fatal, request: 3}, on_lost: stop}
        """);

        assertThat(run.by("a")).extracting(Ended::outcome).containsExactly(Outcome.OK, Outcome.OK, Outcome.FAILED);
    }

    @Test
    void exitCancelsWorkInFlight() {
        Played run = ideal("""
        duration: 1s
        clients:
          - {name: a, exit: 15ms, arrival: {every: 10ms}, work: [{compute: 8ms}]}
        """);

        assertThat(run.rows("finish_ns", "status")).containsExactly("8000000,ok", "15000000,ECANCELED");
    }

    @Test
    void streamedBuffersReplaceEachOtherAndTheWaitIsChargedToBinding() {
        Played run = Played.of("""
        device: {preset: g610}
        duration: 200ms
        clients:
          - {name: a, arrival: {every: 10ms}, work: [{bind: {uniform: [32MiB, 64MiB]}}, {fragment: 1ms}]}
        """);

        assertThat(run.by("a"))
                .hasSize(20)
                .allMatch(request ->
                        request.outcome() == Outcome.OK && request.causes().containsKey(Cause.BINDING));
        // The old buffer and the new one, never all twenty.
        assertThat(run.summary().uses().get(0).peakMemoryBytes()).isBetween(64L << 20, 130L << 20);
    }

    @Test
    void workMeasuredOnAnotherGpuScalesByCoresAndClock() {
        Played run = Played.of("""
        device: {preset: g610, shader_present: 0x5}
        measured_on: g610
        duration: 1ms
        clients:
          - {name: a, arrival: {every: 10ms}, work: [{compute: 1ms}]}
        """);

        assertThat(run.rows("duration_us")).extracting(Double::parseDouble).containsExactly(2000.0);
    }
}
