package dev.csfsim.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.base.Units;
import dev.csfsim.bench.Bench;
import dev.csfsim.scheduler.policy.Policy;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.stress.result.Finding;
import dev.csfsim.stress.result.Property;
import dev.csfsim.stress.result.StressResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressTest {
    @TempDir
    Path out;

    private static Finding only(StressResult result, Property property) {
        return result.findings().stream()
                .filter(finding -> finding.property() == property)
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + property + " in " + result));
    }

    private static Stress of(Supplier<Policy> policy) {
        return Stress.policy(PolicyType.of(policy));
    }

    private long longestLatency(Finding finding, String policy) {
        return Bench.load(out.resolve(finding.scenario()))
                .policy(policy)
                .run()
                .result()
                .client(finding.victim().client())
                .latencyNs()
                .max();
    }

    @Test
    void panthorStarvesAGroupInThreeJobsAndInvertsPrioritiesInTwo() {
        StressResult result = Stress.policy("panthor").runs(300).out(out).run();

        assertThat(result.runs()).isEqualTo(300);
        assertThat(only(result, Property.STARVATION).jobs()).isEqualTo(3);
        assertThat(only(result, Property.INVERSION).jobs()).isEqualTo(2);
        for (Finding finding : result.findings()) {
            assertThat(longestLatency(finding, "panthor")).isGreaterThan(250 * Units.MILLISECOND);
        }
        assertThat(out.resolve("starvation/scenario.yaml"))
                .content()
                .contains("csg_slots: 8", "as_slots: 8", "hz: 250");
    }

    @ParameterizedTest
    @CsvSource({
        "panthor-2024, starvation inversion",
        "panthor-7.3, starvation inversion",
        "kbase, starvation inversion",
        "fair, inversion",
        "budget, starvation inversion idle",
        "fifo, starvation",
        "round-robin, ''",
        "edf, starvation"
    })
    void aBuiltInPolicyBreaksOnlyWhatItsDesignOrItsDriverDoes(String policy, String known) {
        List<Finding> findings = Stress.policy(policy).runs(256).run().findings();

        assertThat(findings)
                .allMatch(finding -> known.contains(finding.property().toString()));
        if (known.equals("starvation")) {
            assertThat(findings)
                    .as("only the firmware's choice of queue can undo first come, first served")
                    .allMatch(finding -> String.join(" ", finding.story()).contains("on queue"));
        }
    }

    @Test
    void aSoundPolicyIsToldWhatWasTriedAndPromisedNothing() {
        StressResult result = of(Planted::new).runs(500).out(out).run();

        assertThat(result.findings()).isEmpty();
        assertThat(String.join(" ", result.tried())).contains("500 workloads", "no proof");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aBugThatNeedsManyGroupsKeepsJustThoseGroups() {
        assertThat(only(of(Planted.ManyGroups::new).runs(100).run(), Property.IDLE)
                        .jobs())
                .isEqualTo(33);
    }

    @Test
    void bugsThatNeedALongGapOrALongRunAreFound() {
        assertThat(only(of(Planted.LongGaps::new).runs(1000).run(), Property.STARVATION)
                        .jobs())
                .isLessThanOrEqualTo(5);
        assertThat(only(of(Planted.LongRuns::new).runs(1500).run(), Property.STARVATION)
                        .jobs())
                .isLessThanOrEqualTo(10);
    }

    @Test
    void threadsChangeNothing() {
        Stress search = Stress.policy("panthor-2024").runs(300).seed(7);

        assertThat(search.threads(3).run()).isEqualTo(search.threads(1).run());
    }

    @Test
    void aPolicyThatThrowsIsGivenTheSmallestWorkloadThatMakesIt() {
        StressResult result = of(Planted.Throws::new).out(out).run();

        assertThat(result.crashed()).isTrue();
        assertThat(only(result, Property.CRASH).jobs()).isEqualTo(3);
        assertThat(only(result, Property.CRASH).summary()).contains("three at once");
        assertThatThrownBy(() -> Bench.load(out.resolve("crash/scenario.yaml"))
                        .policy(PolicyType.of(Planted.Throws::new))
                        .run())
                .hasMessageContaining("three at once");
    }

    @Test
    void aPolicyThatBlocksIsStoppedAndShrunk() {
        System.setProperty("csfsim.policy_timeout", "300ms");
        try {
            Finding finding = only(of(Planted.Blocks::new).run(), Property.CRASH);

            assertThat(finding.jobs()).isEqualTo(2);
            assertThat(finding.summary()).contains("blocked");
        } finally {
            System.clearProperty("csfsim.policy_timeout");
        }
    }

    @Test
    void panthorIsAHundredTimesWorseThanFairOnAFewJobs() {
        Finding finding =
                only(Stress.policy("panthor").against("fair").runs(500).out(out).run(), Property.REGRESSION);

        assertThat(finding.jobs()).isLessThanOrEqualTo(10);
        assertThat(longestLatency(finding, "panthor")).isGreaterThan(100 * longestLatency(finding, "fair"));
    }

    @Test
    void aRegressionThatOnlyChangesTheVictimSaysWhoGains() {
        // Both drivers starve one of two equals behind a long job, and they differ in which.
        assertThat(only(
                                Stress.policy("panthor")
                                        .against("panthor-2024")
                                        .runs(500)
                                        .run(),
                                Property.REGRESSION)
                        .summary())
                .contains("In return, that of app1 falls");
    }

    @Test
    void aPolicyIsNoWorseThanItself() {
        assertThat(Stress.policy("fifo").against("fifo").runs(50).run().findings())
                .isEmpty();
    }

    /** The two jobs meet only if they come within 0.1 ms of each other, in a period of 20 ms. */
    private static Bench rarePhase(String limit) {
        return Bench.parse("""
                device: ideal
                policy: fifo
                duration: 100ms
                clients:
                  - {name: a, arrival: {every: 20ms, phase: 7ms}, work: [compute: 200us]}
                  - {name: b, arrival: {every: 20ms}, work: [compute: 100us]}
                expect: ["b.max <= %s"]
                """.formatted(limit));
    }

    @Test
    void aPhaseThatIsBadOnceInAHundredIsFoundAndRunFailsOnIt() {
        assertThat(rarePhase("100us").run().result().metExpectations()).isTrue();

        Finding finding = only(Stress.scenario(rarePhase("100us")).out(out).run(), Property.EXPECT);

        assertThat(finding.summary()).containsPattern("^With clients.b.arrival.phase=7(\\.[01]\\d*)?ms, `b.max");
        assertThat(Bench.load(out.resolve(finding.scenario())).run().result().metExpectations())
                .isFalse();
    }

    @Test
    void aLimitThatHoldsIsToldHowCloseTheWorstRunCame() {
        StressResult result = Stress.scenario(rarePhase("1ms")).runs(1000).run();

        assertThat(result.findings()).isEmpty();
        assertThat(String.join(" ", result.tried())).containsPattern("the closest got (2[789]\\d|300)us");
    }

    @Test
    void aFindingNamesTheTraceOfItsScenarioFromAnywhere() throws IOException {
        Path folder = Files.createDirectory(out.resolve("it's mine"));
        Files.writeString(folder.resolve("t.csv"), "submit_us,client,duration_us\n0,a,2000\n");
        Files.writeString(folder.resolve("s.yaml"), "device: ideal\ntrace: t.csv\nexpect: [a.max < 1ms]\n");

        StressResult result =
                Stress.scenario(Bench.load(folder.resolve("s.yaml"))).out(out).run();

        assertThat(only(result, Property.EXPECT).summary()).startsWith("As the scenario is written");
        assertThat(Bench.load(out.resolve("expect/scenario.yaml"))
                        .run()
                        .result()
                        .expect()
                        .get(0)
                        .got())
                .isEqualTo("2ms");
    }

    @Test
    void aScenarioWithNoLimitIsRefused() {
        assertThatThrownBy(() -> Stress.scenario(Bench.example("desktop").set("expect=[]"))
                        .run())
                .hasMessageContaining("no `expect` line");
    }
}
