import dev.csfsim.base.*;
import dev.csfsim.scheduler.policy.*;
import java.util.*;

/** Guesses a group's next job from its past ones, and runs the shortest guess first. */
public class ShortestFirst implements Policy {
    static final Setting<Long> RETHINK = new Setting<>("rethink", ValueType.TIME, 2_000_000L, "Time between ticks");

    @Override
    public List<Setting<?>> settings() {
        return List.of(RETHINK);
    }

    @Override
    public void tick(Context context, Plan plan) {
        plan.offerAll(context.busyGroups(), Comparator.comparingLong(g -> g.gpuNanos() / (g.completedJobs() + 1)));
        plan.offerAll(context.residents());
        if (context.busyGroups().size() > 1) {
            context.tickBy(context.nowNanos() + context.setting(RETHINK));
        }
    }
}
