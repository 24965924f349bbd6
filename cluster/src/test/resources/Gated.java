import dev.csfsim.scheduler.policy.Context;
import dev.csfsim.scheduler.policy.Plan;
import dev.csfsim.scheduler.policy.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;

/**
 * Runs the least served group first. In a JVM whose property `gate` names a folder, each run also leaves a file
 * PID-N there, and the third and later ones wait while the folder holds the file `shut`.
 */
public class Gated implements Policy {
    private static int runs;
    private boolean started;

    @Override
    public void tick(Context context, Plan plan) {
        if (!started && System.getProperty("gate") != null) {
            started = true;
            pass(Path.of(System.getProperty("gate")));
        }
        plan.offerAll(context.busyGroups(), Comparator.comparingLong(group -> group.gpuNanos()));
        plan.offerAll(context.residents());
    }

    private static synchronized void pass(Path gate) {
        try {
            runs++;
            Files.createFile(gate.resolve(ProcessHandle.current().pid() + "-" + runs));
            while (runs >= 3 && Files.exists(gate.resolve("shut"))) {
                Thread.sleep(50);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
