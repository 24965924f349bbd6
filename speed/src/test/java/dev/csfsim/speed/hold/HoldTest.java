package dev.csfsim.speed.hold;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import umontreal.ssj.simevents.eventlist.BinaryTree;

/** A ratio means something only if both sides handled the same events. */
class HoldTest {
    private static final int EVENTS = 20_000;

    @ParameterizedTest
    @ValueSource(ints = {16, 1024})
    void engineAndSsjHandleTheBareLoopsEventsInItsOrder(int timers) {
        long expected = new BareHold(timers).run(2 * EVENTS);

        assertThat(inTwoRuns(new EngineHold(timers))).isEqualTo(expected);
        assertThat(inTwoRuns(new SsjHold(timers, new BinaryTree()))).isEqualTo(expected);
        assertThat(new BareHold(timers).run(2 * EVENTS + 1)).isNotEqualTo(expected);
    }

    private static long inTwoRuns(Hold hold) {
        hold.run(EVENTS);
        return hold.run(EVENTS);
    }
}
