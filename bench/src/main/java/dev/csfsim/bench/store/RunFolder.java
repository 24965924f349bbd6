package dev.csfsim.bench.store;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Text;
import dev.csfsim.base.TextFiles;
import dev.csfsim.base.WholeFile;
import dev.csfsim.base.internal.DraftFile;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.measure.HistoryRecorder;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.History;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.device.Device;
import dev.csfsim.device.dump.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes what {@code --out} holds for a run or a comparison. The result goes last. */
public final class RunFolder {
    /** The name of the file with the figures. */
    public static final String RESULT = "result.json";

    /** The name of the page, which the command line adds. */
    public static final String REPORT = "report.html";

    /** The name of a run's timeline, which the command line adds. */
    public static final String TIMELINE = "timeline.json";

    static final String HISTORY = "history.json";

    private static final String KERNEL_LOG = "dmesg.txt";
    private static final String CORE_DUMP = ".coredump";
    private static final Set<String> NAMES =
            Set.of(RESULT, REPORT, TIMELINE, HISTORY, KERNEL_LOG, SweepFolder.MANIFEST);

    /** A run's history, as it is stored. */
    record HistoryForm(int format, History history) {}

    private RunFolder() {}

    /** Tells whether a command may write or remove a file of this name in its folder. */
    public static boolean mayWrite(Path file) {
        String name = String.valueOf(file.getFileName());
        return NAMES.contains(name) || name.endsWith(CORE_DUMP) || HistogramFiles.isHistogram(file);
    }

    static String stem(String policy, String client) {
        return Text.forFileName(policy) + "." + Text.forFileName(client);
    }

    /** Removes the files of the run or comparison that the folder holds, which its result names. */
    private static void clear(Path folder) {
        DraftFile.removeAbandoned(folder);
        try {
            for (Path file : filesOfStored(folder)) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw BadInputException.of(
                    "cannot clear the earlier results from " + folder + ": " + TextFiles.reason(e),
                    "give --out another folder");
        }
    }

    /** A dump is named for its number and its process. */
    private static List<String> coreDumps(Path folder, RunResult run) throws IOException {
        Set<String> owners = run.clients().stream()
                .flatMap(client -> Stream.concat(
                        Stream.of(client.name()),
                        IntStream.rangeClosed(1, client.processes()).mapToObj(number -> client.name() + "#" + number)))
                .map(name -> Text.forFileName(name) + CORE_DUMP)
                .collect(Collectors.toSet());
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\d+-.*") && owners.contains(name.substring(name.indexOf('-') + 1)))
                    .toList();
        }
    }

    private static List<Path> filesOfStored(Path folder) throws IOException {
        Record stored;
        try {
            stored = ResultJson.readAny(folder.resolve(RESULT));
        } catch (BadInputException noneOrNotOurs) {
            return List.of();
        }
        List<String> names = new ArrayList<>(List.of(REPORT));
        List<String> stems = new ArrayList<>();
        if (stored instanceof ComparisonResult comparison) {
            comparison
                    .policies()
                    .forEach(policy ->
                            policy.clients().forEach(client -> stems.add(stem(policy.policy(), client.name()))));
        } else if (stored instanceof RunResult run) {
            run.clients().forEach(client -> stems.add(Text.forFileName(client.name())));
            names.addAll(List.of(TIMELINE, HISTORY, KERNEL_LOG));
            names.addAll(coreDumps(folder, run));
        }
        stems.forEach(stem -> names.addAll(List.of(stem + HistogramFiles.PERCENTILES, stem + HistogramFiles.LOG)));
        names.add(RESULT);
        return names.stream()
                .map(folder::resolve)
                .filter(file -> !Files.isSymbolicLink(file))
                .toList();
    }

    /** Writes each client's histograms, the kernel log, any core dumps, the history and the result. */
    public static void write(Path folder, Run run, HistoryRecorder history, Device device) {
        clear(folder);
        List<ClientResult> clients = run.result().clients();
        for (int i = 0; i < clients.size(); i++) {
            HistogramFiles.write(
                    folder,
                    Text.forFileName(clients.get(i).name()),
                    run.histograms().get(i),
                    history.intervals(i));
        }
        WholeFile.write(
                folder.resolve(KERNEL_LOG),
                device.board().log().lines().stream()
                        .map(line -> Text.forTerminal(line) + "\n")
                        .collect(Collectors.joining()));
        device.dumps().snapshots().forEach(dump -> write(folder.resolve(dump.fileName()), dump));
        WholeFile.write(folder.resolve(HISTORY), ResultJson.ofRecord(new HistoryForm(RunResult.FORMAT, run.history())));
        WholeFile.write(folder.resolve(RESULT), ResultJson.of(run.result()));
    }

    private static void write(Path path, Snapshot dump) {
        try (WholeFile file = WholeFile.open(path)) {
            dump.writeTo(file.stream());
            file.commit();
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + path + ": " + TextFiles.reason(e), "");
        }
    }

    /** Writes the histograms of each policy and client, over all seeds, and the result. */
    public static void write(Path folder, ComparisonResult result) {
        clear(folder);
        for (int policy = 0; policy < result.policies().size(); policy++) {
            RunResult first = result.runs().get(policy * result.seeds());
            for (int i = 0; i < first.clients().size(); i++) {
                String stem = stem(first.policy(), first.clients().get(i).name());
                HistogramFiles.write(
                        folder, stem, result.histograms().get(policy).get(i), first.simulatedNs());
            }
        }
        WholeFile.write(folder.resolve(RESULT), ResultJson.of(result));
    }
}
