package dev.csfsim.bench.store;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Text;
import dev.csfsim.base.TextFiles;
import dev.csfsim.base.WholeFile;
import dev.csfsim.base.internal.DraftFile;
import dev.csfsim.bench.finding.SweepFinding;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.Axis;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunFiles;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.SweepResult;
import dev.csfsim.bench.stats.Summaries;
import dev.csfsim.bench.stats.Warnings;
import dev.csfsim.bench.sweep.Grid;
import dev.csfsim.bench.words.Figures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sweep on disk: {@code sweep.json} says which experiment it is, and {@code runs/N.json} holds
 * each finished run. Every file appears whole, so a killed sweep leaves only finished runs, and
 * shards can share one folder.
 */
public final class SweepFolder {
    static final String MANIFEST = "sweep.json";

    private final Path folder;

    private SweepFolder(Path folder) {
        this.folder = folder;
    }

    /** Opens a folder for writing. It must hold this experiment or none. */
    public static SweepFolder claim(Path folder, Manifest manifest) {
        WholeFile.checkWritableFolder(folder);
        DraftFile.removeAbandoned(folder);
        // In this order, as another shard may be claiming the folder now.
        boolean used = Files.exists(folder.resolve(RunFolder.RESULT)) || Files.exists(folder.resolve("runs"));
        if (Files.exists(folder.resolve(MANIFEST))) {
            return existing(folder, manifest);
        }
        if (used) {
            throw another(folder);
        }
        try (DraftFile draft = DraftFile.in(folder)) {
            draft.stream().write(ResultJson.ofRecord(manifest).getBytes(StandardCharsets.UTF_8));
            return draft.claim(folder.resolve(MANIFEST)) ? new SweepFolder(folder) : existing(folder, manifest);
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + folder.resolve(MANIFEST) + ": " + TextFiles.reason(e), "");
        }
    }

    /** Opens a folder that a shard of this experiment wrote. */
    public static SweepFolder existing(Path folder, Manifest manifest) {
        if (!Files.exists(folder.resolve(MANIFEST))) {
            throw BadInputException.of(folder + " holds no sweep", "name a folder that `sweep --out` wrote");
        }
        if (!ResultJson.read(folder.resolve(MANIFEST), Manifest.class).equals(manifest)) {
            throw another(folder);
        }
        return new SweepFolder(folder);
    }

    /** Refuses a folder that a sweep has claimed, or that cannot be written. */
    public static void checkUnclaimed(Path folder) {
        WholeFile.checkWritableFolder(folder);
        if (Files.exists(folder.resolve(MANIFEST))) {
            throw another(folder);
        }
    }

    /** Reads the runs that have finished in a folder of any release. */
    static SweepResult read(Path folder) {
        Manifest manifest = ResultJson.read(folder.resolve(MANIFEST), Manifest.class);
        int all = new Grid(manifest.axes(), manifest.seeds()).runs();
        List<RunResult> runs = IntStream.range(0, all)
                .mapToObj(new SweepFolder(folder)::find)
                .flatMap(Optional::stream)
                .toList();
        List<SweepResult.Point> points = Summaries.bySettings(runs);
        List<String> warnings = new ArrayList<>(Warnings.ofSweep(runs, manifest.seeds()));
        if (runs.size() < all) {
            warnings.add(
                    0,
                    "This folder holds " + Figures.count((double) runs.size()) + " of the sweep's "
                            + Figures.count(all, "run") + ".");
        }
        return new SweepResult(
                manifest.axes(), runs, points, List.of(), SweepFinding.of(points, runs.size() == all), warnings);
    }

    /** Returns the run of this number, if it was saved. */
    public Optional<RunResult> find(int number) {
        Path file = resultOf(number);
        return Files.exists(file) ? Optional.of(ResultJson.readRun(file)) : Optional.empty();
    }

    /** Returns a run as the files that {@link #save} writes, with or without its histograms. */
    public static RunFiles filesOf(Run run, boolean withHistograms) {
        RunResult result = run.result();
        Map<String, String> histograms = new TreeMap<>();
        for (int i = 0; withHistograms && i < result.clients().size(); i++) {
            String stem = Text.forFileName(result.clients().get(i).name());
            histograms.putAll(HistogramFiles.texts(stem, run.histograms().get(i), result.simulatedNs()));
        }
        return new RunFiles(ResultJson.of(result), histograms);
    }

    /** Saves a run. Its JSON goes last, since that marks it as finished. */
    public void save(int number, RunFiles files) {
        files.histograms()
                .forEach((name, text) -> WholeFile.write(histogramsOf(number).resolve(name), text));
        WholeFile.write(resultOf(number), files.json());
    }

    /** Copies a run that a shard finished. */
    public void copy(int number, SweepFolder shard) {
        try {
            if (Files.isDirectory(shard.histogramsOf(number))) {
                try (Stream<Path> files = Files.list(shard.histogramsOf(number))) {
                    for (Path file : files.filter(HistogramFiles::isHistogram).toList()) {
                        WholeFile.write(histogramsOf(number).resolve(file.getFileName()), Files.readAllBytes(file));
                    }
                }
            }
            WholeFile.write(resultOf(number), Files.readAllBytes(shard.resultOf(number)));
        } catch (IOException e) {
            throw BadInputException.of("cannot read " + shard.folder + ": " + TextFiles.reason(e), "");
        }
    }

    private Path resultOf(int number) {
        return folder.resolve("runs").resolve(name(number) + ".json");
    }

    private Path histogramsOf(int number) {
        return folder.resolve("runs").resolve(name(number));
    }

    private static String name(int number) {
        return String.format(Locale.ROOT, "%06d", number + 1);
    }

    private static BadInputException another(Path folder) {
        return BadInputException.of(
                folder + " holds another experiment",
                "give --out a new folder; a sweep carries on only with the same scenario, traces, policies, settings, seeds and csfsim version, but `show` opens any");
    }

    /**
     * What identifies a sweep.
     *
     * @param inputs a SHA-256 digest of the scenario, its settings, its traces and users' policies
     */
    public record Manifest(int format, String version, String scenario, List<Axis> axes, int seeds, String inputs) {}
}
