package dev.csfsim.workloads.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.workloads.load.Assignment;
import dev.csfsim.workloads.load.ScenarioFile;
import dev.csfsim.workloads.run.Played.Ended;
import dev.csfsim.workloads.scenario.Scenario;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** When the requests of a periodic client are due. */
class PhaseTest {
    private static final long MS = 1_000_000;
    private static final ScenarioFile FILE = ScenarioFile.of("test.yaml", """
    device: ideal
    duration: 25ms
    clients:
      - {name: a, start: 1ms, arrival: {every: 12ms}, work: [{compute: {uniform: [1us, 9us]}}]}
    """);

    /** In a key, {@code ~} is short for {@code clients.a.} */
    private static Scenario with(String... assignments) {
        return FILE.resolve(Stream.of(assignments)
                .map(text -> text.split("=", 2))
                .map(parts -> new Assignment(parts[0].replace("~", "clients.a."), parts[1]))
                .toList());
    }

    private static List<Long> dues(String... assignments) {
        return Played.of(with(assignments)).by("a").stream().map(Ended::due).toList();
    }

    @Test
    void aTimeCountsFromTheStart() {
        assertThat(dues("~arrival.phase=3ms")).containsExactly(4 * MS, 16 * MS);
    }

    @Test
    void onlyAPhaseThatIsLeftOutIsUnchosen() {
        assertThat(with().clients().get(0).hasUnchosenPhase()).isTrue();
        assertThat(with("~arrival.phase=0").clients().get(0).hasUnchosenPhase()).isFalse();
        assertThat(with("~arrival.poisson=5/s").clients().get(0).hasUnchosenPhase())
                .isFalse();
    }

    @Test
    void spreadProcessesStandEvenlyOverThePeriod() {
        assertThat(dues("~count=3", "~arrival.phase=spread"))
                .containsExactly(MS, 5 * MS, 9 * MS, 13 * MS, 17 * MS, 21 * MS);
    }

    @Test
    void randomPhasesDifferByProcessAndSeedAndStayWithinOnePeriod() {
        List<Long> dues = dues("~count=5", "~requests=1", "~arrival.phase=random");

        assertThat(dues).hasSize(5).doesNotHaveDuplicates().allMatch(due -> due >= MS && due < 13 * MS);
        assertThat(dues("~count=5", "~requests=1", "~arrival.phase=random", "seed=2"))
                .doesNotContainAnyElementsOf(dues);
        assertThat(with("~arrival.phase=random", "~work.compute=1ms").hasRandomWork())
                .isTrue();
    }

    @Test
    void jitterMakesEachRequestLateWithoutMovingTheNextPeriod() {
        List<Long> dues = dues("duration=6s", "~arrival.jitter={uniform: [0, 4ms]}");
        List<Long> late = IntStream.range(0, 500)
                .mapToObj(i -> dues.get(i) - MS - i * 12L * MS)
                .toList();

        assertThat(late).allMatch(nanos -> nanos >= 0 && nanos <= 4 * MS);
        assertThat(late.stream().mapToLong(nanos -> nanos).average().orElseThrow())
                .isCloseTo(2e6, within(2e5));
    }

    @Test
    void aJitterLongerThanThePeriodKeepsTheOrderAndTheRate() {
        List<Long> dues = dues("duration=6s", "~arrival.jitter={uniform: [0, 60ms]}");

        // Of 500 requests, only the last five can be late past the end.
        assertThat(dues).isSorted().hasSizeBetween(495, 500);
    }

    @Test
    void phaseAndJitterLeaveTheJobLengthsAsTheyWere() {
        Played moved = Played.of(
                with("~requests=9", "duration=1s", "~arrival.phase=random", "~arrival.jitter={exponential: 1ms}"));

        assertThat(moved.rows("duration_us"))
                .isEqualTo(Played.of(with("~requests=9", "duration=1s")).rows("duration_us"));
    }
}
