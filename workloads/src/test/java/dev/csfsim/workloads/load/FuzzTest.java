package dev.csfsim.workloads.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.base.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Damages good scenarios at random. {@code -Dfuzz.cases=N} runs a longer batch. */
class FuzzTest {
    private static final int CASES = Integer.getInteger("fuzz.cases", 2_000);
    private static final List<String> PIECES = List.of(
            "[",
            "]",
            "{",
            "}",
            ": ",
            ", ",
            "- ",
            "\n",
            "  ",
            "\t",
            "'",
            "\"",
            "&a ",
            "*a",
            "<<: ",
            "!!",
            "|",
            ">",
            "? ",
            "---\n",
            "%",
            "#",
            "~",
            "\\",
            "\"\\U",
            "0",
            "-1",
            "1e308",
            "NaN",
            "9223372036854775807",
            "0x",
            ".",
            ",5",
            "ms",
            "Hz",
            "GiB",
            "/s",
            "=",
            "*",
            "İ",
            "\uD83D\uDE00",
            "\uD83D",
            "\u2028",
            "\u0085",
            "trace: ",
            "after: ",
            "count: ",
            "in_flight: ",
            "percentiles: ");
    private static final List<String> ASSIGNMENTS = List.of(
            "clients.*.work.0.compute={uniform: [1ms, 2ms]}",
            "device.latency.irq=4us",
            "device.clocks=[200MHz, 1GHz]",
            "clients.0.arrival.every=60Hz",
            "faults.0.at=1s",
            "expect.0=a.p99 < 1ms",
            "policy={name: fair}",
            "device.shader_present=0x5",
            "driver.hz=300");

    @Test
    void damagedInputGivesAScenarioOrARefusalWithAFix() {
        List<String> seeds = new ArrayList<>(Collections.nCopies(4, Samples.FULL));
        Examples.all()
                .forEach(example ->
                        seeds.add(Examples.open(example.name()).orElseThrow().text()));
        int accepted = 0;
        for (int seed = 0; seed < CASES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            boolean inAssignment = seed % 4 == 0;
            String yaml = inAssignment ? Samples.FULL : damage(pick(seeds, random), random);
            String[] assignments =
                    inAssignment ? new String[] {damage(pick(ASSIGNMENTS, random), random)} : new String[0];
            try {
                Samples.load(yaml, assignments);
                accepted++;
            } catch (BadInputException refusal) {
                assertThat(refusal.diagnostics())
                        .as("seed %d", seed)
                        .isNotEmpty()
                        .allSatisfy(error -> {
                            assertThat(error.help()).isNotBlank();
                            assertThat(error.render()).doesNotContain("Exception");
                        });
            } catch (RuntimeException crash) {
                throw new AssertionError("seed " + seed + ": " + List.of(assignments) + "\n" + yaml, crash);
            }
        }
        assertThat(accepted).as("both outcomes occur").isBetween(CASES / 50, CASES * 9 / 10);
    }

    private static String damage(String text, SplittableRandom random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !damaged.isEmpty(); edits--) {
            int at = random.nextInt(damaged.length());
            int end = Math.min(damaged.length(), at + random.nextInt(12));
            switch (random.nextInt(4)) {
                case 0 -> damaged.delete(at, end);
                case 1 -> damaged.insert(at, pick(PIECES, random));
                case 2 -> damaged.replace(at, end, pick(PIECES, random));
                default -> damaged.insert(random.nextInt(damaged.length()), damaged.substring(at, end));
            }
        }
        return damaged.toString();
    }

    private static String pick(List<String> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
