package dev.csfsim.traces.presentmon;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Diagnostics;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.capture.Notes;
import dev.csfsim.traces.capture.TraceFormat;
import dev.csfsim.traces.input.Header;
import dev.csfsim.traces.input.Source;
import dev.csfsim.traces.input.Table;
import dev.csfsim.traces.store.Storage;
import java.io.IOException;
import java.util.List;

/** PresentMon's and CapFrameX's CSV. A frame is one job, a process a client, and a swap chain a queue. */
public final class PresentMonFormat implements TraceFormat {
    private static final String HOW_TO_RECORD = "record with PresentMon 2 (`PresentMon --process_name GAME.exe "
            + "--output_file frames.csv`) or 1.9 with `-track_gpu`; the file then has MsGPUBusy, GPUBusy or msGPUActive";
    private static final List<String> FRAME_COLUMNS =
            List.of("swapchainaddress", "msbetweenpresents", "msgpubusy", "gpubusy", "msgpuactive");

    public PresentMonFormat() {}

    @Override
    public boolean recognises(Source source) {
        return Header.find(source, PresentMonFormat::isHeader).isPresent();
    }

    @Override
    public Trace read(Source source) throws IOException {
        Header header = Header.find(source, PresentMonFormat::isHeader).orElseThrow();
        var table = new Table(source, header);
        if (FrameReader.busyColumn(header) == Header.ABSENT) {
            throw BadInputException.of(
                    table.place(0), "this capture has no GPU times: its header has no GPU busy column", HOW_TO_RECORD);
        }
        Clock clock = Clock.among(header.keys())
                .orElseThrow(() -> BadInputException.of(
                        table.place(0),
                        "this capture has no column that says when each frame was",
                        "keep TimeInSeconds, TimeInMs, TimeInQPC, CPUStartTime or CPUStartQPC in the file"));
        try (var storage = new Storage();
                var trace = new TraceBuilder("PresentMon capture")) {
            var frames = new Frames(clock, storage);
            var reader = new FrameReader(header, table, clock, frames);
            var errors = new Diagnostics();
            while (!errors.isFull() && table.next()) {
                try {
                    reader.readRow();
                } catch (BadValueException e) {
                    errors.add(table.placeOfLastRead(), e);
                }
            }
            errors.throwIfAny();
            if (frames.withWork() == 0) {
                throw source.refusal("this capture has no GPU times: no frame has a busy time above 0", HOW_TO_RECORD);
            }
            trace.note(
                    "Each frame is one fragment job, submitted at its present or its GPU start, whichever came first.");
            Notes.dropped(trace, frames.size() - frames.withWork(), "frame", "no GPU time");
            Notes.dropped(trace, reader.untimedRows(), "row", "no timestamp");
            Notes.dropped(trace, reader.summaryRows(), "row", "a total or an average is not a frame");
            Notes.cutOff(trace, table.wasCutOff() || source.wasCutOff());
            table.doubts().forEach(trace::note);
            frames.addJobsTo(trace);
            trace.startAtZero();
            return trace.build();
        }
    }

    private static boolean isHeader(List<String> keys) {
        boolean hasClient = keys.contains("application") || keys.contains("processid");
        return FRAME_COLUMNS.stream().anyMatch(keys::contains)
                && (hasClient || Clock.among(keys).isPresent());
    }
}
