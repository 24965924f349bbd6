package dev.csfsim.workloads.policies;

import static dev.csfsim.workloads.policies.PolicyRun.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FairPolicyTest {
    private static final double[] JOB_MILLIS = {0.3, 1, 4, 11, 25};

    @ParameterizedTest
    @CsvSource({"1, 1 2 3 4 5", "1, 5 4 3 2 1", "2, 1 2 3 4 5", "2, 8 1 1 3 1"})
    void fiveClientsOnThreeSlotsGetTheirWeightsShares(int inFlight, String weightList) {
        String[] weights = weightList.split(" ", -1);
        var yaml = new StringBuilder("device: {preset: ideal, csg_slots: 3}\nduration: 20s\nclients:\n");
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            yaml.append("- {name: c" + i + ", weight: " + weights[i] + ", arrival: {in_flight: " + inFlight
                    + "}, work: [compute: " + JOB_MILLIS[i] + "ms]}\n");
            total += Integer.parseInt(weights[i]);
        }
        // Under 6.12's rule, a group that is always evicted just as a job ends can time out. With two in
        // flight that happens here, as every second slice ends with a 4 ms job.
        var run = run("fair", yaml.toString(), "driver.timeout_rule=" + (inFlight == 1 ? "6.12" : "mainline"));

        for (int i = 0; i < weights.length; i++) {
            double due = 20_000 * Integer.parseInt(weights[i]) / total;
            assertThat(run.ended(i, 0, 20_000) * JOB_MILLIS[i])
                    .as("client %d", i)
                    .isCloseTo(due, within(0.03 * due));
        }
    }

    /** The report that had the kernel's fair policy reverted. */
    @Test
    void aClientThatNeverEmptiesKeepsItsShareBesideTwoThatKeepRejoining() {
        var run = run("fair", """
                device: ideal
                duration: 10min
                clients:
                - {name: game, arrival: {in_flight: 2}, work: [compute: 20ms]}
                - {name: a, arrival: {in_flight: 1, pause: 9ms}, work: [compute: 17ms]}
                - {name: b, arrival: {in_flight: 1, pause: 11ms}, work: [compute: 29ms]}
                """, "policy.slice=8ms");

        long firstMinute = run.ended(0, 0, 60_000);
        assertThat(firstMinute * 20).isGreaterThanOrEqualTo(20_000);
        assertThat(run.ended(0, 540_000, 600_000)).isCloseTo(firstMinute, within(firstMinute / 50));
    }

    @Test
    void aLatecomerIsOwedNothingForTheTimeBeforeItCame() {
        var run = run("fair", """
                device: ideal
                duration: 6s
                clients:
                - {name: steady, arrival: {in_flight: 2}, work: [compute: 5ms]}
                - {name: light, arrival: {every: 1ms}, work: [compute: 50us]}
                - {name: late, start: 5s, arrival: {in_flight: 2}, work: [compute: 5ms]}
                """);

        // Two of its jobs are queued, at just under half of the GPU, give or take a slice.
        assertThat(run.maxLatency(0)).isLessThan(26);
        assertThat(run.ended(2, 5000, 6000)).isCloseTo(95, within(2L));
    }
}
