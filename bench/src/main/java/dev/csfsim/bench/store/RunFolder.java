package dev.csfsim.bench.store;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Text;
import dev.csfsim.base.TextFiles;
import dev.csfsim.base.WholeFile;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.measure.HistoryRecorder;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.device.Device;
import dev.csfsim.device.dump.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes what {@code --out} holds for a run or a comparison. The result goes last. */
public final class RunFolder {
    /** The name of the file with the figures. */
    public static final String RESULT = "result.json";

    private RunFolder() {}

    /** Writes each client's histograms, the kernel log, any core dumps and the result. */
    public static void write(Path folder, Run run, HistoryRecorder history, Device device) {
        List<ClientResult> clients = run.result().clients();
        for (int i = 0; i < clients.size(); i++) {
            HistogramFiles.write(
                    folder,
                    Text.forFileName(clients.get(i).name()),
                    run.histograms().get(i),
                    history.intervals(i));
        }
        WholeFile.write(
                folder.resolve("dmesg.txt"),
                device.board().log().lines().stream()
                        .map(line -> Text.forTerminal(line) + "\n")
                        .collect(Collectors.joining()));
        device.dumps().snapshots().forEach(dump -> write(folder.resolve(dump.fileName()), dump));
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
        for (int policy = 0; policy < result.policies().size(); policy++) {
            RunResult first = result.runs().get(policy * result.seeds());
            for (int i = 0; i < first.clients().size(); i++) {
                String stem = Text.forFileName(first.policy()) + "."
                        + Text.forFileName(first.clients().get(i).name());
                HistogramFiles.write(
                        folder, stem, result.histograms().get(policy).get(i), first.simulatedNs());
            }
        }
        WholeFile.write(folder.resolve(RESULT), ResultJson.of(result));
    }
}
