package dev.csfsim.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class FenceTest {
    private final Fences fences = new Fences();

    @Test
    void waitersAreCalledInOrderUnlessTheyLeft() {
        var called = new ArrayList<String>();
        var fence = fences.create();
        var leaver = FenceWaiter.of(() -> called.add("leaver"));
        fence.addWaiter(FenceWaiter.of(() -> called.add("first")));
        fence.addWaiter(leaver);
        leaver.stopWaiting();
        fence.addWaiter(FenceWaiter.of(() -> called.add("second")));

        fence.signal(Errno.EINVAL);

        assertThat(called).containsExactly("first", "second");
        assertThat(fence.addWaiter(leaver)).isFalse();
        assertThatThrownBy(() -> fence.signal(null)).hasMessageContaining("signalled twice");
    }

    @Test
    void aFenceIsReusedOnlyAfterItsLastRelease() {
        var fence = fences.create().retain();
        fence.signal(null);
        fence.release();
        assertThat(fences.create()).isNotSameAs(fence);

        fence.release();

        assertThat(fences.create()).isSameAs(fence).matches(reused -> !reused.isSignalled());
    }

    @Test
    void dependenciesOnOneTimelineCollapseToTheLatestInThePlaceOfTheFirst() {
        long timeline = fences.newContext();
        var early = fences.create(timeline, 1, 0);
        var late = fences.create(timeline, 2, 0);
        var other = fences.create();
        var dependencies = new Dependencies();
        dependencies.add(early);
        dependencies.add(other);
        dependencies.add(late);

        assertThat(dependencies.firstUnsignalled()).isSameAs(late);
        late.signal(Errno.ECANCELED);
        assertThat(dependencies.firstUnsignalled()).isSameAs(other);
        other.signal(null);
        assertThat(dependencies.firstUnsignalled()).isNull();
    }
}
