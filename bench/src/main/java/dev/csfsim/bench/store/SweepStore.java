package dev.csfsim.bench.store;

import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunFiles;
import dev.csfsim.bench.result.RunResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a sweep keeps its runs, and the shards' folders in which it also looks for them. */
public final class SweepStore {
    /** Keeps nothing and finds nothing. */
    public static final SweepStore NONE = new SweepStore(null, List.of());

    private final @Nullable SweepFolder own;
    private final List<SweepFolder> shards;

    private SweepStore(@Nullable SweepFolder own, List<SweepFolder> shards) {
        this.own = own;
        this.shards = shards;
    }

    /** Opens the folders, and refuses any that holds another experiment. */
    public static SweepStore open(SweepFolder.Manifest manifest, @Nullable Path out, List<Path> shards) {
        List<SweepFolder> others = shards.stream()
                .map(folder -> SweepFolder.existing(folder, manifest))
                .toList();
        return new SweepStore(out == null ? null : SweepFolder.claim(out, manifest), others);
    }

    /** Returns a finished run. One that a shard finished is copied to the sweep's own folder. */
    public Optional<RunResult> find(int number) {
        Optional<RunResult> found = own == null ? Optional.empty() : own.find(number);
        for (int i = 0; i < shards.size() && found.isEmpty(); i++) {
            found = shards.get(i).find(number);
            if (found.isPresent() && own != null) {
                own.copy(number, shards.get(i));
            }
        }
        return found;
    }

    /** Keeps a run. */
    public void save(int number, Run run) {
        if (own != null) {
            own.save(number, SweepFolder.filesOf(run, true));
        }
    }

    /** Keeps a run that another machine did. */
    public void save(int number, RunFiles files) {
        if (own != null) {
            own.save(number, files);
        }
    }

    /** Whether it has a folder of its own. */
    public boolean keepsRuns() {
        return own != null;
    }
}
