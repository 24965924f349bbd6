package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.JobCounts;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.WaitingJob;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.Context;
import dev.csfsim.scheduler.policy.Plan;
import dev.csfsim.scheduler.policy.Policy;
import dev.csfsim.scheduler.policy.PolicyType;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that people reported in Panthor and in other simulators. A hash is that of the fix in Linux. */
class DriverReportsTest {
    private static final long MS = 1_000_000;

    @TempDir
    Path folder;

    private final Watcher watcher = new Watcher();

    private static final class Watcher implements Tracer {
        final List<String> ticks = new ArrayList<>();
        final List<Long> evictions = new ArrayList<>();
        final Set<Integer> reachedTop = new HashSet<>();
        final Map<Integer, Integer> holders = new HashMap<>();
        final Map<Integer, Long> lastStart = new HashMap<>();
        final Map<Integer, Long> lastEnd = new HashMap<>();

        @Override
        public void tick(long now, String reason) {
            ticks.add(now / MS + "ms " + reason);
        }

        @Override
        public void slotTaken(long now, int slot, int group, int client) {
            holders.put(slot, group);
        }

        @Override
        public void slotFreed(long now, int slot) {
            evictions.add(now);
        }

        @Override
        public void slotPriority(long now, int slot, int priority) {
            if (priority == 15) {
                reachedTop.add(holders.get(slot));
            }
        }

        @Override
        public void jobStarted(long now, int group, int queue, long seqno, int client) {
            lastStart.put(group, now);
        }

        @Override
        public void jobEnded(long now, int group, int queue, long seqno, int client, boolean failed) {
            lastEnd.put(group, now);
        }
    }

    /** Rows of {@code submit_us,client,group,priority,duration_us}, on the ideal device at 1000 Hz. */
    private Bench trace(List<String> rows) throws IOException {
        String csv = "submit_us,client,group,priority,duration_us\n" + String.join("\n", rows) + "\n";
        return Bench.load(Files.writeString(folder.resolve("jobs.csv"), csv))
                .set(List.of("device=ideal", "driver.hz=1000"))
                .check(true);
    }

    private RunResult watch(Bench bench) {
        return bench.run(RunOptions.NONE.withTracer(watcher)).result();
    }

    /** 61d9a43d70dc. */
    @Test
    void twoBusyResidentsShareTheGpuBecauseTheTickKeepsRunning() {
        Bench bench = Bench.parse("""
                device: ideal
                duration: 1s
                clients:
                  - {name: a, arrival: {in_flight: 1}, work: [{compute: 2s}]}
                  - {name: b, arrival: {in_flight: 1}, work: [{compute: 2s}]}
                """);

        RunResult fixed = bench.run().result();
        RunResult before = bench.policy("panthor-2024").run().result();

        assertThat(fixed.client("a").gpuNs()).isCloseTo(500 * MS, within(16 * MS));
        assertThat(fixed.client("b").gpuNs()).isCloseTo(500 * MS, within(16 * MS));
        assertThat(before.clients()).extracting(ClientResult::gpuNs).containsExactlyInAnyOrder(0L, 1000 * MS);
    }

    /** 55429c51d5db. */
    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void rotationBringsEveryGroupToTheTop(int groups) throws IOException {
        List<String> rows = IntStream.range(0, groups)
                .mapToObj(i -> i * 100_000 + ",app,g" + i + ",medium,4000000")
                .toList();

        // A firmware that reports no idle event for an empty group leaves stale flags, and the first group runs alone.
        watch(trace(rows).set(List.of("device.idle_on_placement=true", "driver.job_timeout=10min", "drain=10min")));

        // Equal progress means that equal jobs end close together, all near the total work.
        assertThat(watcher.reachedTop).hasSize(groups);
        assertThat(watcher.lastEnd.values()).hasSize(groups).allMatch(end -> end > 0.8 * groups * 4_000 * MS);
    }

    /** a3c2d0b40b10. */
    @Test
    void aForcedTickEvictsNoBusyGroupAndThePeriodicOneDoes() throws IOException {
        List<String> rows = IntStream.range(0, 9)
                .mapToObj(i -> "0,app,g" + i + ",medium,100000")
                .toList();

        watch(trace(rows).policy(PolicyType.of(() -> panthorWithAnExtraTickAt(3 * MS))));

        assertThat(watcher.ticks).containsSequence("3ms partial tick", "11ms full tick");
        assertThat(watcher.evictions).first().isEqualTo(11 * MS);
    }

    private static Policy panthorWithAnExtraTickAt(long nanos) {
        Policy panthor = Policies.find("panthor").orElseThrow().create();
        InvocationHandler handler = (proxy, method, arguments) -> {
            Object answer = method.invoke(panthor, arguments);
            if (method.getName().equals("tickDone") && arguments[0] instanceof Context c && c.nowNanos() < nanos) {
                c.tickBy(nanos);
            }
            return answer;
        };
        return (Policy) Proxy.newProxyInstance(Policy.class.getClassLoader(), new Class<?>[] {Policy.class}, handler);
    }

    /** 4356d21994f4. */
    @Test
    void aTickForcedLongAfterTheTimerStoppedIsFull() throws IOException {
        watch(trace(List.of("0,app,a,medium,50000", "60000,app,a,medium,1000")));

        assertThat(watcher.ticks).startsWith("0ms partial tick", "50ms full tick");
    }

    /** 99820b4b7e50. */
    @Test
    void workOnAnIdleResidentRestartsTheTick() throws IOException {
        Bench bench = trace(List.of("0,b,b,medium,1000", "5000,a,a,medium,1000000", "100000,b,b,medium,1000"));

        watch(bench);

        assertThat(watcher.lastStart.get(0)).isBetween(100 * MS, 122 * MS);
    }

    /** 345c5b7cc0f8. */
    @Test
    void aSecondJobTimesOutAWaitingGroupOnlyUnderTheOldRule() throws IOException {
        var rows = new ArrayList<String>();
        IntStream.range(0, 7).forEach(i -> rows.add("0,hog,hog,high,1000000"));
        rows.addAll(List.of("1000,patient,patient,low,1000", "2000,patient,patient,low,1000"));
        Bench bench = trace(rows).set("device.csg_slots=1");

        RunResult old = bench.run().result();
        RunResult mainline = bench.set("driver.timeout_rule=mainline").run().result();

        assertThat(old.client("patient").failed()).isEqualTo(2);
        assertThat(old.counters()).containsEntry("timeouts", 1L);
        assertThat(mainline.jobs()).isEqualTo(new JobCounts(9, 9, 0, 0));
        assertThat(mainline.client("patient").latencyNs().max()).isEqualTo(7000 * MS);
    }

    /** ac5b392a8c35. */
    @ParameterizedTest
    @ValueSource(strings = {"6.12", "mainline"})
    void eachCompletionRefillsTheTimeoutButProgressWithinAJobDoesNot(String rule) throws IOException {
        List<String> ten =
                IntStream.range(0, 10).mapToObj(i -> "0,app,a,medium,1000000").toList();
        assertThat(trace(ten).set("driver.timeout_rule=" + rule).run().result().jobs())
                .isEqualTo(new JobCounts(10, 10, 0, 0));

        RunResult one = trace(List.of("0,app,a,medium,6000000"))
                .set("driver.timeout_rule=" + rule)
                .run()
                .result();

        assertThat(one.jobs().failed()).isEqualTo(1);
        assertThat(one.client("app").latencyNs().max()).isEqualTo(5001 * MS);
    }

    /** The report's percentiles end at the 98th, inside the slack, so the 100th here is ours. */
    @Test
    void framesThatASlowSubmitWorkerLosesAreChargedToIt() {
        Bench bench = Bench.parse("""
                device: ideal
                duration: 60s
                clients:
                  - name: compositor
                    priority: realtime
                    arrival: {every: 60Hz}
                    deadline: 6ms
                    work: [{fragment: 4ms}]
                """);

        ClientResult ordinary = bench.set(
                        "device.latency.submit={percentiles: {50: 32us, 95: 809us, 98: 1882us, 100: 4ms}}")
                .run()
                .result()
                .client("compositor");
        ClientResult realtime = bench.set("device.latency.submit={percentiles: {50: 14us, 95: 23us, 98: 25us}}")
                .run()
                .result()
                .client("compositor");

        // Just under 2% of 3,600 frames.
        assertThat(ordinary.deadlineMisses()).isBetween(40L, 100L);
        assertThat(ordinary.breakdownNs().get("running")).isEqualTo(4.0 * MS);
        assertThat(ordinary.breakdownNs().get("submit"))
                .isCloseTo(ordinary.latencyNs().mean() - 4 * MS, within(1.0));
        assertThat(realtime.deadlineMisses()).isZero();
    }

    @Test
    void aRunThatEndsWithWorkLeftListsItWithItsCause() throws IOException {
        String csv = """
                id,submit_us,client,duration_us,after,fault
                1,0.001,quick,1,,
                2,0.002,quick,1,,
                3,100,stuck,1,,hang
                4,100.001,waiter,1,3,
                """;

        RunResult result = Bench.load(Files.writeString(folder.resolve("jobs.csv"), csv))
                .set(List.of("device=ideal", "drain=1s"))
                .run()
                .result();

        assertThat(result.jobs()).isEqualTo(new JobCounts(4, 2, 0, 2));
        assertThat(result.unfinished()).extracting(WaitingJob::client).containsExactly("stuck", "waiter");
        assertThat(result.unfinished().get(1).waitsFor()).contains("fence");
    }

    /** The fault comes at 11.15 ms, after the tick at 11 ms has read the status and before its suspend lands. */
    @Test
    void aGroupThatFaultsWhileItIsBeingEvictedIsEndedAtOnce() throws IOException {
        String csv = """
                submit_us,client,duration_us,fault
                0,buggy,11150,page_fault
                0,peer,30000,
                """;

        RunResult result = Bench.load(Files.writeString(folder.resolve("jobs.csv"), csv))
                .set(List.of("device=ideal", "driver.hz=1000", "device.csg_slots=1", "device.task_length=1s"))
                .policy(new PolicyType("swap", "Evicts at 11 ms", List.of(), () -> DriverReportsTest::swapAt11Ms))
                .check(true)
                .run()
                .result();

        assertThat(result.counters()).containsEntry("mmu_faults", 1L);
        assertThat(result.client("buggy").latencyNs().max()).isEqualTo(11_150_000);
        assertThat(result.jobs()).isEqualTo(new JobCounts(2, 1, 1, 0));
    }

    private static void swapAt11Ms(Context context, Plan plan) {
        boolean early = context.nowNanos() < 11 * MS;
        plan.offerAll(context.busyGroups(), Comparator.comparingInt(group -> early ? group.id() : -group.id()));
        if (early) {
            context.tickBy(11 * MS);
        }
    }

    @Test
    void aLateMmuInterruptSparesTheAddressSpacesNextOwner() {
        RunResult result = Bench.parse("""
                device: {preset: g610, as_slots: 2, governor: performance, latency: {irq: 20ms}}
                duration: 2s
                clients:
                  - {name: buggy, arrival: {every: 50ms}, work: [{compute: 1ms}], fault: {kind: page_fault, rate: 50%}}
                  - {name: clean, priority: realtime, arrival: {poisson: 30/s}, work: [{compute: 1ms}]}
                """).check(true).run().result();

        assertThat(result.client("buggy").failed()).isPositive();
        assertThat(result.client("clean").failed()).isZero();
        assertThat(result.jobs().unfinished()).isZero();
    }

    @Test
    void refusedRequestsDoNotFlatterTheLatency() {
        ClientResult app = Bench.parse("""
                device: ideal
                duration: 1s
                clients:
                  - name: app
                    arrival: {every: 10ms}
                    work: [{compute: 2ms}]
                    fault: {kind: fatal, request: 3}
                    on_lost: stop
                """).run().result().client("app");

        assertThat(app.samples()).isEqualTo(3);
        assertThat(app.latencyNs().p50()).isEqualTo(2 * MS);
        assertThat(app.latencyNs().mean()).isEqualTo(2.0 * MS);
    }

    @Test
    void aPolicyThatPicksNobodyEndsCleanly() throws IOException {
        Policy nobody = (context, plan) -> {};

        RunResult result = trace(List.of("0,app,a,medium,1000"))
                .policy(new PolicyType("nobody", "Picks no group", List.of(), () -> nobody))
                .run()
                .result();

        assertThat(result.jobs()).isEqualTo(new JobCounts(1, 0, 0, 1));
        assertThat(result.unfinished()).extracting(WaitingJob::waitsFor).containsExactly("a slot");
        assertThat(ResultJson.of(result)).doesNotContain("NaN");
    }

    @Test
    void aWorkloadWhoseSubmitsAllFailEndsCleanly() {
        RunResult result = Bench.parse("""
                device: {preset: g610, watchdog: 10ms, autosuspend: 0}
                duration: 3s
                faults: [{kind: no_boot, at: 0}, {kind: dead_firmware, at: 0}]
                clients:
                  - {name: app, start: 2s, arrival: {every: 100ms}, work: [{compute: 1ms}]}
                """).run().result();

        assertThat(result.client("app").requests()).isEqualTo(10);
        assertThat(result.client("app").failed()).isEqualTo(10);
        assertThat(result.client("app").samples()).isZero();
        assertThat(ResultJson.of(result)).doesNotContain("NaN");
    }
}
